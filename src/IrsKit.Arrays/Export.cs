namespace IrsKit.Arrays;

/// <summary>
/// The way back to MATLAB, Octave and Python. The path ends in .mat or .npz. A file is written whole or not at all, and its folder is
/// made if need be. For a table, give such a path to a frame's <c>Save</c>.
/// </summary>
public static class Export
{
    /// <summary>
    /// Writes the network in its compact form: one variable per key of the network file, with the links in
    /// directLos, directScatter, toSurfaceLos and toSurfaceScatter. <see cref="Import.Load"/> reads every number back bit for bit.
    /// </summary>
    /// <exception cref="ArgumentException">The network is not consistent, or the path has another ending.</exception>
    /// <exception cref="IOException">The file cannot be written. One that was there is unchanged.</exception>
    public static void SaveArrays(this Network network, string path)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        network.Validate();
        CompactNetwork.CheckSize(network, path);
        Variable.Save(path, CompactNetwork.VariablesOf(network));
    }

    /// <summary>Writes the one variable phasesRad, IRS × element.</summary>
    /// <exception cref="ArgumentException">The network has no IRS or is not consistent, or the path has another ending.</exception>
    /// <exception cref="IOException">The file cannot be written. One that was there is unchanged.</exception>
    public static void SavePhases(this Network network, string path)
    {
        ArgumentNullException.ThrowIfNull(network);
        network.Validate();
        Guard.That(network.Elements > 0, $"The network has no IRS, so there are no phases to write to {path}.");
        Variable.Save(path, [Variable.Of("phasesRad", network.PhasesRad)]);
    }
}
