using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="Theorem1"/>, aware or unaware. With Ψ = Uᴴ U and Z_u = U⁻ᴴ E[y g_uᴴ], the estimate is Z_uᴴ U⁻ᴴ y and
/// Ĉ_u = Z_uᴴ Z_u. No inverse is formed, which keeps C − Ĉ accurate at high SNR.
/// </summary>
internal sealed class EstimatorModel : FilterEstimator
{
    /// <summary>With <paramref name="ownOnly"/> the entries of other cells' UEs stay null, as those of unused pilots always do.</summary>
    public EstimatorModel(StationModel station, EstimatorKind kind, Workers workers, bool ownOnly = false)
        : base(station, Estimator.Of(kind))
    {
        Whitener = new SplitMatrix[station.Roster.PilotLength];
        (Whitened, EstimateCovariance) = (new SplitMatrix[station.Users], new SplitMatrix[station.Users]);
        int[] users = ownOnly ? station.Own : station.Roster.ByCell, pilots = [.. users.Select(u => station.Roster.PilotOf[u]).Distinct()];
        workers.For(pilots.Length, i =>
        {
            SplitMatrix psi = kind == EstimatorKind.Aware ? station.PilotCovariance(pilots[i]) : IdealPilotCovariance(pilots[i]);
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

    /// <summary>[pilot]: U.</summary>
    public SplitMatrix[] Whitener { get; }

    /// <summary>[UE]: Z.</summary>
    public SplitMatrix[] Whitened { get; }

    public override SplitMatrix[] EstimateCovariance { get; }

    public override void Release() => SplitMatrix.Release([.. Whitener, .. Whitened, .. EstimateCovariance]);

    public override SplitMatrix FilterAdjoint(int user)
    {
        SplitMatrix filter = Whitened[user].Clone();
        Factor.Solve(Whitener[Station.Roster.PilotOf[user]], filter);
        return filter;
    }

    /// <summary>The diagonal of c_u A in E[y g_uᴴ] = c_u A C_u, as the designer believes it.</summary>
    public double[] CrossScale(int user)
    {
        double amplitude = Math.Sqrt(Station.Network.PilotPowerW[user]), c = amplitude * Station.DacGain[user] * Station.PilotAging[user];
        return Array.ConvertAll(Station.AdcGain, a => Estimator == Estimator.Lmmse ? c * a : amplitude);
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

    protected override void EstimateInTrueUnits(IPilots trials, SplitMatrix[] estimates, SplitMatrix scratch) =>
        Estimate(trials.Pilots, estimates, scratch);

    /// <summary>Ψ as the unaware designer believes it to be.</summary>
    private SplitMatrix IdealPilotCovariance(int pilot)
    {
        SplitMatrix psi = Station.Sum(u => Station.Roster.PilotOf[u] == pilot ? Station.Network.PilotPowerW[u] : 0);
        if (Station.SurfaceNoise is not null)
            psi.Add(1, Station.SurfaceNoise);
        for (int m = 0; m < Station.Antennas; m++)
            psi[m, m] += 1;
        return psi;
    }
}
