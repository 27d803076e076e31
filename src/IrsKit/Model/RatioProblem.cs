using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// Problem P2 as the paper states it: maximize f(θ) = Σ log2(1 + θᴴ A θ / θᴴ B θ) over given pairs (A,
/// B), with every |θ_m| = 1. The SINR of a network is not of this form, because Ψ⁻¹ depends on θ.
/// This type is Proposition 2 to the letter, to learn from and for problems that are.
/// </summary>
public sealed partial class RatioProblem
{
    private readonly (Matrix<Complex> A, Matrix<Complex> B, double LambdaMax)[] _pairs;

    /// <summary>Copies the pairs, one for each UE and instant.</summary>
    /// <param name="pairs">Hermitian positive semidefinite matrices of one size. Each θᴴ B θ must stay above 0.</param>
    /// <exception cref="ArgumentException">
    /// There are none, their sizes differ, or one is not Hermitian and semidefinite.
    /// </exception>
    public RatioProblem(params IEnumerable<(Matrix<Complex> A, Matrix<Complex> B)> pairs)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        (Matrix<Complex> A, Matrix<Complex> B)[] given = [.. pairs];
        Guard.That(given.Length > 0, $"pairs is empty, but needs at least one pair (A, B).");
        Size = given[0].A?.RowCount ?? 0;
        _pairs = [.. given.Select((pair, index) =>
        {
            Matrix<Complex> a = Checked("A", index, pair.A), b = Checked("B", index, pair.B);
            return (a, b, Eigenvalues(a + b).Max());
        })];
    }

    /// <summary>The length of θ: LM in the paper.</summary>
    public int Size { get; }

    /// <summary>f(θ), in bits.</summary>
    public double Objective(Vector<Complex> theta) => SurrogateAt(theta).Objective;

    /// <summary>
    /// The lower bound of Proposition 2 at θᵐ, summed over the pairs.
    /// With ω = 1 / θᵐᴴ B θᵐ and β̄ = ω θᵐᴴ A θᵐ / θᵐᴴ (A + B) θᵐ, a pair gives r = ω A θᵐ − β̄ (A + B − λ_max I) θᵐ.
    /// The proposition holds for the natural logarithm, so all is divided by ln 2.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// θ has the wrong length or an entry off the unit circle, or some θᴴ B θ is 0.
    /// </exception>
    public Surrogate SurrogateAt(Vector<Complex> theta)
    {
        Surrogate.CheckTheta(theta, Size);
        Vector<Complex> r = Vector<Complex>.Build.Dense(Size);
        double objective = 0, j = 0, mu = 0;
        foreach ((int index, (Matrix<Complex> a, Matrix<Complex> b, double lambdaMax)) in _pairs.Index())
        {
            Vector<Complex> aTheta = a * theta, bTheta = b * theta;
            double signal =
                Math.Max(0, theta.ConjugateDotProduct(aTheta).Real), rest = theta.ConjugateDotProduct(bTheta).Real;
            Guard.That(rest > 1e-15 * signal,
                $"θᴴ B θ of pair {index} is {rest}, but must be above 0: B needs a noise term.");
            double omega = 1 / rest, beta = signal * omega / (signal + rest), f = Math.Log(1 + (signal * omega));
            r += (omega * aTheta) - (beta * (aTheta + bTheta - (lambdaMax * theta)));
            j += f - (signal * omega) - (beta * ((Size * lambdaMax) - signal - rest)) - (Size * beta * lambdaMax);
            (objective, mu) = (objective + f, mu + (beta * lambdaMax));
        }

        return new Surrogate(objective / Math.Log(2), j / Math.Log(2), r / Math.Log(2), mu / Math.Log(2));
    }

    private static IEnumerable<double> Eigenvalues(Matrix<Complex> hermitian) =>
        hermitian.Evd(Symmetricity.Hermitian).EigenValues.Select(value => value.Real);

    private Matrix<Complex> Checked(string name, int index, Matrix<Complex>? matrix)
    {
        string key = FormattableString.Invariant($"{name} of pair {index}");
        if (matrix is null || matrix.RowCount != Size || matrix.ColumnCount != Size || Size == 0)
            throw Guard.Bad(
                $"{key} is {matrix?.RowCount ?? 0} × {matrix?.ColumnCount ?? 0}, but all matrices must be square, not empty and of one size.");
        Guard.Finite(key, matrix.Enumerate());
        double norm = matrix.FrobeniusNorm();
        Matrix<Complex> hermitian = Matrix<Complex>.Build.DenseOfMatrix(matrix + matrix.ConjugateTranspose()) / 2;
        Guard.That((matrix - hermitian).FrobeniusNorm() <= 1e-9 * norm,
            $"{key} is not Hermitian, but must equal its conjugate transpose.");
        double least = Eigenvalues(hermitian).Min();
        Guard.That(least >= -1e-9 * norm, $"{key} has the eigenvalue {least:G6}, but must be positive semidefinite.");
        return hermitian;
    }
}
