namespace IrsKit.Arrays;

/// <summary>Axes of equal length can be swapped without any error. It shows in UEs that are served by the wrong BS.</summary>
internal static class ServingCheck
{
    /// <summary>Shadowing does this to a UE now and then, but not to most.</summary>
    private const double FarStrongerDb = 10;

    public static void Warn(Network network)
    {
        double[][] hops = [.. network.SurfaceToStation.Select(row => row.Select(x => Math.Pow(x.FrobeniusNorm(), 2)).ToArray())];
        double[][] toSurface = [.. network.ToSurface.Select(links => links.Select(NetworkSlips.PowerOf).ToArray())];

        // With random phases, a surface passes on an Mth of ‖X‖² ‖z‖².
        double Gain(int j, int u) =>
            NetworkSlips.PowerOf(network.Direct[j][u]) + toSurface.Select((gains, i) => hops[j][i] * gains[u] / network.Elements).Sum();
        int[] best = [.. Enumerable.Range(0, network.Users).Select(u => Enumerable.Range(0, network.Cells).MaxBy(j => Gain(j, u)))];
        int[] astray = [.. Enumerable.Range(0, network.Users)
            .Where(u => Gain(best[u], u) > Decibel.ToRatio(FarStrongerDb) * Gain(network.ServingCell[u], u))];
        if (2 * astray.Length <= network.Users)
            return;
        string serving = network.Users <= 32 ? $"servingCell=[{string.Join(',', best.Select(j => j + 1))}]" : "servingCell";
        Warnings.Raise(
            $"Most UEs are far stronger at another BS than at the one that serves them: {astray.Length} of {network.Users}, by over {FarStrongerDb} dB. Are two of the axes user, cell and bs swapped? If not, set {serving} to serve each from its strongest BS.");
    }
}
