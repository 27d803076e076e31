using IrsKit.Engine;

namespace IrsKit;

/// <summary>Computes the terms of Table II and the SE (17) of a scenario or a network.</summary>
public static class Evaluator
{
    /// <summary>Evaluates the first drop of seed 1 with 500 trials.</summary>
    /// <param name="scenario">The settings.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    public static Evaluation Evaluate(this Scenario scenario, params Receiver[] receivers) =>
        scenario.Evaluate(new EvaluationOptions(), receivers);

    /// <summary>Evaluates random drops of a scenario, with all receivers on the same drops and draws.</summary>
    /// <param name="scenario">The settings.</param>
    /// <param name="options">Drops, trials, seed and the rest.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    /// <exception cref="ArgumentException">A parameter or an option is out of range.</exception>
    public static Evaluation Evaluate(this Scenario scenario, EvaluationOptions options, params Receiver[] receivers)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return Run(scenario, drop => scenario.Drop(options.Seed, drop).Network, options, receivers);
    }

    /// <summary>
    /// Evaluates a layout of your own over drops of its large-scale fading:
    /// see <see cref="Scenario.Drop(SitePlan, long, int)"/>.
    /// </summary>
    /// <param name="scenario">The arrays, the hardware and the propagation.</param>
    /// <param name="layout">Where everything stands.</param>
    /// <param name="options">Drops, trials, seed and the rest.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    /// <exception cref="ArgumentException">
    /// A parameter or an option is out of range, or the layout is not possible.
    /// </exception>
    public static Evaluation Evaluate(
        this Scenario scenario, SitePlan layout, EvaluationOptions options, params Receiver[] receivers)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return Run(null, drop => scenario.Drop(layout, options.Seed, drop).Network, options, receivers);
    }

    /// <summary>Evaluates a network with 500 trials of seed 1.</summary>
    /// <param name="network">The statistics.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    public static Evaluation Evaluate(this Network network, params Receiver[] receivers) =>
        network.Evaluate(new EvaluationOptions(), receivers);

    /// <summary>Evaluates a network, with all receivers on the same draws.</summary>
    /// <param name="network">The statistics.</param>
    /// <param name="options">Trials, seed and the rest.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    /// <exception cref="ArgumentException">The network is not consistent, or an option is out of range.</exception>
    public static Evaluation Evaluate(this Network network, EvaluationOptions options, params Receiver[] receivers)
    {
        ArgumentNullException.ThrowIfNull(network);
        return Run(null, _ => network, options, receivers);
    }

    private static Evaluation Run(
        Scenario? scenario, Func<int, Network> drop, EvaluationOptions options, Receiver[] asked)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        IReadOnlyList<Receiver> receivers = asked is []
            ? [Receiver.Mrc, Receiver.DuMmse, Receiver.DaaMmse]
            : Lists.Copy("receivers", asked);
        foreach ((string name, int count) in receivers.CountBy(receiver => receiver.Name))
            Guard.That(count == 1, $"{count} receivers are named {name}, but each needs its own name.");

        var workers = new Workers(options.Threads, options.Cancellation);
        using var samplers = new SamplerPool();
        using var meter = new ProgressMeter("Evaluating", options.Progress);
        SamplingBias bias = options.PooledBias ?? new();
        List<Answer> answers = [];
        List<Roster> rosters = [];
        Request? first = null;
        double kept = 0;
        for (int index = options.FirstDrop; index < options.FirstDrop + options.Drops; index++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            Network network = drop(index);
            network = (options.Transform is null ? network : workers.Within(() => options.Transform(network)))
                ?? throw Guard.Bad($"Transform returned null, but must return a network.");
            network.Validate();
            Guard.That(first is null || ShapeOf(network).Equals(ShapeOf(first.Network)),
                $"Transform gave drop {index + 1} other sizes than the first, but all drops need the same.");
            Request request = options.RequestOf(network, index, receivers);
            if (first is null)
            {
                (first, kept) = (request, 8.0 * SinrTerms.Count * options.Drops * receivers.Count * request.Instants.Count * network.Users);
                Limits.CheckBytes(kept, "The terms of all drops, receivers, instants and UEs", "Ask for fewer drops or instants, or use a sweep, which keeps only the SE.");
            }

            rosters.Add(rosters is [.., Roster last] && last.CellOf.SequenceEqual(network.Roster.CellOf) ? last : network.Roster);
            void Advance(double share) => meter.Advance(share / options.Drops);
            answers.Add(options.Plain
                ? PlainModel.Evaluate(request, workers, Advance)
                : OnTheEngine(request, workers, samplers, options.KeptStations, Limits.Available - kept, Advance));
            bias.Add(request, answers[^1]);
        }

        meter.Finish();
        if (options.PooledBias is null)
            bias.Warn();
        return new Evaluation(scenario, options with { PooledBias = null, KeptStations = null }, receivers, first!.Instants, first.Network.BlockLength, rosters, [.. answers.Select(answer => answer.Terms)]);
    }

    private static object ShapeOf(Network network) =>
        (network.Cells, network.Users, network.FirstDataInstant, network.BlockLength, network.Antennas, network.Elements > 0);

    private static Answer OnTheEngine(
        Request request, Workers workers, SamplerPool samplers, KeptStations? kept, double bytes, Action<double> advance)
    {
        // A believed BS, and the copy that a function of the user's gets, each take about as much room as an estimator.
        ReceiverSteps[] steps = [.. request.Receivers.Select(receiver => receiver.Steps)];
        int estimators = steps.DistinctBy(one => (one.Belief, one.Estimator)).Count()
            + steps.Select(one => one.Belief).OfType<Belief>().Distinct().Count()
            + (steps.Any(one => one.Function is not null || one.Estimator.HasFunction) ? 1 : 0);
        long nodes = request.Receivers.Sum(receiver =>
            request.IsExact(receiver) ? 0L : receiver.DependsOnInstant || request.Blocks.AreSeveral ? request.Instants.Count : 1);
        var memory = MemoryPlan.For(request.Network, estimators, nodes, workers.Threads, bytes, request.Blocks.Count);
        Workers busy = memory.Threads < workers.Threads ? workers.Within(() => new Workers(memory.Threads)) : workers;
        return new DropJob(request, busy, memory, samplers) { Kept = kept }.Run(advance);
    }
}
