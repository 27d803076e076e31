using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Complex;

namespace IrsKit;

/// <summary>
/// A read-only Hermitian matrix that gives out rows, so that a structured one need never be stored in full.
/// </summary>
internal abstract class HermitianMatrix
{
    public abstract int Size { get; }

    /// <summary>The matrix with these entries on and above the diagonal.</summary>
    public static HermitianMatrix FromUpper(int size, Func<int, int, Complex> entry) => new Stored(size, entry);

    public abstract void CopyRow(int row, Span<double> re, Span<double> im);

    public abstract double[] Diagonal();

    public Matrix<Complex> ToMatrix()
    {
        var values = new Complex[Size * Size];
        double[] re = new double[Size], im = new double[Size];
        for (int row = 0; row < Size; row++)
        {
            CopyRow(row, re, im);
            for (int column = 0; column < re.Length; column++)
                values[(column * re.Length) + row] = new Complex(re[column], im[column]);
        }

        return new DenseMatrix(Size, Size, values);
    }

    private sealed class Stored : HermitianMatrix
    {
        private readonly double[] _re, _im;

        public Stored(int size, Func<int, int, Complex> entry)
        {
            (Size, _re, _im) = (size, new double[size * size], new double[size * size]);
            for (int row = 0; row < size; row++)
            {
                _re[(row * size) + row] = entry(row, row).Real;
                for (int column = row + 1; column < size; column++)
                {
                    Complex value = entry(row, column);
                    (_re[(row * size) + column], _im[(row * size) + column]) = (value.Real, value.Imaginary);
                    (_re[(column * size) + row], _im[(column * size) + row]) = (value.Real, -value.Imaginary);
                }
            }
        }

        public override int Size { get; }

        public override void CopyRow(int row, Span<double> re, Span<double> im)
        {
            _re.AsSpan(row * Size, Size).CopyTo(re);
            _im.AsSpan(row * Size, Size).CopyTo(im);
        }

        public override double[] Diagonal() => [.. Lists.Of(Size, row => _re[(row * Size) + row])];
    }
}
