using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>A register of floats, with the few members of <see cref="ISimd{TSelf}"/> that <see cref="SingleSolver{T}"/> needs.</summary>
internal interface ISingles<TSelf>
    where TSelf : unmanaged, ISingles<TSelf>
{
    static abstract int Count { get; }

    static abstract bool TallTiles { get; }

    static abstract TSelf Of(float value);

    static abstract TSelf Add(TSelf sum, TSelf a, TSelf b);

    static abstract TSelf Subtract(TSelf sum, TSelf a, TSelf b);

    static abstract float Sum(TSelf a);
}

/// <summary>Sixteen floats in an AVX-512 register.</summary>
internal readonly struct Singles512(Vector512<float> value) : ISingles<Singles512>
{
    private readonly Vector512<float> _value = value;

    public static int Count => Vector512<float>.Count;

    public static bool TallTiles => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Singles512 Of(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Singles512 Add(Singles512 sum, Singles512 a, Singles512 b) => new(Avx512F.FusedMultiplyAdd(a._value, b._value, sum._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Singles512 Subtract(Singles512 sum, Singles512 a, Singles512 b) =>
        new(Avx512F.FusedMultiplyAddNegated(a._value, b._value, sum._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Singles512 a) => Vector512.Sum(a._value);
}

/// <summary>The floats of any other processor's vector register.</summary>
internal readonly struct SinglesNative(Vector<float> value) : ISingles<SinglesNative>
{
    private readonly Vector<float> _value = value;

    public static int Count => Vector<float>.Count;

    public static bool TallTiles => !Avx2.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SinglesNative Of(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SinglesNative Add(SinglesNative sum, SinglesNative a, SinglesNative b) => new(Vector.MultiplyAddEstimate(a._value, b._value, sum._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SinglesNative Subtract(SinglesNative sum, SinglesNative a, SinglesNative b) =>
        new(Fma.IsSupported && Count == 8 ? Fma.MultiplyAddNegated(a._value.AsVector256(), b._value.AsVector256(), sum._value.AsVector256()).AsVector()
            : Vector.MultiplyAddEstimate(-a._value, b._value, sum._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(SinglesNative a) => Vector.Sum(a._value);
}
