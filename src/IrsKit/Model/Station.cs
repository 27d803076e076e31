using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The statistics of all UEs' channels at one BS, equations (1) and (2), and the BS's hardware. Every gain is divided by the noise
/// power, so that σ² = 1 and a power in watts times a gain is an SNR. UE u's channel is g = Σ_r a_r e^{jφ_r} + CN(0, R): it is not
/// Gaussian. This class and its neighbours state the model plainly in Math.NET; <c>Evaluate</c> computes the same much faster.
/// </summary>
public sealed partial class Station
{
    /// <summary>The relative loading of R's diagonal that lets a singular R have a Cholesky factor.</summary>
    internal const double Loading = 1e-13;

    private readonly IReadOnlyList<Lazy<Statistics>> _users;

    internal Station(Network network, int cell)
    {
        (Network, Cell) = (network, cell);
        OwnUsers = network.Roster.Served[cell].AsReadOnly();
        _users = Lists.Of(network.Users, user => new Lazy<Statistics>(() => Combine(user)));
    }

    /// <summary>The network this BS is part of.</summary>
    public Network Network { get; }

    /// <summary>j, counted from 0.</summary>
    public int Cell { get; }

    /// <summary>[k]: the network-wide index of each UE that this BS serves.</summary>
    public IReadOnlyList<int> OwnUsers { get; }

    /// <summary>A, the diagonal N × N matrix of ADC gains.</summary>
    public Matrix<Complex> AdcGain => Diagonal(Network.AdcGain[Cell]);

    /// <summary>
    /// The diagonal of W = κ_b² A² + (1 + κ_b²) A(I − A): the RF and ADC distortion that each antenna adds per unit of its input power.
    /// </summary>
    public Vector<double> Distortion => Vector<double>.Build.DenseOfEnumerable(Network.AdcGain[Cell].Select(a => DistortionOf(a, Network.StationEvm)));

    /// <summary>The LoS vectors as columns: a_0 = h̄, then a_i = X_i Θ_i z̄_i for each IRS.</summary>
    public Matrix<Complex> Los(int user) => Of(user).Los.Clone();

    /// <summary>R = R_h + Σ_i X_i Θ_i R_zi Θ_iᴴ X_iᴴ, the covariance of the Gaussian part.</summary>
    public Matrix<Complex> Scatter(int user) => Of(user).Scatter.Clone();

    /// <summary>C = R + Σ_r a_r a_rᴴ, the covariance of the channel.</summary>
    public Matrix<Complex> Covariance(int user) => Of(user).Covariance.Clone();

    /// <summary>
    /// out(S) = A S A + W diag(S) + A: the covariance after the RF chains and ADCs, noise included, of an antenna signal with covariance S.
    /// </summary>
    public Matrix<Complex> AdcOutput(Matrix<Complex> signalCovariance)
    {
        ArgumentNullException.ThrowIfNull(signalCovariance);
        int n = Network.Antennas;
        Guard.That(signalCovariance.RowCount == n && signalCovariance.ColumnCount == n,
            $"The signal covariance is {signalCovariance.RowCount} × {signalCovariance.ColumnCount}, but must be {n} × {n}.");
        Matrix<Complex> a = AdcGain;
        return (a * signalCovariance * a) + Diagonal(Distortion.Select((w, m) => w * signalCovariance[m, m].Real)) + a;
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"BS {Cell + 1}. {Network}");

    internal static double DistortionOf(double a, double evm) => (evm * evm * a * a) + ((1 + (evm * evm)) * a * (1 - a));

    internal static Matrix<Complex> Diagonal(IEnumerable<double> values) =>
        Matrix<Complex>.Build.DiagonalOfDiagonalArray([.. values.Select(value => (Complex)value)]);

    /// <summary>One draw of a UE's channel: a random phase for each LoS vector, then the scatter.</summary>
    internal Vector<Complex> Draw(int user, RandomStream random)
    {
        Statistics of = Of(user);
        Vector<Complex> phasors = Vector<Complex>.Build.Dense(of.Los.ColumnCount, _ => random.Phasor());
        Vector<Complex> white = Vector<Complex>.Build.Dense(Network.Antennas, _ => random.Gaussian());
        return (of.Los * phasors) + (of.Root * white);
    }

    /// <summary>A UE's statistics without a copy. Not to be changed.</summary>
    internal Statistics Of(int user)
    {
        Guard.Index(nameof(user), user, Network.Users);
        return _users[user].Value;
    }

    private Statistics Combine(int user)
    {
        Link direct = Network.Direct[Cell][user];
        List<Vector<Complex>> los = [direct.Los];
        Matrix<Complex> scatter = direct.Scatter;
        for (int i = 0; i < Network.ToSurface.Count; i++)
        {
            Matrix<Complex> theta = Matrix<Complex>.Build.DiagonalOfDiagonalArray([.. Network.PhasesRad[i].Select(phase => Complex.FromPolarCoordinates(1, phase))]);
            Matrix<Complex> reflect = Network.SurfaceToStation[Cell][i] * theta;
            Link z = Network.ToSurface[i][user];
            los.Add(reflect * z.Los);
            scatter += (reflect * z.Scatter).ConjugateTransposeAndMultiply(reflect);
        }

        return new Statistics(Matrix<Complex>.Build.DenseOfColumnVectors(los) / Math.Sqrt(Network.NoisePowerW), scatter.Hermitian() / Network.NoisePowerW);
    }

    internal sealed record Statistics(Matrix<Complex> Los, Matrix<Complex> Scatter)
    {
        public Matrix<Complex> Covariance { get; } = (Scatter + Los.ConjugateTransposeAndMultiply(Los)).Hermitian();

        /// <summary>A lower triangular square root of R. Math.NET's Cholesky refuses a singular matrix.</summary>
        public Matrix<Complex> Root { get; } = Factor.Cholesky(SplitMatrix.From(Scatter), Loading).Adjoint().ToMatrix();
    }
}
