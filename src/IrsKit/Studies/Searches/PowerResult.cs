namespace IrsKit;

/// <summary>Optimized data powers, with a score on draws that they were not fitted to. For MRC the score is exact.</summary>
public sealed class PowerResult
{
    private readonly SearchGoal _goal;

    internal PowerResult(Network network, PowerOptions options, SearchGoal goal, Score before, Score after, StopReason stop)
    {
        (Network, Options, _goal, Stop) = (network, options, goal, stop);
        ((Before, UserSeBefore), (After, UserSeAfter)) = (before, after);
    }

    /// <summary>The network with the best powers found, none above its start. It is the start itself if nothing scored higher.</summary>
    public Network Network { get; }

    /// <summary>The goal, the receiver and the rest.</summary>
    public PowerOptions Options { get; }

    /// <summary>The goal at the start. A preset is in bit/s/Hz.</summary>
    public double Before { get; }

    /// <summary>The goal for <see cref="Network"/> on the same draws. It is never below <see cref="Before"/>.</summary>
    public double After { get; }

    /// <summary>[UE]: the block SE at the start.</summary>
    public IReadOnlyList<double> UserSeBefore { get; }

    /// <summary>[UE]: the block SE in <see cref="Network"/>.</summary>
    public IReadOnlyList<double> UserSeAfter { get; }

    /// <summary>The method of the full search for phases, or null if only powers were chosen.</summary>
    public PhaseMethod? Method { get; internal init; }

    /// <summary>Why the search ended. With phases too, it has converged once a turn of both gains under 0.1%.</summary>
    public StopReason Stop { get; }

    /// <summary>The goal before and after, and how many UEs were silenced.</summary>
    public override string ToString()
    {
        int silenced = Enumerable.Range(0, Network.Users).Count(u => Network.DataPowerW[u] == 0 && UserSeBefore[u] > 0);
        string where = Optimization.PowerForms.IsExact(Options.Receiver) ? "" : " on fresh draws";
        string by = Method is PhaseMethod method ? $", with phases by {Optimization.Wording.Of(method)}" : "";
        return FormattableString.Invariant($"{_goal} of {Options.Receiver}{where}: from {Before:G4} to {After:G4}{_goal.Unit}")
            + $"{by} ({Optimization.Wording.Of(Stop)})"
            + (silenced == 0 ? "" : FormattableString.Invariant($", with {silenced} of {Network.Users} UEs silenced"));
    }

    /// <summary>The goal, and each UE's block SE.</summary>
    internal readonly record struct Score(double Goal, IReadOnlyList<double> UserSe);
}
