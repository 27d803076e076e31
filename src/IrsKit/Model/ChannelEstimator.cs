using System.Collections.Concurrent;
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
/// The linear estimator ĝ_u = F_u y_k of all LK channels at one BS, Theorem 1. UEs that share pilot k share y_k.
/// With c_u = α_u √p̃_u ϑ̃_u: Ψ_k = out(Σ_l P̃_lk C_lk), F_u = c_u C_u A Ψ_k⁻¹ and Ĉ_u = c_u F_u A C_u.
/// </summary>
public sealed class ChannelEstimator
{
    private readonly IReadOnlyList<Matrix<Complex>> _pilotCovariances, _filters, _estimateCovariances;
    private readonly ConcurrentDictionary<(bool Impaired, int Instant), Matrix<Complex>> _unexplained = new();
    private readonly Network _network;

    internal ChannelEstimator(Station station, EstimatorKind kind)
    {
        (Station, Kind, _network) = (station, kind, station.Network);
        bool aware = kind == EstimatorKind.Aware;
        Matrix<Complex> identity = Matrix<Complex>.Build.DiagonalIdentity(_network.Antennas);
        Matrix<Complex> Received(int k, Func<int, double> power) =>
            Enumerable.Range(0, _network.Cells).Select(l => (l * _network.UsersPerCell) + k).Select(u => power(u) * station.Of(u).Covariance).Sum();

        _pilotCovariances = Lists.Of(_network.UsersPerCell, k => station.AdcOutput(Received(k, _network.RadiatedPilotPowerW)));
        var assumed = aware ? _pilotCovariances : Lists.Of(_network.UsersPerCell, k => Received(k, u => _network.PilotPowerW[u]) + identity);

        // E[y gᴴ] = c A C, as the designer believes it to be.
        var cross = Lists.Of(_network.Users, u => aware ? Cross(u) : Math.Sqrt(_network.PilotPowerW[u]) * station.Of(u).Covariance);
        _filters = Lists.Of(_network.Users, u => assumed[u % _network.UsersPerCell].SolvePositive(cross[u]).ConjugateTranspose());
        _estimateCovariances = Lists.Of(_network.Users, u => (_filters[u] * cross[u]).Hermitian());
    }

    /// <summary>The BS that estimates.</summary>
    public Station Station { get; }

    /// <summary>Whether impairments and aging are accounted for.</summary>
    public EstimatorKind Kind { get; }

    /// <summary>Ψ_k, the true covariance of y_k, for a pilot from 0 to K − 1.</summary>
    public Matrix<Complex> PilotCovariance(int pilot)
    {
        Guard.Index(nameof(pilot), pilot, _network.UsersPerCell);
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
        Matrix<Complex> power = (f * _pilotCovariances[user % _network.UsersPerCell]).ConjugateTransposeAndMultiply(f);
        return (c - (2 * f * Cross(user)) + power).Hermitian();
    }

    /// <summary>E‖g_u − ĝ_u‖² / E‖g_u‖². It is 1 for a UE without a pilot or a channel, and can exceed 1 for the unaware estimator.</summary>
    public double Nmse(int user) =>
        Station.Of(user).Covariance.Trace().Real is double power and > 0 ? Math.Max(0, ErrorCovariance(user).Trace().Real / power) : 1;

    /// <summary>N × LK: column u is ĝ_u.</summary>
    /// <param name="pilots">N × K, such as <see cref="Trial.Pilots"/>.</param>
    public Matrix<Complex> Estimate(Matrix<Complex> pilots)
    {
        ArgumentNullException.ThrowIfNull(pilots);
        Guard.That(pilots.RowCount == _network.Antennas && pilots.ColumnCount == _network.UsersPerCell,
            $"The pilots are {pilots.RowCount} × {pilots.ColumnCount}, but must be {_network.Antennas} × {_network.UsersPerCell}: antennas × pilots.");
        Link.CheckFinite(nameof(pilots), pilots.Enumerate());
        return Matrix<Complex>.Build.DenseOfColumnVectors(Lists.Of(_network.Users, u => _filters[u] * pilots.Column(u % _network.UsersPerCell)));
    }

    /// <summary>What the BS knows when it designs its combiners for a data instant.</summary>
    /// <param name="pilots">N × K, such as <see cref="Trial.Pilots"/>.</param>
    /// <param name="instant">From λ to τ_c.</param>
    public Observation Observe(Matrix<Complex> pilots, int instant)
    {
        Guard.InRange(nameof(instant), instant, _network.FirstDataInstant, _network.BlockLength);
        return new Observation(Station, Kind, Estimate(pilots), instant);
    }

    /// <summary>The true E[y gᴴ] = α √p̃ ϑ̃ A C.</summary>
    internal Matrix<Complex> Cross(int user) =>
        _network.DacGain[user] * Math.Sqrt(_network.PilotPowerW[user]) * _network.PilotAging(user) * (Station.AdcGain * Station.Of(user).Covariance);

    /// <summary>
    /// Σ_u weight_u (C_u − ϑ_u² Ĉ_u): the part of the antenna signal's covariance that the estimates do not explain.
    /// It is the same in every trial, so the last few are kept.
    /// </summary>
    internal Matrix<Complex> Unexplained(bool impaired, int instant)
    {
        if (_unexplained.Count > 64)
            _unexplained.Clear();
        return _unexplained.GetOrAdd((impaired, instant), _ => Enumerable.Range(0, _network.Users).Select(u =>
            (impaired ? _network.RadiatedPowerW(u) : _network.DataPowerW[u])
            * (Station.Of(u).Covariance - (Math.Pow(_network.Aging(u, instant), 2) * _estimateCovariances[u]))).Sum());
    }

    private Matrix<Complex> At(IReadOnlyList<Matrix<Complex>> matrices, int user)
    {
        Guard.Index(nameof(user), user, _network.Users);
        return matrices[user];
    }
}
