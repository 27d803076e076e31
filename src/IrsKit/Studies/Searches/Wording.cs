namespace IrsKit.Optimization;

/// <summary>The words in which results describe themselves.</summary>
internal static class Wording
{
    public static string Of(PhaseMethod method) => method switch
    {
        PhaseMethod.Mm => "Algorithm 1",
        PhaseMethod.Adam => "Adam",
        _ => "L-BFGS",
    };

    public static string Of(StopReason stop) => stop switch
    {
        StopReason.Converged => "converged",
        StopReason.IterationLimit => "iteration limit",
        StopReason.Cancelled => "cancelled",
        _ => "phases cannot matter in this network",
    };

    public static string Of(
        IReadOnlyList<PhaseStep> history, StopReason stop, PhaseMethod? method = null, string unit = " bit/s/Hz")
    {
        (PhaseStep first, PhaseStep last) = (history[0], history[^1]);
        string by = method is null ? "" : $" by {Of(method.Value)}", steps = last.Iteration == 1 ? "iteration" : "iterations";
        return FormattableString.Invariant(
            $"from {first.Objective:G4} to {last.Objective:G4}{unit}{by} in {last.Iteration} {steps} ({Of(stop)})");
    }
}
