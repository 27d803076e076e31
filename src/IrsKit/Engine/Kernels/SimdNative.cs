using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>The runtime's portable vector: four doubles with AVX2, two on Arm.</summary>
internal readonly struct SimdNative(Vector<double> value) : ISimd<SimdNative>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    public static bool TallTiles => AdvSimd.Arm64.IsSupported;

    [MethodImpl(Inline)]
    public static SimdNative Of(double value) => new(new Vector<double>(value));

    [MethodImpl(Inline)]
    public static SimdNative operator +(SimdNative a, SimdNative b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static SimdNative operator -(SimdNative a, SimdNative b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static SimdNative operator *(SimdNative a, SimdNative b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static SimdNative operator /(SimdNative a, SimdNative b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static SimdNative Add(SimdNative sum, SimdNative a, SimdNative b) => new(Vector.MultiplyAddEstimate(a._value, b._value, sum._value));

    [MethodImpl(Inline)]
    public static SimdNative Subtract(SimdNative sum, SimdNative a, SimdNative b) =>
        Fma.IsSupported && Vector<double>.Count == 4
            ? new(Fma.MultiplyAddNegated(a._value.AsVector256(), b._value.AsVector256(), sum._value.AsVector256()).AsVector())
            : new(Vector.MultiplyAddEstimate(-a._value, b._value, sum._value));

    [MethodImpl(Inline)]
    public static SimdNative Max(SimdNative a, SimdNative b) => new(Vector.MaxNative(a._value, b._value));

    [MethodImpl(Inline)]
    public static SimdNative Sqrt(SimdNative a) => new(Vector.SquareRoot(a._value));

    /// <summary>
    /// With a = 2^k m and m near 1, this is k ln 2 + 2 artanh((m − 1) / (m + 1)), by its series. The runtime's own logarithm converts
    /// k from a long integer, which AVX2 does one lane at a time.
    /// </summary>
    [MethodImpl(Inline)]
    public static SimdNative Log(SimdNative a)
    {
        const long One = 1023L << 52, RootOfHalf = 0x3FE6A09E667F3BCD, Mantissa = (1L << 52) - 1;
        Vector<long> bits = Vector.AsVectorInt64(a._value) + new Vector<long>(One - RootOfHalf);
        Vector<double> k = (Vector.AsVectorDouble(bits >>> 52) | new Vector<double>(1L << 52)) - new Vector<double>((1L << 52) + 1023);
        var m = new SimdNative(Vector.AsVectorDouble((bits & new Vector<long>(Mantissa)) + new Vector<long>(RootOfHalf)));
        SimdNative s = (m - Of(1)) / (m + Of(1)), z = s * s;
        SimdNative sum = Add(Of(2.0 / 15), z, Add(Of(2.0 / 17), z, Add(Of(2.0 / 19), z, Of(2.0 / 21))));
        sum = Add(Of(2.0 / 7), z, Add(Of(2.0 / 9), z, Add(Of(2.0 / 11), z, Add(Of(2.0 / 13), z, sum))));
        return Add(s * Add(Of(2), z, Add(Of(2.0 / 3), z, Add(Of(2.0 / 5), z, sum))), new(k), Of(0.6931471805599453));
    }

    [MethodImpl(Inline)]
    public static double Sum(SimdNative a) => Vector.Sum(a._value);
}
