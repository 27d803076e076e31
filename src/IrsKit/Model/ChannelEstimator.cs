using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// An <see cref="Estimator"/> at work at one BS: the filters ĝ_u = F_u y_k of all UEs, and their errors. UEs that
/// share pilot k share y_k. Get one from <see cref="Station.Estimator(Estimator)"/> or <see cref="Station.Predictor"/>.
/// </summary>
public sealed class ChannelEstimator
{
    private readonly Estimator _estimator;
    private readonly Network _network;
    private readonly Memo _filters = new(), _byInstant = new(most: 64);

    internal ChannelEstimator(Station station, Estimator estimator, PilotBlocks blocks = default, int instant = 0) =>
        (Station, _network, _estimator, Blocks, PredictedInstant) =
            (station, station.Network, estimator, blocks, instant);

    /// <summary>The BS that estimates.</summary>
    public Station Station { get; }

    /// <summary>
    /// Whether impairments and aging are accounted for. It is Aware for all but <see cref="Estimator.Unaware"/>.
    /// </summary>
    public EstimatorKind Kind => _estimator.Kind;

    /// <summary>The blocks whose pilots it uses. With several, y_k is their pilots one below the other.</summary>
    public PilotBlocks Blocks { get; }

    /// <summary>With several blocks, the instant whose channels it estimates.</summary>
    internal int PredictedInstant { get; }

    /// <summary>Ψ_k, the true covariance of y_k, for a pilot from 0 to τ_p − 1.</summary>
    public Matrix<Complex> PilotCovariance(int pilot) => PilotCovarianceAt(Station, pilot);

    /// <summary>F_u, with one row for each antenna.</summary>
    /// <exception cref="ArgumentException">It is the perfect estimator, which has none.</exception>
    public Matrix<Complex> Filter(int user) => FilterOf(user).F.Clone();

    /// <summary>
    /// Ĉ_u, on which receivers are built: C_u less the covariance of the error, as the designer computes that.
    /// For Theorem 1 it is the estimate's true covariance F Ψ Fᴴ.
    /// </summary>
    public Matrix<Complex> EstimateCovariance(int user) =>
        (_estimator == Estimator.Perfect ? Station.C(user) : FilterOf(user).Explained).Clone();

    /// <summary>The true covariance of g_u − ĝ_u. For all but the unaware estimator it is C_u − Ĉ_u.</summary>
    public Matrix<Complex> ErrorCovariance(int user) => ErrorCovarianceAt(Station, user);

    /// <summary>
    /// E‖g_u − ĝ_u‖² / E‖g_u‖² at the instant that the estimate refers to.
    /// Under Jakes aging that is the UE's own pilot instant, where speed plays no part.
    /// It is 1 for a UE without a pilot or a channel, and only for Theorem 1 is it never above 1.
    /// </summary>
    public double Nmse(int user) => NmseAt(Station, user);

    /// <summary>
    /// The same at any instant n, where the BS expects the channel ϑ_u[n] ĝ_u, or predicts it from several pilots.
    /// </summary>
    public double Nmse(int user, int instant) => NmseAt(Station, user, instant);

    /// <summary>Antennas × UEs: column u is ĝ_u.</summary>
    /// <param name="pilots">One column for each pilot, such as <see cref="Trial.Pilots"/>.</param>
    public Matrix<Complex> Estimate(Matrix<Complex> pilots)
    {
        ArgumentNullException.ThrowIfNull(pilots);
        int rows = Blocks.Count * _network.Antennas;
        Guard.That(pilots.RowCount == rows && pilots.ColumnCount == _network.PilotLength,
            $"The pilots are {pilots.RowCount} × {pilots.ColumnCount}, but must be {rows} × {_network.PilotLength}: antennas{(Blocks.AreSeveral ? " of all blocks" : "")} × pilots.");
        Guard.Finite(nameof(pilots), pilots.Enumerate());
        return Matrix<Complex>.Build.DenseOfColumnVectors(
            Lists.Of(_network.Users, u => FilterOf(u).F * pilots.Column(PilotOf(u))));
    }

    /// <summary>What the BS knows when it designs its combiners for a data instant.</summary>
    /// <param name="pilots">One column for each pilot, such as <see cref="Trial.Pilots"/>.</param>
    /// <param name="instant">From λ to τ_c.</param>
    public Observation Observe(Matrix<Complex> pilots, int instant) =>
        Observe(Estimate(pilots), pilots.Clone(), instant, null);

    internal Observation Observe(
        Matrix<Complex> estimates, Matrix<Complex> pilots, int instant, Matrix<Complex>? trueChannels)
    {
        Guard.InRange(nameof(instant), instant, _network.FirstDataInstant, _network.BlockLength);
        Guard.That(!Blocks.AreSeveral || instant == PredictedInstant,
            $"instant is {instant}, but this predictor is for instant {PredictedInstant}.");
        return new Observation(Station, () => this, estimates, () => pilots, instant, _byInstant.Of(instant, () => new Memo()))
        {
            TrueChannels = trueChannels,
            IsPredicted = Blocks.AreSeveral,
        };
    }

    /// <summary>
    /// The NMSE where the pilots really come from another BS than the one that the filters were designed for.
    /// </summary>
    internal double NmseAt(Station truth, int user, int? instant = null)
    {
        if (Blocks.AreSeveral && instant is int other && other != PredictedInstant)
            return Station.Predictor(Blocks, other).NmseAt(truth, user);
        double power = truth.C(user).Trace().Real;
        if (!(power > 0))
            return 1;
        if (Blocks.AreSeveral || instant is not int n)
            return Math.Max(0, ErrorCovarianceAt(truth, user).Trace().Real / power);

        // g[n] − ϑ′ ĝ, for the true ϑ and the believed ϑ′, is ϑ g − ϑ′ ĝ plus the innovation.
        Guard.That(n >= _network.FirstDataInstant || truth.Network.AgingModel == AgingModel.Jakes,
            $"instant is {n}, but under the paper's aging it must be a data instant, from {_network.FirstDataInstant} on.");
        truth.Network.CheckInstant(n);
        (double aging, double believed) = (truth.Network.Aging(user, n), _network.Aging(user, n));
        (double shared, double own) = (power, power);
        if (_estimator != Estimator.Perfect)
        {
            Matrix<Complex> f = FilterOf(user).F;
            shared = f.TraceOfProduct(CrossCovarianceAt(truth, user)).Real;
            own = f.Sandwich(PilotCovarianceAt(truth, PilotOf(user))).Trace().Real;
        }

        return Math.Max(0, 1 + (((believed * believed * own) - (2 * aging * believed * shared)) / power));
    }

    private int PilotOf(int user) => _network.Roster.PilotOf[user];

    private Matrix<Complex> PilotCovarianceAt(Station truth, int pilot) =>
        Blocks.AreSeveral ? Prediction.PilotCovariance(truth, Blocks, pilot) : truth.PilotCovariance(pilot);

    private Matrix<Complex> CrossCovarianceAt(Station truth, int user) =>
        Blocks.AreSeveral
            ? Prediction.CrossCovariance(truth, Blocks, user, PredictedInstant)
            : truth.CrossCovariance(user);

    private Matrix<Complex> ErrorCovarianceAt(Station truth, int user) =>
        truth.C(user) - (_estimator == Estimator.Perfect ? truth.C(user)
            : truth == Station && _estimator != Estimator.Unaware ? FilterOf(user).Explained
            : Theorem1.Explained(FilterOf(user).F, PilotCovarianceAt(truth, PilotOf(user)), CrossCovarianceAt(truth, user)));

    private LinearFilter FilterOf(int user)
    {
        Guard.Index(nameof(user), user, _network.Users);
        if (_estimator == Estimator.Perfect)
            throw Guard.Bad(
                $"The perfect estimator has no filter: it is told the channels. Use receiver.Observe(trial, instant).");
        return _filters.Of(user, () => Design(user, PilotOf(user)));
    }

    private LinearFilter Design(int user, int pilot)
    {
        if (_estimator.HasFunction)
        {
            Matrix<Complex> f = _estimator.FilterOf(Station, user);
            return new LinearFilter(f, Theorem1.Explained(f, PilotCovariance(pilot), CrossCovarianceAt(Station, user)));
        }

        // The unaware designer applies Theorem 1 to an ideal BS.
        Station assumed = _estimator == Estimator.Unaware ? Station.Idealized() : Station;
        var psi = assumed.Memo.Of((Blocks, pilot), () => PilotCovarianceAt(assumed, pilot).Hermitian().Cholesky());
        return Theorem1.Lmmse(psi, CrossCovarianceAt(assumed, user));
    }
}
