using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The statistics of a channel from a UE to an array, equation (2): los · e^{jφ} + CN(0, scatter), with φ uniform.
/// Both parts include the large-scale gain. A link cannot be changed: it copies what goes in and what comes out.
/// </summary>
public sealed class Link
{
    private readonly Complex[] _los;

    /// <summary>A link from your own statistics.</summary>
    /// <param name="los">The LoS vector; zeros for Rayleigh fading.</param>
    /// <param name="scatter">
    /// The covariance of the rest, Hermitian and positive semidefinite.
    /// Deviations as small as rounding to six digits are repaired.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The shapes differ, a value is not finite, or the matrix is no covariance.
    /// </exception>
    public Link(Vector<Complex> los, Matrix<Complex> scatter)
        : this(los, scatter, "")
    {
    }

    /// <summary>
    /// As the public constructor; messages put <paramref name="prefix"/>, such as "direct[0][1].", before the key.
    /// </summary>
    internal Link(Vector<Complex> los, Matrix<Complex> scatter, string prefix)
        : this(los?.ToArray() ?? throw new ArgumentNullException(nameof(los)), Checked(los, scatter, prefix))
    {
    }

    internal Link(Complex[] los, HermitianMatrix scatter) => (_los, ScatterRows) = (los, scatter);

    /// <summary>The number of antennas or elements.</summary>
    public int Size => _los.Length;

    /// <summary>A copy of the LoS vector.</summary>
    public Vector<Complex> Los => Vector<Complex>.Build.DenseOfArray(_los);

    /// <summary>A copy of the covariance of the scatter.</summary>
    public Matrix<Complex> Scatter => ScatterRows.ToMatrix();

    internal ReadOnlySpan<Complex> LosValues => _los;

    internal HermitianMatrix ScatterRows { get; }

    private static HermitianMatrix Checked(Vector<Complex> los, Matrix<Complex> scatter, string prefix)
    {
        ArgumentNullException.ThrowIfNull(scatter);
        int size = los.Count;
        Guard.InRange($"The length of {prefix}los", size, 1, Limits.Elements);
        Guard.That(scatter.RowCount == size && scatter.ColumnCount == size,
            $"{prefix}scatter is {scatter.RowCount} × {scatter.ColumnCount}, but must be {size} × {size} to match {prefix}los.");
        Guard.Finite(prefix + "los", los.Enumerate());
        return Semidefinite.Checked(prefix + "scatter", scatter);
    }
}
