using System.Numerics;
using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>Inner products of the rows of split matrices.</summary>
internal static class Rows
{
    /// <summary>Numbers of a row per pass, so that those of all rows stay in the cache.</summary>
    private const int Slab = 1024;

    /// <summary>[A Bᴴ]_mm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Product(SplitMatrix a, SplitMatrix b, int m)
    {
        PackRow left = new(a, m), right = new(b, m);
        Pack sum = default;
        for (int i = 0; i < left.Count; i++)
            sum += left[i].TimesConjugate(right[i]);
        return sum.Sum();
    }

    /// <summary>Re(A Bᴴ): the inner products of all rows, each taken as one long real vector.</summary>
    public static double[,] RealProducts(SplitMatrix a, SplitMatrix b)
    {
        var products = new double[a.Rows, b.Rows];
        Simd.Run(new RealWork(a, b, products));
        return products;
    }

    private readonly struct RealWork(SplitMatrix a, SplitMatrix b, double[,] products) : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public unsafe void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            double* tile = stackalloc double[8];
            nint stride = a.Stride;
            fixed (double* left = a, right = b)
            {
                for (nint from = 0; from < 2 * a.Width; from += Slab)
                {
                    for (int i = 0; i < a.Rows; i += 4)
                    {
                        for (int j = 0; j < b.Rows; j += 2)
                        {
                            LaneProducts.Real((T*)(left + (i * stride) + from), (T*)(right + (j * stride) + from), stride / T.Count, Math.Min(Slab, (2 * a.Width) - from) / T.Count, tile);
                            for (int entry = 0; entry < 8; entry++)
                            {
                                if (i + (entry / 2) < a.Rows && j + (entry % 2) < b.Rows)
                                    products[i + (entry / 2), j + (entry % 2)] += tile[entry];
                            }
                        }
                    }
                }
            }
        }
    }
}
