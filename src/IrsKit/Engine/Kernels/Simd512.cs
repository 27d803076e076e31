using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>Eight doubles in an AVX-512 register.</summary>
internal readonly struct Simd512(Vector512<double> value) : ISimd<Simd512>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector512<double> _value = value;

    public static int Count => 8;

    public static bool TallTiles => true;

    [MethodImpl(Inline)]
    public static Simd512 Of(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Simd512 operator +(Simd512 a, Simd512 b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static Simd512 operator -(Simd512 a, Simd512 b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static Simd512 operator *(Simd512 a, Simd512 b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static Simd512 operator /(Simd512 a, Simd512 b) => new(a._value / b._value);

    [MethodImpl(Inline)]
    public static Simd512 Add(Simd512 sum, Simd512 a, Simd512 b) => new(Avx512F.FusedMultiplyAdd(a._value, b._value, sum._value));

    [MethodImpl(Inline)]
    public static Simd512 Subtract(Simd512 sum, Simd512 a, Simd512 b) => new(Avx512F.FusedMultiplyAddNegated(a._value, b._value, sum._value));

    [MethodImpl(Inline)]
    public static Simd512 Max(Simd512 a, Simd512 b) => new(Avx512F.Max(a._value, b._value));

    [MethodImpl(Inline)]
    public static Simd512 Sqrt(Simd512 a) => new(Vector512.Sqrt(a._value));

    [MethodImpl(Inline)]
    public static Simd512 Log(Simd512 a) => new(Vector512.Log(a._value));

    [MethodImpl(Inline)]
    public static double Sum(Simd512 a) => Vector512.Sum(a._value);
}
