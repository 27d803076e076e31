using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// What a BS knows in one trial when it designs its combiners: the statistics, the pilots, the estimates and the time.
/// Get one from <see cref="Receiver.Observe"/> or <see cref="ChannelEstimator.Observe(Matrix{Complex}, int)"/>.
/// </summary>
public sealed class Observation
{
    private readonly Func<ChannelEstimator> _estimator;
    private readonly Matrix<Complex> _estimates;
    private readonly Func<Matrix<Complex>> _pilots;
    private readonly int? _instant;
    private bool _isInOnce;

    /// <summary>A null instant is for a receiver that has declared that it needs none.</summary>
    internal Observation(
        Station station, Func<ChannelEstimator> estimator, Matrix<Complex> estimates, Func<Matrix<Complex>> pilots, int? instant, Memo memo) =>
        (Station, _estimator, _estimates, _pilots, _instant, Memo) =
            (station, estimator, estimates, pilots, instant, memo);

    /// <summary>The estimator that made the estimates, with their covariances.</summary>
    public ChannelEstimator Estimator => _estimator();

    /// <summary>The BS, with the channel statistics as it believes them to be.</summary>
    public Station Station { get; }

    /// <summary>The network, with the powers and the hardware.</summary>
    public Network Network => Station.Network;

    /// <summary>The pilots as they left the ADCs, one column each: see <see cref="Trial.Pilots"/>.</summary>
    public Matrix<Complex> Pilots => OfThisTrial(_pilots()).Clone();

    /// <summary>Antennas × UEs: column u is ĝ_u.</summary>
    public Matrix<Complex> Estimates => OfThisTrial(_estimates).Clone();

    /// <summary>N × K: the estimates of the BS's own UEs.</summary>
    public Matrix<Complex> OwnEstimates => Own(OfThisTrial(_estimates));

    /// <summary>n. A receiver that reads this must declare <see cref="Receiver.DependsOnInstant"/>.</summary>
    public int Instant => _instant ?? throw Guard.Bad(
        $"A receiver uses the instant, but has not said so: pass dependsOnInstant: true to Receiver.Custom, or override DependsOnInstant.");

    /// <summary>All trials of a BS and an instant share it.</summary>
    internal Memo Memo { get; }

    /// <summary>Whether the estimates are of the channels at this very instant, from several pilots.</summary>
    internal bool IsPredicted { get; init; }

    /// <summary>For the genie alone: the channels that the estimates are estimates of.</summary>
    internal Matrix<Complex>? TrueChannels { get; init; }

    internal Matrix<Complex> OwnTrueChannels => Own(TrueChannels ?? throw Guard.Bad(
        $"A genie needs the true channels, which no BS observes. Evaluate the genie itself, or give it genie.Observe(trial, instant)."));

    /// <summary>A faster way to <see cref="Covariance"/>, where there is one.</summary>
    internal Func<Observation, MmseRule, Matrix<Complex>>? FastCovariance { get; init; }

    /// <summary>
    /// Whether the <see cref="Memo"/> serves one receiver alone, so that <see cref="Once"/> may use it.
    /// </summary>
    internal bool OwnsMemo { get; init; }

    /// <summary>
    /// ϑ_u: how a UE's channel at this instant correlates with the channel that was estimated.
    /// With pilots of several blocks it is 1, since the estimates are then made for this very instant.
    /// </summary>
    public double Aging(int user) => IsPredicted ? 1 : Network.Aging(user, Instant);

    /// <summary>
    /// The same with estimates of your own, for example nonlinear ones from <see cref="Pilots"/>, to hand to another
    /// receiver's <see cref="Receiver.Combine"/>. The covariances of the errors stay those of <see cref="Estimator"/>.
    /// </summary>
    /// <param name="estimates">Antennas × UEs.</param>
    public Observation WithEstimates(Matrix<Complex> estimates)
    {
        Guard.Shape(nameof(estimates), estimates, Network.Antennas, Network.Users, "antennas × UEs");
        return new Observation(Station, _estimator, estimates.Clone(), _pilots, _instant, Memo) { IsPredicted = IsPredicted, OwnsMemo = OwnsMemo };
    }

    /// <summary>
    /// R_n = out(Σ_u P_u (ϑ_u² ĝ_u ĝ_uᴴ + C_u − ϑ_u² Ĉ_u)): the covariance of the ADC output at this instant,
    /// given the estimates, if their errors are taken to be independent of them.
    /// </summary>
    public Matrix<Complex> ReceivedCovariance() => Covariance(MmseRule.Aware);

    /// <summary>
    /// Σ_u p_u (ĝ_u ĝ_uᴴ + C_u − Ĉ_u) + Q + I: what that covariance would be with ideal hardware and no aging.
    /// </summary>
    public Matrix<Complex> IdealCovariance() => Covariance(MmseRule.Ideal);

    /// <summary>
    /// c_k = α_k √p_k ϑ_k A ĝ_k: the known part of the path of own UE <paramref name="k"/>'s symbol to the ADC output.
    /// </summary>
    public Vector<Complex> Signature(int k)
    {
        Guard.Index(nameof(k), k, Station.OwnUsers.Count);
        int u = Station.OwnUsers[k];
        return Network.DacGain[u] * Math.Sqrt(Network.DataPowerW[u]) * Aging(u) * (Station.AdcGain * OfThisTrial(_estimates).Column(u));
    }

    /// <summary>
    /// |vᴴ c_k|² / vᴴ D_k v with D_k = R_n − c_k c_kᴴ: the Rayleigh quotient that Proposition 1 maximizes.
    /// It does not depend on the length of v, and is 0 for v = 0.
    /// </summary>
    public double InstantaneousSinr(Vector<Complex> combiner, int k)
    {
        ArgumentNullException.ThrowIfNull(combiner);
        Guard.Count(nameof(combiner), combiner.Count, Network.Antennas, "antenna");
        Guard.Finite(nameof(combiner), combiner);
        double signal = combiner.ConjugateDotProduct(Signature(k)).Power();
        return signal == 0 ? 0 : signal / (combiner.ConjugateDotProduct(ReceivedCovariance() * combiner).Real - signal);
    }

    /// <summary>
    /// For what depends on the statistics and the instant but not on the estimates.
    /// In an evaluation the function runs once for each receiver, drop, BS and instant, and all trials share
    /// its result, which must not be changed: <c>seen.Once("c", () => seen.Station.Covariance(0).Inverse())</c>.
    /// </summary>
    /// <param name="name">Tells a receiver's values apart.</param>
    /// <param name="compute">
    /// It must not read the pilots, the estimates or the two covariances that are made from them.
    /// </param>
    public T Once<T>(string name, Func<T> compute)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(compute);
        T Guarded()
        {
            bool outer = _isInOnce;
            _isInOnce = true;
            try
            {
                return compute();
            }
            finally
            {
                _isInOnce = outer;
            }
        }

        return OwnsMemo ? Memo.Of((name, typeof(T)), Guarded) : Guarded();
    }

    /// <summary>The matrix R of an MMSE rule.</summary>
    internal Matrix<Complex> Covariance(MmseRule rule) =>
        OfThisTrial(FastCovariance ?? Proposition1.Covariance)(this, rule);

    private Matrix<Complex> Own(Matrix<Complex> all) =>
        Matrix<Complex>.Build.Dense(all.RowCount, Station.OwnUsers.Count, (m, k) => all.At(m, Station.OwnUsers[k]));

    private T OfThisTrial<T>(T value) => !_isInOnce ? value : throw Guard.Bad(
        $"A function given to Once reads the estimates or the pilots, but its result serves all trials. Move that part out of Once.");
}
