using IrsKit.Optimization;

namespace IrsKit;

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>The step fell below the tolerance, or no step raised the objective any more.</summary>
    Converged,

    /// <summary>The iterations were used up.</summary>
    IterationLimit,

    /// <summary>It was cancelled, and the result is the best so far.</summary>
    Cancelled,

    /// <summary>No phases can change the statistics: there is no IRS, it has one element, or its fading and noise are uncorrelated.</summary>
    PhasesDoNotMatter,
}

/// <summary>One point of a convergence plot.</summary>
/// <param name="Iteration">The steps taken; 0 is the start.</param>
/// <param name="Evaluations">How often the objective has been computed, rejected steps included: the cost so far.</param>
/// <param name="Objective">Its value after the step, in bit/s/Hz.</param>
public readonly record struct PhaseStep(int Iteration, int Evaluations, double Objective);

/// <summary>
/// Optimized phases and the way to them. The objective is the options' goal for their receiver: the sum SE per cell (17) unless set.
/// For MRC it is exact. For the others it is measured on the very draws that the phases were fitted to, which flatters them:
/// score <see cref="Network"/> with <c>Evaluate</c>.
/// </summary>
public sealed class PhaseResult
{
    private readonly SearchGoal _goal;

    internal PhaseResult(Network network, PhaseOptions options, PhaseSearch search, StopReason stop)
    {
        (Network, Options, Method, History, Stop) = (network, options, search.Method, search.History.AsReadOnly(), stop);
        ObjectiveByStart = search.Ends is [] ? [Objective] : search.Ends.AsReadOnly();
        (IsLarge, _goal) = (search.IsLarge, search.Goal);
    }

    /// <summary>The network with the best phases found, which are never worse on the objective than the start.</summary>
    public Network Network { get; }

    /// <summary>The options that were used.</summary>
    public PhaseOptions Options { get; }

    /// <summary>The method that made the best climb. It is never <see cref="PhaseMethod.Auto"/>.</summary>
    public PhaseMethod Method { get; }

    /// <summary>
    /// The network's own phases, then every step, from any start, that beat all before it. The objective never falls.
    /// The steps of <see cref="PhaseMethod.Adam"/> make one entry together.
    /// </summary>
    public IReadOnlyList<PhaseStep> History { get; }

    /// <summary>Where each start ended, the network's own first. The wider these spread, the less a single one can be trusted.</summary>
    public IReadOnlyList<double> ObjectiveByStart { get; }

    /// <summary>Why the best climb ended, unless the search was cancelled.</summary>
    public StopReason Stop { get; }

    /// <summary>The objective at the best phases. A preset goal is in bit/s/Hz.</summary>
    public double Objective => History[^1].Objective;

    /// <summary>See <see cref="PhaseSearch.IsLarge"/>.</summary>
    internal bool IsLarge { get; }

    /// <summary>The objective before and after, the steps, why they ended, and the spread between starts.</summary>
    public override string ToString()
    {
        string where = Options.Receiver.Equals(Receiver.Mrc) ? "" : " on the optimizer's own draws";
        string spread = ObjectiveByStart.Count == 1 ? "" : FormattableString.Invariant(
            $"; {ObjectiveByStart.Count} starts ended between {ObjectiveByStart.Min():G4} and {Objective:G4}, {NearBest(ObjectiveByStart)} of them within 1% of the best");
        string way = Wording.Of(History, Stop, Stop == StopReason.PhasesDoNotMatter ? null : Method, _goal.Unit);
        return $"{_goal} of {Options.Receiver}{where}: {way}{spread}";
    }

    /// <summary>How many climbs ended within 1% of the best.</summary>
    internal static int NearBest(IReadOnlyList<double> ends)
    {
        double best = ends.Max();
        return ends.Count(end => end >= (best < 0 ? 1.01 : 0.99) * best);
    }
}
