using System.Collections.Concurrent;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="ChannelEstimator"/>. With Ψ = Uᴴ U and Z_u = U⁻ᴴ E[y g_uᴴ], the estimate is Z_uᴴ U⁻ᴴ y and
/// Ĉ_u = Z_uᴴ Z_u. No inverse is formed, which keeps C − Ĉ accurate at high SNR.
/// </summary>
internal sealed class EstimatorModel
{
    private readonly ConcurrentDictionary<object, Lazy<(SplitMatrix, SplitMatrix)>> _sums = [];

    /// <summary>With <paramref name="ownOnly"/> the entries of other cells' UEs stay null, as those of unused pilots always do.</summary>
    public EstimatorModel(StationModel station, EstimatorKind kind, Workers workers, bool ownOnly = false)
    {
        (Station, Kind, Whitener) = (station, kind, new SplitMatrix[station.Roster.PilotLength]);
        (Whitened, EstimateCovariance) = (new SplitMatrix[station.Users], new SplitMatrix[station.Users]);
        int[] users = ownOnly ? station.Own : station.Roster.ByCell, pilots = [.. users.Select(u => station.Roster.PilotOf[u]).Distinct()];
        workers.For(pilots.Length, i =>
        {
            SplitMatrix psi = PilotCovariance(pilots[i], kind);
            Whitener[pilots[i]] = Factor.Cholesky(psi);
            SplitMatrix.Release(psi);
        });
        workers.For(users.Length, i =>
        {
            SplitMatrix whitened = Whitened[users[i]] = station.Covariance[users[i]].Clone();
            whitened.ScaleRows(CrossScale(users[i]));
            Factor.SolveAdjoint(Whitener[station.Roster.PilotOf[users[i]]], whitened);
            EstimateCovariance[users[i]] = whitened.Gram();
        });
    }

    public StationModel Station { get; }

    public EstimatorKind Kind { get; }

    /// <summary>[pilot]: U.</summary>
    public SplitMatrix[] Whitener { get; }

    /// <summary>[UE]: Z.</summary>
    public SplitMatrix[] Whitened { get; }

    /// <summary>[UE]: Ĉ as the designer computes it.</summary>
    public SplitMatrix[] EstimateCovariance { get; }

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() => SplitMatrix.Release([.. Whitener, .. Whitened, .. EstimateCovariance]);

    /// <summary>Σ weight C and Σ weight Ĉ over some UEs, made once for each key.</summary>
    public (SplitMatrix Covariance, SplitMatrix Explained) Sums(object key, int[] users, double[] weights) => _sums.GetOrAdd(key, _ => new(() =>
    {
        SplitMatrix explained = Arena.Zeros(Station.Antennas, Station.Antennas);
        foreach (int u in users)
            explained.Add(weights[u], EstimateCovariance[u]);
        return (Station.Sum(u => weights[u]), explained);
    })).Value;

    /// <summary>Fᴴ.</summary>
    public SplitMatrix FilterAdjoint(int user)
    {
        SplitMatrix filter = Whitened[user].Clone();
        Factor.Solve(Whitener[Station.Roster.PilotOf[user]], filter);
        return filter;
    }

    /// <summary>Ψ_k as it is (aware) or as the unaware designer believes it.</summary>
    public SplitMatrix PilotCovariance(int pilot, EstimatorKind belief)
    {
        bool aware = belief == EstimatorKind.Aware;
        SplitMatrix psi = Station.Sum(u => Station.Roster.PilotOf[u] != pilot ? 0 : aware ? Station.RadiatedPilotPower[u] : Station.Network.PilotPowerW[u]);
        for (int m = 0; m < Station.Antennas && !aware; m++)
            psi[m, m] += 1;
        return aware ? Station.ThroughAdc(psi) : psi;
    }

    /// <summary>The diagonal of c_u A in E[y g_uᴴ] = c_u A C_u, as the designer believes it.</summary>
    public double[] CrossScale(int user)
    {
        double amplitude = Math.Sqrt(Station.Network.PilotPowerW[user]), c = amplitude * Station.DacGain[user] * Station.PilotAging[user];
        return Array.ConvertAll(Station.AdcGain, a => Kind == EstimatorKind.Aware ? c * a : amplitude);
    }

    /// <summary>Fills <paramref name="estimates"/> [UE] from <paramref name="pilots"/> [pilot], with one trial per column.</summary>
    public void Estimate(SplitMatrix[] pilots, SplitMatrix[] estimates, SplitMatrix scratch)
    {
        foreach (int k in Station.Roster.UsedPilots)
        {
            pilots[k].Data.CopyTo(scratch.Data);
            Factor.SolveAdjoint(Whitener[k], scratch);
            foreach (int u in Station.Roster.OnPilot[k])
                Gemm.Multiply(Whitened[u], scratch, estimates[u], new GemmForm { Adjoint = true });
        }
    }
}
