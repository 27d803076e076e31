using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit;

/// <summary>The SE over a grid of what-ifs, on paired drops, with all that is needed to repeat it.</summary>
public sealed class SweepResult
{
    /// <summary>The mean over drops of each drop's least block SE, and its interval.</summary>
    internal static readonly string[] WeakestColumns = ["weakestSe", "weakestHalfWidth95"];

    internal SweepResult(SweepPlan plan, IReadOnlyList<Receiver> receivers, IReadOnlyList<double[][][]> drops)
    {
        (Plan, Receivers, Drops) = (plan, receivers, drops.Count);
        Keys = [.. plan.Axes.SelectMany(axis => axis.Keys).Select(key => key.Name)];
        Points = Lists.Of(plan.Points.Count, p => new SweepPoint(
            plan.Points[p].Subject, Keys, [.. plan.Axes.SelectMany((axis, a) => axis.Keys.Select(_ => plan.Points[p].Values[a]))],
            plan.Receivers, [.. drops.Select(drop => drop[p])]));
    }

    /// <summary>The scenario that the grid was laid over.</summary>
    /// <exception cref="InvalidOperationException">It was laid over a network.</exception>
    public Scenario Scenario => Plan.Subject.AsScenario;

    /// <summary>The keys that were varied.</summary>
    public IReadOnlyList<string> Keys { get; }

    /// <summary>The grid, with the last key changing fastest.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>The receivers, in the order asked for.</summary>
    public IReadOnlyList<Receiver> Receivers { get; }

    /// <summary>How many drops each point averages over: the seed's first.</summary>
    public int Drops { get; }

    /// <summary>Channel draws per drop and BS.</summary>
    public int Trials => Plan.Trials;

    /// <summary>The seed.</summary>
    public long Seed => Plan.Seed;

    /// <summary>The release of IrsKit that began the sweep. Another adds drops only if it gives the same numbers.</summary>
    public string KitVersion => Plan.KitVersion;

    /// <summary>
    /// The widest 95% half-width of any sum SE per cell, to hold against <see cref="SweepOptions.Precision"/>. Null for one drop.
    /// </summary>
    public double? WidestHalfWidth95 => Points.Max(point => Receivers.Max(receiver => point.SumSePerCell(receiver).HalfWidth95));

    internal SweepPlan Plan { get; }

    /// <summary>
    /// Reads a sweep's folder without computing or changing anything, also while it is running. It takes the stored drops up to the first gap.
    /// </summary>
    /// <exception cref="ArgumentException">The folder holds no sweep, or not yet its first drop.</exception>
    public static SweepResult Load(string folder)
    {
        var stored = SweepFolder.Open(folder);
        List<double[][][]> drops = [];
        while (stored.ReadDrop(drops.Count) is { } drop)
            drops.Add(drop);
        Guard.That(drops.Count > 0, $"The first drop of the sweep in {folder} is missing or damaged. Run the sweep again to compute it.");
        return new SweepResult(stored.Plan, [.. stored.Plan.Receivers.Select(Named)], drops);
    }

    /// <summary>
    /// The tidy table of results.csv, one row per point and receiver: the varied keys, then
    /// <c>receiver,sumSePerCell,halfWidth95,drops,trials,seed,kitVersion</c>. A sweep with <c>--powers</c> adds <c>weakestSe,weakestHalfWidth95</c>.
    /// </summary>
    public string ToCsv()
    {
        using var text = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
        text.WriteRow([.. Keys, "receiver", "sumSePerCell", "halfWidth95", "drops", "trials", "seed", "kitVersion", .. Plan.Powers is null ? [] : WeakestColumns]);
        foreach ((SweepPoint point, Receiver receiver) in Points.SelectMany(point => Receivers.Select(receiver => (point, receiver))))
        {
            MeanInterval se = point.SumSePerCell(receiver), weakest = MeanInterval.Of(point.UserSe(receiver).Select(users => users.Min()));
            object?[] more = Plan.Powers is null ? [] : [weakest.Mean, weakest.HalfWidth95];
            text.WriteRow([.. point.Values, receiver.Name, se.Mean, se.HalfWidth95, Drops, Trials, Seed, KitVersion, .. more]);
        }

        return text.ToString();
    }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"Sweep of {string.Join(", ", Keys)}: {Points.Count} points, {Drops} drops of seed {Seed}, {Trials} trials");

    private static Receiver Named(string name) =>
        Receiver.BuiltIn.Concat(Receiver.BuiltIn.Select(receiver => receiver.OnUnawareEstimates()))
            .FirstOrDefault(receiver => receiver.Name == name)
        ?? Receiver.Custom(name, _ => throw Guard.Bad($"Receiver {name} comes from a stored sweep, which keeps its name but not its code."));
}
