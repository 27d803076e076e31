using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>Small helpers for covariance matrices in Math.NET.</summary>
internal static class HermitianAlgebra
{
    /// <summary>Removes the asymmetry that rounding leaves.</summary>
    public static Matrix<Complex> Hermitian(this Matrix<Complex> matrix) => (matrix + matrix.ConjugateTranspose()) / 2;

    /// <summary>R⁻¹ B for a positive definite R.</summary>
    public static Matrix<Complex> SolvePositive(this Matrix<Complex> r, Matrix<Complex> b) =>
        r.Hermitian().Cholesky().Solve(b);

    /// <summary>tr(A B), without forming the product.</summary>
    public static Complex TraceOfProduct(this Matrix<Complex> a, Matrix<Complex> b) =>
        a.PointwiseMultiply(b.Transpose()).ColumnSums().Sum();

    /// <summary>F R Fᴴ.</summary>
    public static Matrix<Complex> Sandwich(this Matrix<Complex> f, Matrix<Complex> r) =>
        (f * r).ConjugateTransposeAndMultiply(f);

    public static Matrix<Complex> ToDiagonal(this IEnumerable<double> values) =>
        Matrix<Complex>.Build.DiagonalOfDiagonalArray([.. values.Select(value => (Complex)value)]);

    /// <summary>The matrices one below the other.</summary>
    public static Matrix<Complex> Stacked(this IEnumerable<Matrix<Complex>> matrices)
    {
        Matrix<Complex>[] all = [.. matrices];
        int rows = all[0].RowCount;
        return Matrix<Complex>.Build.Dense(all.Length * rows, all[0].ColumnCount, (m, n) =>
            all[m / rows].At(m % rows, n));
    }

    public static Matrix<Complex> SideBySide(this IEnumerable<Matrix<Complex>> matrices) =>
        Matrix<Complex>.Build.DenseOfColumnVectors(matrices.SelectMany(matrix => matrix.EnumerateColumns()));

    /// <summary>The squared magnitude of each entry.</summary>
    public static Vector<double> Powers(this Vector<Complex> values) =>
        Vector<double>.Build.Dense(values.Count, m => values.At(m).Power());

    /// <summary>The squared magnitude of each entry.</summary>
    public static Matrix<double> Powers(this Matrix<Complex> values) =>
        Matrix<double>.Build.Dense(values.RowCount, values.ColumnCount, (m, n) => values.At(m, n).Power());

    public static double Power(this Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
}
