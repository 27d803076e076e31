using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>
/// Solves one Hermitian system per vector lane, each a shared matrix plus a multiple of the lane's own Gram matrix Σ w_u h_u h_uᴴ.
/// With a problem per lane, Cholesky's short dependent steps fill whole registers.
/// The right-hand sides ride along as extra rows of the factor, which makes the forward substitution part of the factoring.
/// </summary>
internal sealed unsafe class LaneSolver<T> : ColumnSolver
    where T : unmanaged, ISimd<T>
{
    private readonly int _size, _padded, _sides, _stride;
    private readonly LaneBuffer<Lanes<T>> _weighted, _gram, _factor, _solutions, _tile;
    private readonly LaneBuffer<T> _inversePivots;
    private readonly int _weightedStride;
    private int _column;

    public LaneSolver(int size, int vectors, int sides)
    {
        (_size, _padded, _sides) = (size, SplitMatrix.RoundUp(size, 4), sides);
        // Odd strides spread the rows over the cache sets.
        (_stride, _weightedStride) = (_padded + 1, vectors | 1);
        _weighted = new((_padded + 4) * _weightedStride);
        _gram = new(8 * LaneSystem.TileCount(size, sides));
        _factor = new((_padded + sides + 4) * _stride);
        _inversePivots = new(_padded);
        _solutions = new(SplitMatrix.RoundUp(sides, 2) * _stride);
        _tile = new(8);
    }

    public override int Lanes => T.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(SplitMatrix[] vectors, double[] weights, SplitMatrix[] sides, int firstColumn)
    {
        _column = firstColumn;
        int depth = 0;
        for (int u = 0; u < vectors.Length; u++)
        {
            if (weights[u] > 0)
                Gather(vectors[u], Math.Sqrt(weights[u]), _weighted.Start + depth++);
        }

        Lanes<T>* gram = _gram.Start, h = _weighted.Start;
        for (int j = 0; j < _padded; j += 2)
        {
            Lanes<T>* column = gram;
            for (int i = j; i < _padded + _sides; i += 4, gram += 8)
            {
                if (i < _padded)
                    LaneProducts.Complex(h + (i * _weightedStride), _weightedStride, 1, h + (j * _weightedStride), _weightedStride, depth, gram);
            }

            for (int k = 0; k < _sides; k++)
            {
                SplitMatrix side = sides[k];
                fixed (double* start = side)
                {
                    // Padding rows of a split matrix are zero, like the padding here.
                    for (int c = 0; c < 2; c++)
                    {
                        double* from = start + ((j + c) * side.Stride) + firstColumn;
                        Lanes<T>* to = column + (2 * (_padded + k - j)) + c;
                        to->Re = *(T*)from;
                        to->Im = default(T) - *(T*)(from + side.Width);
                    }
                }
            }
        }
    }

    public override void Solve(ColumnSystem system, SplitMatrix[] solutions)
    {
        Factorize((LaneSystem)system);
        for (int j = _padded - 4; j >= 0; j -= 4)
        {
            for (int k = 0; k < _sides; k += 2)
                SubstituteBack(j, k, _solutions.Start + (k * _stride), _stride);
        }

        for (int k = 0; k < _sides; k++)
            Scatter(k, ((LaneSystem)system).Downdates?[k] ?? 0, system.Gains, solutions[k]);
        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(SplitMatrix source, double scale, Lanes<T>* to)
    {
        T by = T.Of(scale);
        nint stride = source.Stride, width = source.Width, step = _weightedStride;
        fixed (double* start = source)
        {
            double* from = start + _column;
            for (int row = source.Rows; row > 0; row--, from += stride, to += step)
            {
                to->Re = *(T*)from * by;
                to->Im = *(T*)(from + width) * by;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(int k, double downdate, double[] gains, SplitMatrix solution)
    {
        // Sherman–Morrison: taking a side's own outer product out of the matrix only changes the length of its solution.
        T form = default, one = T.Of(1);
        for (int m = 0; m < _size && downdate != 0; m++)
            form += LaneProducts.Power(_factor.Start + ((_padded + k) * _stride) + m);
        T scale = one / T.Max(T.Of(1e-16), T.Subtract(one, T.Of(downdate), form));
        Lanes<T>* from = _solutions.Start + (k * _stride);
        fixed (double* start = solution)
        {
            double* to = start + _column;
            for (int m = 0; m < _size; m++, to += solution.Stride)
            {
                T by = scale * T.Of(gains[m]);
                *(T*)to = from[m].Re * by;
                *(T*)(to + solution.Width) = from[m].Im * by;
            }
        }
    }

    /// <summary>Left-looking Cholesky, two columns at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorize(LaneSystem system)
    {
        Lanes<T>* gram = _gram.Start, factor = _factor.Start, tile = _tile.Start;
        nint stride = _stride;
        fixed (double* tiles = system.Tiles, scales = system.RowScales, boosts = system.Boosts)
        {
            double* shared = tiles;
            for (int j = 0; j < _padded; j += 2)
            {
                Lanes<T>* pivotRow = factor + (j * stride);
                for (int i = j; i < _padded + _sides; i += 4, gram += 8, shared += 16)
                {
                    Lanes<T>* row = factor + (i * stride);
                    LaneProducts.Complex(row, stride, 1, pivotRow, stride, j, tile);
                    if (i == j)
                        Pivots(j, gram, shared, scales[j], boosts + j);
                    Finish(j, gram, shared, scales + i, row + j);
                }
            }
        }
    }

    /// <summary>Factors the 2 × 2 block on the diagonal, leaving its inverse pivots and the entry between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Pivots(int j, Lanes<T>* gram, double* shared, double scale, double* boosts)
    {
        // True pivots are at least 1. The floor only keeps rounding at extreme ranges from ending in NaN.
        Lanes<T>* tile = _tile.Start, between = _factor.Start + ((j + 1) * _stride) + j;
        T one = T.Of(1), floor = T.Of(0.25);
        T first = one / T.Sqrt(T.Max(floor, T.Add(T.Of(shared[0]), T.Of(scale + boosts[0]), gram[0].Re) - tile[0].Re));
        between->Re = (T.Add(T.Of(shared[4]), T.Of(scale), gram[2].Re) - tile[2].Re) * first;
        between->Im = (T.Add(T.Of(shared[5]), T.Of(scale), gram[2].Im) - tile[2].Im) * first;
        T second = T.Add(T.Of(shared[6]), T.Of(scale + boosts[1]), gram[3].Re) - tile[3].Re - LaneProducts.Power(between);
        _inversePivots.Start[j] = first;
        _inversePivots.Start[j + 1] = one / T.Sqrt(T.Max(floor, second));
    }

    /// <summary>Turns a tile of inner products into four rows of the factor's columns j and j + 1. The diagonal gets values that are never read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Finish(int j, Lanes<T>* gram, double* shared, double* scales, Lanes<T>* to)
    {
        nint stride = _stride;
        Lanes<T>* tile = _tile.Start, between = _factor.Start + ((j + 1) * stride) + j;
        T first = _inversePivots.Start[j], second = _inversePivots.Start[j + 1], re = between->Re, im = between->Im;
        for (int r = 0; r < 4; r++, gram += 2, tile += 2, shared += 4, to += stride)
        {
            T scale = T.Of(scales[r]);
            T r0 = (T.Add(T.Of(shared[0]), scale, gram[0].Re) - tile[0].Re) * first;
            T i0 = (T.Add(T.Of(shared[1]), scale, gram[0].Im) - tile[0].Im) * first;
            T r1 = T.Add(T.Of(shared[2]), scale, gram[1].Re) - tile[1].Re;
            T i1 = T.Add(T.Of(shared[3]), scale, gram[1].Im) - tile[1].Im;
            to[0].Re = r0;
            to[0].Im = i0;
            to[1].Re = T.Subtract(T.Subtract(r1, r0, re), i0, im) * second;
            to[1].Im = T.Subtract(T.Add(i1, r0, im), i0, re) * second;
        }
    }

    /// <summary>Entries j to j + 3 of solutions k and k + 1, from Lᴴ x = y. The factor's extra rows hold yᴴ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteBack(int j, int k, Lanes<T>* x, nint xStride)
    {
        nint stride = _stride;
        Lanes<T>* factor = _factor.Start, tile = _tile.Start;
        LaneProducts.Complex(factor + ((j + 4) * stride) + j, 1, stride, x + j + 4, xStride, _padded - j - 4, tile);
        for (int c = 0; c < 2 && k + c < _sides; c++, x += xStride)
        {
            Lanes<T>* y = factor + ((_padded + k + c) * stride) + j;
            for (int r = 3; r >= 0; r--)
            {
                T re = y[r].Re - tile[(2 * r) + c].Re, im = tile[(2 * r) + c].Im - y[r].Im;
                for (int i = j + r + 1; i < j + 4; i++)
                {
                    Lanes<T>* l = factor + (i * stride) + j + r;
                    re = T.Subtract(T.Subtract(re, l->Re, x[i].Re), l->Im, x[i].Im);
                    im = T.Add(T.Subtract(im, l->Re, x[i].Im), l->Im, x[i].Re);
                }

                x[j + r].Re = re * _inversePivots.Start[j + r];
                x[j + r].Im = im * _inversePivots.Start[j + r];
            }
        }
    }
}
