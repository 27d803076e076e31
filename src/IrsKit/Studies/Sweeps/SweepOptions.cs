using IrsKit.Sweeps;

namespace IrsKit;

/// <summary>How much a sweep simulates, and where it keeps its drops. The same options give the same bits at any number of threads.</summary>
public sealed record SweepOptions
{
    internal const int UsualDrops = 10, MostDropsForPrecision = 1000, LeastDropsForPrecision = 5;

    /// <summary>The receivers, all on the same drops and draws.</summary>
    public IReadOnlyList<Receiver> Receivers { get; init => field = Lists.Copy("receivers", value); } =
        [Receiver.Mrc, Receiver.DuMmse, Receiver.DaaMmse];

    /// <summary>
    /// What to record and tabulate besides the sum SE. Those that follow from each UE's SE, such as <see cref="Measure.WeakestSe"/>
    /// and <see cref="Measure.Percentile"/>, can also be asked of any result later.
    /// </summary>
    public IReadOnlyList<Measure> Measures { get; init => field = Lists.Copy("measures", value); } = [];

    /// <summary>The index, from 0, of the first of the seed's drops to use.</summary>
    public int FirstDrop { get; init; }

    /// <summary>
    /// How many drops each point averages over; null means 10. With <see cref="Precision"/> it is the most, and null means 1000.
    /// </summary>
    public int? Drops { get; init; }

    /// <summary>
    /// Stops at the first number of drops, from 5 on, at which the 95% half-width of every sum SE per cell is at most this, in bit/s/Hz.
    /// </summary>
    public double? Precision { get; init; }

    /// <summary>Channel draws per drop and BS.</summary>
    public int Trials { get; init; } = 500;

    /// <summary>Decides the drops and the trials, as in <see cref="EvaluationOptions.Seed"/>.</summary>
    public long Seed { get; init; } = 1;

    /// <inheritdoc cref="EvaluationOptions.Unbiased"/>
    public bool Unbiased { get; init; }

    /// <inheritdoc cref="EvaluationOptions.Link"/>
    public LinkDirection Link { get; init; }

    /// <inheritdoc cref="EvaluationOptions.StationPowerDbm"/>
    public double? StationPowerDbm { get; init; }

    /// <inheritdoc cref="EvaluationOptions.PastPilots"/>
    public int PastPilots { get; init; }

    /// <inheritdoc cref="EvaluationOptions.NextPilots"/>
    public int NextPilots { get; init; }

    /// <summary>
    /// Where each finished drop is stored, so that the same call resumes after an interruption and more drops reuse those done.
    /// A folder made with other settings is refused, and so is adding to one whose drops the present code no longer gives. Null stores nothing.
    /// </summary>
    public string? Folder { get; init => field = value is null ? null : Files.Home.Expanded(value); }

    /// <summary>
    /// Changes each network before it is evaluated, for example to optimize its phases. With this or any other code of your own,
    /// even a finished folder has one drop computed again, to see that the code still gives the same.
    /// </summary>
    public Func<Network, Network>? Transform { get; init; }

    /// <summary>
    /// Gives each receiver a network of its own, after <see cref="Transform"/>:
    /// <c>(network, receiver) => network.OptimizePhases(new() { Receiver = receiver }).Network</c>.
    /// </summary>
    public Func<Network, Receiver, Network>? Design { get; init; }

    /// <summary>Null uses all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Told how far the work has come. In a notebook, null shows a progress bar.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>. A notebook's stop button does too.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The command line's choice of phases and powers, which is stored by name.</summary>
    internal PhaseChoice Phases { get; init; } = PhaseChoice.Random;

    internal int MostDrops => Drops ?? (Precision is null ? UsualDrops : MostDropsForPrecision);

    internal bool HasOwnCode =>
        Transform is not null || Design is not null || Receivers.Any(receiver => !receiver.IsNamed) || Measures.Any(measure => measure.IsOwn);

    /// <summary>How one of the seed's drops is evaluated.</summary>
    internal EvaluationOptions ForDrop(int index) => new()
    {
        Seed = Seed,
        FirstDrop = index,
        Trials = Trials,
        Threads = Threads,
        Unbiased = Unbiased,
        Link = Link,
        StationPowerDbm = StationPowerDbm,
        PastPilots = PastPilots,
        NextPilots = NextPilots,
    };

    internal void Validate()
    {
        Guard.InRange("drops", MostDrops, 1, Limits.Drops);
        Guard.InRange("firstDrop", FirstDrop, 0, Limits.Drops - MostDrops);
        Guard.That(Precision is null or (> 0 and < double.PositiveInfinity),
            $"precision is {Precision}, but must be a half-width above 0, in bit/s/Hz.");
        Guard.That(Receivers.Count > 0, $"receivers is empty, but needs at least one.");
        foreach ((string name, int count) in Receivers.CountBy(receiver => receiver.Name))
            Guard.That(count == 1, $"{count} receivers are named {name}, but each needs its own name.");
        Guard.That(Folder is null || Folder.Trim().Length > 0, $"The sweep's folder is empty text, but must be a path.");
    }
}
