using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// Everything random in a sampled objective, one trial per column. None of it depends on the phases, so the objective is a smooth
/// function of them. The streams are the optimizer's own, so no evaluation ever scores phases on the draws they were fitted to.
/// </summary>
internal sealed class FixedDraws
{
    private const int SurfaceLink = 0, DirectLink = 1, PilotSymbol = 2, PilotNoise = 3, NoiseAtSurface = 5;

    /// <summary>Kind 4 is taken by the starts of a search.</summary>
    private const int KindsPerBatch = 8;

    private readonly long _seed;
    private readonly int _batch;

    /// <summary>Each batch has other draws.</summary>
    public FixedDraws(Network network, SurfaceModes modes, int trials, long seed, Workers workers, int batch = 0)
    {
        (Trials, _seed, _batch) = (SplitMatrix.RoundUp(trials, SplitMatrix.ColumnTile), seed, batch);
        Limits.CheckBytes(
            16.0 * Trials * network.Users * ((network.ToSurface.Count * network.Elements) + (8.0 * network.Cells * network.Antennas)),
            "The optimizer's draws", "Ask for fewer trials.");
        SplitMatrix[][] Table(int rows, int columns, Func<int, int, SplitMatrix> item) =>
            workers.Map(rows, i => workers.Map(columns, j => item(i, j)));
        ToSurface = Table(network.ToSurface.Count, network.Users, (i, u) => White(modes.MostHeard(i, u), 1, SurfaceLink, i, u));
        Direct = Table(network.Cells, network.Users, (j, u) => DirectChannel(network, j, u));
        Noise = Table(network.Cells, network.Roster.PilotLength, (j, k) => White(network.Antennas, 0, PilotNoise, j, k));
        SurfaceNoise = Table(
            network.SurfaceNoiseRows.Count,
            network.Roster.PilotLength,
            (i, k) => White(network.SurfaceNoiseRows[i].Root.Rows, 0, NoiseAtSurface, i, k));
        Symbols = workers.Map(network.Users, u => White(1, 0, PilotSymbol, 0, u));
    }

    public int Trials { get; }

    /// <summary>[IRS][UE]: a phasor and white noise w, which make z = Bᴴ w.</summary>
    public SplitMatrix[][] ToSurface { get; }

    /// <summary>[BS][UE]: h / σ.</summary>
    public SplitMatrix[][] Direct { get; }

    /// <summary>[BS][pilot]: CN(0, I), to be scaled to the noise and distortion of the pilot.</summary>
    public SplitMatrix[][] Noise { get; }

    /// <summary>[IRS][pilot], if the surfaces have noise: CN(0, I), for <see cref="StatisticsBar.NoisePaths"/>.</summary>
    public SplitMatrix[][] SurfaceNoise { get; }

    /// <summary>[UE]: one row of CN(0, 1), to be scaled to the pilot's DAC and RF distortion.</summary>
    public SplitMatrix[] Symbols { get; }

    private SplitMatrix White(int rows, int phasors, int kind, int first, int second)
    {
        var white = new SplitMatrix(rows, Trials);
        BoxMuller.Fill(white, [.. Lists.Of(Trials, t => new RandomStream(_seed, Purpose.Optimizer, kind + (KindsPerBatch * _batch), first, second, t))], phasors);
        return white;
    }

    private SplitMatrix DirectChannel(Network network, int cell, int user)
    {
        SplitMatrix factor = SurfaceModes.FactorOf(network.Direct[cell][user]);
        SplitMatrix channel = factor.AdjointTimes(White(factor.Rows, 1, DirectLink, cell, user));
        Spans.Scale(channel.Data, 1 / Math.Sqrt(network.NoisePowerW));
        return channel;
    }
}
