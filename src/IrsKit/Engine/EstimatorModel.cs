using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="ChannelEstimator"/>. With Ψ = Uᴴ U and Z_u = U⁻ᴴ E[y g_uᴴ], the estimate is Z_uᴴ U⁻ᴴ y and
/// Ĉ_u = Z_uᴴ Z_u. No inverse is formed, which keeps C − Ĉ accurate at high SNR.
/// </summary>
internal sealed class EstimatorModel
{
    public EstimatorModel(StationModel station, EstimatorKind kind, Workers workers)
    {
        (Station, Kind) = (station, kind);
        Whitener = workers.Map(station.UsersPerCell, k =>
        {
            SplitMatrix psi = PilotCovariance(k, kind), whitener = Factor.Cholesky(psi);
            SplitMatrix.Release(psi);
            return whitener;
        });
        Whitened = new SplitMatrix[station.Users];
        EstimateCovariance = workers.Map(station.Users, u =>
        {
            Whitened[u] = Cross(u, kind);
            Factor.SolveAdjoint(Whitener[u % station.UsersPerCell], Whitened[u]);
            return Whitened[u].Gram();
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

    /// <summary>Fᴴ.</summary>
    public SplitMatrix FilterAdjoint(int user)
    {
        SplitMatrix filter = Whitened[user].Clone();
        Factor.Solve(Whitener[user % Station.UsersPerCell], filter);
        return filter;
    }

    /// <summary>Ψ_k as it is (aware) or as the unaware designer believes it.</summary>
    public SplitMatrix PilotCovariance(int pilot, EstimatorKind belief)
    {
        bool aware = belief == EstimatorKind.Aware;
        var psi = new SplitMatrix(Station.Antennas, Station.Antennas);
        for (int u = pilot; u < Station.Users; u += Station.UsersPerCell)
            psi.Add(aware ? Station.RadiatedPilotPower[u] : Station.Network.PilotPowerW[u], Station.Covariance[u]);
        if (aware)
            Station.ThroughAdc(psi);
        for (int m = 0; m < Station.Antennas && !aware; m++)
            psi[m, m] += 1;
        return psi;
    }

    /// <summary>E[y g_uᴴ] = c_u A C_u as it is (aware) or as the unaware designer believes it.</summary>
    public SplitMatrix Cross(int user, EstimatorKind belief)
    {
        SplitMatrix cross = Station.Covariance[user].Clone();
        double amplitude = Math.Sqrt(Station.Network.PilotPowerW[user]);
        double c = amplitude * Station.DacGain[user] * Station.PilotAging[user];
        cross.ScaleRows(Array.ConvertAll(Station.AdcGain, a => belief == EstimatorKind.Aware ? c * a : amplitude));
        return cross;
    }

    /// <summary>Fills <paramref name="estimates"/> [UE] from <paramref name="pilots"/> [pilot], with one trial per column.</summary>
    public void Estimate(SplitMatrix[] pilots, SplitMatrix[] estimates, SplitMatrix scratch)
    {
        for (int k = 0; k < Station.UsersPerCell; k++)
        {
            pilots[k].Data.CopyTo(scratch.Data);
            Factor.SolveAdjoint(Whitener[k], scratch);
            for (int u = k; u < Station.Users; u += Station.UsersPerCell)
                Gemm.Multiply(Whitened[u], scratch, estimates[u], new GemmForm { Adjoint = true });
        }
    }
}
