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

    [MethodImpl(Inline)]
    public static SimdNative Log(SimdNative a) => new(Vector.Log(a._value));

    [MethodImpl(Inline)]
    public static double Sum(SimdNative a) => Vector.Sum(a._value);
}
