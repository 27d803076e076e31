using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>What the designer of a channel estimator knows.</summary>
public enum EstimatorKind
{
    /// <summary>Theorem 1: the impairments and the aging between pilot and data are known.</summary>
    Aware,

    /// <summary>Ideal hardware and no aging are assumed (α = 1, A = I, κ = 0, ϑ̃ = 1), though the pilots suffer both.</summary>
    Unaware,
}

/// <summary>
/// The linear estimator ĝ_u = F_u y_k of all UEs' channels at one BS, Theorem 1. UEs that share pilot k share y_k.
/// With c_u = α_u √p̃_u ϑ̃_u: Ψ_k = out(Σ_{u on k} P̃_u C_u), F_u = c_u C_u A Ψ_k⁻¹ and Ĉ_u = c_u F_u A C_u.
/// </summary>
public sealed partial class ChannelEstimator
{
    private readonly IReadOnlyList<Matrix<Complex>> _pilotCovariances, _filters, _estimateCovariances;
    private readonly Network _network;

    internal ChannelEstimator(Station station, EstimatorKind kind)
    {
        (Station, Kind, _network) = (station, kind, station.Network);
        bool aware = kind == EstimatorKind.Aware;
        Matrix<Complex> identity = Matrix<Complex>.Build.DiagonalIdentity(_network.Antennas);
        Matrix<Complex> Received(int k, Func<int, double> power) =>
            _network.Roster.OnPilot[k].Aggregate(Matrix<Complex>.Build.Dense(identity.RowCount, identity.RowCount), (sum, u) => sum + (power(u) * station.Of(u).Covariance));

        _pilotCovariances = Lists.Of(_network.Roster.PilotLength, k => station.AdcOutput(Received(k, _network.RadiatedPilotPowerW)));
        var assumed = aware ? _pilotCovariances : Lists.Of(_network.Roster.PilotLength, k => Received(k, u => _network.PilotPowerW[u]) + identity);

        // E[y gᴴ] = c A C, as the designer believes it to be.
        var cross = Lists.Of(_network.Users, u => aware ? Cross(u) : Math.Sqrt(_network.PilotPowerW[u]) * station.Of(u).Covariance);
        _filters = Lists.Of(_network.Users, u => assumed[_network.Roster.PilotOf[u]].SolvePositive(cross[u]).ConjugateTranspose());
        _estimateCovariances = Lists.Of(_network.Users, u => (_filters[u] * cross[u]).Hermitian());
    }

    /// <summary>The BS that estimates.</summary>
    public Station Station { get; }

    /// <summary>Whether impairments and aging are accounted for.</summary>
    public EstimatorKind Kind { get; }

    /// <summary>Ψ_k, the true covariance of y_k, for a pilot from 0 to τ_p − 1.</summary>
    public Matrix<Complex> PilotCovariance(int pilot)
    {
        Guard.Index(nameof(pilot), pilot, _network.Roster.PilotLength);
        return _pilotCovariances[pilot].Clone();
    }

    /// <summary>F_u, N × N.</summary>
    public Matrix<Complex> Filter(int user) => At(_filters, user).Clone();

    /// <summary>
    /// Ĉ_u as the designer computes it, which is what receivers are built on.
    /// It is the estimate's true covariance F Ψ Fᴴ for the aware estimator only.
    /// </summary>
    public Matrix<Complex> EstimateCovariance(int user) => At(_estimateCovariances, user).Clone();

    /// <summary>The true covariance of g_u − ĝ_u. For the aware estimator it is C_u − Ĉ_u.</summary>
    public Matrix<Complex> ErrorCovariance(int user)
    {
        Matrix<Complex> f = At(_filters, user), c = Station.Of(user).Covariance;
        if (Kind == EstimatorKind.Aware)
            return c - _estimateCovariances[user];
        Matrix<Complex> power = (f * _pilotCovariances[_network.Roster.PilotOf[user]]).ConjugateTransposeAndMultiply(f);
        return (c - (2 * f * Cross(user)) + power).Hermitian();
    }

    /// <summary>E‖g_u − ĝ_u‖² / E‖g_u‖². It is 1 for a UE without a pilot or a channel, and can exceed 1 for the unaware estimator.</summary>
    public double Nmse(int user) =>
        Station.Of(user).Covariance.Trace().Real is double power and > 0 ? Math.Max(0, ErrorCovariance(user).Trace().Real / power) : 1;

    /// <summary>Antennas × UEs: column u is ĝ_u.</summary>
    /// <param name="pilots">N × τ_p, such as <see cref="Trial.Pilots"/>.</param>
    public Matrix<Complex> Estimate(Matrix<Complex> pilots)
    {
        ArgumentNullException.ThrowIfNull(pilots);
        Guard.That(pilots.RowCount == _network.Antennas && pilots.ColumnCount == _network.Roster.PilotLength,
            $"The pilots are {pilots.RowCount} × {pilots.ColumnCount}, but must be {_network.Antennas} × {_network.Roster.PilotLength}: antennas × pilots.");
        Link.CheckFinite(nameof(pilots), pilots.Enumerate());
        return Matrix<Complex>.Build.DenseOfColumnVectors(Lists.Of(_network.Users, u => _filters[u] * pilots.Column(_network.Roster.PilotOf[u])));
    }

    /// <summary>The true E[y gᴴ] = α √p̃ ϑ̃ A C.</summary>
    internal Matrix<Complex> Cross(int user) =>
        _network.DacGain[user] * Math.Sqrt(_network.PilotPowerW[user]) * _network.PilotAging(user) * (Station.AdcGain * Station.Of(user).Covariance);

    private Matrix<Complex> At(IReadOnlyList<Matrix<Complex>> matrices, int user)
    {
        Guard.Index(nameof(user), user, _network.Users);
        return matrices[user];
    }
}
