using System.Numerics;
using System.Runtime.CompilerServices;

namespace IrsKit;

/// <summary>
/// The block Toeplitz matrix of a grid that is numbered row by row:
/// an entry depends only on how far apart two points are.
/// </summary>
internal sealed class GridMatrix : HermitianMatrix
{
    // Entries (m, n) by the lag of n beyond m, so that a run of a matrix row is a run of this table.
    private readonly double[] _re, _im;

    /// <param name="rows">Rows of the grid.</param>
    /// <param name="columns">Columns of the grid.</param>
    /// <param name="entry">Entry (m, n), given how many rows and columns point m lies beyond point n.</param>
    public GridMatrix(int rows, int columns, Func<int, int, Complex> entry)
    {
        (Rows, Columns) = (rows, columns);
        int count = ((2 * rows) - 1) * Across;
        (_re, _im) = (new double[count], new double[count]);
        for (int at = 0; at <= count / 2; at++)
        {
            Complex value = entry(rows - 1 - (at / Across), columns - 1 - (at % Across));
            (_re[at], _im[at]) = (value.Real, value.Imaginary);
            (_re[count - 1 - at], _im[count - 1 - at]) = (value.Real, -value.Imaginary);
        }

        _im[count / 2] = 0;
    }

    public int Rows { get; }

    public int Columns { get; }

    public override int Size => Rows * Columns;

    private int Across => (2 * Columns) - 1;

    /// <summary>The table of lags, which is 2·Rows − 1 by 2·Columns − 1 with lag 0 in its middle.</summary>
    public Complex Lag(int row, int column) => new(_re[(row * Across) + column], _im[(row * Across) + column]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CopyRow(int row, Span<double> re, Span<double> im)
    {
        int from = ((Rows - 1 - (row / Columns)) * Across) + Columns - 1 - (row % Columns);
        for (int to = 0; to < Size; to += Columns, from += Across)
        {
            _re.AsSpan(from, Columns).CopyTo(re[to..]);
            _im.AsSpan(from, Columns).CopyTo(im[to..]);
        }
    }

    public override double[] Diagonal() => [.. Enumerable.Repeat(_re[_re.Length / 2], Size)];
}
