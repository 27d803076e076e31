namespace IrsKit.Engine;

/// <summary>The instants that are asked for, and how much of each UE's channel is kept at each.</summary>
internal sealed class Timeline
{
    public Timeline(Network network, IReadOnlyList<int> instants)
    {
        Instants = instants;
        Lags = [.. instants.Select(instant => instant - network.FirstDataInstant)];
        int[][] groups = network.AgingGroups();
        (AgeAlike, FastestRadPerInstant) = (groups.Length == 1, 2 * Math.PI * network.NormalizedDoppler.Max());
        Kept = [.. instants.Select(instant =>
        {
            var kept = new double[network.Users];
            foreach (int[] group in groups)
            {
                double aging = network.Aging(group[0], instant);
                Array.ForEach(group, u => kept[u] = aging * aging);
            }

            return kept;
        })];
    }

    /// <summary>In rising order.</summary>
    public IReadOnlyList<int> Instants { get; }

    /// <summary>n − λ.</summary>
    public int[] Lags { get; }

    /// <summary>[instant][UE]: ϑ².</summary>
    public double[][] Kept { get; }

    /// <summary>Whether all UEs have the same ϑ² at every instant.</summary>
    public bool AgeAlike { get; }

    public double FastestRadPerInstant { get; }
}
