using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>The options of a sweep's evaluations that go beyond the paper. sweep.json has each only where it is in use.</summary>
internal sealed record SweepModel(bool Unbiased, LinkDirection Link, double? StationPowerDbm, int PastPilots, int NextPilots)
{
    private static readonly SweepModel Usual = Of(new EvaluationOptions());

    /// <summary>The options that a sweep can vary like keys, each with the way that it reads a typed value and sets it.</summary>
    public static IReadOnlyList<SweepKey> Variable { get; } =
    [
        Key("link", "", typed => (LinkDirection)typed.Choice(typeof(LinkDirection)), (options, link) => options with { Link = link }),
        Key("stationPowerDbm", "dBm", typed => typed.Number(), (options, dbm) => options with { StationPowerDbm = dbm }),
        Key("pastPilots", "", typed => typed.Whole(0, PilotBlocks.Most), (options, count) => options with { PastPilots = count }),
        Key("nextPilots", "", typed => typed.Whole(0, PilotBlocks.Most), (options, count) => options with { NextPilots = count }),
    ];

    public static IEnumerable<string> Keys => Usual.Values.Select(setting => setting.Key);

    public IEnumerable<(string Name, string Value)> Settings => Values.Select(setting => (setting.Key, ScenarioKey.Format(setting.Value)));

    public IEnumerable<(string Key, string Json, int Version)> Stored =>
        Values.Except(Usual.Values).Select(setting => (setting.Key, ScenarioFile.Json(setting.Value), 3));

    private (string Key, object? Value)[] Values =>
        [("unbiased", Unbiased), ("link", Link), ("stationPowerDbm", StationPowerDbm), ("pastPilots", PastPilots), ("nextPilots", NextPilots)];

    public static SweepModel Of(EvaluationOptions options) =>
        new(options.Unbiased, options.Link, options.StationPowerDbm, options.PastPilots, options.NextPilots);

    public static SweepModel Read(Field root) => new(
        root.Find("unbiased")?.Bare is true,
        (LinkDirection?)root.Find("link")?.Choice(typeof(LinkDirection)) ?? LinkDirection.Uplink,
        root.Find("stationPowerDbm")?.Number(),
        root.Find("pastPilots")?.Whole(0, PilotBlocks.Most) ?? 0,
        root.Find("nextPilots")?.Whole(0, PilotBlocks.Most) ?? 0);

    private static SweepKey Key<T>(string name, string unit, Func<Field, T> read, Func<EvaluationOptions, T, EvaluationOptions> set) =>
        new(name, unit, text => ScenarioKey.Format(read(new Field(name, text.Trim()))))
        {
            Function = (subject, text) => subject.WithOption(options => set(options, read(new Field(name, text)))),
        };
}
