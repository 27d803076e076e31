using IrsKit.Optimization;

namespace IrsKit;

/// <summary>Why a search for phases ended.</summary>
public enum StopReason
{
    /// <summary>The step fell below the tolerance, or no step raised the objective any more.</summary>
    Converged,

    /// <summary>The iterations were used up.</summary>
    IterationLimit,

    /// <summary>It was cancelled, and the result is the best so far.</summary>
    Cancelled,

    /// <summary>No phases can change the statistics: there is no IRS, or it has one element, or its fading is uncorrelated Rayleigh.</summary>
    PhasesDoNotMatter,
}

/// <summary>One point of a convergence plot.</summary>
/// <param name="Iteration">The steps taken; 0 is the start.</param>
/// <param name="Evaluations">How often the objective has been computed, rejected steps included: the cost so far.</param>
/// <param name="Objective">Its value after the step, in bit/s/Hz.</param>
public readonly record struct PhaseStep(int Iteration, int Evaluations, double Objective);

/// <summary>
/// Optimized phases and the way to them. The objective is the sum SE per cell (17) of the options' receiver, weighted if they say so.
/// For MRC it is exact. For the others it is measured on the very draws that the phases were fitted to, which flatters them:
/// score <see cref="Network"/> with <c>Evaluate</c>.
/// </summary>
public sealed class PhaseResult
{
    internal PhaseResult(Network network, PhaseOptions options, IReadOnlyList<PhaseStep> history, StopReason stop) =>
        (Network, Options, History, Stop) = (network, options, history, stop);

    /// <summary>The network with the best phases found, which are never worse on the objective than the start.</summary>
    public Network Network { get; }

    /// <summary>The options that were used.</summary>
    public PhaseOptions Options { get; }

    /// <summary>The start, then every accepted step. The objective never falls.</summary>
    public IReadOnlyList<PhaseStep> History { get; }

    /// <summary>Why the search ended.</summary>
    public StopReason Stop { get; }

    /// <summary>The objective at the best phases, in bit/s/Hz.</summary>
    public double Objective => History[^1].Objective;

    /// <summary>The objective before and after, the steps, and why they ended.</summary>
    public override string ToString()
    {
        string what = $"{(Options.Weights is null ? "Sum" : "Weighted sum")} SE per cell of {Options.Receiver}";
        string where = Options.Receiver.Equals(Receiver.Mrc) ? "" : " on the optimizer's own draws";
        return $"{what}{where}: {Search.Describe(History, Stop)}";
    }
}
