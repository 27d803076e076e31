using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>The options of a sweep's evaluations that go beyond the paper. sweep.json has each only where it is in use.</summary>
internal sealed record SweepModel(bool Unbiased, LinkDirection Link, double? StationPowerDbm, int PastPilots, int NextPilots)
{
    private static readonly SweepModel Usual = Of(new EvaluationOptions());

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
}
