using static System.FormattableString;

namespace IrsKit;

/// <summary>A scenario's own layout: square cells on a torus. Each BS faces along x, and each surface faces its BS.</summary>
internal static class Grid
{
    /// <summary>The scenario's keys must be valid.</summary>
    public static SitePlan Of(Scenario scenario, long seed, int drop)
    {
        int rows = Enumerable.Range(1, (int)Math.Sqrt(scenario.Cells)).Last(rows => scenario.Cells % rows == 0), columns = scenario.Cells / rows;
        Roster roster = scenario.Roster;
        IReadOnlyList<Position> offsets = scenario.SurfaceOffsets;
        IReadOnlyList<Placement> stations = Lists.Of(scenario.Cells, j => new Placement(((j % columns) + 0.5) * scenario.CellSizeM, ((j / columns) + 0.5) * scenario.CellSizeM));
        var layout = new SitePlan
        {
            Stations = stations,
            Surfaces = [.. from bs in stations from at in offsets select new Placement(bs.X + at.X, bs.Y + at.Y, double.RadiansToDegrees(Math.Atan2(at.Y, at.X)) + 180)],
            SurfaceCell = [.. from j in Enumerable.Range(0, scenario.Cells) from at in offsets select j],
            Users = Lists.Of(roster.Users, u =>
            {
                Position at = scenario.UserPositionsM?[u] ?? InSector(scenario, new RandomStream(seed, Purpose.UserPosition, drop, roster.CellOf[u], roster.NumberOf[u], 0));
                return new Position(stations[roster.CellOf[u]].X + at.X, stations[roster.CellOf[u]].Y + at.Y);
            }),
            ServingCell = roster.CellOf,
            WrapAroundM = new Position(columns * scenario.CellSizeM, rows * scenario.CellSizeM),
        };
        if (scenario.IrsOffsetsM is not null)
            layout.CheckSurfaces(i => Invariant($"irsOffsetsM[{i % offsets.Count}] is {offsets[i % offsets.Count].Text}"));
        if (scenario.UserPositionsM is { } given)
            layout.CheckUsers(u => Invariant($"userPositionsM[{u}] is {given[u].Text}"));
        return layout;
    }

    /// <summary>From the BS to a point that is uniform over the part of the cell that is in the sector and not too near.</summary>
    private static Position InSector(Scenario scenario, RandomStream random)
    {
        while (true)
        {
            var at = new Position((random.Uniform() - 0.5) * scenario.CellSizeM, (random.Uniform() - 0.5) * scenario.CellSizeM);
            if (at.Length >= scenario.MinDistanceM && Math.Abs(Math.Atan2(at.Y, at.X)) <= double.DegreesToRadians(scenario.SectorDeg) / 2)
                return at;
        }
    }
}
