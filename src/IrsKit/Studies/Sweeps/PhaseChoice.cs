using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>A way to set the IRS phases and the data powers before an evaluation, by the names that the tool takes and a sweep stores.</summary>
/// <param name="Name">As for <c>--phases</c>.</param>
internal sealed record PhaseChoice(string Name)
{
    private static readonly string[] Names = ["given", "random", "zero", "mm", "lbfgs"], PowerNames = ["full", "fractional", .. Goals.Names];

    public static PhaseChoice Given { get; } = new("given");

    /// <summary>The seed's phases, which a scenario's drops have anyway.</summary>
    public static PhaseChoice Random { get; } = new("random");

    /// <summary>As for <c>--powers</c>. Null is as full, but leaves the weakest UE out of the tables.</summary>
    public string? Powers { get; init; }

    /// <summary>See <see cref="PhaseOptions.Starts"/>.</summary>
    public int? Starts { get; init; }

    public static PhaseChoice Parse(string text) => new(OneOf("--phases", Names, text));

    public static string ParsePowers(string text) => OneOf("--powers", PowerNames, text);

    /// <summary>Refuses a search that cannot serve these receivers or options.</summary>
    public void Check(EvaluationOptions options, IEnumerable<Receiver> receivers)
    {
        string? search = Name is "mm" or "lbfgs" ? $"--phases {Name}" : Goals.Find(Powers ?? "") is null ? null : $"--powers {Powers}";
        const string WayOut = "To try such a design there, save it with irskit optimize or powers, and evaluate that network.";
        Guard.That(search is null || options.Link == LinkDirection.Uplink,
            $"{search} raises the SE of the uplink, so it does not go with --link downlink. {WayOut}");
        Guard.That(search is null || !options.Blocks.AreSeveral,
            $"{search} raises the SE with one block's pilots, so it does not go with --past-pilots or --next-pilots. {WayOut}");
        foreach (Receiver receiver in receivers.Where(receiver => Name == "lbfgs" && receiver.WithGradient is null))
        {
            throw Guard.Bad(
                $"--phases lbfgs cannot design phases for {receiver}: its SE has no gradient here. Use --phases mm.");
        }
    }

    /// <summary>
    /// Evaluates one drop, with the receivers in order. With lbfgs or a goal for the powers each has its own design, and so its own evaluation.
    /// The progress of the evaluations is told to <paramref name="advance"/> in shares that add up to 1.
    /// </summary>
    public IEnumerable<Evaluation> Evaluate(Network network, EvaluationOptions options, Receiver[] receivers, Action<double> advance)
    {
        Check(options, receivers);
        Goal? goal = Goals.Find(Powers ?? "");
        bool own = Name == "lbfgs" || goal is not null;
        Receiver[][] groups = own ? [.. receivers.Chunk(1)] : [receivers];
        double shared = Name == "mm" ? own ? 0.4 : 0.9 : 0, each = own ? 0.9 - shared : 0;
        var search = new PhaseOptions { Seed = options.Seed, Threads = options.Threads, Cancellation = options.Cancellation, Starts = Starts };
        network = Name switch
        {
            "random" => network with { PhasesRad = Network.RandomPhases(network.PhasesRad.Count, network.Elements, options.Seed, options.FirstDrop) },
            "zero" => network.WithZeroPhases(),
            "mm" => network.OptimizePhases(search with { Method = PhaseMethod.Mm, Progress = new ProgressPart(advance, shared) }).Network,
            _ => network,
        };
        foreach (Receiver[] group in groups)
        {
            Network designed = DesignFor(group[0], network, goal, search with { Progress = new ProgressPart(advance, each / groups.Length) });
            yield return (Powers == "fractional" ? designed.WithFractionalPowers() : designed)
                .Evaluate(options with { Progress = new ProgressPart(advance, (1 - shared - each) / groups.Length) }, group);
        }
    }

    private static string OneOf(string option, string[] names, string text) =>
        Array.Find(names, name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw Guard.Bad($"{option} is {Typed.Excerpt(text)}, but must be one of {string.Join(", ", names)}.");

    /// <summary>A variant of a receiver gets the design of the plain one, whose SE has a gradient by the phases.</summary>
    private static Receiver Plain(Receiver receiver) =>
        receiver.WithGradient ?? receiver;

    private Network DesignFor(Receiver receiver, Network network, Goal? goal, PhaseOptions search) => (Name, goal) switch
    {
        ("lbfgs", null) => network.OptimizePhases(search with { Receiver = Plain(receiver) }).Network,
        ("lbfgs", Goal joint) => network.OptimizePhasesAndPowers(search with { Receiver = Plain(receiver), Goal = joint }).Network,
        (_, Goal alone) => network.OptimizePowers(PowerOptions.Like(search) with { Receiver = receiver, Goal = alone }).Network,
        _ => network,
    };
}
