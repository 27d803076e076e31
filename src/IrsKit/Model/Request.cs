namespace IrsKit;

/// <summary>
/// What is asked of one network: the terms of some receivers at some instants.
/// The plain model and the engine both answer it.
/// </summary>
/// <param name="Network">A valid network.</param>
/// <param name="Receivers">With different names.</param>
/// <param name="Instants">Data instants, in rising order.</param>
internal sealed record Request(Network Network, IReadOnlyList<Receiver> Receivers, IReadOnlyList<int> Instants)
{
    public long Seed { get; init; } = 1;

    public int Drop { get; init; }

    public required TrialGroups Trials { get; init; }

    public bool SampleMrc { get; init; }

    public bool EveryInstant { get; init; }

    public bool Unbiased { get; init; }

    public PilotBlocks Blocks { get; init; }

    /// <summary>[UE]: q. Null means the uplink.</summary>
    public IReadOnlyList<double>? DownlinkPowerW { get; init; }

    /// <summary>Whether the receiver's moments come from a closed form, and not from trials.</summary>
    public bool IsExact(Receiver receiver) => !SampleMrc && receiver.Steps.HasClosedForm(Blocks);
}
