using System.Numerics;

namespace IrsKit.Kernels;

/// <summary>
/// The two-dimensional Fourier transform of an M × N matrix Y over a grid of M points. It gives Yᴴ R Y for every
/// <see cref="GridMatrix"/> R on that grid as Σ λ_f (e_fᴴ Y)ᴴ (e_fᴴ Y), at a cost that is linear in M and with no factor of R.
/// </summary>
internal sealed class GridTransform
{
    private readonly int _rows, _columns;

    // [row frequency]: one row e_fᴴ Y per column frequency.
    private readonly SplitMatrix[] _slabs;

    /// <summary>Only the shape of <paramref name="grid"/> counts.</summary>
    public GridTransform(GridMatrix grid, SplitMatrix y)
    {
        (_rows, _columns) = (grid.Rows, grid.Columns);
        int n = y.Columns;
        SplitMatrix byGridRow = new(_rows, _columns * n), line = new(_columns, n), across = Waves((2 * _columns) - 1, _columns);
        for (int m = 0; m < y.Rows; m++)
        {
            y.Re(m).CopyTo(byGridRow.Re(m / _columns)[(m % _columns * n)..]);
            y.Im(m).CopyTo(byGridRow.Im(m / _columns)[(m % _columns * n)..]);
        }

        SplitMatrix down = Waves((2 * _rows) - 1, _rows).Times(byGridRow);
        _slabs = new SplitMatrix[down.Rows];
        for (int f = 0; f < down.Rows; f++)
        {
            for (int column = 0; column < _columns; column++)
            {
                down.Re(f).Slice(column * n, n).CopyTo(line.Re(column));
                down.Im(f).Slice(column * n, n).CopyTo(line.Im(column));
            }

            _slabs[f] = across.Times(line);
        }

        SplitMatrix.Release(byGridRow, line, down);
    }

    /// <summary>
    /// The weights λ of R = Σ λ_f e_f e_fᴴ, in the real parts, where the e_f are the plane waves of a grid of 2·Rows − 1 by 2·Columns − 1.
    /// The sum is exact, but some weights are negative.
    /// </summary>
    public static SplitMatrix SpectrumOf(GridMatrix grid)
    {
        var lags = new SplitMatrix((2 * grid.Rows) - 1, (2 * grid.Columns) - 1);
        for (int row = 0; row < lags.Rows; row++)
        {
            for (int column = 0; column < lags.Columns; column++)
                lags[row, column] = grid.Lag(row, column);
        }

        // The table runs against the lags, so its transform has the conjugate waves.
        SplitMatrix down = Waves(lags.Rows, lags.Rows, grid.Rows - 1), across = Waves(lags.Columns, lags.Columns, grid.Columns - 1);
        for (int f = 0; f < down.Rows; f++)
            Spans.Scale(down.Im(f), -1);
        SplitMatrix spectrum = down.Times(lags).Times(across.Adjoint());
        Spans.Scale(spectrum.Data, 1.0 / (lags.Rows * lags.Columns));
        return spectrum;
    }

    /// <summary>Adds Yᴴ R Y to the upper triangle of <paramref name="sum"/>, if R is a matrix of this grid.</summary>
    public bool TryAddCongruence(HermitianMatrix r, SplitMatrix sum)
    {
        if (r is not GridMatrix grid || (grid.Rows, grid.Columns) != (_rows, _columns))
            return false;
        var weighted = new SplitMatrix(_slabs[0].Rows, _slabs[0].Columns);
        for (int f = 0; f < _slabs.Length; f++)
        {
            _slabs[f].Data.CopyTo(weighted.Data);
            weighted.ScaleRows(grid.Spectrum.Re(f));
            Gemm.Multiply(_slabs[f], weighted, sum, GemmForm.AddToGram);
        }

        SplitMatrix.Release(weighted);
        return true;
    }

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() => SplitMatrix.Release(_slabs);

    /// <summary>Entry (f, i) is exp(−j2π f (i − origin) / frequencies).</summary>
    private static SplitMatrix Waves(int frequencies, int points, int origin = 0)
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
}
