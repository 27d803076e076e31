using System.Security.Cryptography;
using System.Text.Json;
using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>A scenario in a sweep, in its own grid or on a layout. A folder keeps only a layout's digest.</summary>
internal sealed record ScenarioSubject(Scenario Scenario) : SweepSubject
{
    /// <summary>The keys whose place a layout takes.</summary>
    private static readonly string[] GridKeys =
        ["cells", "usersPerCell", "cellSizeM", "irsDistanceM", "irsOffsetsM", "userPositionsM", "sectorDeg", "minDistanceM"];

    public ScenarioSubject(Scenario scenario, SitePlan layout)
        : this(scenario)
    {
        layout.Validate();
        (Layout, LayoutDigest) = (layout, Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new
        {
            Stations = layout.Stations.Select(at => new[] { at.X, at.Y, at.FacingDeg }),
            Surfaces = layout.Surfaces.Select(at => new[] { at.X, at.Y, at.FacingDeg }),
            Users = layout.Users.Select(at => new[] { at.X, at.Y }),
            ServingCell = layout.CellsOfUsers(),
            SurfaceCell = layout.CellsOfSurfaces(),
            WrapAroundM = new[] { layout.WrapAroundM?.X, layout.WrapAroundM?.Y },
        }))));
    }

    public string? LayoutDigest { get; private init; }

    public override int Cells => Layout?.Stations.Count ?? Scenario.Cells;

    public override int Users => Layout?.Users.Count ?? (Scenario.Cells * Scenario.UsersPerCell);

    public override IEnumerable<(string Name, string Value)> Settings =>
    [
        ("what is varied", "a scenario"), ("the layout's digest", LayoutDigest?[..12] ?? "not set"),
        .. Scenario.Parameters.Select(parameter => (parameter.Key, parameter.Value)),
    ];

    public override IEnumerable<(string Key, string Json, int Version)> Stored
    {
        get
        {
            if (LayoutDigest is not null)
                yield return ("layout", $$"""{"sha256": "{{LayoutDigest}}"}""", 3);
            yield return ("scenario", ScenarioFile.Write(Scenario), 1);
        }
    }

    public override object LinkSettings => Scenario.LinkSettings;

    private SitePlan? Layout { get; }

    private IReadOnlyList<Func<SitePlan, SitePlan>> Moves { get; init; } = [];

    public static ScenarioSubject ReadFrom(Field plan) => new(ScenarioFile.ReadUnchecked(plan.Get("scenario")))
    {
        LayoutDigest = plan.Find("layout") is { } layout ? NetworkSubject.ReadDigest(layout.WithKeys("sha256")) : null,
    };

    public override SweepKey Key(string typed)
    {
        ScenarioKey key = ScenarioFile.Key(typed);
        Guard.That(Layout is null || !GridKeys.Contains(key.Name),
            $"{key.Name} has no effect here, since the layout says where everything stands. Use Vary.Layout to move things.");
        return new SweepKey(key.Name, key.Unit, text => ScenarioKey.Format(ScenarioFile.Value(key, text)));
    }

    public override SweepSubject With(string key, string value) => this with { Scenario = Scenario.With(key, value) };

    public override SweepSubject WithScenario(Func<Scenario, Scenario> change) => this with { Scenario = change(Scenario) };

    public override SweepSubject WithLayout(Func<SitePlan, SitePlan> change) => this with { Moves = [.. Moves, change] };

    /// <summary>A layout is checked as it stands in the first drop of seed 1.</summary>
    public override void Check(IEnumerable<SweepSubject> points)
    {
        foreach (ScenarioSubject point in points.Cast<ScenarioSubject>())
        {
            if (point.Layout is null)
                point.Scenario.Validate();
            if (point.LayoutOf(1, 0) is { } layout)
                point.Scenario.Validate(layout);
        }
    }

    public override Network Drop(long seed, int drop, ref Drop? last) => (last = Scenario.Drop(LayoutOf(seed, drop), seed, drop, last)).Network;

    /// <summary>Null for the scenario's own grid.</summary>
    private SitePlan? LayoutOf(long seed, int drop) =>
        Moves.Count == 0 ? Layout : Moves.Aggregate(Layout ?? Grid.Of(Scenario, seed, drop), (layout, move) => move(layout));
}
