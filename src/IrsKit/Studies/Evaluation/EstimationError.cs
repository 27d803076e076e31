using IrsKit.Engine;

namespace IrsKit;

/// <summary>How good a network's channel estimates are.</summary>
public static class EstimationError
{
    /// <summary>
    /// [UE]: the NMSE of its channel estimate at its own BS, E‖g − ĝ‖² / E‖g‖². It is exact, and needs no trials.
    /// </summary>
    /// <param name="network">The true statistics.</param>
    /// <param name="instant">
    /// Any instant n, where the estimate has aged or is a prediction.
    /// Null means the instant that Theorem 1's estimate refers to.
    /// </param>
    /// <param name="receiver">Whose estimator and beliefs count. Null means Theorem 1 with right beliefs.</param>
    /// <param name="blocks">
    /// The blocks whose pilots are used besides this one's. With several, null for the instant means λ.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The network is not consistent, or the arguments do not go together.
    /// </exception>
    public static IReadOnlyList<double> Nmse(
        this Network network, int? instant = null, Receiver? receiver = null, PilotBlocks blocks = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        network.Validate();
        blocks.Validate(network);
        network.CheckInstant(instant ?? network.FirstDataInstant);
        var workers = new Workers();
        var nmse = new double[network.Users];
        int[] cells = network.Roster.ServingCells;
        StationModel.Prepare(network, workers);
        workers.For(cells.Length, i =>
        {
            var fast = new StationModel(network, cells[i], workers, forDrawing: false);
            Station station = fast.Plain;
            fast.Release();
            ChannelEstimator estimator =
                (receiver ?? Receiver.Mrc).EstimatorAt(station, blocks, instant ?? network.FirstDataInstant);
            foreach (int user in station.OwnUsers)
                nmse[user] = estimator.NmseAt(station, user, instant);
        }, StationModel.AtOnce(network));
        return nmse.AsReadOnly();
    }
}
