using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>What a BS knows in one trial when it designs its combiners: the statistics, the estimates and the time.</summary>
public sealed class Observation
{
    private readonly Matrix<Complex> _estimates;
    private readonly EstimatorKind _kind;
    private readonly int? _instant;

    /// <summary>A null instant is for a receiver that has declared that it needs none.</summary>
    internal Observation(Station station, EstimatorKind kind, Matrix<Complex> estimates, int? instant) =>
        (Station, _kind, _estimates, _instant) = (station, kind, estimates, instant);

    /// <summary>The estimator that made the estimates, with their covariances.</summary>
    public ChannelEstimator Estimator => Station.Estimator(_kind);

    /// <summary>The BS, with the channel statistics.</summary>
    public Station Station { get; }

    /// <summary>The network, with the powers and the hardware.</summary>
    public Network Network => Station.Network;

    /// <summary>N × LK: column u is ĝ_u.</summary>
    public Matrix<Complex> Estimates => _estimates.Clone();

    /// <summary>N × K: the estimates of the BS's own UEs.</summary>
    public Matrix<Complex> OwnEstimates => _estimates.SubMatrix(0, Network.Antennas, Station.OwnUsers[0], Network.UsersPerCell);

    /// <summary>n. A receiver that reads this must declare <see cref="Receiver.DependsOnInstant"/>.</summary>
    public int Instant => _instant ?? throw Guard.Bad(
        $"A receiver uses the instant, but has not said so: pass dependsOnInstant: true to Receiver.Custom, or override DependsOnInstant.");

    /// <summary>
    /// R_n = out(Σ_u P_u (ϑ_u² ĝ_u ĝ_uᴴ + C_u − ϑ_u² Ĉ_u)): the covariance of the ADC output at this instant, given the estimates,
    /// if their errors are taken to be independent of them.
    /// </summary>
    public Matrix<Complex> ReceivedCovariance() =>
        Station.AdcOutput(Explained(u => Network.RadiatedPowerW(u) * Math.Pow(Network.Aging(u, Instant), 2)) + Estimator.Unexplained(true, Instant));

    /// <summary>Σ_u p_u (ĝ_u ĝ_uᴴ + C_u − Ĉ_u) + I: what that covariance would be with ideal hardware and no aging.</summary>
    public Matrix<Complex> IdealCovariance() =>
        Explained(u => Network.DataPowerW[u]) + Estimator.Unexplained(false, Network.FirstDataInstant) + Identity;

    /// <summary>c_k = α_k √p_k ϑ_k A ĝ_k: the known part of the path of own UE <paramref name="k"/>'s symbol to the ADC output.</summary>
    public Vector<Complex> Signature(int k)
    {
        Guard.Index(nameof(k), k, Network.UsersPerCell);
        int u = Station.OwnUsers[k];
        return Network.DacGain[u] * Math.Sqrt(Network.DataPowerW[u]) * Network.Aging(u, Instant) * (Station.AdcGain * _estimates.Column(u));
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

    internal Matrix<Complex> Identity => Matrix<Complex>.Build.DiagonalIdentity(Network.Antennas);

    /// <summary>Σ_u weight(u) ĝ_u ĝ_uᴴ.</summary>
    internal Matrix<Complex> Explained(Func<int, double> weight) =>
        (_estimates * Station.Diagonal(Enumerable.Range(0, Network.Users).Select(weight))).ConjugateTransposeAndMultiply(_estimates);
}
