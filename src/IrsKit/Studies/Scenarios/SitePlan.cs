using static System.FormattableString;

namespace IrsKit;

/// <summary>
/// Where the BSs, surfaces and UEs stand. <c>scenario.Drop(layout)</c> makes a network of it by the scenario's arrays, hardware and
/// propagation. Everything counts from 0. Lists are copied, and checked when the layout is used.
/// </summary>
public sealed record SitePlan
{
    /// <summary>The arrays have no near field, and no direction to what is right above or below them.</summary>
    private const double ClearanceM = 1;

    /// <summary>[BS].</summary>
    public required IReadOnlyList<Placement> Stations { get; init => field = Lists.Copy("stations", value); }

    /// <summary>[IRS]. Every surface reflects every UE to every BS.</summary>
    public IReadOnlyList<Placement> Surfaces { get; init => field = Lists.Copy("surfaces", value); } = [];

    /// <summary>[UE].</summary>
    public required IReadOnlyList<Position> Users { get; init => field = Lists.Copy("users", value); }

    /// <summary>[UE]: its BS. Null means the nearest.</summary>
    public IReadOnlyList<int>? ServingCell { get; init => field = value is null ? null : Lists.Copy("servingCell", value); }

    /// <summary>[IRS]: the cell whose UEs always have it in line of sight. Null means that of the nearest BS.</summary>
    public IReadOnlyList<int>? SurfaceCell { get; init => field = value is null ? null : Lists.Copy("surfaceCell", value); }

    /// <summary>The sides of an area whose opposite edges meet, as the paper's do. Null means open ground.</summary>
    public Position? WrapAroundM { get; init; }

    /// <summary>How many there are of each.</summary>
    public override string ToString() => Invariant($"SitePlan of {Stations.Count} BSs, {Surfaces.Count} surfaces and {Users.Count} UEs");

    internal bool StandsAs(SitePlan other) =>
        Stations.SequenceEqual(other.Stations) && Surfaces.SequenceEqual(other.Surfaces) && Users.SequenceEqual(other.Users)
        && WrapAroundM == other.WrapAroundM
        && CellsOfUsers().SequenceEqual(other.CellsOfUsers()) && CellsOfSurfaces().SequenceEqual(other.CellsOfSurfaces());

    internal IReadOnlyList<int> CellsOfUsers() => ServingCell ?? [.. Users.Select(Nearest)];

    internal IReadOnlyList<int> CellsOfSurfaces() => SurfaceCell ?? [.. Surfaces.Select(surface => Nearest(surface.Position))];

    /// <summary>The way between two points: straight within a cell, and to the nearest wrapped image between cells.</summary>
    internal Position Offset(Position from, Position to, bool sameCell = false)
    {
        double x = to.X - from.X, y = to.Y - from.Y;
        return sameCell || WrapAroundM is not Position area ? new(x, y) : new(Math.IEEERemainder(x, area.X), Math.IEEERemainder(y, area.Y));
    }

    internal void Validate()
    {
        Guard.InRange("The number of stations", Stations.Count, 1, Limits.Cells);
        Guard.InRange("The number of surfaces", Surfaces.Count, 0, Limits.Surfaces);
        Guard.InRange("The number of users", Users.Count, 1, Limits.Users);
        foreach ((string key, IEnumerable<Placement> places) in new[] { ("stations", Stations), ("surfaces", Surfaces), ("users", Users.Select(user => new Placement(user.X, user.Y))) })
        {
            foreach ((int i, Placement place) in places.Index())
                Guard.That(Math.Abs(place.X) + Math.Abs(place.Y) + Math.Abs(place.FacingDeg) < 1e8, $"{key}[{i}] is {place.Position.Text} facing {place.FacingDeg}°, but all must be finite and below 1e8.");
        }

        Guard.That(WrapAroundM is null or { X: >= 1 and < 1e8, Y: >= 1 and < 1e8 }, $"wrapAroundM is {WrapAroundM?.Text}, but both sides must be from 1 to 1e8.");
        Guard.Count("servingCell", ServingCell?.Count ?? Users.Count, Users.Count, "UE");
        Guard.Count("surfaceCell", SurfaceCell?.Count ?? Surfaces.Count, Surfaces.Count, "IRS");
        foreach ((int i, int cell) in CellsOfSurfaces().Index())
            Guard.Index(Invariant($"surfaceCell[{i}]"), cell, Stations.Count);
        CheckSurfaces(i => Invariant($"surfaces[{i}] is {Surfaces[i].Position.Text}"));
        CheckUsers(u => Invariant($"users[{u}] is {Users[u].Text}"));
    }

    /// <summary>The function says which key and value put a surface where it is.</summary>
    internal void CheckSurfaces(Func<int, string> cause)
    {
        foreach ((int i, Placement surface) in Surfaces.Index())
        {
            if (Touched(Stations, surface.Position) is int j)
                throw Guard.Bad($"{cause(i)}, which is on top of BS {j + 1}. Keep it at least {ClearanceM} m away along the ground.");
            if (Touched(Surfaces.Take(i), surface.Position) is int other)
                Warnings.Raise($"{cause(i)}, which is on top of IRS {other + 1}: both reflect as if the other were not there. Move one, or use one larger surface.");
        }
    }

    /// <summary>The function says which key and value put a UE where it is.</summary>
    internal void CheckUsers(Func<int, string> cause)
    {
        foreach ((int u, Position user) in Users.Index())
        {
            if (Touched(Stations.Concat(Surfaces), user) is int array)
            {
                (string kind, int number) = array < Stations.Count ? ("BS", array + 1) : ("IRS", array - Stations.Count + 1);
                throw Guard.Bad($"{cause(u)}, which is on top of {kind} {number}. Keep a UE at least {ClearanceM} m from every array along the ground.");
            }
        }
    }

    private int? Touched(IEnumerable<Placement> arrays, Position point) =>
        arrays.Index().Where(array => Offset(array.Item.Position, point).Length < ClearanceM).Select(array => (int?)array.Index).FirstOrDefault();

    private int Nearest(Position point) => Enumerable.Range(0, Stations.Count).MinBy(j => Offset(Stations[j].Position, point).Length);
}
