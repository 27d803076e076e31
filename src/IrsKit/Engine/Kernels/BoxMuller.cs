using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>
/// Turns the uniforms of <see cref="Uniforms"/> into the draws that <see cref="RandomStream.Phasor"/>
/// (in the first rows) and <see cref="RandomStream.Gaussian"/> (in the rest) would have made.
/// </summary>
internal readonly struct BoxMuller(SplitMatrix matrix, int phasorRows) : ISimdWork
{
    /// <summary>Fills column t from stream t.</summary>
    public static void Fill(SplitMatrix matrix, ReadOnlySpan<RandomStream> streams, int phasorRows = 0)
    {
        if (matrix.Columns != matrix.Width)
            throw new InvalidOperationException("Random matrices must have whole tiles of columns.");
        Uniforms.Fill(matrix, streams);
        Simd.Run(new BoxMuller(matrix, phasorRows));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Run<T>()
        where T : unmanaged, ISimd<T>
    {
        int registers = matrix.Width / T.Count;
        fixed (double* start = matrix)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                T* re = (T*)(start + ((nint)row * matrix.Stride));
                for (int i = 0; i < registers; i++)
                    re[i] = row < phasorRows ? T.Of(1) : T.Sqrt(default(T) - T.Log(re[i]));
            }

            for (int row = 0; row < matrix.Rows; row++)
                Rotate((T*)(start + ((nint)row * matrix.Stride)), registers);
        }
    }

    /// <summary>(radius, u) becomes radius · e^{j2π(u − ½)}: Taylor series at a quarter of the angle, squared twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void Rotate<T>(T* re, int registers)
        where T : unmanaged, ISimd<T>
    {
        T* im = re + registers;
        for (int i = 0; i < registers; i++)
        {
            T x = (im[i] - T.Of(0.5)) * T.Of(Math.PI / 2), x2 = x * x;
            T sin = T.Add(T.Of(1.0 / 6227020800), x2, T.Of(-1.0 / 1307674368000));
            sin = T.Add(T.Of(1.0 / 362880), x2, T.Add(T.Of(-1.0 / 39916800), x2, sin));
            sin = T.Add(T.Of(1.0 / 120), x2, T.Add(T.Of(-1.0 / 5040), x2, sin));
            sin = x * T.Add(T.Of(1), x2, T.Add(T.Of(-1.0 / 6), x2, sin));
            T cos = T.Add(T.Of(-1.0 / 87178291200), x2, T.Of(1.0 / 20922789888000));
            cos = T.Add(T.Of(-1.0 / 3628800), x2, T.Add(T.Of(1.0 / 479001600), x2, cos));
            cos = T.Add(T.Of(-1.0 / 720), x2, T.Add(T.Of(1.0 / 40320), x2, cos));
            cos = T.Add(T.Of(1), x2, T.Add(T.Of(-0.5), x2, T.Add(T.Of(1.0 / 24), x2, cos)));
            T halfCos = T.Subtract(cos * cos, sin, sin), halfSin = (sin + sin) * cos, radius = re[i];
            re[i] = radius * T.Subtract(halfCos * halfCos, halfSin, halfSin);
            im[i] = radius * (halfSin + halfSin) * halfCos;
        }
    }
}
