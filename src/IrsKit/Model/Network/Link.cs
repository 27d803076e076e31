using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The statistics of a channel from a UE to an array, equation (2): los · e^{jφ} + CN(0, scatter), with φ uniform.
/// Both parts include the large-scale gain. A link cannot be changed: it copies what goes in and what comes out.
/// </summary>
public sealed class Link
{
    /// <summary>The relative error that counts as rounding: enough for numbers written with six digits.</summary>
    private const double Rounding = 1e-5;
    private readonly Complex[] _los;
    private readonly Lazy<SplitMatrix> _root;

    /// <summary>A link from your own statistics.</summary>
    /// <param name="los">The LoS vector; zeros for Rayleigh fading.</param>
    /// <param name="scatter">
    /// The covariance of the rest, Hermitian and positive semidefinite. Deviations as small as rounding to six digits are repaired.
    /// </param>
    /// <exception cref="ArgumentException">The shapes differ, a value is not finite, or the matrix is no covariance.</exception>
    public Link(Vector<Complex> los, Matrix<Complex> scatter)
        : this(los, scatter, "")
    {
    }

    /// <summary>As the public constructor; messages put <paramref name="prefix"/>, such as "direct[0][1].", before the key.</summary>
    internal Link(Vector<Complex> los, Matrix<Complex> scatter, string prefix)
        : this(los?.ToArray() ?? throw new ArgumentNullException(nameof(los)), Checked(los, scatter, prefix))
    {
    }

    internal Link(Complex[] los, HermitianMatrix scatter)
    {
        (_los, ScatterRows) = (los, scatter);
        _root = new Lazy<SplitMatrix>(() => Factor.Root(scatter));
    }

    /// <summary>The number of antennas or elements.</summary>
    public int Size => _los.Length;

    /// <summary>A copy of the LoS vector.</summary>
    public Vector<Complex> Los => Vector<Complex>.Build.DenseOfArray(_los);

    /// <summary>A copy of the covariance of the scatter.</summary>
    public Matrix<Complex> Scatter => ScatterRows.ToSplit().ToMatrix();

    internal ReadOnlySpan<Complex> LosValues => _los;

    internal HermitianMatrix ScatterRows { get; }

    /// <summary>U with Uᴴ U = scatter: see <see cref="Factor.Root"/>. Made once, and not to be changed.</summary>
    internal SplitMatrix Root => _root.Value;

    /// <summary>The adjoint of the LoS vector, above some rows of zeros.</summary>
    internal SplitMatrix LosRow(int moreRows = 0)
    {
        var row = new SplitMatrix(1 + moreRows, Size);
        for (int m = 0; m < Size; m++)
            row[0, m] = Complex.Conjugate(_los[m]);
        return row;
    }

    internal static void CheckFinite(string key, IEnumerable<Complex> values)
    {
        foreach (Complex value in values)
        {
            if (!(Math.Abs(value.Real) <= 1e100 && Math.Abs(value.Imaginary) <= 1e100))
                throw Guard.Bad($"{key} holds {(Math.Abs(value.Real) <= 1e100 ? value.Imaginary : value.Real)}, but every entry must be a finite number below 1e100.");
        }
    }

    private static HermitianMatrix Checked(Vector<Complex> los, Matrix<Complex> scatter, string prefix)
    {
        ArgumentNullException.ThrowIfNull(scatter);
        int size = los.Count;
        string key = prefix + "scatter";
        Guard.InRange($"The length of {prefix}los", size, 1, Limits.Elements);
        Guard.That(scatter.RowCount == size && scatter.ColumnCount == size,
            $"{key} is {scatter.RowCount} × {scatter.ColumnCount}, but must be {size} × {size} to match {prefix}los.");
        CheckFinite(prefix + "los", los.Enumerate());
        CheckFinite(key, scatter.Enumerate());

        var matrix = SplitMatrix.From(scatter);
        double largest = scatter.Enumerate().Max(value => value.Magnitude);
        for (int m = 0; m < size; m++)
        {
            for (int n = m; n < size; n++)
            {
                Complex upper = matrix[m, n], lower = matrix[n, m];
                if ((upper - Complex.Conjugate(lower)).Magnitude > 2 * Rounding * largest)
                {
                    throw Guard.Bad(
                        $"{key} is not Hermitian: entry [{m}][{n}] is {upper.Real:G6} + {upper.Imaginary:G6}j and entry [{n}][{m}] is {lower.Real:G6} + {lower.Imaginary:G6}j, but each must be the other's conjugate.");
                }

                matrix[m, n] = (upper + Complex.Conjugate(lower)) / 2;
            }
        }

        matrix.MirrorUpper();
        return HermitianMatrix.Dense(largest == 0 ? matrix : Semidefinite(matrix, largest, key));
    }

    /// <summary>The matrix itself if it is semidefinite to machine precision; otherwise with its slightly negative eigenvalues set to 0.</summary>
    private static SplitMatrix Semidefinite(SplitMatrix matrix, double largest, string key)
    {
        if (Factor.TryCholesky(matrix, shift: 1e-14 * matrix.Rows * largest) is not null)
            return matrix;

        var evd = (matrix.ToMatrix() / largest).Evd(Symmetricity.Hermitian);
        double least = evd.EigenValues.Min(value => value.Real);
        string cause = least < -0.005 * matrix.Rows ? "" : FormattableString.Invariant(
            $" Rounding is the likely cause: a singular matrix does not survive being printed with few decimals. Save it with all digits (%.17g, or as .mat or .npy for irskit import), or add {-1.1 * least * largest:G2} to its diagonal.");
        Guard.That(least >= -Rounding * matrix.Rows,
            $"{key} is not positive semidefinite: it has the eigenvalue {least * largest:G6} beside entries up to {largest:G6}, but a covariance has none below 0.{cause}");
        SplitMatrix root = SplitMatrix.From(evd.EigenVectors).Adjoint();
        root.ScaleRows([.. evd.EigenValues.Select(value => Math.Sqrt(Math.Max(value.Real, 0) * largest))]);
        return root.Gram();
    }
}
