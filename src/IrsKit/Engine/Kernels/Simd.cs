using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>Work that is generic in the register type, to be run with the widest one.</summary>
internal interface ISimdWork
{
    void Run<TSimd>()
        where TSimd : unmanaged, ISimd<TSimd>;
}

/// <summary>Chooses the register type of this processor.</summary>
internal static class Simd
{
    public static void Run<TWork>(TWork work)
        where TWork : ISimdWork
    {
        if (Avx512F.IsSupported)
            work.Run<Simd512>();
        else if (Vector.IsHardwareAccelerated)
            work.Run<SimdNative>();
        else
            work.Run<SimdScalar>();
    }
}
