using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>All that decides the numbers of a sweep's drops. It is stored as sweep.json.</summary>
internal sealed record SweepPlan
{
    public static readonly string[] Keys =
    [
        "id", "kitVersion", "vary", "receivers", "seed", "trials", "phases", "starts", "powers", "firstDrop", "measures",
        "ownCode", "scenario", "layout", "network", "points", .. SweepModel.Keys,
    ];

    /// <summary>The scenario or network, with the settings that are not varied.</summary>
    public required SweepSubject Subject { get; init; }

    public required IReadOnlyList<SweepAxis> Axes { get; init; }

    public required IReadOnlyList<GridPoint> Points { get; init; }

    /// <summary>The receivers' names.</summary>
    public required IReadOnlyList<string> Receivers { get; init; }

    public required long Seed { get; init; }

    /// <summary>The seed's drop, from 0, that the sweep counts as its first.</summary>
    public required int FirstDrop { get; init; }

    public required int Trials { get; init; }

    public required SweepModel Model { get; init; }

    /// <summary>How the IRS phases are chosen.</summary>
    public required string Phases { get; init; }

    /// <summary>How the data powers are chosen, if that was asked for.</summary>
    public required string? Powers { get; init; }

    /// <summary>Whether lbfgs has the default starts. A folder of release 1.0.0 has one plain climb, and goes on with that.</summary>
    public required bool HasStarts { get; init; }

    /// <summary>Those that were asked for besides the sum SE.</summary>
    public required IReadOnlyList<Measure> Measures { get; init; }

    /// <summary>Whether code of the user's runs in a drop. A function of scenarios does not: what it gave is stored.</summary>
    public required bool OwnCode { get; init; }

    public string KitVersion { get; init; } = FileFormat.KitVersion;

    /// <summary>Names the settings. A folder keeps the id that it was begun with, and each of its drops carries that.</summary>
    public string Id => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ToJson(""))))[..16];

    public IEnumerable<Measure> StoredMeasures => Measures.Where(measure => measure.IsStored);

    /// <summary>Whether the numbers of cells and UEs are not the scenario's or the network's, so that each drop states them.</summary>
    public bool HasOwnSizes => Subject is ScenarioSubject { LayoutDigest: not null } || Varies(Changes.Layout) || Varies(Changes.Network);

    public bool HasSearch => Phases is "mm" or "lbfgs" || Goals.Find(Powers ?? "") is not null;

    /// <summary>
    /// Whether it was begun by a release whose searches have been corrected since, and may have run one. Algorithm 1 is as it was.
    /// </summary>
    public bool MayHaveEarlierSearch => KitVersion is "1.0.0" or "1.1.0" && KitVersion != FileFormat.KitVersion
        && (OwnCode || Phases == "lbfgs" || Goals.Find(Powers ?? "") is not null);

    /// <summary>Whether the results depend on a network's pilotSpreading, and the stored plan does not state it.</summary>
    public bool LeavesSpreadingOpen => Subject is NetworkSubject { HasSpreadPilots: null } && VariesPilots(Axes);

    /// <summary>Checks the options and every point, and computes none.</summary>
    public static SweepPlan Of(SweepSubject subject, SweepOptions options, IReadOnlyList<Vary> vary)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        SweepAxis[] axes = [.. Lists.Copy(nameof(vary), vary).Select(side => side.On(subject))];
        if (subject is NetworkSubject network && !VariesPilots(axes))
            subject = network with { HasSpreadPilots = null };
        var plan = new SweepPlan
        {
            Subject = subject,
            Axes = axes,
            Points = SweepGrid.Points(subject, axes),
            Receivers = [.. options.Receivers.Select(receiver => receiver.Name)],
            Seed = options.Seed,
            FirstDrop = options.FirstDrop,
            Trials = options.Trials,
            Model = SweepModel.Of(options.ForDrop(options.FirstDrop)),
            Phases = options.Phases.Name,
            Powers = options.Phases.Powers,
            HasStarts = options.Phases.Name == "lbfgs",
            Measures = options.Measures,
            OwnCode = options.HasOwnCode || subject.HasOwnCode || axes.Any(axis => axis.Changes() is Changes.Layout or Changes.Network),
        };
        foreach (EvaluationOptions atPoint in plan.Points.Select(point => point.Subject.Options(options.ForDrop(options.FirstDrop))).Distinct())
        {
            atPoint.Validate();
            options.Phases.Check(atPoint, options.Receivers);
        }

        subject.Check(plan.Points.Select(point => point.Subject));
        foreach ((string name, int count) in SweepResult.Columns(plan).CountBy(name => name, StringComparer.OrdinalIgnoreCase))
            Guard.That(count == 1, $"The results would have {count} columns named {name}. Give each variable and measure its own name.");
        double perDrop = plan.Receivers.Count * plan.Points.Sum(point => 32 + (8.0 * point.Subject.Users));
        Limits.CheckBytes(options.MostDrops * perDrop, "The SE of all points, drops, receivers and UEs", "Ask for fewer points or drops.");
        return plan;
    }

    /// <summary>The caller has checked the format and the keys.</summary>
    public static SweepPlan Read(Field root)
    {
        Field seed = root.Get("seed");
        var subject = SweepSubject.Read(root);
        SweepAxis[] axes = Array.ConvertAll(root.Get("vary").Entries(), axis => SweepGrid.ReadAxis(axis, subject));
        IReadOnlyList<GridPoint> points = SweepGrid.Points(subject, axes);
        if (axes.Any(axis => axis.Changes() == Changes.Scenario))
            points = [.. root.Get("points").Items(points.Count, "point").Zip(points, (stored, point) => SweepGrid.ReadPoint(stored, point, subject))];
        return new SweepPlan
        {
            Subject = subject,
            Axes = axes,
            Points = points,
            Receivers = root.Get("receivers").Texts(),
            Seed = long.TryParse(seed.Text(), CultureInfo.InvariantCulture, out long value) ? value : throw seed.Wrong("a whole number"),
            FirstDrop = (root.Find("firstDrop")?.Whole(1, Limits.Drops) ?? 1) - 1,
            Trials = root.Get("trials").Whole(1, Limits.Trials),
            Model = SweepModel.Read(root),
            Phases = root.Get("phases").Text(),
            Powers = root.Find("powers")?.Text(),
            HasStarts = root.Find("starts") is not null,
            Measures = Array.ConvertAll(root.Find("measures")?.Texts() ?? [], Measure.Stored),
            OwnCode = root.Get("ownCode").Bare is true,
            KitVersion = root.Get("kitVersion").Text(),
        };
    }

    /// <summary>Such as "speedKmh = 144, adcBits = 2".</summary>
    public string NameOf(int point) => string.Join(", ", Axes.Zip(Points[point].Values, (axis, value) => $"{axis.Name} = {value}"));

    /// <summary>The earliest version of the format that holds the plan and <paramref name="more"/>.</summary>
    public string ToJson(string id, params (string Key, string Json, int Version)[] more)
    {
        (string Key, string Json, int Version)[] members = [.. Members(), .. more];
        return JsonText.Document(
        [
            ("format", JsonText.Of(FileFormat.Sweep.Name)), ("version", Invariant($"{members.Max(member => member.Version)}")),
            ("id", JsonText.Of(id)), .. members.Select(member => (member.Key, member.Json)),
        ]);
    }

    /// <summary>The settings in which a stored plan differs from this one, such as "seed is 1 there and 2 here".</summary>
    public IEnumerable<string> DifferencesFrom(SweepPlan stored)
    {
        static IEnumerable<string> Between(IEnumerable<(string Name, string Value)> here, IEnumerable<(string Name, string Value)> there) =>
            from ours in here
            join theirs in there on ours.Name equals theirs.Name
            where ours.Value != theirs.Value
            select $"{ours.Name} is {theirs.Value} there and {ours.Value} here";

        string[] differences = [.. Between(Settings(), stored.Settings())];
        return differences.Length > 0 || !Varies(Changes.Scenario) ? differences :
            from p in Enumerable.Range(0, Points.Count)
            from difference in Between(Points[p].Subject.Settings, stored.Points[p].Subject.Settings)
            select $"at {NameOf(p)}, {difference}";
    }

    private static bool VariesPilots(IEnumerable<SweepAxis> axes) =>
        axes.SelectMany(axis => axis.Keys).Any(key => key is { Changes: Changes.Key, Name: "pilotPowerDbm" or "pilotSpreading" });

    private bool Varies(Changes changes) => Axes.Any(axis => axis.Changes() == changes);

    /// <summary>The seed is a text, because most JSON readers would round a long one. Drops count from 1, as in every file.</summary>
    private IEnumerable<(string Key, string Json, int Version)> Members()
    {
        yield return ("kitVersion", JsonText.Of(KitVersion), 1);
        bool keysOnly = Axes.SelectMany(axis => axis.Keys).All(key => key is { Changes: Changes.Key, Function: null });
        yield return ("vary", JsonText.List(Axes.Select(axis => axis.ToJson())), keysOnly ? 1 : 3);
        yield return ("receivers", JsonText.Of(Receivers), 1);
        yield return ("seed", Invariant($"\"{Seed}\""), 1);
        yield return ("trials", Invariant($"{Trials}"), 1);
        yield return ("phases", JsonText.Of(Phases), 1);
        if (HasStarts)
            yield return ("starts", JsonText.Of("auto"), 2);
        if (Powers is not null)
            yield return ("powers", JsonText.Of(Powers), 2);
        foreach ((string, string, int) member in Model.Stored)
            yield return member;
        if (FirstDrop > 0)
            yield return ("firstDrop", Invariant($"{FirstDrop + 1}"), 3);
        if (Measures.Count > 0)
            yield return ("measures", JsonText.Of(Measures.Select(measure => measure.Name)), 3);
        yield return ("ownCode", OwnCode ? "true" : "false", 1);
        foreach ((string, string, int) member in Subject.Stored)
            yield return member;
        if (Varies(Changes.Scenario))
            yield return ("points", JsonText.Lines(Points.Select(point => point.ToJson(Subject.AsScenario))), 3);
    }

    private IEnumerable<(string Name, string Value)> Settings() =>
    [
        ("vary", string.Join(' ', Axes.Select(axis => axis.Changes() == Changes.Key ? axis.ToString()
            : $"{axis.Name}={JsonText.Of(axis.Values)} on the {Typed.Word(axis.Changes())}"))),
        ("receivers", JsonText.Of(Receivers)), ("seed", Invariant($"{Seed}")), ("firstDrop", Invariant($"{FirstDrop}")),
        ("trials", Invariant($"{Trials}")), ("phases", Phases), ("powers", Powers ?? "not set"),
        ("the list of stored measures", JsonText.Of(StoredMeasures.Select(measure => measure.Name).Order(StringComparer.Ordinal))),
        ("code of your own", OwnCode ? "used" : "not used"),
        .. Model.Settings, .. Subject.Settings,
    ];
}
