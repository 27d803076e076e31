using Deedle;

namespace IrsKit.Notebooks;

/// <summary>Tables and charts of a scenario and its drops. Cells and UEs are shown counted from 1.</summary>
public static class ScenarioViews
{
    /// <summary>Every parameter with its value, unit, origin and meaning.</summary>
    public static Frame<int, string> ParameterFrame(this Scenario scenario) =>
        scenario.Parameters.Select(row => (row.Key, row.Value, row.Unit, row.Origin.ToString().ToLowerInvariant(), row.Meaning))
            .ToFrame("Parameter", "Value", "Unit", "Origin", "Meaning");

    /// <summary>
    /// The budgets of the links inside one cell: from each of its UEs to its BS and to its IRS, and from that IRS to the BS.
    /// </summary>
    /// <param name="drop">The drop.</param>
    /// <param name="cell">The cell, from 0.</param>
    public static Frame<int, string> LinkBudgetFrame(this Drop drop, int cell = 0)
    {
        Guard.Index(nameof(cell), cell, drop.Stations.Count);
        int perCell = drop.Scenario.UsersPerCell;
        IEnumerable<(string Name, LinkBudget Budget)> FromUsers(IReadOnlyList<LinkBudget> budgets, string target) =>
            budgets.Skip(cell * perCell).Take(perCell).Select((budget, k) => ($"UE {k + 1} → {target}", budget));

        var links = FromUsers(drop.Direct[cell], "BS");
        if (drop.Surfaces.Count > 0)
            links = links.Concat(FromUsers(drop.ToSurface[cell], "IRS")).Append(("IRS → BS", drop.SurfaceToStation[cell][cell]));
        return (from link in links
                let budget = link.Budget
                select (link.Name, budget.DistanceM, budget.LineOfSight ? "yes" : "no",
                    budget.PathGainDb, budget.ShadowingDb, budget.AdjustmentDb, budget.GainDb, budget.LosShare))
            .ToFrame("Link", "Distance (m)", "LoS", "Path gain (dB)", "Shadowing (dB)", "Adjustment (dB)", "Gain (dB)", "LoS share");
    }

    /// <summary>A map of the cells, BSs, IRSs and UEs. With up to ten UEs per cell, those that share a pilot share a colour.</summary>
    public static Plot PlotMap(this Drop drop)
    {
        double half = drop.Scenario.CellSizeM / 2;
        (double X, double Y)[] outline =
            [(-half, -half), (half, -half), (half, half), (-half, half), (-half, -half), (double.NaN, double.NaN)];
        Plot map = new Plot("x (m)", "y (m)") { EqualAxes = true }
            .Line("",
                drop.Stations.SelectMany(centre => outline.Select(corner => centre.X + corner.X)),
                drop.Stations.SelectMany(centre => outline.Select(corner => centre.Y + corner.Y)),
                pen: new Pen { Color = "#999999", Size = 1.2 })
            .Mark("BS", drop.Stations, new Pen { Color = Palette.Ink, Symbol = "triangle-up", Size = 14 });
        if (drop.Surfaces.Count > 0)
            map = map.Mark("IRS", drop.Surfaces, new Pen { Color = Palette.Ink, Symbol = "square-open", Size = 12 });

        int perCell = drop.Scenario.UsersPerCell;
        return drop.Users.Index().GroupBy(user => perCell <= 10 ? $"UE on pilot {user.Index % perCell + 1}" : "UE", user => user.Item)
            .Aggregate(map, (plot, users) => plot.Mark(users.Key, users, new Pen()));
    }

    private static Plot Mark(this Plot plot, string name, IEnumerable<Position> places, Pen pen) =>
        plot.Scatter(name, places.Select(place => place.X), places.Select(place => place.Y), pen: pen);
}
