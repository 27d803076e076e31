using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace IrsKit;

// Who is served where, who sends which pilot, and how the channels age from there.
public sealed partial record Network
{
    // Kept beside the record, so that `with` does not copy it and equality does not see it.
    private static readonly ConditionalWeakTable<Network, Roster> Rosters = [];

    private readonly IReadOnlyList<int>? _servingCell, _pilot;
    private readonly int? _pilotLength;

    /// <summary>
    /// K, for cells of one size that are listed one after the other.
    /// With <see cref="ServingCell"/> it need not be set, and is the most that a cell serves.
    /// </summary>
    public int UsersPerCell { get => _servingCell is null ? field : Roster.MostPerCell; init; }

    /// <summary>
    /// [UE]: its BS, from 0, in any order. A BS may serve nobody. Unless set, the UEs are listed cell by cell.
    /// </summary>
    [AllowNull]
    public IReadOnlyList<int> ServingCell
    {
        get => Roster.CellOf.AsReadOnly();
        init => _servingCell = value is null ? null : Lists.Copy("servingCell", value);
    }

    /// <summary>
    /// [UE]: its pilot t, from 0, which it sends at instant t + 1.
    /// Any UEs may share one. Unless set, it is the UE's number within its cell.
    /// </summary>
    [AllowNull]
    public IReadOnlyList<int> Pilot
    {
        get => Roster.PilotOf.AsReadOnly();
        init => _pilot = value is null ? null : Lists.Copy("pilot", value);
    }

    /// <summary>τ_p, the instants that carry pilots. Unless set, it is just enough for <see cref="Pilot"/>.</summary>
    public int PilotLength { get => Roster.PilotLength; init => _pilotLength = value; }

    /// <summary>The paper's aging unless set.</summary>
    public AgingModel AgingModel { get; init; }

    /// <summary>
    /// The correlation over time: the paper's J0 unless set.
    /// <see cref="AgingModel"/> says between which instants it holds.
    /// </summary>
    public AgingLaw AgingLaw { get; init => field = value ?? throw Guard.Bad($"AgingLaw is null, but needs a value."); } = AgingLaw.Jakes;

    /// <summary>The UEs of all cells.</summary>
    public int Users => _servingCell?.Count ?? (Cells * UsersPerCell);

    /// <summary>λ = τ_p + 1. Instants count from 1, as in the paper.</summary>
    public int FirstDataInstant => PilotLength + 1;

    /// <summary>From λ to τ_c.</summary>
    internal IReadOnlyList<int> DataInstants => Lists.Of(BlockLength - PilotLength, i => FirstDataInstant + i);

    internal Roster Roster =>
        Rosters.GetValue(this, static n => new Roster(n.Cells, n._servingCell ?? Roster.EqualCells(n.Cells, n.UsersPerCell), n._pilot, n._pilotLength));

    /// <summary>
    /// ϑ = J0(2π f_d T_s |n − λ|): how a UE's channel at an instant correlates with the channel that is estimated,
    /// equation (3). Under <see cref="AgingModel.Jakes"/> the UE's own pilot instant takes the place of λ.
    /// </summary>
    public double Aging(int user, int instant)
    {
        Guard.Index(nameof(user), user, Math.Min(Users, NormalizedDoppler.Count));
        return Correlation(user, instant - ReferenceInstant(user));
    }

    /// <summary>ϑ̃: <see cref="Aging"/> at the UE's own pilot instant.</summary>
    public double PilotAging(int user)
    {
        Guard.Index(nameof(user), user, Users);
        return Aging(user, Roster.PilotOf[user] + 1);
    }

    /// <summary>ρ: how a UE's channel correlates with itself so many instants away.</summary>
    internal double Correlation(int user, int lag) => AgingLaw.Correlation(NormalizedDoppler[user], lag);

    /// <summary>Equation (3) holds within the block. Jakes' model goes on before and after it.</summary>
    internal void CheckInstant(int instant)
    {
        if (AgingModel == AgingModel.Jakes)
            Guard.InRange("An instant", instant, -Limits.Instant, Limits.Instant);
        else
            Guard.InRange(
                "An instant", instant, 1, BlockLength, "Only under Jakes aging may it lie outside the block.");
    }

    /// <summary>The instant that a UE's estimate refers to.</summary>
    internal int ReferenceInstant(int user) =>
        AgingModel == AgingModel.Jakes ? Roster.PilotOf[user] + 1 : FirstDataInstant;

    /// <summary>The UEs in groups that age alike.</summary>
    internal int[][] AgingGroups() =>
    [
        .. from u in Enumerable.Range(0, Users)
           let stands = NormalizedDoppler[u] == 0 && AgingLaw == AgingLaw.Jakes
           group u by (NormalizedDoppler[u], stands ? 0 : ReferenceInstant(u)) into alike
           select alike.ToArray(),
    ];

    /// <summary>
    /// This network with a roster's cells and pilots.
    /// What the defaults give anyway stays unset, and so follows later changes.
    /// </summary>
    internal Network Arranged(Roster roster)
    {
        Network served = roster.HasEqualCells ? this with { UsersPerCell = roster.MostPerCell } : this with { ServingCell = roster.CellOf };
        Network sending = roster.PilotOf.SequenceEqual(roster.NumberOf) ? served : served with { Pilot = roster.PilotOf };
        return roster.PilotLength == sending.PilotLength ? sending : sending with { PilotLength = roster.PilotLength };
    }
}
