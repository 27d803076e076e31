namespace IrsKit.Engine;

/// <summary>The instants that are asked for, and how much of each UE's channel is kept at each.</summary>
internal sealed class Timeline
{
    public Timeline(Network network, IReadOnlyList<int> instants)
    {
        Instants = instants;
        Lags = [.. instants.Select(instant => instant - network.FirstDataInstant)];
        double[] dopplers = [.. network.NormalizedDoppler.Distinct()];
        int[] group = [.. network.NormalizedDoppler.Select(doppler => Array.IndexOf(dopplers, doppler))];
        (OneSpeed, FastestRadPerInstant) = (dopplers.Length == 1, 2 * Math.PI * dopplers.Max());
        Kept = Array.ConvertAll(Lags, lag =>
        {
            double[] aging = Array.ConvertAll(dopplers, doppler => Jakes.Correlation(doppler, lag));
            return Array.ConvertAll(group, index => aging[index] * aging[index]);
        });
    }

    /// <summary>In rising order.</summary>
    public IReadOnlyList<int> Instants { get; }

    /// <summary>n − λ.</summary>
    public int[] Lags { get; }

    /// <summary>[instant][UE]: ϑ².</summary>
    public double[][] Kept { get; }

    public bool OneSpeed { get; }

    public double FastestRadPerInstant { get; }
}
