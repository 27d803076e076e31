namespace IrsKit;

/// <summary>What to choose the uplink data powers for, and how. The same options give the same bits at any number of threads.</summary>
public sealed record PowerOptions
{
    internal const int MostRounds = 10_000;

    /// <summary>The sum SE unless set.</summary>
    public Goal Goal { get; init; }

    /// <summary>Any receiver, your own included. MRC unless set.</summary>
    public Receiver Receiver { get; init; } = Receiver.Mrc;

    /// <summary>Any smooth function of the UEs' SE, in place of <see cref="Goal"/> and <see cref="Weights"/>.</summary>
    public SearchGoal? OwnGoal { get; init; }

    /// <summary>[UE]: its weight in the <see cref="IrsKit.Goal"/>, 0 or more. Null means 1 each.</summary>
    public IReadOnlyList<double>? Weights { get; init => field = value is null ? null : Lists.Copy("weights", value); }

    /// <summary>The most rounds of choosing the powers and designing the combiners for them.</summary>
    public int MaxRounds { get; init; } = 12;

    /// <summary>Channel draws per BS to fit the powers to, and as many others to score them. MRC needs none.</summary>
    public int Trials { get; init; } = 1024;

    /// <summary>Decides both sets of draws. They differ from an evaluation's at the same seed.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Null uses all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Told how far the work has come. In a notebook, null shows a progress bar.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>
    /// Ends the search early, and the best powers so far are scored. A notebook's stop button leaves no time for a score, so it throws an
    /// <see cref="OperationCanceledException"/>, as this does inside a transform.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The defaults, but for all that a search for phases has too. Powers need no gradient of the draws, so they can afford four times as many.</summary>
    internal static PowerOptions Like(PhaseOptions phases) => new()
    {
        Goal = phases.Goal,
        OwnGoal = phases.OwnGoal,
        Receiver = phases.Receiver,
        Weights = phases.Weights,
        Trials = 4 * phases.Trials,
        Seed = phases.Seed,
        Threads = phases.Threads,
        Progress = phases.Progress,
        Cancellation = phases.Cancellation,
    };

    internal void Validate(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        network.Validate();
        Goals.Validate(Goal, Weights, OwnGoal, network);
        Guard.That(Receiver is not null, $"receiver is null, but must be one such as Receiver.Mrc.");
        Guard.InRange("maxRounds", MaxRounds, 0, MostRounds);
        Guard.InRange("trials", Trials, 1, Limits.Trials);
    }
}
