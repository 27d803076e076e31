using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>
/// Cholesky factors R = Uᴴ U of Hermitian matrices, and solves with them. The factor of a singular R turns white noise into a seed's
/// channels and is sensitive to rounding, so the order of its arithmetic must stay as it is.
/// </summary>
internal static class Factor
{
    /// <summary>
    /// The upper triangular U with Uᴴ U = R + loading · diag(R) + shift · I, or null if that is not positive definite.
    /// Only the upper triangle of R counts. A row and column of zeros gives a row of zeros.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SplitMatrix? TryCholesky(SplitMatrix r, double loading = 0, double shift = 0)
    {
        SplitMatrix u = r.Clone();
        for (int j = 0; j < u.Rows; j++)
        {
            double diagonal = (u[j, j].Real * (1 + loading)) + shift;
            u[j, j] = diagonal;
            Simd.Run(new Eliminate(u, j, u, j, j, j, conjugate: true));
            double pivot = u[j, j].Real;
            if (!(pivot > 0) && diagonal != 0)
                return null;
            u.Re(j)[..j].Clear();
            u.Im(j)[..(j + 1)].Clear();
            Spans.Scale(u.Row(j), diagonal == 0 ? 0 : 1 / Math.Sqrt(pivot));
        }

        return u;
    }

    /// <summary>The factor of a semidefinite matrix, shifted by as little as its rounding errors call for.</summary>
    public static SplitMatrix Cholesky(SplitMatrix r, double loading = 0)
    {
        for (double shift = 0; shift < 1e-3; shift = Math.Max(10 * shift, 1e-15))
        {
            if (TryCholesky(r, loading, shift == 0 ? 0 : shift * r.Diagonal().Max()) is SplitMatrix u)
                return u;
        }

        throw new ArithmeticException("A covariance matrix is not positive semidefinite.");
    }

    /// <summary>
    /// A matrix U with Uᴴ U = R, for a semidefinite R. A small R has nearly full numerical rank, so that a triangle is the cheapest
    /// factor to make and to multiply by; a large one gets <see cref="LowRank"/>.
    /// </summary>
    public static SplitMatrix Root(HermitianMatrix r)
    {
        if (!HasTriangularRoot(r.Size))
            return LowRank(r);
        SplitMatrix full = r.ToSplit(), u = Cholesky(full, loading: 2e-16 * r.Size);
        SplitMatrix.Release(full);
        return u;
    }

    public static bool HasTriangularRoot(int size) => size <= 128;

    /// <summary>
    /// An r × M matrix U with Uᴴ U = R, where r is the numerical rank, by pivoting until what is left of the diagonal is
    /// rounding noise. Only the rows of R that are picked are read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SplitMatrix LowRank(HermitianMatrix r)
    {
        const double Tolerance = 1e-13;
        int size = r.Size, rank = 0;
        var u = new SplitMatrix(Math.Min(size, 256), size);
        double[] left = r.Diagonal(), taken = new double[size];
        double floor = Tolerance * left.Max();
        for (; rank < size; rank++)
        {
            int pivot = 0;
            for (int m = 1; m < size; m++)
            {
                if (left[m] > left[pivot])
                    pivot = m;
            }

            if (left[pivot] <= floor)
                break;
            if (rank == u.Rows)
                u = Moved(u, Math.Min(size, 2 * rank));
            r.CopyRow(pivot, u.Re(rank), u.Im(rank));
            Simd.Run(new Eliminate(u, rank, u, pivot, rank, 0, conjugate: true));
            Spans.Scale(u.Row(rank), 1 / Math.Sqrt(left[pivot]));
            Spans.SquaredMagnitudes(taken, u.Re(rank), u.Im(rank));
            Spans.Add(left, -1, taken);
            left[pivot] = 0;
        }

        return Moved(u, rank);
    }

    /// <summary>Overwrites B with U⁻ᴴ B.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveAdjoint(SplitMatrix u, SplitMatrix b)
    {
        for (int j = 0; j < u.Rows; j++)
        {
            int first = j / SplitMatrix.RowTile * SplitMatrix.RowTile;
            if (j == first)
                Gemm.Eliminate(u, adjoint: true, b, first, 0, first);
            Simd.Run(new Eliminate(b, j, u, j, j - first, 0, conjugate: true));
            Spans.Scale(b.Row(j), 1 / u[j, j].Real);
        }
    }

    /// <summary>Overwrites B with U⁻¹ B.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(SplitMatrix u, SplitMatrix b)
    {
        for (int j = u.Rows - 1; j >= 0; j--)
        {
            int first = j / SplitMatrix.RowTile * SplitMatrix.RowTile, end = Math.Min(u.Rows, first + SplitMatrix.RowTile);
            if (j == end - 1)
                Gemm.Eliminate(u, adjoint: false, b, first, end, u.Rows);
            Simd.Run(new Eliminate(b, j, u, j, end - 1 - j, 0, conjugate: false));
            Spans.Scale(b.Row(j), 1 / u[j, j].Real);
        }
    }

    private static SplitMatrix Moved(SplitMatrix matrix, int rows)
    {
        SplitMatrix moved = matrix.Resized(rows);
        SplitMatrix.Release(matrix);
        return moved;
    }

    /// <summary>
    /// Subtracts <paramref name="count"/> other rows of B from one row, from a first column on. With <paramref name="conjugate"/> they
    /// are the rows before it, weighted by the conjugate of column <paramref name="line"/> of U; without, they are the following rows,
    /// weighted by the rest of that row of U.
    /// </summary>
    private readonly struct Eliminate(SplitMatrix b, int row, SplitMatrix u, int line, int count, int firstColumn, bool conjugate) : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public unsafe void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            nint stride = b.Stride, width = b.Width, step = conjugate ? u.Stride : 1, imaginary = u.Width;
            T sign = T.Of(conjugate ? -1 : 1);
            fixed (double* pb = b, pu = u)
            {
                double* weights = conjugate ? pu + ((nint)(row - count) * u.Stride) + line : pu + ((nint)line * u.Stride) + line + 1;
                double* others = conjugate ? pb + ((row - count) * stride) : pb + ((row + 1) * stride);
                for (int column = firstColumn / (2 * T.Count) * (2 * T.Count); column < b.Columns; column += 2 * T.Count)
                {
                    T xr0 = default, xi0 = default, xr1 = default, xi1 = default, yr0 = default, yi0 = default, yr1 = default, yi1 = default;
                    double* weight = weights, other = others + column;
                    for (int q = count; q > 0; q--, weight += step, other += stride)
                    {
                        T x = T.Of(weight[0]), y = T.Of(weight[imaginary]);
                        T r0 = ((T*)other)[0], r1 = ((T*)other)[1], i0 = ((T*)(other + width))[0], i1 = ((T*)(other + width))[1];
                        xr0 = T.Add(xr0, x, r0);
                        xi0 = T.Add(xi0, x, i0);
                        xr1 = T.Add(xr1, x, r1);
                        xi1 = T.Add(xi1, x, i1);
                        yr0 = T.Add(yr0, y, r0);
                        yi0 = T.Add(yi0, y, i0);
                        yr1 = T.Add(yr1, y, r1);
                        yi1 = T.Add(yi1, y, i1);
                    }

                    T* re = (T*)(pb + (row * stride) + column), im = (T*)((double*)re + width);
                    re[0] -= T.Subtract(xr0, sign, yi0);
                    re[1] -= T.Subtract(xr1, sign, yi1);
                    im[0] -= T.Add(xi0, sign, yr0);
                    im[1] -= T.Add(xi1, sign, yr1);
                }
            }
        }
    }
}
