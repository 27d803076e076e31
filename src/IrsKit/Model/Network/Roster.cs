using static System.FormattableString;

namespace IrsKit;

/// <summary>
/// Who is served where, and who shares which pilot. Everything counts from 0, and no array is to be changed.
/// </summary>
internal sealed class Roster
{
    /// <param name="cells">L.</param>
    /// <param name="servingCell">[UE].</param>
    /// <param name="pilot">[UE]. Null means each UE's number within its cell.</param>
    /// <param name="pilotLength">Null means just long enough.</param>
    public Roster(int cells, IReadOnlyList<int> servingCell, IReadOnlyList<int>? pilot = null, int? pilotLength = null)
    {
        Guard.InRange("cells", cells, 1, Limits.Cells);
        Guard.InRange("The number of UEs", servingCell.Count, 1, Limits.Users);
        CellOf = Checked("servingCell", servingCell, cells, "cells");
        ILookup<int, int> served = Enumerable.Range(0, Users).ToLookup(u => CellOf[u]);
        Served = [.. Lists.Of(cells, cell => served[cell].ToArray())];
        ByCell = [.. Served.SelectMany(users => users)];
        NumberOf = new int[Users];
        foreach ((int number, int user) in Served.SelectMany(users => users.Index()))
            NumberOf[user] = number;

        Guard.Count("pilot", pilot?.Count ?? Users, Users, "UE");
        Guard.InRange("pilotLength", pilotLength ?? 1, 1, Limits.Users);
        Guard.That(pilot is not null || !(pilotLength < MostPerCell),
            $"pilotLength is {pilotLength}, but a cell serves {MostPerCell} UEs, each on a pilot of its own. Give pilot too, to say which of them share one.");
        PilotOf = pilot is null
            ? NumberOf
            : Checked("pilot", pilot, pilotLength ?? Limits.Users, "pilots within pilotLength");
        ILookup<int, int> sending = ByCell.ToLookup(u => PilotOf[u]);
        OnPilot = [.. Lists.Of(pilotLength ?? (PilotOf.Max() + 1), t => sending[t].ToArray())];
        UsedPilots = [.. PilotOf.Distinct().Order()];
    }

    public int Cells => Served.Length;

    public int Users => CellOf.Length;

    /// <summary>τ_p.</summary>
    public int PilotLength => OnPilot.Length;

    public int MostPerCell => Served.Max(users => users.Length);

    /// <summary>Whether the UEs are listed cell by cell, in cells of one size.</summary>
    public bool HasEqualCells => MostPerCell <= Limits.UsersPerCell && Users == Cells * MostPerCell && ByCell.SequenceEqual(Enumerable.Range(0, Users));

    /// <summary>
    /// Whether this is the paper's arrangement: K UEs per cell, cell by cell, with UE k on pilot k of K.
    /// </summary>
    public bool IsRegular => HasEqualCells && PilotLength == MostPerCell && PilotOf.SequenceEqual(NumberOf);

    /// <summary>[UE]: its serving BS.</summary>
    public int[] CellOf { get; }

    /// <summary>[UE]: its number among the UEs of its cell.</summary>
    public int[] NumberOf { get; }

    /// <summary>[UE]: its pilot t, which it sends at instant t + 1.</summary>
    public int[] PilotOf { get; }

    /// <summary>[BS]: the UEs that it serves.</summary>
    public int[][] Served { get; }

    /// <summary>All UEs, cell by cell, as tables list them.</summary>
    public int[] ByCell { get; }

    /// <summary>
    /// [pilot]: the UEs that send it, cell by cell. That is the order of their draws, so renumbering them keeps those.
    /// </summary>
    public int[][] OnPilot { get; }

    /// <summary>The pilots that anybody sends.</summary>
    public int[] UsedPilots { get; }

    /// <summary>The BSs that serve anybody.</summary>
    public int[] ServingCells => [.. CellOf.Distinct().Order()];

    /// <summary>[UE]: the serving BS, where the UEs are listed cell by cell in cells of one size.</summary>
    public static IReadOnlyList<int> EqualCells(int cells, int usersPerCell)
    {
        Guard.InRange("cells", cells, 1, Limits.Cells);
        Guard.InRange("usersPerCell", usersPerCell, 1, Limits.UsersPerCell);
        return Lists.Of(cells * usersPerCell, u => u / usersPerCell);
    }

    /// <summary>The same cells, with the pilots dealt out in turn to the UEs, cell by cell.</summary>
    public Roster InTurn(int pilotLength)
    {
        var pilot = new int[Users];
        foreach ((int turn, int user) in ByCell.Index())
            pilot[user] = turn % pilotLength;
        return new Roster(Cells, CellOf, pilot, pilotLength);
    }

    public void CheckBlockLength(int blockLength)
    {
        Guard.That(blockLength > PilotLength,
            $"blockLength is {blockLength}, but must be above {(IsRegular ? "usersPerCell" : "pilotLength")} ({PilotLength}): the pilots take one instant each and would leave none for data.");
        Guard.InRange("blockLength", blockLength, PilotLength + 1, Limits.BlockLength);
    }

    private static int[] Checked(string key, IReadOnlyList<int> values, int count, string what)
    {
        foreach ((int user, int value) in values.Index())
        {
            if (value < 0 || value >= count)
                Guard.InRange(Invariant($"{key}[{user}]"), value, 0, count - 1, Invariant($"There are {count} {what}, and C# counts them from 0."));
        }

        return [.. values];
    }
}
