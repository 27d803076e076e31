using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// Checks and square roots of covariance matrices. They are often singular, which Math.NET's Cholesky refuses.
/// </summary>
internal static class Semidefinite
{
    /// <summary>The relative loading of the diagonal that lets a singular matrix have a Cholesky factor.</summary>
    public const double Loading = 1e-13;

    /// <summary>The relative error that counts as rounding: enough for numbers written with six digits.</summary>
    private const double Rounding = 1e-5;

    /// <summary>The lower triangular L with L Lᴴ = R, shifted by as little as rounding errors call for.</summary>
    public static Matrix<Complex> Root(Matrix<Complex> r)
    {
        var matrix = HermitianMatrix.FromUpper(r.RowCount, r.At);
        for (double shift = 0; shift < 1e-3; shift = Math.Max(10 * shift, 1e-15))
        {
            if (TryCholesky(matrix, Loading, shift * matrix.Diagonal().Max()) is var (re, im))
                return Matrix<Complex>.Build.Dense(r.RowCount, r.RowCount, (m, n) => new Complex(re[n][m], -im[n][m]));
        }

        throw new ArithmeticException("A covariance matrix is not positive semidefinite.");
    }

    /// <summary>
    /// A user's square matrix as a covariance. Deviations as small as rounding are repaired, and others refused.
    /// </summary>
    public static HermitianMatrix Checked(string key, Matrix<Complex> given)
    {
        Guard.Finite(key, given.Enumerate());
        double largest = given.Enumerate().Max(value => value.Magnitude);
        var matrix = HermitianMatrix.FromUpper(given.RowCount, (m, n) =>
        {
            Complex upper = given.At(m, n), lower = given.At(n, m);
            if ((upper - Complex.Conjugate(lower)).Magnitude > 2 * Rounding * largest)
            {
                throw Guard.Bad(
                    $"{key} is not Hermitian: entry [{m}][{n}] is {upper.Real:G6} + {upper.Imaginary:G6}j and entry [{n}][{m}] is {lower.Real:G6} + {lower.Imaginary:G6}j, but each must be the other's conjugate.");
            }

            return (upper + Complex.Conjugate(lower)) / 2;
        });
        bool isSemidefinite = largest == 0 || TryCholesky(matrix, 0, 1e-14 * matrix.Size * largest) is not null;
        return isSemidefinite ? matrix : Repaired(key, matrix, largest);
    }

    /// <summary>The matrix with its slightly negative eigenvalues set to 0.</summary>
    private static HermitianMatrix Repaired(string key, HermitianMatrix matrix, double largest)
    {
        var evd = (matrix.ToMatrix() / largest).Evd(Symmetricity.Hermitian);
        double least = evd.EigenValues.Min(value => value.Real);
        string cause = least < -0.005 * matrix.Size ? "" : FormattableString.Invariant(
            $" Rounding is the likely cause: a singular matrix does not survive being printed with few decimals. Save it with all digits (%.17g, or as .mat or .npy for irskit import), or add {-1.1 * least * largest:G2} to its diagonal.");
        Guard.That(least >= -Rounding * matrix.Size,
            $"{key} is not positive semidefinite: it has the eigenvalue {least * largest:G6} beside entries up to {largest:G6}, but a covariance has none below 0.{cause}");

        double[] scales = [.. evd.EigenValues.Select(value => Math.Sqrt(Math.Max(value.Real, 0) * largest))];
        Complex[][] root = [.. evd.EigenVectors.EnumerateRows().Select(row => row.Zip(scales, (v, s) => Complex.Conjugate(v) * s).ToArray())];
        return HermitianMatrix.FromUpper(matrix.Size, (m, n) => Inner(root[m], root[n]));
    }

    /// <summary>
    /// aᴴ b. A stored sweep knows its network by a digest of the bits, so the order of this arithmetic must stay.
    /// </summary>
    private static Complex Inner(Complex[] a, Complex[] b)
    {
        const int Run = 128;
        Complex sum = 0;
        for (int first = 0; first < a.Length; first += Run)
        {
            double re = 0, im = 0;
            for (int i = first; i < Math.Min(a.Length, first + Run); i++)
            {
                re = double.MultiplyAddEstimate(
                    a[i].Imaginary, b[i].Imaginary, double.MultiplyAddEstimate(a[i].Real, b[i].Real, re));
                im = double.MultiplyAddEstimate(
                    -a[i].Imaginary, b[i].Real, double.MultiplyAddEstimate(a[i].Real, b[i].Imaginary, im));
            }

            sum += new Complex(re, im);
        }

        return sum;
    }

    /// <summary>
    /// The rows of the upper triangular U with Uᴴ U = R + loading · diag(R) + shift · I,
    /// or null if that is not positive definite. A row and column of zeros gives a row of zeros.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[][] Re, double[][] Im)? TryCholesky(HermitianMatrix r, double loading, double shift)
    {
        double[][] re = new double[r.Size][], im = new double[r.Size][];
        for (int j = 0; j < r.Size; j++)
        {
            r.CopyRow(j, re[j] = new double[r.Size], im[j] = new double[r.Size]);
            double diagonal = re[j][j] = (re[j][j] * (1 + loading)) + shift;
            Span<double> x = re[j].AsSpan(j), y = im[j].AsSpan(j);
            for (int q = 0; q < j; q++)
            {
                Spans.Add(x, -re[q][j], re[q].AsSpan(j));
                Spans.Add(x, -im[q][j], im[q].AsSpan(j));
                Spans.Add(y, -re[q][j], im[q].AsSpan(j));
                Spans.Add(y, im[q][j], re[q].AsSpan(j));
            }

            if (!(x[0] > 0) && diagonal != 0)
                return null;
            double scale = diagonal == 0 ? 0 : 1 / Math.Sqrt(x[0]);
            Array.Clear(re[j], 0, j);
            Array.Clear(im[j], 0, j + 1);
            Spans.Scale(x, scale);
            Spans.Scale(y, scale);
        }

        return (re, im);
    }
}
