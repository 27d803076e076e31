using IrsKit.Sweeps;
using static System.FormattableString;

namespace IrsKit;

/// <summary>How the first drops of a stored sweep compare with the same ones computed now.</summary>
/// <param name="Drops">How many were computed.</param>
/// <param name="LargestDifference">The largest difference of any stored value, as a fraction of the larger of the two.</param>
/// <param name="Disagreement">Where they differ by more than is allowed, in a sentence. Null if they agree.</param>
public sealed record SweepCheck(int Drops, double LargestDifference, string? Disagreement)
{
    /// <summary>Whether the stored drops are those that the present code gives.</summary>
    public bool Agrees => Disagreement is null;
}

/// <summary>
/// A sweep that is stated and checked, but not yet run. <c>scenario.Sweep(…)</c> makes one and runs it.
/// Make one yourself to hold it against a sweep that <see cref="SweepResult.Save"/> stored.
/// </summary>
public sealed class SweepDefinition
{
    /// <summary>A sweep of a scenario: see <see cref="Scenario.Sweep(SweepOptions, Vary[])"/>.</summary>
    public SweepDefinition(Scenario scenario, SweepOptions options, params Vary[] vary)
        : this(new ScenarioSubject(NotNull(scenario)), options, vary)
    {
    }

    /// <summary>A sweep of a scenario on a layout: see <see cref="Scenario.Sweep(SitePlan, SweepOptions, Vary[])"/>.</summary>
    public SweepDefinition(Scenario scenario, SitePlan layout, SweepOptions options, params Vary[] vary)
        : this(new ScenarioSubject(NotNull(scenario), NotNull(layout)), options, vary)
    {
    }

    /// <summary>A sweep of a network: see <see cref="Network.Sweep(SweepOptions, Vary[])"/>.</summary>
    public SweepDefinition(Network network, SweepOptions options, params Vary[] vary)
        : this(new NetworkSubject(NotNull(network)), NotNull(options) with { Phases = PhaseChoice.Given }, vary)
    {
    }

    internal SweepDefinition(SweepSubject subject, SweepOptions options, IReadOnlyList<Vary> vary) =>
        (Options, Plan) = (options, SweepPlan.Of(subject, options, vary));

    internal SweepOptions Options { get; }

    internal SweepPlan Plan { get; }

    /// <summary>Computes the sweep, or what its folder still lacks.</summary>
    public SweepResult Run() => new SweepRun(this).RunAll();

    /// <summary>
    /// The settings in which a stored sweep differs from this one, such as "seed is 1 there and 2 here". It computes nothing, so it
    /// cannot see into functions of layouts or networks, or into your own receivers and measures: <see cref="Check"/> does.
    /// The number of drops counts only if <see cref="SweepOptions.Drops"/> is set and no precision is.
    /// </summary>
    public IReadOnlyList<string> DifferencesFrom(SweepResult stored)
    {
        ArgumentNullException.ThrowIfNull(stored);
        List<string> differences = [.. Plan.DifferencesFrom(stored.Plan)];
        if (Options is { Drops: int drops, Precision: null } && drops != stored.Drops)
            differences.Add(Invariant($"drops is {stored.Drops} there and {drops} here"));
        return differences;
    }

    /// <summary>Computes a stored sweep's first drops again, and compares every value. With other settings it computes none.</summary>
    /// <param name="stored">From <see cref="SweepResult.Load"/>.</param>
    /// <param name="drops">How many. If fewer are stored, those.</param>
    /// <param name="tolerance">
    /// The fraction by which a value may differ. Null allows for the stored digits and another processor's rounding.
    /// A search for phases or powers can magnify that rounding, and may need more.
    /// </param>
    public SweepCheck Check(SweepResult stored, int drops = 1, double? tolerance = null)
    {
        ArgumentNullException.ThrowIfNull(stored);
        Guard.InRange(nameof(drops), drops, 1, Limits.Drops);
        Guard.InRange(nameof(tolerance), tolerance ?? 0, 0, 1, "It is a fraction, not a percentage.");
        if (Plan.DifferencesFrom(stored.Plan).ToArray() is [_, ..] differences)
            return new SweepCheck(0, 0, $"The settings differ: {string.Join("; ", differences)}.");

        int count = Math.Min(drops, stored.Drops);
        using var meter = new ProgressMeter("Checking stored drops", Options.Progress);
        var work = new DropWork(this);
        var model = new SameModel(stored.Plan, stored.Digits, tolerance);
        var check = new SweepCheck(0, 0, null);
        for (int drop = 0; drop < count && check.Agrees; drop++)
        {
            SweepDrop now = work.Compute(drop, stored.Plan.HasStarts, part => meter.Advance(part / count));
            (double largest, string? disagreement) = model.Compare(drop, stored.Values[drop], now);
            check = new SweepCheck(drop + 1, Math.Max(largest, check.LargestDifference), disagreement);
        }

        meter.Finish();
        return check;
    }

    private static T NotNull<T>(T value, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(value))] string name = "") =>
        value ?? throw new ArgumentNullException(name);
}
