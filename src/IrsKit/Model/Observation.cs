using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>What a BS knows in one trial when it designs its combiners: the statistics, the estimates and the time.</summary>
public sealed class Observation
{
    private readonly Matrix<Complex> _estimates;
    private readonly EstimatorKind _kind;
    private readonly int? _instant;
    private readonly ConcurrentDictionary<object, Lazy<object?>> _memo;
    private bool _isShared;

    /// <summary>A null instant is for a receiver that has declared that it needs none. All trials of a BS and instant share the memo.</summary>
    internal Observation(Station station, EstimatorKind kind, Matrix<Complex> estimates, int? instant, ConcurrentDictionary<object, Lazy<object?>> memo) =>
        (Station, _kind, _estimates, _instant, _memo) = (station, kind, estimates, instant, memo);

    /// <summary>The estimator that made the estimates, with their covariances.</summary>
    public ChannelEstimator Estimator => Station.Estimator(_kind);

    /// <summary>The BS, with the channel statistics.</summary>
    public Station Station { get; }

    /// <summary>The network, with the powers and the hardware.</summary>
    public Network Network => Station.Network;

    /// <summary>Antennas × UEs: column u is ĝ_u.</summary>
    public Matrix<Complex> Estimates => Seen.Clone();

    /// <summary>N × K: the estimates of the BS's own UEs.</summary>
    public Matrix<Complex> OwnEstimates => Matrix<Complex>.Build.Dense(_estimates.RowCount, Station.OwnUsers.Count, (m, k) => Seen.At(m, Station.OwnUsers[k]));

    /// <summary>n. A receiver that reads this must declare <see cref="Receiver.DependsOnInstant"/>.</summary>
    public int Instant => _instant ?? throw Guard.Bad(
        $"A receiver uses the instant, but has not said so: pass dependsOnInstant: true to Receiver.Custom, or override DependsOnInstant.");

    /// <summary>The engine's faster way to <see cref="Covariance"/>.</summary>
    internal Func<Observation, MmseRule, Matrix<Complex>>? Tuned { get; init; }

    private Matrix<Complex> Seen => !_isShared ? _estimates : throw Guard.Bad(
        $"A function given to Once reads the estimates, but its result serves all trials. Move that part out of Once.");

    /// <summary>
    /// R_n = out(Σ_u P_u (ϑ_u² ĝ_u ĝ_uᴴ + C_u − ϑ_u² Ĉ_u)): the covariance of the ADC output at this instant, given the estimates,
    /// if their errors are taken to be independent of them.
    /// </summary>
    public Matrix<Complex> ReceivedCovariance() => Covariance(MmseRule.Aware);

    /// <summary>Σ_u p_u (ĝ_u ĝ_uᴴ + C_u − Ĉ_u) + I: what that covariance would be with ideal hardware and no aging.</summary>
    public Matrix<Complex> IdealCovariance() => Covariance(MmseRule.Ideal);

    /// <summary>c_k = α_k √p_k ϑ_k A ĝ_k: the known part of the path of own UE <paramref name="k"/>'s symbol to the ADC output.</summary>
    public Vector<Complex> Signature(int k)
    {
        Guard.Index(nameof(k), k, Station.OwnUsers.Count);
        int u = Station.OwnUsers[k];
        return Network.DacGain[u] * Math.Sqrt(Network.DataPowerW[u]) * Network.Aging(u, Instant) * (Station.AdcGain * Seen.Column(u));
    }

    /// <summary>
    /// |vᴴ c_k|² / vᴴ D_k v with D_k = R_n − c_k c_kᴴ: the Rayleigh quotient that Proposition 1 maximizes.
    /// It does not depend on the length of v, and is 0 for v = 0.
    /// </summary>
    public double InstantaneousSinr(Vector<Complex> combiner, int k)
    {
        ArgumentNullException.ThrowIfNull(combiner);
        Guard.Count(nameof(combiner), combiner.Count, Network.Antennas, "antenna");
        Link.CheckFinite(nameof(combiner), combiner);
        double signal = combiner.ConjugateDotProduct(Signature(k)).Power();
        return signal == 0 ? 0 : signal / (combiner.ConjugateDotProduct(ReceivedCovariance() * combiner).Real - signal);
    }

    /// <summary>
    /// For what depends on the statistics and the instant but not on the estimates. In an evaluation the function runs once for each receiver,
    /// drop, BS and instant, and all trials share its result, which must not be changed: <c>seen.Once("c", () => seen.Station.Covariance(0).Inverse())</c>.
    /// </summary>
    /// <param name="name">Tells a receiver's values apart.</param>
    /// <param name="compute">It must not read the estimates or the two covariances that are made from them.</param>
    public T Once<T>(string name, Func<T> compute)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(compute);
        T Guarded()
        {
            bool outer = _isShared;
            _isShared = true;
            try
            {
                return compute();
            }
            finally
            {
                _isShared = outer;
            }
        }

        // Outside the engine several receivers may share the memo.
        return Tuned is null ? Guarded() : Remembered((name, typeof(T)), Guarded);
    }

    /// <summary>The matrix R of an MMSE rule.</summary>
    internal Matrix<Complex> Covariance(MmseRule rule)
    {
        Matrix<Complex> estimates = Seen;
        if (Tuned is not null)
            return Tuned(this, rule);
        (Beliefs believed, Matrix<Complex> unexplained) = Remembered(rule, () =>
        {
            Beliefs b = rule.BeliefsAt(Network, Station.Cell, u => Math.Pow(Network.Aging(u, Instant), 2), u => Station.Of(u).Covariance.Trace().Real);
            return (b, Lists.Of(Network.Users, u => (b.OfCovariance[u] * Station.Of(u).Covariance) - (b.OfExplained[u] * Estimator.EstimateCovariance(u))).Sum());
        });
        Matrix<Complex> a = Station.Diagonal(believed.AdcGain);
        Matrix<Complex> s = (estimates * Station.Diagonal(believed.OfEstimate)).ConjugateTransposeAndMultiply(estimates) + unexplained;
        return (a * s * a) + Station.Diagonal(believed.Distortion.Select((w, m) => w * s[m, m].Real)) + (rule.Regularization * a);
    }

    internal T Remembered<T>(object key, Func<T> compute) => (T)_memo.GetOrAdd(key, _ => new(() => compute())).Value!;
}
