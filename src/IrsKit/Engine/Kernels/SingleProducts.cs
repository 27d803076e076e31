using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>The innermost loops of <see cref="SingleSolver{T}"/>, on strips as <see cref="SingleSystem"/> lays them out.</summary>
internal static unsafe class SingleProducts
{
    public const int Rows = 8;
    private const int Im = SingleSystem.Strip, Row = 2 * Im;

    /// <summary>Fills eight rows of a strip with Aᴴ B, where A is eight columns of a strip and B a whole one. Meanwhile it fetches what is read next, from two places on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Tile<T>(float* a, float* b, int depth, float* tile, float* next, float* alsoNext)
        where T : unmanaged, ISingles<T>
    {
        for (int column = 0; column < Im; column += T.Count)
        {
            Part<T>(a, b + column, depth, tile + column, next, alsoNext);
            if (!T.TallTiles)
                Part<T>(a + 4, b + column, depth, tile + (4 * Row) + column, next, alsoNext);
        }
    }

    /// <summary>Factors eight rows of a strip whose own triangle lies in them, from the column <paramref name="diagonal"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void FactorBlock<T>(float* triangle, float* u, float* inversePivots, int diagonal)
        where T : unmanaged, ISingles<T>
    {
        for (int q = 0; q < Rows; q++, triangle += Row, u += Row)
        {
            // True pivots are at least 1. The floor only keeps a rare rounding from ending in NaN.
            inversePivots[q] = 1 / MathF.Sqrt(MathF.Max(0.25f, u[diagonal + q]));
            for (int at = 0; at < Row; at += T.Count)
                *(T*)(u + at) = T.Add(default, T.Of(inversePivots[q]), *(T*)(u + at));
            for (int at = 0; at < Im; at += T.Count)
            {
                for (int r = q + 1; r < Rows; r++)
                {
                    float* to = u + at + ((r - q) * Row);
                    Unstep(triangle + r, *(T*)(u + at), *(T*)(u + at + Im), ref *(T*)to, ref *(T*)(to + Im));
                }
            }
        }
    }

    /// <summary>Overwrites eight rows of a strip with U⁻ᴴ times them, for a triangle U elsewhere, four rows at a time in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void SolveBlock<T>(float* triangle, float* strip, float* inversePivots)
        where T : unmanaged, ISingles<T>
    {
        for (float* u = strip; u < strip + Im; u += T.Count)
        {
            for (int first = 0; first < Rows; first += 4)
            {
                float* to = u + (first * Row), t = triangle + first, from = u;
                T r0 = *(T*)to, i0 = *(T*)(to + Im), r1 = *(T*)(to + Row), i1 = *(T*)(to + Row + Im);
                T r2 = *(T*)(to + (2 * Row)), i2 = *(T*)(to + (2 * Row) + Im), r3 = *(T*)(to + (3 * Row)), i3 = *(T*)(to + (3 * Row) + Im);
                for (; from < to; from += Row, t += Row)
                {
                    T re = *(T*)from, im = *(T*)(from + Im);
                    Unstep(t, re, im, ref r0, ref i0);
                    Unstep(t + 1, re, im, ref r1, ref i1);
                    Unstep(t + 2, re, im, ref r2, ref i2);
                    Unstep(t + 3, re, im, ref r3, ref i3);
                }

                Scale(inversePivots[first], ref r0, ref i0);
                Unstep(t + 1, r0, i0, ref r1, ref i1);
                Unstep(t + 2, r0, i0, ref r2, ref i2);
                Unstep(t + 3, r0, i0, ref r3, ref i3);
                Scale(inversePivots[first + 1], ref r1, ref i1);
                Unstep(t + Row + 2, r1, i1, ref r2, ref i2);
                Unstep(t + Row + 3, r1, i1, ref r3, ref i3);
                Scale(inversePivots[first + 2], ref r2, ref i2);
                Unstep(t + (2 * Row) + 3, r2, i2, ref r3, ref i3);
                Scale(inversePivots[first + 3], ref r3, ref i3);
                Store(to, r0, i0, r1, i1);
                Store(to + (2 * Row), r2, i2, r3, i3);
            }
        }
    }

    /// <summary>Overwrites sixteen rows of a strip with U⁻¹ times them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void SolveUpper<T>(float* triangle, float* strip, float* inversePivots)
        where T : unmanaged, ISingles<T>
    {
        for (float* y = strip; y < strip + Im; y += T.Count)
        {
            for (int q = Im - 1; q >= 0; q--)
            {
                T re = *(T*)(y + (q * Row)), im = *(T*)(y + (q * Row) + Im);
                Scale(inversePivots[q], ref re, ref im);
                *(T*)(y + (q * Row)) = re;
                *(T*)(y + (q * Row) + Im) = im;
                for (int r = q - 1; r >= 0; r--)
                    Unstep(triangle + (r * Row) + q, im, re, ref *(T*)(y + (r * Row) + Im), ref *(T*)(y + (r * Row)));
            }
        }
    }

    /// <summary>Subtracts from four rows of one column y the products of four rows of U, from a column on, with x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void SubtractRows<T>(float* rows, int column, int size, float* x, float* y)
        where T : unmanaged, ISingles<T>
    {
        T r0 = default, i0 = default, r1 = default, i1 = default, r2 = default, i2 = default, r3 = default, i3 = default;
        for (float* strip = rows + SingleSystem.Start(column); column < size; column += Im, strip += column * Row)
        {
            for (int at = 0; at < Im; at += T.Count)
            {
                T re = *(T*)(x + column + at), im = *(T*)(x + size + column + at);
                Dot(strip + at, re, im, ref r0, ref i0);
                Dot(strip + at + Row, re, im, ref r1, ref i1);
                Dot(strip + at + (2 * Row), re, im, ref r2, ref i2);
                Dot(strip + at + (3 * Row), re, im, ref r3, ref i3);
            }
        }

        (y[0], y[Im], y[Row], y[Row + Im]) = (y[0] - T.Sum(r0), y[Im] - T.Sum(i0), y[Row] - T.Sum(r1), y[Row + Im] - T.Sum(i1));
        y += 2 * Row;
        (y[0], y[Im], y[Row], y[Row + Im]) = (y[0] - T.Sum(r2), y[Im] - T.Sum(i2), y[Row] - T.Sum(r3), y[Row + Im] - T.Sum(i3));
    }

    /// <summary>One register of columns, and as many rows as the registers hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Part<T>(float* a, float* b, int depth, float* tile, float* next, float* alsoNext)
        where T : unmanaged, ISingles<T>
    {
        T r0 = default, i0 = default, r1 = default, i1 = default, r2 = default, i2 = default, r3 = default, i3 = default;
        T r4 = default, i4 = default, r5 = default, i5 = default, r6 = default, i6 = default, r7 = default, i7 = default;
        for (; depth > 0; depth--, a += Row, b += Row, next += Rows, alsoNext += Rows)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(next);
                Sse.Prefetch1(alsoNext);
            }

            T re = *(T*)b, im = *(T*)(b + Im);
            Step(a, re, im, ref r0, ref i0);
            Step(a + 1, re, im, ref r1, ref i1);
            Step(a + 2, re, im, ref r2, ref i2);
            Step(a + 3, re, im, ref r3, ref i3);
            if (T.TallTiles)
            {
                Step(a + 4, re, im, ref r4, ref i4);
                Step(a + 5, re, im, ref r5, ref i5);
                Step(a + 6, re, im, ref r6, ref i6);
                Step(a + 7, re, im, ref r7, ref i7);
            }
        }

        Store(tile, r0, i0, r1, i1);
        Store(tile + (2 * Row), r2, i2, r3, i3);
        if (T.TallTiles)
        {
            Store(tile + (4 * Row), r4, i4, r5, i5);
            Store(tile + (6 * Row), r6, i6, r7, i7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<T>(float* a, T re, T im, ref T sumRe, ref T sumIm)
        where T : unmanaged, ISingles<T>
    {
        T x = T.Of(a[0]), y = T.Of(a[Im]);
        sumRe = T.Add(T.Add(sumRe, x, re), y, im);
        sumIm = T.Subtract(T.Add(sumIm, x, im), y, re);
    }

    /// <summary>Subtracts conj(a) times the value. With the real and imaginary parts of both swapped, it subtracts a times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unstep<T>(float* a, T re, T im, ref T sumRe, ref T sumIm)
        where T : unmanaged, ISingles<T>
    {
        T x = T.Of(a[0]), y = T.Of(a[Im]);
        sumRe = T.Subtract(T.Subtract(sumRe, x, re), y, im);
        sumIm = T.Add(T.Subtract(sumIm, x, im), y, re);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Dot<T>(float* u, T re, T im, ref T sumRe, ref T sumIm)
        where T : unmanaged, ISingles<T>
    {
        sumRe = T.Subtract(T.Add(sumRe, *(T*)u, re), *(T*)(u + Im), im);
        sumIm = T.Add(T.Add(sumIm, *(T*)u, im), *(T*)(u + Im), re);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale<T>(float by, ref T re, ref T im)
        where T : unmanaged, ISingles<T>
    {
        re = T.Add(default, T.Of(by), re);
        im = T.Add(default, T.Of(by), im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(float* to, T r0, T i0, T r1, T i1)
        where T : unmanaged
    {
        *(T*)to = r0;
        *(T*)(to + Im) = i0;
        *(T*)(to + Row) = r1;
        *(T*)(to + Row + Im) = i1;
    }
}
