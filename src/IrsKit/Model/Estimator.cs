using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>What the designer of a channel estimator knows. <see cref="Estimator"/> has these two, and more.</summary>
public enum EstimatorKind
{
    /// <summary>Theorem 1: the impairments and the aging between pilot and data are known.</summary>
    Aware,

    /// <summary>
    /// Ideal hardware and no aging are assumed (α = 1, A = I, κ = 0, ϑ̃ = 1), though the pilots suffer both.
    /// </summary>
    Unaware,
}

/// <summary>
/// A way to estimate the channels from the pilots. Any receiver can be put on any of them:
/// <c>Receiver.DaaMmse.On(Estimator.LeastSquares)</c>. An MMSE receiver then allows for the size of that estimator's
/// error. It still takes the error to be uncorrelated with the estimate, which is true of Theorem 1 alone.
/// </summary>
public sealed class Estimator
{
    private readonly Func<Station, int, Matrix<Complex>>? _filter;

    private Estimator(string name, Func<Station, int, Matrix<Complex>>? filter = null) =>
        (Name, _filter) = (name, filter);

    /// <summary>
    /// Theorem 1: F = c C A Ψ⁻¹, with c = α √p̃ ϑ̃. Every receiver has it unless it is put on another.
    /// </summary>
    public static Estimator Lmmse { get; } = new("lmmse");

    /// <summary>
    /// <c>-unaware</c>: Theorem 1 as if hardware and aging were ideal. Its designer misjudges its error too.
    /// </summary>
    public static Estimator Unaware { get; } = new("unaware");

    /// <summary><c>-ls</c>: F = A⁻¹ / c. It needs no statistics of the channels.</summary>
    public static Estimator LeastSquares { get; } = new("ls", (station, user) =>
        station.AdcGain.Inverse() / station.Network.PilotGain(user));

    /// <summary>
    /// <c>-elementwise</c>: F = c diag(C) A diag(Ψ)⁻¹, which is Theorem 1 for each antenna by itself.
    /// </summary>
    public static Estimator Elementwise { get; } = new("elementwise", (station, user) =>
    {
        Vector<Complex> psi = station.PilotCovariance(station.Network.Pilot[user]).Diagonal();
        return Matrix<Complex>.Build.DiagonalOfDiagonalVector(station.CrossCovariance(user).Diagonal() / psi);
    });

    /// <summary>
    /// <c>-perfect</c>: ĝ = g, with no error. No BS has it. The channel still ages after the instant that it refers to.
    /// </summary>
    public static Estimator Perfect { get; } = new("perfect");

    /// <summary>What it adds to a receiver's name, after a hyphen.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Estimator> BuiltIn { get; } = [Lmmse, Unaware, LeastSquares, Elementwise, Perfect];

    internal EstimatorKind Kind => this == Unaware ? EstimatorKind.Unaware : EstimatorKind.Aware;

    /// <summary>Whether it is stated by a function that gives its filters.</summary>
    internal bool HasFunction => _filter is not null;

    /// <summary>
    /// Any linear estimator ĝ = F y, where y is the UE's pilot after the ADCs. Theorem 1 would be
    /// <c>(station, user) => station.PilotCovariance(station.Network.Pilot[user]).Solve(station.CrossCovariance(user)).ConjugateTranspose()</c>.
    /// </summary>
    /// <param name="name">What it adds to a receiver's name, after a hyphen.</param>
    /// <param name="filter">
    /// F, N × N, given the BS and any UE of the network. It is called once for each, from several threads at once.
    /// A UE that sends no pilot gets F = 0 without a call.
    /// </param>
    public static Estimator Linear(string name, Func<Station, int, Matrix<Complex>> filter)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(filter);
        return new Estimator(name, filter);
    }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal static Estimator Of(EstimatorKind kind)
    {
        Guard.That(Enum.IsDefined(kind), $"The estimator kind is {kind}, but must be Aware or Unaware.");
        return kind == EstimatorKind.Aware ? Lmmse : Unaware;
    }

    /// <summary>The function's F, checked.</summary>
    internal Matrix<Complex> FilterOf(Station station, int user)
    {
        int n = station.Network.Antennas;
        if (station.Network.PilotGain(user) == 0)
            return Matrix<Complex>.Build.Dense(n, n);
        Matrix<Complex> f =
            _filter!(station, user) ?? throw Guard.Bad($"Estimator {Name} returned null, but must return its filter.");
        Guard.Shape($"A filter of estimator {Name}", f, n, n, "antennas × antennas");
        return Matrix<Complex>.Build.DenseOfMatrix(f);
    }
}
