using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Complex;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Complex = System.Numerics.Complex;

namespace IrsKit.Kernels;

/// <summary>An ordinary Math.NET matrix whose <see cref="Cholesky"/> runs on these kernels, in the caller's thread.</summary>
internal sealed class TunedMatrix : DenseMatrix
{
    /// <summary>D H D, for the Hermitian H with the given upper triangle and a real diagonal D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TunedMatrix(SplitMatrix upper, double[] scales)
        : base(upper.Rows, upper.Rows, GC.AllocateUninitializedArray<Complex>(upper.Rows * upper.Rows))
    {
        (Complex[] values, int size) = (Values, upper.Rows);
        for (int row = 0; row < size; row++)
        {
            Span<double> re = upper.Re(row), im = upper.Im(row);
            for (int column = row; column < size; column++)
            {
                double by = scales[row] * scales[column], x = by * re[column], y = column == row ? 0 : by * im[column];
                values[(row * size) + column] = new Complex(x, -y);
                values[(column * size) + row] = new Complex(x, y);
            }
        }
    }

    /// <summary>As Math.NET's, it reads the lower triangle as it is now, and leaves the complaint about a bad one to Math.NET.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Cholesky<Complex> Cholesky()
    {
        (Complex[] values, int size, var r) = (Values, RowCount, new SplitMatrix(RowCount, RowCount));
        for (int row = 0; row < size; row++)
        {
            Span<double> re = r.Re(row), im = r.Im(row);
            for (int column = row; column < size; column++)
                (re[column], im[column]) = (values[(row * size) + column].Real, -values[(row * size) + column].Imaginary);
        }

        SplitMatrix? u = Factor.TryCholesky(r);
        SplitMatrix.Release(r);
        return u is null || u.Diagonal().Contains(0) ? base.Cholesky() : new Factored(u);
    }

    private sealed class Factored(SplitMatrix u) : Cholesky<Complex>(Lower(u))
    {
        private SplitMatrix _u = u;

        public override Complex Determinant => Complex.Exp(DeterminantLn);

        public override Complex DeterminantLn => 2 * _u.Diagonal().Sum(Math.Log);

        public override void Factorize(Matrix<Complex> matrix)
        {
            matrix.Cholesky().Factor.CopyTo(Factor);
            _u = SplitMatrix.From(Factor).Adjoint();
        }

        public override void Solve(Matrix<Complex> input, Matrix<Complex> result)
        {
            if (input.RowCount != _u.Rows)
                throw new ArgumentException($"The right-hand side has {input.RowCount} rows, but the matrix has {_u.Rows}.", nameof(input));
            var x = SplitMatrix.From(input);
            Kernels.Factor.SolveAdjoint(_u, x);
            Kernels.Factor.Solve(_u, x);
            x.ToMatrix().CopyTo(result);
            SplitMatrix.Release(x);
        }

        public override void Solve(Vector<Complex> input, Vector<Complex> result) => Solve(input.ToColumnMatrix()).Column(0, result);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static DenseMatrix Lower(SplitMatrix u)
        {
            var values = new Complex[u.Rows * u.Rows];
            for (int row = 0; row < u.Rows; row++)
            {
                Span<double> re = u.Re(row), im = u.Im(row);
                for (int column = row; column < re.Length; column++)
                    values[(row * re.Length) + column] = new Complex(re[column], -im[column]);
            }

            return new DenseMatrix(u.Rows, u.Rows, values);
        }
    }
}
