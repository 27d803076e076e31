using System.Numerics;
using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>A read-only Hermitian matrix that gives out rows, so that a structured one need never be stored in full.</summary>
internal abstract class HermitianMatrix
{
    public abstract int Size { get; }

    /// <summary>Takes ownership of a matrix that is already Hermitian.</summary>
    public static HermitianMatrix Dense(SplitMatrix matrix) => new Stored(matrix);

    /// <summary>The block Toeplitz matrix of a grid that is numbered row by row.</summary>
    /// <param name="rows">Rows of the grid.</param>
    /// <param name="columns">Columns of the grid.</param>
    /// <param name="entry">Entry (m, n), given how many rows and columns point m lies beyond point n.</param>
    public static HermitianMatrix OfGrid(int rows, int columns, Func<int, int, Complex> entry) => new Toeplitz(rows, columns, entry);

    public abstract void CopyRow(int row, Span<double> re, Span<double> im);

    public abstract double[] Diagonal();

    public SplitMatrix ToSplit()
    {
        var matrix = new SplitMatrix(Size, Size);
        for (int row = 0; row < Size; row++)
            CopyRow(row, matrix.Re(row), matrix.Im(row));
        return matrix;
    }

    private sealed class Stored(SplitMatrix matrix) : HermitianMatrix
    {
        public override int Size => matrix.Rows;

        public override void CopyRow(int row, Span<double> re, Span<double> im)
        {
            matrix.Re(row).CopyTo(re);
            matrix.Im(row).CopyTo(im);
        }

        public override double[] Diagonal() => matrix.Diagonal();
    }

    private sealed class Toeplitz : HermitianMatrix
    {
        private readonly int _rows, _columns;

        // Entries by the lag of n beyond m, so that a run of a matrix row is a run of this table.
        private readonly double[] _re, _im;

        public Toeplitz(int rows, int columns, Func<int, int, Complex> entry)
        {
            (_rows, _columns) = (rows, columns);
            int width = (2 * columns) - 1, count = ((2 * rows) - 1) * width;
            (_re, _im) = (new double[count], new double[count]);
            for (int at = 0; at <= count / 2; at++)
            {
                Complex value = entry(rows - 1 - (at / width), columns - 1 - (at % width));
                _re[at] = _re[count - 1 - at] = value.Real;
                _im[at] = value.Imaginary;
                _im[count - 1 - at] = -value.Imaginary;
            }

            _im[count / 2] = 0;
        }

        public override int Size => _rows * _columns;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void CopyRow(int row, Span<double> re, Span<double> im)
        {
            int width = (2 * _columns) - 1, from = ((_rows - 1 - (row / _columns)) * width) + _columns - 1 - (row % _columns);
            for (int to = 0; to < Size; to += _columns, from += width)
            {
                _re.AsSpan(from, _columns).CopyTo(re[to..]);
                _im.AsSpan(from, _columns).CopyTo(im[to..]);
            }
        }

        public override double[] Diagonal()
        {
            var diagonal = new double[Size];
            Array.Fill(diagonal, _re[_re.Length / 2]);
            return diagonal;
        }
    }
}
