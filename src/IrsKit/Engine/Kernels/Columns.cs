using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>
/// Small matrix products, one per column: each operand is a list of split matrices of one shape, and column t of all of them
/// makes up problem t. The columns fill whole tiles.
/// </summary>
internal static unsafe class Columns
{
    /// <summary>Sets row u of result[k] to left[k]ᴴ right[u], column by column.</summary>
    public static void Inner(SplitMatrix[] left, SplitMatrix[] right, SplitMatrix[] result) => Simd.Run(new InnerWork(left, right, result));

    /// <summary>Adds Σ_k coefficients[k][u] · source[k] to target[u], where row u of coefficients[k] holds one number per column.</summary>
    public static void Spread(SplitMatrix[] coefficients, SplitMatrix[] source, SplitMatrix[] target) =>
        Simd.Run(new MixWork(coefficients, source, target, adjoint: false));

    /// <summary>Adds Σ_u conj(coefficients[k][u]) · source[u] to target[k]: the adjoint of <see cref="Spread"/>.</summary>
    public static void Collect(SplitMatrix[] coefficients, SplitMatrix[] source, SplitMatrix[] target) =>
        Simd.Run(new MixWork(coefficients, source, target, adjoint: true));

    private readonly struct InnerWork(SplitMatrix[] left, SplitMatrix[] right, SplitMatrix[] result) : ISimdWork
    {
        /// <summary>Rows of an operand per pass, so that the left ones stay in the cache; and the doubles of an operand above which it pays to fetch ahead.</summary>
        private const int Slab = 32, Large = 4096;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            nint stride = left[0].Stride, width = left[0].Width, all = left[0].Rows * stride, slab = Slab * stride;
            for (nint from = 0; from < all; from += slab)
            {
                for (int u = 0; u < right.Length; u += 2)
                {
                    for (int k = 0; k < left.Length; k += 2)
                    {
                        // An odd one out is paired with itself.
                        int v = Math.Min(u + 1, right.Length - 1), l = Math.Min(k + 1, left.Length - 1);
                        fixed (double* a = left[k], b = left[l], c = right[u], d = right[v], first = result[k], second = result[l])
                        fixed (double* next = right[Math.Min(u + 2 + (k / 2 % 2), right.Length - 1)])
                        {
                            for (nint column = 0, end = Math.Min(all, from + slab); column < width; column += T.Count)
                            {
                                double* ac = first + (u * stride) + column, ad = first + (v * stride) + column;
                                double* bc = second + (u * stride) + column, bd = second + (v * stride) + column;
                                T acr = Resume<T>(ac, from), aci = Resume<T>(ac + width, from), adr = Resume<T>(ad, from), adi = Resume<T>(ad + width, from);
                                T bcr = Resume<T>(bc, from), bci = Resume<T>(bc + width, from), bdr = Resume<T>(bd, from), bdi = Resume<T>(bd + width, from);
                                for (nint at = from + column; at < end; at += stride)
                                {
                                    if (Sse.IsSupported && all > Large)
                                    {
                                        Sse.Prefetch1(next + at);
                                        Sse.Prefetch1(next + at + width);
                                    }

                                    T ar = *(T*)(a + at), ai = *(T*)(a + at + width), br = *(T*)(b + at), bi = *(T*)(b + at + width);
                                    T re = *(T*)(c + at), im = *(T*)(c + at + width);
                                    acr = T.Add(T.Add(acr, ar, re), ai, im);
                                    aci = T.Subtract(T.Add(aci, ar, im), ai, re);
                                    bcr = T.Add(T.Add(bcr, br, re), bi, im);
                                    bci = T.Subtract(T.Add(bci, br, im), bi, re);
                                    re = *(T*)(d + at);
                                    im = *(T*)(d + at + width);
                                    adr = T.Add(T.Add(adr, ar, re), ai, im);
                                    adi = T.Subtract(T.Add(adi, ar, im), ai, re);
                                    bdr = T.Add(T.Add(bdr, br, re), bi, im);
                                    bdi = T.Subtract(T.Add(bdi, br, im), bi, re);
                                }

                                Store(ac, width, acr, aci);
                                Store(ad, width, adr, adi);
                                Store(bc, width, bcr, bci);
                                Store(bd, width, bdr, bdi);
                            }
                        }
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Resume<T>(double* sum, nint done)
            where T : unmanaged => done > 0 ? *(T*)sum : default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Store<T>(double* to, nint width, T re, T im)
            where T : unmanaged
        {
            *(T*)to = re;
            *(T*)(to + width) = im;
        }
    }

    private readonly struct MixWork(SplitMatrix[] coefficients, SplitMatrix[] source, SplitMatrix[] target, bool adjoint) : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            nint stride = source[0].Stride, width = source[0].Width, end = source[0].Rows * stride;
            T sign = T.Of(adjoint ? -1 : 1);
            for (int column = 0; column < width; column += T.Count)
            {
                for (int t = 0; t < target.Length; t++)
                {
                    for (int s = 0; s < source.Length; s += 2)
                    {
                        // An odd source out is paired with itself at weight 0.
                        int z = Math.Min(s + 1, source.Length - 1);
                        fixed (double* a = source[s], b = source[z], to = target[t])
                        fixed (double* first = coefficients[adjoint ? t : s], second = coefficients[adjoint ? t : z])
                        {
                            double* p = first + ((adjoint ? s : t) * stride) + column, q = second + ((adjoint ? z : t) * stride) + column;
                            T keep = T.Of(z - s), pr = *(T*)p, pi = sign * *(T*)(p + width);
                            T qr = keep * *(T*)q, qi = keep * sign * *(T*)(q + width);
                            for (nint at = column; at < end; at += stride)
                            {
                                T ar = *(T*)(a + at), ai = *(T*)(a + at + width), br = *(T*)(b + at), bi = *(T*)(b + at + width);
                                *(T*)(to + at) = T.Subtract(T.Add(T.Subtract(T.Add(*(T*)(to + at), pr, ar), pi, ai), qr, br), qi, bi);
                                *(T*)(to + at + width) = T.Add(T.Add(T.Add(T.Add(*(T*)(to + at + width), pr, ai), pi, ar), qr, bi), qi, br);
                            }
                        }
                    }
                }
            }
        }
    }
}
