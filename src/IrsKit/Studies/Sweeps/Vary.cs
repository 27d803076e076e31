using System.Globalization;
using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit;

/// <summary>
/// One side of a sweep's grid. A text such as <c>"adcBits=2,4"</c> is one; the methods here make one from a function of yours.
/// At each point the keys and the functions of scenarios act first, then those of layouts, then those of networks.
/// Within each of these groups they act in the order given.
/// </summary>
public sealed class Vary
{
    private readonly Func<SweepSubject, SweepAxis> _axis;

    private Vary(Func<SweepSubject, SweepAxis> axis) => _axis = axis;

    /// <summary>See <see cref="FromString"/>.</summary>
    public static implicit operator Vary(string text) => FromString(text);

    /// <summary>Keys and their values, as in <see cref="IrsKit.Scenario.Sweep(SweepOptions, string[])"/>.</summary>
    public static Vary FromString(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new Vary(subject => SweepAxis.Parse(text, subject));
    }

    /// <summary>
    /// Values that change the scenario:
    /// <c>Vary.Scenario("N", [16, 64], (s, n) => s with { AntennaRows = n / 8, PowerDbm = 38 - Decibel.From(n) })</c>.
    /// </summary>
    /// <typeparam name="T">Any type whose values print differently. Numbers are charted as lines, all else as bars.</typeparam>
    /// <param name="name">The name in tables, charts and stored sweeps.</param>
    /// <param name="values">Each only once.</param>
    /// <param name="change">Gives the scenario for a value.</param>
    /// <param name="unit">For the chart's axis.</param>
    public static Vary Scenario<T>(string name, IEnumerable<T> values, Func<Scenario, T, Scenario> change, string unit = "") =>
        Own(name, unit, Changes.Scenario, Cases(values, change), (subject, one) => subject.WithScenario(one));

    /// <summary>Labelled cases: <c>Vary.Scenario("case", ("as it is", s => s), ("fast", s => s with { SpeedKmh = 144 }))</c>.</summary>
    public static Vary Scenario(string name, params (string Label, Func<Scenario, Scenario> Change)[] cases) =>
        Own(name, "", Changes.Scenario, cases, (subject, one) => subject.WithScenario(one));

    /// <summary>
    /// Values that change where things stand. The function gets the sweep's layout, or if there is none each drop's own.
    /// </summary>
    /// <inheritdoc cref="Scenario{T}"/>
    public static Vary Layout<T>(string name, IEnumerable<T> values, Func<SitePlan, T, SitePlan> change, string unit = "") =>
        Own(name, unit, Changes.Layout, Cases(values, change), (subject, one) => subject.WithLayout(one));

    /// <summary>Labelled cases that each change where things stand.</summary>
    public static Vary Layout(string name, params (string Label, Func<SitePlan, SitePlan> Change)[] cases) =>
        Own(name, "", Changes.Layout, cases, (subject, one) => subject.WithLayout(one));

    /// <summary>
    /// Values that change each drop's network: <c>Vary.Network("error", [0, 20], (n, deg) => n.WithPhaseErrors(deg, 1))</c>.
    /// </summary>
    /// <inheritdoc cref="Scenario{T}"/>
    public static Vary Network<T>(string name, IEnumerable<T> values, Func<Network, T, Network> change, string unit = "") =>
        Own(name, unit, Changes.Network, Cases(values, change), (subject, one) => subject.WithNetwork(one));

    /// <summary>Labelled cases: <c>Vary.Network("phases", ("random", n => n), ("tuned", n => n.OptimizePhases().Network))</c>.</summary>
    public static Vary Network(string name, params (string Label, Func<Network, Network> Change)[] cases) =>
        Own(name, "", Changes.Network, cases, (subject, one) => subject.WithNetwork(one));

    internal static Vary[] Texts(IReadOnlyList<string> vary) => [.. Lists.Copy(nameof(vary), vary).Select(FromString)];

    /// <summary>A value as tables show it, alike in every locale.</summary>
    internal static string Label(object? value)
    {
        // A tuple prints its parts in the thread's culture, and takes no other.
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return ScenarioKey.Format(value);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    internal SweepAxis On(SweepSubject subject) => _axis(subject);

    private static (string, Func<TSubject, TSubject>)[] Cases<TSubject, T>(IEnumerable<T> values, Func<TSubject, T, TSubject> change)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(change);
        return
        [
            .. values.Take(SweepAxis.MostPoints + 1)
                .Select(value => (Label(value), new Func<TSubject, TSubject>(subject => change(subject, value)))),
        ];
    }

    private static Vary Own<TSubject>(
        string name, string unit, Changes changes, (string Label, Func<TSubject, TSubject> Change)[] cases,
        Func<SweepSubject, Func<TSubject, TSubject>, SweepSubject> apply)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(unit);
        ArgumentNullException.ThrowIfNull(cases);
        Guard.That(cases.Length > 0, $"{name} has no values, but needs at least one.");
        Dictionary<string, Func<TSubject, TSubject>> byLabel = [];
        foreach ((string label, Func<TSubject, TSubject> change) in cases)
        {
            Guard.That(!string.IsNullOrWhiteSpace(label) && change is not null, $"Each case of {name} needs a label and a function.");
            Guard.That(byLabel.TryAdd(label, change!),
                $"{name} has the value {Typed.Excerpt(label)} twice, but may have each only once. If they only print alike, label them.");
        }

        SweepSubject Change(SweepSubject subject, string label) => apply(subject, before =>
            byLabel[label](before) ?? throw Guard.Bad($"The function of {name} returned null for {label}."));
        var key = new SweepKey(name, unit, text => text) { Changes = changes, Function = Change };
        var axis = new SweepAxis([key], [.. cases.Select(one => one.Label)]);
        return new Vary(_ => axis);
    }
}
