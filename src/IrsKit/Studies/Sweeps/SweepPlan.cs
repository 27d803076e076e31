using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>All that decides the numbers of a sweep's drops. It is stored as sweep.json.</summary>
/// <param name="Subject">The scenario or network, with the settings that are not varied.</param>
/// <param name="Axes">The grid. The last axis changes fastest.</param>
/// <param name="Receivers">The receivers' names.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Trials">Trials per drop and BS.</param>
/// <param name="Phases">How the IRS phases are chosen.</param>
/// <param name="OwnCode">Whether a transform or a receiver of the user's own takes part.</param>
internal sealed record SweepPlan(
    SweepSubject Subject, IReadOnlyList<SweepAxis> Axes, IReadOnlyList<string> Receivers, long Seed, int Trials, string Phases, bool OwnCode)
{
    public string KitVersion { get; init; } = FileFormat.KitVersion;

    /// <summary>How the data powers are chosen, if that was asked for.</summary>
    public string? Powers { get; init; }

    /// <summary>Whether lbfgs has the default starts. A folder of release 1.0.0 has one plain climb, and goes on with that.</summary>
    public bool HasStarts { get; init; }

    /// <summary>Every point of the grid, with one value per axis. All are checked before any is computed.</summary>
    public IReadOnlyList<(IReadOnlyList<string> Values, SweepSubject Subject)> Points { get; } = Grid(Subject, Axes);

    public static SweepPlan Of(SweepSubject subject, SweepOptions options, IReadOnlyList<string> vary)
    {
        options.Validate();
        var plan = new SweepPlan(
            subject, [.. Lists.Copy("vary", vary).Select(text => SweepAxis.Parse(text, subject))],
            [.. options.Receivers.Select(receiver => receiver.Name)], options.Seed,
            options.Trials, options.Phases.Name,
            options.Transform is not null || options.Receivers.Any(receiver => !receiver.IsNamed))
        {
            Powers = options.Phases.Powers,
            HasStarts = options.Phases.Name == "lbfgs",
        };
        double perDrop = plan.Receivers.Count * plan.Points.Sum(point => 32 + (8.0 * point.Subject.Users));
        Limits.CheckBytes(options.MostDrops * perDrop, "The SE of all points, drops, receivers and UEs", "Ask for fewer points or drops.");
        return plan;
    }

    public static SweepPlan Read(Field root)
    {
        FileFormat.Sweep.Check(root, ["id", "kitVersion", "vary", "receivers", "seed", "trials", "phases", "starts", "powers", "ownCode", "scenario", "network"]);
        string[] Texts(string key) => Array.ConvertAll(root.Get(key).Items(root.Get(key).Count, "name"), item => item.Text());
        Field seed = root.Get("seed");
        var subject = SweepSubject.Read(root);
        return new SweepPlan(
            subject, Array.ConvertAll(Texts("vary"), text => SweepAxis.Parse(text, subject)), Texts("receivers"),
            long.TryParse(seed.Text(), CultureInfo.InvariantCulture, out long value) ? value : throw seed.Wrong("a whole number"),
            root.Get("trials").Whole(1, Limits.Trials), root.Get("phases").Text(), root.Get("ownCode").Bare is true)
        {
            KitVersion = root.Get("kitVersion").Text(),
            Powers = root.Find("powers")?.Text(),
            HasStarts = root.Find("starts") is not null,
        };
    }

    /// <summary>The seed is a text, because most JSON readers would round a long one.</summary>
    public string ToJson(string id) => Invariant($$"""
        {
          "format": "{{FileFormat.Sweep.Name}}",
          "version": {{(HasStarts || Powers is not null ? 2 : Subject.Stored.Version)}},
          "id": "{{id}}",
          "kitVersion": "{{KitVersion}}",
          "vary": {{Quoted(Axes.Select(axis => axis.ToString()))}},
          "receivers": {{Quoted(Receivers)}},
          "seed": "{{Seed}}",
          "trials": {{Trials}},
          "phases": "{{Phases}}",{{(HasStarts ? "\n  \"starts\": \"auto\"," : "")}}{{(Powers is null ? "" : $"\n  \"powers\": {Quoted(Powers)},")}}
          "ownCode": {{(OwnCode ? "true" : "false")}},
          "{{Subject.Stored.Key}}": {{Subject.Stored.Json.TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal)}}
        }

        """).ReplaceLineEndings("\n");

    /// <summary>The settings in which a stored plan differs from this one, such as "seed is 1 there and 2 here".</summary>
    public IEnumerable<string> DifferencesFrom(SweepPlan stored) =>
        from pair in Settings().Zip(stored.Settings())
        where pair.First.Name == pair.Second.Name && pair.First.Value != pair.Second.Value
        select $"{pair.First.Name} is {pair.Second.Value} there and {pair.First.Value} here";

    private static string Quoted(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Quoted))}]";

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static List<(IReadOnlyList<string>, SweepSubject)> Grid(SweepSubject subject, IReadOnlyList<SweepAxis> axes)
    {
        Guard.That(axes.Count > 0, $"A sweep needs something to vary, such as adcBits=2,4.");
        foreach ((string name, int count) in axes.SelectMany(axis => axis.Keys).CountBy(key => key.Name))
            Guard.That(count == 1, $"{name} is varied {count} times, but may be only once. Give all its values in one list.");
        double size = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        Guard.That(size <= SweepAxis.MostPoints, $"The grid has {size} points, but may have at most {SweepAxis.MostPoints}.");

        List<(IReadOnlyList<string> Values, SweepSubject Subject)> points = [([], subject)];
        foreach (SweepAxis axis in axes)
        {
            points =
            [
                .. from point in points
                   from value in axis.Values
                   select ((IReadOnlyList<string>)[.. point.Values, value], axis.Apply(point.Subject, value)),
            ];
        }

        subject.Check(points.Select(point => point.Subject));
        return points;
    }

    private IEnumerable<(string Name, string Value)> Settings() =>
    [
        ("vary", string.Join(' ', Axes)), ("receivers", Quoted(Receivers)), ("seed", Invariant($"{Seed}")), ("trials", Invariant($"{Trials}")),
        ("phases", Phases), ("powers", Powers ?? "not set"), ("code of your own", OwnCode ? "used" : "not used"),
        .. Subject.Settings,
    ];
}
