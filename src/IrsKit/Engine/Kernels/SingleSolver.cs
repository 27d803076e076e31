using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>
/// Solves large, well-conditioned systems one after the other, by Cholesky's R = Uᴴ U in single precision. One such factor fits the
/// second-level cache, where the lanes of a <see cref="LaneSolver{T}"/> do not. The right-hand sides ride along as extra strips of U.
/// </summary>
internal sealed unsafe class SingleSolver<T> : ColumnSolver
    where T : unmanaged, ISingles<T>
{
    private const int Columns = 8, Strip = SingleSystem.Strip, Row = 2 * Strip, Block = SingleProducts.Rows;

    private readonly int _size, _padded, _width, _sides, _vectors, _length;
    private readonly LaneBuffer<Lanes<Simd512>> _memory;

    // [column]: its weighted vectors as rows hᴴ, and its Gram matrix with the sides. Then the factor, a tile, and the solutions as rows.
    private readonly float* _rows, _grams, _factor, _tile, _solutions, _inversePivots;

    // What the vectors and the sides were divided by, to keep them within the range of a float.
    private readonly double[] _sideUnits;
    private double _unit;
    private int _column;

    public SingleSolver(int size, int vectors, int sides)
    {
        (_size, _padded, _sides, _vectors, _sideUnits) = (size, SplitMatrix.RoundUp(size, Strip), sides, vectors, new double[sides]);
        _width = _padded + SplitMatrix.RoundUp(sides, Strip);
        _length = Start(_width);
        int rows = Columns * 2 * _padded * vectors;
        _memory = new((rows + ((Columns + 1) * _length) + (Block * Row) + (2 * _padded * ((Columns * sides) + 1))) / Row);
        _rows = (float*)_memory.Start;
        _grams = _rows + rows;
        _factor = _grams + (Columns * _length);
        _tile = _factor + _length;
        _inversePivots = _tile + (Block * Row);
        _solutions = _inversePivots + (2 * _padded);
    }

    public override int Lanes => Columns;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(SplitMatrix[] vectors, double[] weights, SplitMatrix[] sides, int firstColumn)
    {
        (_column, _unit) = (firstColumn, 1e-150);
        int depth = 0, each = 2 * _padded * _vectors;
        for (int u = 0; u < vectors.Length; u++)
            _unit = weights[u] > 0 ? Math.Max(_unit, Math.Sqrt(weights[u]) * Unit(vectors[u])) : _unit;
        for (int u = 0; u < vectors.Length; u++)
        {
            for (int m = 0; m < _size && weights[u] > 0; m += Strip)
                Gather(vectors[u], m, Math.Min(_size, m + Strip), Math.Sqrt(weights[u]) / _unit, -1, _rows + (2 * m * _vectors) + (Row * depth), 1, each);
            depth += weights[u] > 0 ? 1 : 0;
        }

        for (int k = 0; k < _sides; k++)
            Gather(sides[k], 0, _size, 1 / (_sideUnits[k] = Unit(sides[k])), 1, _grams + Start(_padded + k) + (k % Strip), Row, _length);
        for (int lane = 0; lane < Columns; lane++)
        {
            float* h = _rows + (lane * each), gram = _grams + (lane * _length);
            for (int column = 0; column < _padded; column += Strip)
            {
                for (int row = 0; row < column + Strip; row += Block)
                {
                    float* to = gram + Start(column) + (row * Row);
                    SingleProducts.Tile<T>(h + (row / Strip * Row * _vectors) + (row % Strip), h + (2 * column * _vectors), depth, to, to, to);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Solve(ColumnSystem system, SplitMatrix[] solutions)
    {
        for (int lane = 0; lane < Columns; lane++)
        {
            Factorize((SingleSystem)system, _grams + (lane * _length));
            SubstituteBack(_solutions + (2 * _padded * _sides * lane));
        }

        nint each = 2 * _padded * _sides;
        for (int k = 0; k < _sides; k++)
        {
            for (int m = 0; m < _size; m++)
            {
                Span<double> re = solutions[k].Re(m).Slice(_column, Columns), im = solutions[k].Im(m).Slice(_column, Columns);
                double by = system.Gains[m] * _sideUnits[k];
                float* x = _solutions + (2 * _padded * k) + m;
                for (int lane = 0; lane < Columns; lane++, x += each)
                    (re[lane], im[lane]) = (by * x[0], by * x[_padded]);
            }
        }

        GC.KeepAlive(_memory);
    }

    /// <summary>The strips of the sides have all rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int column) => SingleSystem.Start(Math.Min(column, _padded)) + (Math.Max(0, column - _padded) / Strip * _padded * Row);

    /// <summary>The norm of the columns being loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Unit(SplitMatrix vectors)
    {
        double power = 1e-300;
        for (int m = 0; m < _size; m++)
            power += Spans.Dot(vectors.Re(m).Slice(_column, Columns), vectors.Re(m).Slice(_column, Columns)) + Spans.Dot(vectors.Im(m).Slice(_column, Columns), vectors.Im(m).Slice(_column, Columns));
        return Math.Sqrt(power);
    }

    /// <summary>Copies some rows of the columns being loaded. A sign of −1 conjugates them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(SplitMatrix source, int first, int end, double scale, int sign, float* to, nint step, nint laneStep)
    {
        for (int m = first; m < end; m++, to += step)
        {
            Span<double> re = source.Re(m).Slice(_column, Columns), im = source.Im(m).Slice(_column, Columns);
            for (int lane = 0; lane < Columns; lane++)
                (to[lane * laneStep], to[(lane * laneStep) + Strip]) = ((float)(scale * re[lane]), (float)(sign * scale * im[lane]));
        }
    }

    /// <summary>Strip by strip, so that the one being made stays in the first-level cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorize(SingleSystem system, float* gram)
    {
        float scale = (float)(system.Scale * _unit * _unit);
        T one = T.Of(1);
        fixed (float* shared = system.Values)
        {
            for (int column = 0; column < _width; column += Strip)
            {
                int start = Start(column);
                bool isSides = column >= _padded;
                T by = isSides ? one : T.Of(scale);
                for (int row = 0; row < Math.Min(_padded, column + Strip); row += Block)
                {
                    float* a = _factor + Start(row) + (row % Strip), u = _factor + start + (row * Row), g = gram + start + (row * Row);
                    SingleProducts.Tile<T>(a, _factor + start, row, _tile, g, shared + start + (row * Row));
                    for (int at = 0; at < Block * Row; at += T.Count)
                        *(T*)(u + at) = T.Subtract(T.Add(isSides ? default : *(T*)(shared + start + (row * Row) + at), by, *(T*)(g + at)), one, *(T*)(_tile + at));
                    for (int r = 0; r < Block && row >= column && row + r < _size; r++)
                        u[(r * Row) + row - column + r] += scale * (float)system.Boost[row + r] * g[(r * Row) + row - column + r];
                    if (row >= column)
                        SingleProducts.FactorBlock<T>(a + (row * Row), u, _inversePivots + row, row - column);
                    else
                        SingleProducts.SolveBlock<T>(a + (row * Row), u, _inversePivots + row);
                }
            }
        }
    }

    /// <summary>U x = y, strip by strip from the last. Each side's x becomes a row of real parts and one of imaginary parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteBack(float* solutions)
    {
        nint padded = _padded;
        for (int first = _padded - Strip; first >= 0; first -= Strip)
        {
            for (int side = 0; side < _sides; side += Strip)
            {
                float* y = _factor + Start(_padded + side) + (first * Row), x = solutions + (2 * padded * side);
                int count = Math.Min(Strip, _sides - side);
                for (int r = 0; r < Strip && first + Strip < padded; r += 4)
                {
                    for (int k = 0; k < count; k++)
                        SingleProducts.SubtractRows<T>(_factor + ((first + r) * Row), first + Strip, _padded, x + (2 * padded * k), y + (r * Row) + k);
                }

                SingleProducts.SolveUpper<T>(_factor + Start(first) + (first * Row), y, _inversePivots + first);
                for (int k = 0; k < count; k++, x += 2 * padded)
                {
                    for (int r = 0; r < Strip; r++)
                        (x[first + r], x[padded + first + r]) = (y[(r * Row) + k], y[(r * Row) + Strip + k]);
                }
            }
        }
    }
}
