namespace IrsKit;

public sealed partial record Scenario
{
    internal Roster Roster => RosterOf(Cells, Roster.EqualCells(Cells, UsersPerCell));

    /// <summary>From each BS to its surfaces.</summary>
    internal IReadOnlyList<Position> SurfaceOffsets => Elements == 0 ? [] : IrsOffsetsM ?? [new(IrsDistanceM, 0)];

    /// <summary>What the carrier adds to the gain of every hop.</summary>
    internal double CarrierGainDb => PathLossFollowsCarrier ? -20 * Math.Log10(CarrierGHz / 2) : 0;

    /// <summary>Equal for scenarios that give the same links and X from the same seed, index and layout.</summary>
    internal (Scenario, double) LinkSettings =>
        (ScenarioKey.All.Where(key => key.KeepsLinks).Aggregate(this, (scenario, key) => key.Set(scenario, key.Get(Paper))), CarrierGainDb);

    /// <summary>
    /// Places the UEs and draws the large-scale fading and random IRS phases. Scenarios that differ in speed, power, hardware,
    /// array sizes or IRS position get the same UEs and shadowing from the same seed and index, so comparisons are paired.
    /// </summary>
    /// <param name="seed">The seed, as in <see cref="EvaluationOptions.Seed"/>.</param>
    /// <param name="index">Which of the seed's drops, from 0.</param>
    /// <exception cref="ArgumentException">A parameter is out of range.</exception>
    public Drop Drop(long seed = 1, int index = 0) => Drop(null, seed, index, null);

    /// <summary>
    /// Draws the large-scale fading and random IRS phases for a layout of your own. The layout takes the place of the keys for the grid:
    /// cells, usersPerCell, cellSizeM, irsDistanceM, irsOffsetsM, userPositionsM, sectorDeg and minDistanceM.
    /// </summary>
    /// <param name="layout">Where everything stands.</param>
    /// <param name="seed">The seed, as in <see cref="EvaluationOptions.Seed"/>.</param>
    /// <param name="index">Which of the seed's drops, from 0.</param>
    /// <exception cref="ArgumentException">A parameter is out of range, or the layout is not possible.</exception>
    public Drop Drop(SitePlan layout, long seed = 1, int index = 0)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return Drop(layout, seed, index, null);
    }

    /// <summary>A null layout is the scenario's own grid. An earlier drop lends its links, if they are the ones that would be made.</summary>
    internal Drop Drop(SitePlan? layout, long seed, int index, Drop? earlier)
    {
        if (layout is null)
            Validate();
        else
            Validate(layout);
        Guard.Index(nameof(index), index, Limits.Drops);
        return new Drop(this, layout ?? Grid.Of(this, seed, index), seed, index, earlier) { IsGrid = layout is null };
    }

    internal void Validate(SitePlan layout)
    {
        CheckKeys();
        layout.Validate();
        Guard.That(Elements > 0 || layout.Surfaces.Count == 0, $"irsRows × irsColumns is 0, but the layout has {layout.Surfaces.Count} surfaces. Leave them out there.");
        CheckSizes(RosterOf(layout.Stations.Count, layout.CellsOfUsers()), layout.Surfaces.Count);
    }

    internal Roster RosterOf(int cells, IReadOnlyList<int> servingCell) =>
        PilotLength is int length ? new Roster(cells, servingCell).InTurn(length) : new Roster(cells, servingCell);

    internal void Validate()
    {
        CheckKeys();
        Guard.InRange("cells × the points of irsOffsetsM", Cells * SurfaceOffsets.Count, 0, Limits.Surfaces);
        CheckSizes(Roster, Cells * SurfaceOffsets.Count);
        Guard.Count("userPositionsM", UserPositionsM?.Count ?? (Cells * UsersPerCell), Cells * UsersPerCell, "UE of all cells");
        Guard.That(MinDistanceM <= 0.45 * CellSizeM,
            $"minDistanceM is {MinDistanceM}, but must be at most 0.45 × cellSizeM ({0.45 * CellSizeM}), to leave room for the UEs.");
        if ((IrsOffsetsM ?? UserPositionsM) is not null)
            Grid.Of(this, 1, 0);
        if (IrsOffsetsM is not null && IrsDistanceM != Paper.IrsDistanceM && !IrsOffsetsM.Contains(new(IrsDistanceM, 0)))
            Warnings.Raise($"irsDistanceM is {IrsDistanceM}, but has no effect, since irsOffsetsM places the surfaces. Change that, or set it to auto.");
    }

    private void CheckKeys()
    {
        foreach (ScenarioKey key in ScenarioKey.All)
            key.Check(key.Get(this));
        Guard.InRange("antennaRows × antennaColumns", Antennas, 1, Limits.Antennas);
        Guard.InRange("irsRows × irsColumns", Elements, 0, Limits.Elements);
        if (InterferenceDbm is not null && Elements == 0)
            Warnings.Raise($"interferenceDbm is {InterferenceDbm}, but has no effect: it reaches a BS through the surfaces only, and there are none.");
        ScenarioSlips.Warn(this);
    }

    private void CheckSizes(Roster roster, int surfaces)
    {
        roster.CheckBlockLength(BlockLength);
        Guard.That(SpeedKmh.Count == 1 || SpeedKmh.Count == roster.Users, $"speedKmh has {SpeedKmh.Count} entries, but needs 1, or {roster.Users}: one per UE.");

        // The factor of a correlation matrix has as many rows as its numerical rank.
        double rank = Correlation == SpatialCorrelation.Uncorrelated ? Elements : Math.Min(Elements, 64 + (Elements / 3));
        Limits.CheckBytes(
            (16.0 * surfaces * Elements * ((roster.Users * rank) + (roster.Cells * Antennas))) + Limits.StationBytes(roster.Users, Antennas)
                + ((400 + (80.0 * Antennas)) * roster.Cells * roster.Users),
            FormattableString.Invariant($"A drop with cells = {roster.Cells}, usersPerCell = {roster.MostPerCell}, {Antennas} antennas and {surfaces} surfaces of {Elements} IRS elements"),
            "Make one of them smaller.");
    }
}
