namespace IrsKit;

/// <summary>How to climb the objective.</summary>
public enum PhaseMethod
{
    /// <summary>
    /// The update of the paper's Algorithm 1, θ ← exp(j∠(∂f/∂θ* + μθ)), with μ found by backtracking: the true SINR is no ratio of
    /// quadratics, so Proposition 2 cannot supply it.
    /// </summary>
    Mm,

    /// <summary>A quasi-Newton method on the angles, L-BFGS. It is not in the paper.</summary>
    Lbfgs,

    /// <summary>
    /// The Adam method, then two steps of L-BFGS. Each step of Adam has a quarter of the draws, but new ones, which suits a
    /// large network and a receiver other than MRC. If its steps gain nothing, L-BFGS climbs instead.
    /// </summary>
    Adam,

    /// <summary>
    /// <see cref="Adam"/> for a receiver other than MRC on a large network, and otherwise <see cref="Lbfgs"/>. It is always
    /// L-BFGS if <see cref="PhaseOptions.MaxIterations"/> is set or <see cref="PhaseOptions.Starts"/> is 1.
    /// <see cref="PhaseResult.Method"/> tells which ran.
    /// </summary>
    Auto,
}

/// <summary>What to optimize the phases for, and how. The same options give the same bits at any number of threads.</summary>
public sealed record PhaseOptions
{
    internal const int MostIterations = 1_000_000, MostTrials = 100_000, MostStarts = 10_000;

    /// <summary>The paper's Algorithm 1, on the exact SE of MRC.</summary>
    public static PhaseOptions Algorithm1 { get; } = new() { Method = PhaseMethod.Mm };

    /// <summary>L-BFGS or Adam, by the size of the problem, unless set.</summary>
    public PhaseMethod Method { get; init; } = PhaseMethod.Auto;

    /// <summary>Whose SE to raise: <c>mrc</c> in closed form, or <c>rzf</c>, <c>du-mmse</c>, <c>daa-mmse</c> or any <see cref="Receiver.Mmse"/> on fixed draws.</summary>
    public Receiver Receiver { get; init; } = Receiver.Mrc;

    /// <summary>The sum SE unless set.</summary>
    public Goal Goal { get; init; }

    /// <summary>Any smooth function of the UEs' SE, in place of <see cref="Goal"/> and <see cref="Weights"/>.</summary>
    public SearchGoal? OwnGoal { get; init; }

    /// <summary>[UE]: its weight in the <see cref="IrsKit.Goal"/>, 0 or more. Null means 1 each.</summary>
    public IReadOnlyList<double>? Weights { get; init => field = value is null ? null : Lists.Copy("weights", value); }

    /// <summary>
    /// How many points to climb from: the network's phases, then surfaces aimed at single UEs and random phases by turns. 1 is one plain
    /// climb. Null means up to 32 where they are cheap, until 8 agree; but 1 for Algorithm 1, and where
    /// <see cref="MaxIterations"/> is below its default.
    /// </summary>
    public int? Starts { get; init; }

    /// <summary>
    /// The most steps to take from each start. Null means 60 for MRC and 30 for the others; for Adam, 32 and then 2 of L-BFGS.
    /// </summary>
    public int? MaxIterations { get; init; }

    /// <summary>ε of Algorithm 1: stop once a step has ‖θᵐ⁺¹ − θᵐ‖ below this.</summary>
    public double Tolerance { get; init; } = 1e-3;

    /// <summary>The fixed channel draws of a sampled objective, rounded up to a multiple of 16. MRC needs none.</summary>
    public int Trials { get; init; } = 256;

    /// <summary>Decides those draws. They differ from every evaluation's, even at the same seed.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Null uses all cores, up to one per cell.</summary>
    public int? Threads { get; init; }

    /// <summary>Told how far the work has come. In a notebook, null shows a progress bar.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>
    /// Ends the search early with the best phases so far, as a notebook's stop button does too. Inside a transform or a receiver it throws
    /// an <see cref="OperationCanceledException"/> instead, so that an unfinished search is never averaged or stored.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The named receivers whose SE has a gradient here.</summary>
    internal static IReadOnlyList<Receiver> Supported { get; } = [Receiver.Mrc, Receiver.Rzf, Receiver.DuMmse, Receiver.DuMmseNaive, Receiver.DaaMmse];

    /// <summary>The steps to a minimum, see <see cref="SearchGoal.Smooth"/>. They share the iterations.</summary>
    internal double[] Sharpness { get => OwnGoal?.HasCorners ?? Goal == Goal.MaxMin ? field : [1]; init; } = [8, 32, 128];

    internal int Iterations => MaxIterations ?? UsualIterations;

    internal int UsualIterations => Receiver.Equals(Receiver.Mrc) ? 60 : 30;

    internal static void CheckStopping(int iterations, double tolerance)
    {
        Guard.InRange("maxIterations", iterations, 0, MostIterations);
        Guard.InRange("tolerance", tolerance, 0, 1000);
    }

    internal void Validate(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        network.Validate();
        Guard.That(Enum.IsDefined(Method), $"method is {Method}, but must be Auto, Mm, Lbfgs or Adam.");
        if (Receiver is not { HasGradient: true })
            throw NoGradient(Receiver);
        CheckStopping(Iterations, Tolerance);
        Guard.InRange("trials", Trials, 1, MostTrials);
        Guard.InRange("starts", Starts ?? 1, 1, MostStarts);
        Goals.Validate(Goal, Weights, OwnGoal, network);
    }

    private static ArgumentException NoGradient(Receiver? receiver)
    {
        string nearest = receiver?.WithGradient?.Name ?? $"one of {string.Join(", ", Supported)} or a Receiver.Mmse";
        return Guard.Bad(
            $"Phases cannot be optimized for receiver {receiver?.Name ?? "null"}, because the kit has no gradient of its SE. Optimize them for {nearest}, and evaluate this receiver on the result.");
    }
}
