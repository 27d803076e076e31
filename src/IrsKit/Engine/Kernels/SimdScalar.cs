using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>One double, for processors without vector instructions.</summary>
internal readonly struct SimdScalar(double value) : ISimd<SimdScalar>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly double _value = value;

    public static int Count => 1;

    public static bool TallTiles => false;

    [MethodImpl(Inline)]
    public static SimdScalar Of(double value) => new(value);

    [MethodImpl(Inline)]
    public static SimdScalar operator +(SimdScalar a, SimdScalar b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static SimdScalar operator -(SimdScalar a, SimdScalar b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static SimdScalar operator *(SimdScalar a, SimdScalar b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static SimdScalar operator /(SimdScalar a, SimdScalar b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static SimdScalar Add(SimdScalar sum, SimdScalar a, SimdScalar b) => new(sum._value + (a._value * b._value));

    [MethodImpl(Inline)]
    public static SimdScalar Subtract(SimdScalar sum, SimdScalar a, SimdScalar b) => new(sum._value - (a._value * b._value));

    [MethodImpl(Inline)]
    public static SimdScalar Max(SimdScalar a, SimdScalar b) => new(Math.Max(a._value, b._value));

    [MethodImpl(Inline)]
    public static SimdScalar Sqrt(SimdScalar a) => new(Math.Sqrt(a._value));

    [MethodImpl(Inline)]
    public static SimdScalar Log(SimdScalar a) => new(Math.Log(a._value));

    [MethodImpl(Inline)]
    public static double Sum(SimdScalar a) => a._value;
}
