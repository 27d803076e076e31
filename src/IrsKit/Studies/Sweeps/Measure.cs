using IrsKit.Files;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace IrsKit;

/// <summary>
/// What a sweep records in each drop, for each point and receiver: one value or several. Its estimate is the mean over those
/// values and the drops, except for <see cref="Percentile"/>. Measures are told apart by their names.
/// </summary>
public sealed class Measure
{
    internal const string Names = "weakestSe, userSe, sePercentile5 (any percent), shareCA (any term), nmse and sumSeByInstant";
    private const string PercentilePrefix = "sePercentile", SharePrefix = "share";

    private Measure(string name, string label) => (Name, Label) = (name, label);

    /// <summary><c>sumSePerCell</c>: the sum SE per cell (17).</summary>
    public static Measure SumSe { get; } =
        new("sumSePerCell", "Sum SE per cell (bit/s/Hz)") { FromUsers = (se, cells) => [se.Sum() / cells] };

    /// <summary><c>userSe</c>: each UE's block SE.</summary>
    public static Measure UserSe { get; } = new("userSe", "SE per UE (bit/s/Hz)") { FromUsers = (se, _) => se };

    /// <summary><c>weakestSe</c>: the least block SE of a drop's UEs.</summary>
    public static Measure WeakestSe { get; } =
        new("weakestSe", "Weakest UE's SE (bit/s/Hz)") { FromUsers = (se, _) => [se.Min()] };

    /// <summary><c>sumSeByInstant</c>: the sum SE per cell at each data instant. Value i is that of instant τ_p + 1 + i.</summary>
    public static Measure SumSeByInstant { get; } = new("sumSeByInstant", "Sum SE per cell and instant (bit/s/Hz)")
    {
        Function = at => at.Evaluation.Instants.Select(instant => at.Evaluation.SumSeByDrop(at.Receiver, instant)[0]),
    };

    /// <summary>
    /// <c>nmse</c>: each UE's <see cref="EstimationError.Nmse"/> with the receiver's estimator and the sweep's pilots, before the estimate ages.
    /// </summary>
    public static Measure Nmse { get; } = new("nmse", "NMSE")
    {
        Function = at => at.Network.Nmse(null, at.Receiver, at.Evaluation.Options.Blocks),
    };

    /// <summary>The name in results.csv and in stored sweeps.</summary>
    public string Name { get; }

    /// <summary>The heading in tables and charts, with the unit.</summary>
    public string Label { get; }

    /// <summary>Whether its values are kept. If not, they follow from each UE's SE, which every sweep keeps.</summary>
    internal bool IsStored => FromUsers is null;

    /// <summary>Whether it runs code of the user's.</summary>
    internal bool IsOwn { get; private init; }

    /// <summary>Its values from each UE's SE and the number of cells.</summary>
    internal Func<double[], int, double[]>? FromUsers { get; private init; }

    private Func<DropResult, IEnumerable<double>>? Function { get; init; }

    /// <summary>The statistic of all drops' values together, if that is not their mean.</summary>
    private Func<IEnumerable<double>, double>? Pooled { get; init; }

    /// <summary>
    /// <c>sePercentile5</c> and so on: the SE that this share of all drops' UEs stay below, with a <see cref="Bootstrap"/> interval.
    /// </summary>
    /// <param name="percent">From 0 to 100. The 5th percentile is the SE that 95% of the UEs reach.</param>
    public static Measure Percentile(double percent)
    {
        Guard.InRange(nameof(percent), percent, 0, 100);
        return new(Invariant($"{PercentilePrefix}{percent}"), Invariant($"{100 - percent:G12}%-likely SE (bit/s/Hz)"))
        {
            FromUsers = (se, _) => se,
            Pooled = values => values.Quantile(percent / 100),
        };
    }

    /// <summary>
    /// <c>shareCA</c> and so on: a term's percentage of a combiner's output power, as the mean over the UEs and the data instants.
    /// </summary>
    /// <param name="term">One of <see cref="SinrTerms.Names"/>, in any letter case.</param>
    public static Measure Share(string term)
    {
        ArgumentNullException.ThrowIfNull(term);
        int index = SinrTerms.Names.ToList().IndexOf(term.Trim().ToUpperInvariant());
        Guard.That(index >= 0, $"There is no term \"{Typed.Excerpt(term)}\". Use one of {string.Join(", ", SinrTerms.Names)}.");
        IEnumerable<double> Shares(DropResult at) =>
            from instant in at.Evaluation.Instants
            from user in Enumerable.Range(0, at.Evaluation.Users)
            let powers = at.Evaluation.Terms(at.Receiver, instant, user).ToArray()
            where powers.Sum() > 0
            select 100 * powers[index] / powers.Sum();
        return new(SharePrefix + SinrTerms.Names[index], $"Share of {SinrTerms.Names[index]} (%)")
        {
            Function = at => [Shares(at).DefaultIfEmpty(0).Average()],
        };
    }

    /// <summary>A measure of your own: <c>Measure.Of("SE per watt", at => at.SumSePerCell / at.Network.DataPowerW.Sum())</c>.</summary>
    /// <param name="name">Its name and label. Put the unit in it.</param>
    /// <param name="value">Must give a finite number, and the same one each time.</param>
    public static Measure Of(string name, Func<DropResult, double> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return OfMany(name, at => [value(at)]);
    }

    /// <summary>A measure of your own with several values in each drop, such as one for each UE.</summary>
    /// <param name="name">Its name and label. Put the unit in it.</param>
    /// <param name="values">Must give at least one finite number, and the same ones each time.</param>
    public static Measure OfMany(string name, Func<DropResult, IEnumerable<double>> values)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(values);
        Guard.That(BuiltIn(name)?.Name != name, $"{name} is the name of a built-in measure. Give yours another.");
        return new(name, name) { Function = values, IsOwn = true };
    }

    /// <summary>The built-in measure of that <see cref="Name"/>, in any letter case.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Measure Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return BuiltIn(name.Trim()) ?? throw Guard.Bad($"There is no measure \"{Typed.Excerpt(name)}\". Besides sumSePerCell there are {Names}.");
    }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>The measure that a stored sweep names. One of the user's comes back without its code.</summary>
    internal static Measure Stored(string name) => BuiltIn(name) is { } known && known.Name == name ? known
        : OfMany(name, _ => throw Guard.Bad($"Measure {name} comes from a stored sweep, which keeps its name but not its code."));

    internal double[] Take(DropResult at, string where)
    {
        double[] values = [.. Function!(at) ?? []];
        Guard.That(values.Length > 0, $"Measure {Name} gave no value {where}, but must give at least one.");
        foreach (double value in values.Where(value => !double.IsFinite(value)))
            throw Guard.Bad($"Measure {Name} is {value} {where}, but must be finite.");
        return values;
    }

    /// <summary>The values are [drop][value], as in the two methods below.</summary>
    internal MeanInterval Estimate(double[][] values) =>
        Pooled is null ? MeanInterval.Of(Means(values)) : Bootstrap.Of(values, Statistic);

    internal MeanInterval Difference(double[][] values, double[][] baseline) => Pooled is null
        ? MeanInterval.Of(Means(values).Zip(Means(baseline), (value, other) => value - other))
        : Paired(values, baseline, (value, other) => value - other);

    internal MeanInterval GainPercent(double[][] values, double[][] baseline) => Pooled is null
        ? MeanInterval.OfGainPercent(Means(values), Means(baseline))
        : Paired(values, baseline, (value, other) => other > 0 ? 100 * ((value / other) - 1)
            : throw Guard.Bad($"The baseline's {Name} is 0 for some choice of drops, but a gain needs it above 0. Use Difference."));

    private static IEnumerable<double> Means(double[][] values) => values.Select(drop => drop.Average());

    private static Measure? BuiltIn(string name)
    {
        string? After(string prefix) => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? name[prefix.Length..] : null;
        if (After(PercentilePrefix) is { } number && Typed.TryNumber(number, out double percent) && percent is >= 0 and <= 100)
            return Percentile(percent);
        if (After(SharePrefix) is { } term && SinrTerms.Names.Contains(term.ToUpperInvariant()))
            return Share(term);
        return Array.Find([SumSe, UserSe, WeakestSe, SumSeByInstant, Nmse], measure => After(measure.Name) == "");
    }

    private double Statistic(IEnumerable<double[]> drops) => Pooled!(drops.SelectMany(drop => drop));

    private MeanInterval Paired(double[][] values, double[][] baseline, Func<double, double, double> compare) => Bootstrap.Of(
        values.Zip(baseline),
        some => compare(Statistic(some.Select(pair => pair.First)), Statistic(some.Select(pair => pair.Second))));
}
