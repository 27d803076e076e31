using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>Complex matrix products. The left factor is read one number at a time, so its adjoint is free.</summary>
internal static class Gemm
{
    /// <summary>A B.</summary>
    public static SplitMatrix Times(this SplitMatrix a, SplitMatrix b)
    {
        SplitMatrix product = Arena.Any(a.Rows, b.Columns);
        Multiply(a, b, product);
        return product;
    }

    /// <summary>Aᴴ B.</summary>
    public static SplitMatrix AdjointTimes(this SplitMatrix a, SplitMatrix b)
    {
        SplitMatrix product = Arena.Any(a.Columns, b.Columns);
        Multiply(a, b, product, new GemmForm { Adjoint = true });
        return product;
    }

    /// <summary>Aᴴ A, exactly Hermitian.</summary>
    public static SplitMatrix Gram(this SplitMatrix a)
    {
        SplitMatrix product = Arena.Any(a.Columns, a.Columns);
        Multiply(a, a, product, new GemmForm { Adjoint = true, UpperOnly = true });
        product.MirrorUpper();
        return product;
    }

    /// <summary>C = A B, or another form of it. Only the rows of B and C that A calls for are touched.</summary>
    public static void Multiply(SplitMatrix a, SplitMatrix b, SplitMatrix c, GemmForm form = default)
    {
        (int rows, int depth) = form.Adjoint ? (a.Columns, a.Rows) : (a.Rows, a.Columns);
        (rows, depth) = (Math.Min(rows, form.Rows ?? rows), Math.Min(depth, form.Depth ?? depth));
        if (rows > c.Rows || depth > b.Rows || b.Columns != c.Columns)
            throw new InvalidOperationException("The shapes of a matrix product do not fit.");
        Simd.Run(new Work(a, b, c, 0, rows, 0, depth, form, 1));
    }

    /// <summary>
    /// Subtracts from one tile of B's rows, from <paramref name="row"/> on, their part of A B or Aᴴ B that comes from some
    /// other rows of B.
    /// </summary>
    public static void Eliminate(SplitMatrix a, bool adjoint, SplitMatrix b, int row, int firstOther, int endOther)
    {
        var form = new GemmForm { Adjoint = adjoint, Accumulate = true };
        Simd.Run(new Work(a, b, b, row, row + SplitMatrix.RowTile, firstOther, endOther, form, -1));
    }

    /// <summary>
    /// One tile of C: the sums over the depth, for two or four rows and two registers of columns. A sign of 0 overwrites it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void Tile<T, TForm>(in Strides s, double* a, double* b, double* c, int depth, int sign)
        where T : unmanaged, ISimd<T>
        where TForm : struct
    {
        T r00 = default, i00 = default, r01 = default, i01 = default, r10 = default, i10 = default, r11 = default, i11 = default;
        T r20 = default, i20 = default, r21 = default, i21 = default, r30 = default, i30 = default, r31 = default, i31 = default;
        bool adjoint = typeof(TForm) == typeof(AdjointForm);
        nint row = adjoint ? 1 : s.A, step = adjoint ? s.A : 1, stepB = s.B;
        double* ai = a + s.AImaginary, bi = b + s.BImaginary;
        for (; depth > 0; depth--, a += step, ai += step, b += stepB, bi += stepB)
        {
            T br0 = ((T*)b)[0], br1 = ((T*)b)[1], bi0 = ((T*)bi)[0], bi1 = ((T*)bi)[1];
            Step<T, TForm>(a[0], ai[0], br0, bi0, br1, bi1, ref r00, ref i00, ref r01, ref i01);
            Step<T, TForm>(a[row], ai[row], br0, bi0, br1, bi1, ref r10, ref i10, ref r11, ref i11);
            if (T.TallTiles)
            {
                Step<T, TForm>(a[2 * row], ai[2 * row], br0, bi0, br1, bi1, ref r20, ref i20, ref r21, ref i21);
                Step<T, TForm>(a[3 * row], ai[3 * row], br0, bi0, br1, bi1, ref r30, ref i30, ref r31, ref i31);
            }
        }

        Store((T*)c, (T*)(c + s.CImaginary), r00, i00, r01, i01, sign);
        Store((T*)(c + s.C), (T*)(c + s.C + s.CImaginary), r10, i10, r11, i11, sign);
        if (T.TallTiles)
        {
            Store((T*)(c + (2 * s.C)), (T*)(c + (2 * s.C) + s.CImaginary), r20, i20, r21, i21, sign);
            Store((T*)(c + (3 * s.C)), (T*)(c + (3 * s.C) + s.CImaginary), r30, i30, r31, i31, sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<T, TForm>(double re, double im, T br0, T bi0, T br1, T bi1, ref T r0, ref T i0, ref T r1, ref T i1)
        where T : unmanaged, ISimd<T>
        where TForm : struct
    {
        T x = T.Of(re), y = T.Of(im);
        if (typeof(TForm) == typeof(AdjointForm))
        {
            r0 = T.Add(T.Add(r0, x, br0), y, bi0);
            i0 = T.Subtract(T.Add(i0, x, bi0), y, br0);
            r1 = T.Add(T.Add(r1, x, br1), y, bi1);
            i1 = T.Subtract(T.Add(i1, x, bi1), y, br1);
        }
        else
        {
            r0 = T.Subtract(T.Add(r0, x, br0), y, bi0);
            i0 = T.Add(T.Add(i0, x, bi0), y, br0);
            r1 = T.Subtract(T.Add(r1, x, br1), y, bi1);
            i1 = T.Add(T.Add(i1, x, bi1), y, br1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Store<T>(T* re, T* im, T r0, T i0, T r1, T i1, int sign)
        where T : unmanaged, ISimd<T>
    {
        if (sign != 0)
        {
            T by = T.Of(sign);
            r0 = T.Add(re[0], by, r0);
            r1 = T.Add(re[1], by, r1);
            i0 = T.Add(im[0], by, i0);
            i1 = T.Add(im[1], by, i1);
        }

        re[0] = r0;
        re[1] = r1;
        im[0] = i0;
        im[1] = i1;
    }

    private struct PlainForm;

    private struct AdjointForm;

    /// <summary>Distances in doubles, between rows and from a real part to its imaginary part.</summary>
    private readonly record struct Strides(nint A, nint AImaginary, nint B, nint BImaginary, nint C, nint CImaginary);

    private readonly struct Work(
        SplitMatrix a, SplitMatrix b, SplitMatrix c, int firstRow, int rows, int firstDepth, int depth, GemmForm form, int added)
        : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public unsafe void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            int tileRows = T.TallTiles ? 4 : 2, tileColumns = 2 * T.Count;
            bool packB = rows - firstRow > 64 && b.Columns > 64, packA = form.Adjoint && rows - firstRow > 128 && b.Columns >= 64;
            var strides = new Strides(
                packA ? 8 : a.Stride, packA ? 4 : a.Width,
                packB ? 2 * tileColumns : b.Stride, packB ? tileColumns : b.Width,
                c.Stride, c.Width);
            double* panels = packA || packB ? Panels.Room(packA ? rows : 0) : null;
            fixed (double* pa = a, pb = b, pc = c)
            {
                for (int from = firstDepth; from == 0 || from < depth; from += Panels.Depth)
                {
                    int sign = form.Accumulate || from > 0 ? added : 0, end = Math.Min(depth, from + Panels.Depth);
                    if (packA)
                        Panels.PackLeft(a, from, end, form.Band ?? depth, panels);
                    for (int column = 0; column < c.Columns; column += tileColumns)
                    {
                        double* strip = packB
                            ? Panels.PackRight<T>(b, from, end, column, panels)
                            : pb + ((nint)from * b.Stride) + column;
                        int lastRow = form.UpperOnly ? Math.Min(rows, column + tileColumns) : rows;
                        for (int row = firstRow; row < lastRow; row += tileRows)
                        {
                            int reach = form.Band is int band ? Math.Min(end, band + row + tileRows) : end;
                            int start = form.Triangular ? Math.Max(from, row) : from;
                            double* right = strip + ((start - from) * strides.B), tile = pc + ((nint)row * c.Stride) + column;
                            double* left = packA ? Panels.Left(panels, row, start - from)
                                : form.Adjoint ? pa + ((nint)start * a.Stride) + row
                                : pa + ((nint)row * a.Stride) + start;
                            if (form.Adjoint)
                                Tile<T, AdjointForm>(strides, left, right, tile, reach - start, sign);
                            else
                                Tile<T, PlainForm>(strides, left, right, tile, reach - start, sign);
                        }
                    }
                }
            }
        }
    }
}
