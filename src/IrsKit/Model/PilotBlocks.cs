namespace IrsKit;

/// <summary>
/// The resource blocks whose pilots a BS uses besides those of the present block.
/// Blocks follow each other without a gap, with the same statistics and phases.
/// The default is none, as in the paper. Any others need <see cref="AgingModel.Jakes"/>.
/// </summary>
/// <param name="Past">How many earlier blocks.</param>
/// <param name="Next">How many later blocks. The BS must keep the data until their pilots have come.</param>
public readonly record struct PilotBlocks(int Past = 0, int Next = 0)
{
    internal const int Most = 32;

    /// <summary>All blocks, the present one included.</summary>
    public int Count => Past + 1 + Next;

    internal bool AreSeveral => Count > 1;

    /// <summary>[block]: t + q τ_c, when a pilot from 0 is sent, from the earliest block on.</summary>
    internal int[] InstantsOf(Network network, int pilot) =>
        [.. Enumerable.Range(-Past, Count).Select(q => pilot + 1 + (q * network.BlockLength))];

    internal void Validate(Network network)
    {
        Guard.InRange("pastPilots", Past, 0, Most);
        Guard.InRange("nextPilots", Next, 0, Most);
        Guard.That(!AreSeveral || network.AgingModel == AgingModel.Jakes,
            $"Pilots of several blocks need Jakes aging: the paper's equation (3) relates instants within one block only. Set aging to jakes.");
    }
}
