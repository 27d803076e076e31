namespace IrsKit.Engine;

/// <summary>How much work of one drop is in flight at once, so that it fits the memory. No result depends on it.</summary>
/// <param name="Threads">At most those asked for. Each has a <see cref="ChunkSampler"/>.</param>
/// <param name="Stations">BSs at a time.</param>
/// <param name="Wave">Chunks of one BS whose sums wait to be added in order.</param>
/// <param name="Reused">The bytes that one BS hands on to the next.</param>
internal sealed record MemoryPlan(int Threads, int Stations, int Wave, double Reused)
{
    /// <summary>Whether all BSs may be kept from one round of the downlink, or one point of a sweep, to the next.</summary>
    public bool HoldsAllStations { get; init; }

    /// <summary>Beyond this, more BSs at a time or longer waves gain nothing unless there are threads to keep busy.</summary>
    private const double Modest = 2.5e8;

    /// <summary>As many as keep a thread's stored combiners near 16 MB. Each pass draws the trials again.</summary>
    public static int NodesPerPass(int own, int antennas) => Math.Clamp(1_000_000 / (TrialGroups.Largest * own * antennas), 16, 48);

    /// <param name="network">A valid network.</param>
    /// <param name="estimators">How many kinds are in use.</param>
    /// <param name="nodes">The most pairs of a sampled receiver and an instant that there can be.</param>
    /// <param name="threads">Those asked for.</param>
    /// <param name="available">The bytes to plan for.</param>
    /// <param name="blocks">How many blocks' pilots are used.</param>
    public static MemoryPlan For(Network network, int estimators, long nodes, int threads, double available, int blocks = 1)
    {
        (double n, double m, double users, double own) = (network.Antennas, network.Elements, network.Users, network.Roster.MostPerCell);
        double plans = Math.Min(nodes, NodesPerPass((int)own, (int)n)), block = TrialBlock.SizeFor((int)n), square = 16 * n * (n + 8);
        double links = 16 * network.ToSurface.Count * m * ((users * Math.Min(m, 128 + (m / 3))) + (network.Cells * n));
        double tables = 3 * plans * own * 8 * (4 + (6 * users));
        double station = (square * ((users * (2.5 + (2 * estimators))) + network.PilotLength + own + plans)) + (16 * network.ToSurface.Count * m * n) + tables;
        double sampler = plans == 0 ? 5 * square
            : (16 * n * (((block + 4) * ((users * (1 + estimators)) + network.PilotLength + ((plans + 1) * own))) + (plans * own * TrialGroups.Largest)))
                + (8 * ((2 * square) + (16 * n * (users + (2 * own))))) + (own * ((2 * square) + (16 * users * block)));
        if (blocks > 1)
        {
            station += square * ((estimators * blocks * blocks * (users + network.PilotLength)) + (plans * users));
            sampler += 16 * n * (block + 4) * (blocks + 1) * ((users * (1 + estimators)) + network.PilotLength);
        }

        double free = available - links;
        Guard.That(station + sampler + tables <= free,
            $"A BS with {network.Antennas} antennas and {network.Users} UEs needs about {(links + station + sampler + tables) / 1e9:0.##} GB even on one thread, but {available / 1e9:0.##} GB is available. Use fewer antennas, UEs or receivers.");

        // A BS keeps about four threads busy.
        int Fit(double bytes, double each, int most) => (int)Math.Clamp(bytes / Math.Max(1, each), 1, most);
        int stations = Fit(Math.Min(Math.Max(Modest, station * threads / 4), (free - sampler) / 2), station + tables, Math.Min(threads, network.Roster.ServingCells.Length));
        int busy = Fit(free - (stations * station), sampler + (stations * tables), threads);
        int wave = Math.Max(busy, Fit(Math.Min(Modest, free - (stations * station) - (busy * sampler)), stations * tables, 8 * busy));
        return new MemoryPlan(busy, stations, wave, stations * station)
        {
            HoldsAllStations = network.Roster.ServingCells.Length * station <= Math.Min(2 * Modest, free / 4),
        };
    }
}
