namespace IrsKit;

/// <summary>How much to simulate, and how. The same options give the same bits at any number of threads.</summary>
public sealed record EvaluationOptions
{
    /// <summary>
    /// How many drops to average over; intervals need at least two. For a <see cref="Network"/> each "drop" is the same statistics
    /// with new trials, so its interval shows the sampling error alone.
    /// </summary>
    public int Drops { get; init; } = 1;

    /// <summary>The index, from 0, of the first of the seed's drops to use. It lets a long run be done in parts.</summary>
    public int FirstDrop { get; init; }

    /// <summary>Channel draws per drop and BS. All receivers and instants share them.</summary>
    public int Trials { get; init; } = 500;

    /// <summary>Decides the drops and the trials.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The data instants to evaluate, from λ = τ_p + 1 to τ_c. Null means all, which the block SE needs.</summary>
    public IReadOnlyList<int>? Instants { get; init => field = value is null ? null : Lists.Copy("instants", value); }

    /// <summary>Samples MRC like the other receivers, where it otherwise has its closed form.</summary>
    public bool SampleMrc { get; init; }

    /// <summary>
    /// Designs DAA-MMSE, and any other interpolated receiver, anew for every instant. Otherwise that is done for a few, and the rest are interpolated to within
    /// 1e-3 bit/s/Hz per UE and instant.
    /// </summary>
    public bool EveryInstant { get; init; }

    /// <summary>Changes each drop's network before it is evaluated, for example to optimize its phases or to mix ADC resolutions.</summary>
    public Func<Network, Network>? Transform { get; init; }

    /// <summary>Null uses all cores. Fewer are used where the memory would not hold their work.</summary>
    public int? Threads { get; init; }

    /// <summary>Told how far the work has come. In a notebook, null shows a progress bar.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>. A notebook's stop button does too.</summary>
    public CancellationToken Cancellation { get; init; }

    internal bool IsExact(Receiver receiver) => receiver is BuiltInReceiver { Rule: null } && !SampleMrc;

    internal void Validate()
    {
        Guard.InRange("drops", Drops, 1, Limits.Drops);
        Guard.InRange("firstDrop", FirstDrop, 0, Limits.Drops - Drops);
        Guard.InRange("trials", Trials, 1, Limits.Trials);
        Guard.That(Instants is not { Count: 0 }, $"instants is empty, but needs at least one instant; leave it out for all.");
    }

    /// <summary>The instants in rising order, each once.</summary>
    internal IReadOnlyList<int> InstantsOf(Network network)
    {
        foreach (int instant in Instants ?? [])
            Guard.InRange("An instant", instant, network.FirstDataInstant, network.BlockLength, "The instants before those carry the pilots.");
        return Instants?.Distinct().Order().ToArray().AsReadOnly() ?? Lists.Of(network.BlockLength - network.Roster.PilotLength, i => network.FirstDataInstant + i);
    }
}
