namespace IrsKit.Files;

/// <summary>
/// Octave writes a table of links as one flat list, column by column, and so it is read. Python flattens row by row, and nothing in
/// the file says which it was. But a UE is mostly strongest at its own BS and IRS, so the gains can vouch for the order taken.
/// </summary>
internal static class FlatOrder
{
    /// <summary>By how many dB per UE the own links must beat those of the other order.</summary>
    private const double ClearDb = 1;

    /// <summary>Whether a table of this size was given as one flat list.</summary>
    public static bool IsFlat(Field table, int rows, int columns) => rows > 1 && table.Depth == 1 && table.Count == rows * columns;

    public static void WarnUnlessConfirmed(Field root, Network network)
    {
        (int cells, int users, int surfaces) = (network.Cells, network.Users, network.ToSurface.Count);
        (string Key, int Rows, int Columns, string Shape)[] flat =
        [
            .. new[] { ("direct", cells, users, "[BS][UE]"), ("toSurface", surfaces, users, "[IRS][UE]"), ("surfaceToStation", cells, surfaces, "[BS][IRS]") }
                .Where(table => table.Item3 > 1 && root.Find(table.Item1) is { } field && IsFlat(field, table.Item2, table.Item3)),
        ];
        double[] margins =
        [
            .. flat.Where(table => table.Key == "direct" || (table.Key == "toSurface" && surfaces == cells))
                .Select(table => MarginDb(table.Key == "direct" ? network.Direct : network.ToSurface, network.Roster.CellOf)),
        ];
        if (flat is not [var first, ..] || (margins.Any(margin => margin > ClearDb) && !margins.Any(margin => margin < -ClearDb)))
            return;
        string others = flat.Length == 1 ? "" : $" The same goes for {string.Join(" and ", flat.Skip(1).Select(table => table.Key))}.";
        string evidence = margins.Any(margin => margin < -ClearDb)
            ? "the UEs are weaker in their own cells than in the other order"
            : "the gains do not confirm that";
        Warnings.Raise(
            $"{first.Key} is one flat list of {first.Rows * first.Columns} entries, and was read as {first.Shape} column by column, with the first index changing fastest, but {evidence}. Was it flattened row by row, or transposed? Write nested lists, {first.Rows} of {first.Columns} entries each.{others}");
    }

    /// <summary>How much stronger a UE's link to its own cell is as read than if the list had been written row by row, on average.</summary>
    private static double MarginDb(IReadOnlyList<IReadOnlyList<Link>> links, int[] cellOf)
    {
        static double Db(Link link) => Decibel.From(Math.Max(NetworkSlips.PowerOf(link), 1e-300));
        return cellOf.Select((cell, user) =>
        {
            (int column, int row) = Math.DivRem((cell * cellOf.Length) + user, links.Count);
            return Db(links[cell][user]) - Db(links[row][column]);
        }).Average();
    }
}
