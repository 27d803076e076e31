using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="Prediction"/>. The estimate is linear in the correlations ρ_q between the pilots and the instant:
/// ĝ[n] = Σ_q ρ_q(n) part_q. So one factor for each pilot, and one set of parts for each trial, serve all instants.
/// </summary>
internal sealed class Predictor
{
    // [pilot]: U, with Uᴴ U the covariance of the stacked pilots.
    private readonly SplitMatrix[] _whiteners;

    // [UE]: α √p̃ A C.
    private readonly SplitMatrix[] _cross;

    // [UE][block]: U⁻ᴴ times the cross-covariance that has α √p̃ A C in that block alone.
    private readonly Lazy<SplitMatrix[]>[] _whitened;

    public Predictor(StationModel station, PilotBlocks blocks, Workers workers)
    {
        (Station, Blocks, _whiteners) = (station, blocks, new SplitMatrix[station.Roster.PilotLength]);
        int[] pilots = station.Roster.UsedPilots;
        workers.For(pilots.Length, i => _whiteners[pilots[i]] = Whitener(pilots[i]));
        _cross = workers.Map(station.Users, station.CrossCovariance);
        _whitened = [.. Lists.Of(station.Users, u => new Lazy<SplitMatrix[]>(() => [.. Lists.Of(blocks.Count, q => Whitened(u, q))]))];
    }

    public StationModel Station { get; }

    public PilotBlocks Blocks { get; }

    /// <summary>Fills <paramref name="parts"/> [UE][block] from the stacked pilots.</summary>
    public void Prepare(SplitMatrix[] pilots, SplitMatrix[][] parts, SplitMatrix scratch)
    {
        foreach (int k in Station.Roster.UsedPilots)
        {
            SplitMatrix solved = pilots[k].Clone();
            Factor.SolveAdjoint(_whiteners[k], solved);
            Factor.Solve(_whiteners[k], solved);
            for (int q = 0; q < Blocks.Count; q++)
            {
                solved.Data.Slice(q * scratch.Data.Length, scratch.Data.Length).CopyTo(scratch.Data);
                foreach (int u in Station.Roster.OnPilot[k])
                    Gemm.Multiply(_cross[u], scratch, parts[u][q], new GemmForm { Adjoint = true });
            }

            SplitMatrix.Release(solved);
        }
    }

    /// <summary>Ĉ[n] = Zᴴ Z, for Z = U⁻ᴴ E[y g[n]ᴴ].</summary>
    public SplitMatrix EstimateCovariance(int user, double[] correlations)
    {
        var z = new SplitMatrix(Blocks.Count * Station.Antennas, Station.Antennas);
        z.SetSum(correlations, _whitened[user].Value);
        SplitMatrix covariance = z.Gram();
        SplitMatrix.Release(z);
        return covariance;
    }

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() =>
        SplitMatrix.Release([.. _whiteners, .. _cross, .. _whitened.Where(z => z.IsValueCreated).SelectMany(z => z.Value)]);

    private SplitMatrix Whitener(int pilot)
    {
        (Network network, int n) = (Station.Network, Station.Antennas);
        var stacked = new SplitMatrix(Blocks.Count * n, Blocks.Count * n);
        for (int distance = 0; distance < Blocks.Count; distance++)
        {
            SplitMatrix block = distance == 0 ? Station.PilotCovariance(pilot) : Between(pilot, distance * network.BlockLength);
            for (int row = 0; row + (distance * n) < stacked.Rows; row++)
            {
                int column = ((row / n) + distance) * n;
                block.Re(row % n).CopyTo(stacked.Re(row)[column..]);
                block.Im(row % n).CopyTo(stacked.Im(row)[column..]);
            }

            SplitMatrix.Release(block);
        }

        SplitMatrix whitener = Factor.Cholesky(stacked);
        SplitMatrix.Release(stacked);
        return whitener;
    }

    private SplitMatrix Between(int pilot, int lag)
    {
        Network network = Station.Network;
        SplitMatrix block = Station.Sum(u => Station.Roster.PilotOf[u] == pilot ? Math.Pow(network.PilotAmplitude(u), 2) * network.Correlation(u, lag) : 0);
        block.ScaleRows(Station.AdcGain);
        block.ScaleColumns(Station.AdcGain);
        return block;
    }

    private SplitMatrix Whitened(int user, int block)
    {
        var z = new SplitMatrix(Blocks.Count * Station.Antennas, Station.Antennas);
        _cross[user].Data.CopyTo(z.Data[(block * _cross[user].Data.Length)..]);
        Factor.SolveAdjoint(_whiteners[Station.Roster.PilotOf[user]], z);
        return z;
    }
}

/// <summary>A <see cref="Predictor"/> at one instant.</summary>
internal sealed class PredictedEstimator : FastEstimator
{
    private readonly Predictor _predictor;
    private readonly int _instant;
    private readonly Lazy<SplitMatrix[]> _covariances;

    // [UE][block]: ρ.
    private readonly IReadOnlyList<double[]> _correlations;

    public PredictedEstimator(Predictor predictor, int instant)
        : base(predictor.Station, Estimator.Lmmse)
    {
        (_predictor, _instant) = (predictor, instant);
        _correlations = Lists.Of(Station.Users, u => Prediction.Correlations(Station.Network, predictor.Blocks, u, instant));
        _covariances = new(() => [.. _correlations.Select((rho, u) => predictor.EstimateCovariance(u, rho))]);
    }

    public override SplitMatrix[] EstimateCovariance => _covariances.Value;

    public override int? Instant => _instant;

    public override ChannelEstimator Plain => Station.Plain.Predictor(_predictor.Blocks, _instant);

    public override void Release() => SplitMatrix.Release(_covariances.IsValueCreated ? _covariances.Value : []);

    protected override void EstimateInTrueUnits(IPilots trials, SplitMatrix[] estimates, SplitMatrix scratch)
    {
        SplitMatrix[][] parts = ((HistoryBlock)trials).PartsOf(_predictor, scratch);
        for (int u = 0; u < estimates.Length; u++)
            estimates[u].SetSum(_correlations[u], parts[u]);
    }
}
