using System.Numerics;
using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>The block Toeplitz matrix of a grid that is numbered row by row: an entry depends only on how far apart two points are.</summary>
internal sealed class GridMatrix : HermitianMatrix
{
    // Entries (m, n) by the lag of n beyond m, so that a run of a matrix row is a run of this table.
    private readonly SplitMatrix _lags;
    private readonly Lazy<SplitMatrix> _spectrum;

    /// <param name="rows">Rows of the grid.</param>
    /// <param name="columns">Columns of the grid.</param>
    /// <param name="entry">Entry (m, n), given how many rows and columns point m lies beyond point n.</param>
    public GridMatrix(int rows, int columns, Func<int, int, Complex> entry)
    {
        (Rows, Columns) = (rows, columns);
        _lags = new SplitMatrix((2 * rows) - 1, (2 * columns) - 1);
        for (int at = 0; at <= _lags.Rows * _lags.Columns / 2; at++)
        {
            (int row, int column) = Math.DivRem(at, _lags.Columns);
            _lags[row, column] = entry(rows - 1 - row, columns - 1 - column);
            _lags[_lags.Rows - 1 - row, _lags.Columns - 1 - column] = Complex.Conjugate(_lags[row, column]);
        }

        _lags[rows - 1, columns - 1] = _lags[rows - 1, columns - 1].Real;
        _spectrum = new Lazy<SplitMatrix>(() =>
        {
            // The table runs against the lags, so its transform has the conjugate waves.
            SplitMatrix down = Waves(_lags.Rows, _lags.Rows, rows - 1), across = Waves(_lags.Columns, _lags.Columns, columns - 1);
            for (int f = 0; f < down.Rows; f++)
                Spans.Scale(down.Im(f), -1);
            SplitMatrix spectrum = down.Times(_lags).Times(across.Adjoint());
            Spans.Scale(spectrum.Data, 1.0 / (_lags.Rows * _lags.Columns));
            return spectrum;
        });
    }

    public int Rows { get; }

    public int Columns { get; }

    public override int Size => Rows * Columns;

    /// <summary>
    /// The weights λ of R = Σ λ_f e_f e_fᴴ, in the real parts, where the e_f are the plane waves of a grid of 2·Rows − 1 by 2·Columns − 1.
    /// The sum is exact, but some weights are negative.
    /// </summary>
    public SplitMatrix Spectrum => _spectrum.Value;

    /// <summary>Entry (f, i) is exp(−j2π f (i − origin) / frequencies).</summary>
    public static SplitMatrix Waves(int frequencies, int points, int origin = 0)
    {
        Complex[] roots = [.. Enumerable.Range(0, frequencies).Select(i => Complex.FromPolarCoordinates(1, -2 * Math.PI * i / frequencies))];
        var waves = new SplitMatrix(frequencies, points);
        for (int f = 0; f < frequencies; f++)
        {
            for (int i = 0; i < points; i++)
                waves[f, i] = roots[f * (i - origin + frequencies) % frequencies];
        }

        return waves;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CopyRow(int row, Span<double> re, Span<double> im)
    {
        int from = Columns - 1 - (row % Columns);
        for (int to = 0, lag = Rows - 1 - (row / Columns); to < Size; to += Columns, lag++)
        {
            _lags.Re(lag).Slice(from, Columns).CopyTo(re[to..]);
            _lags.Im(lag).Slice(from, Columns).CopyTo(im[to..]);
        }
    }

    public override double[] Diagonal() => [.. Enumerable.Repeat(_lags[Rows - 1, Columns - 1].Real, Size)];
}
