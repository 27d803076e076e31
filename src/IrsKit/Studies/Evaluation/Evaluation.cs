namespace IrsKit;

/// <summary>
/// The terms of Table II for every drop, receiver, instant and UE that was asked for, and the SE that follows from them, in bit/s/Hz.
/// Arguments and list positions count from 0; instants, and the numbers in <see cref="Rows"/>, count from 1.
/// </summary>
public sealed class Evaluation
{
    // [drop][receiver][position of the instant · UEs + UE]
    private readonly IReadOnlyList<SinrTerms[][]> _terms;
    private readonly int[] _instants;

    internal Evaluation(
        Scenario? scenario, EvaluationOptions options, IReadOnlyList<Receiver> receivers, IReadOnlyList<int> instants,
        int blockLength, IReadOnlyList<Roster> rosters, IReadOnlyList<SinrTerms[][]> terms)
    {
        (Scenario, Options, Receivers, Instants, _instants) = (scenario, options, receivers, instants, [.. instants]);
        (BlockLength, Rosters, _terms) = (blockLength, rosters, terms);
    }

    /// <summary>The scenario that was evaluated, or null for a network or a layout.</summary>
    public Scenario? Scenario { get; }

    /// <summary>The drops, trials and seed that were used.</summary>
    public EvaluationOptions Options { get; }

    /// <summary>The receivers, in the order asked for.</summary>
    public IReadOnlyList<Receiver> Receivers { get; }

    /// <summary>The instants that were evaluated, in rising order.</summary>
    public IReadOnlyList<int> Instants { get; }

    /// <summary>L.</summary>
    public int Cells => Rosters[0].Cells;

    /// <summary>K: the most UEs that a cell serves.</summary>
    public int UsersPerCell => Rosters.Max(roster => roster.MostPerCell);

    /// <summary>τ_c.</summary>
    public int BlockLength { get; }

    /// <summary>The whole terms table, ordered by drop, receiver, instant, cell and UE.</summary>
    public IEnumerable<TermsRow> Rows =>
        from drop in Enumerable.Range(0, _terms.Count)
        from r in Enumerable.Range(0, Receivers.Count)
        from i in Enumerable.Range(0, _instants.Length)
        let roster = Rosters[drop]
        from u in roster.ByCell
        select new TermsRow(Options.FirstDrop + drop + 1, Receivers[r].Name, _instants[i], roster.CellOf[u] + 1, roster.NumberOf[u] + 1, _terms[drop][r][(i * Users) + u]);

    /// <summary>The UEs of all cells.</summary>
    public int Users => Rosters[0].Users;

    /// <summary>τ_p.</summary>
    public int PilotLength => Rosters[0].PilotLength;

    /// <summary>[drop].</summary>
    internal IReadOnlyList<Roster> Rosters { get; }

    internal bool HasAllInstants => _instants.Length == BlockLength - PilotLength;

    /// <summary>The terms of one UE at one instant.</summary>
    /// <param name="receiver">One of <see cref="Receivers"/>.</param>
    /// <param name="instant">One of <see cref="Instants"/>.</param>
    /// <param name="user">The UE's index in the network.</param>
    /// <param name="drop">The position among this evaluation's drops.</param>
    public SinrTerms Terms(Receiver receiver, int instant, int user, int drop = 0)
    {
        Guard.Index(nameof(user), user, Users);
        Guard.Index(nameof(drop), drop, _terms.Count);
        return _terms[drop][IndexOf(receiver)][(PositionOf(instant) * Users) + user];
    }

    /// <summary>[drop][UE]: each UE's block SE, Σ_n log2(1 + SINR) / τ_c. It needs all instants.</summary>
    public IReadOnlyList<IReadOnlyList<double>> UserSe(Receiver receiver)
    {
        int r = IndexOf(receiver);
        Guard.That(HasAllInstants,
            $"The block SE needs all {BlockLength - PilotLength} data instants, but {_instants.Length} were evaluated. Leave the instants out to get all.");
        return Lists.Of(_terms.Count, Users, (drop, user) => SumOfSe(_terms[drop][r], user, _instants.Length, Users) / BlockLength);
    }

    /// <summary>[drop]: the sum SE per cell (17), which adds the UEs' block SE and divides by L.</summary>
    public IReadOnlyList<double> SumSeByDrop(Receiver receiver) => [.. UserSe(receiver).Select(users => users.Sum() / Cells)];

    /// <summary>[drop]: the instantaneous sum SE per cell, Σ log2(1 + SINR) / L.</summary>
    public IReadOnlyList<double> SumSeByDrop(Receiver receiver, int instant)
    {
        (int r, int position) = (IndexOf(receiver), PositionOf(instant));
        return Lists.Of(_terms.Count, drop => SumOfSe(_terms[drop][r], position * Users, Users, 1) / Cells);
    }

    /// <summary>The mean over drops of the sum SE per cell (17).</summary>
    public MeanInterval SumSePerCell(Receiver receiver) => MeanInterval.Of(SumSeByDrop(receiver));

    /// <summary>The mean over drops of the instantaneous sum SE per cell, which Fig. 1a plots.</summary>
    public MeanInterval SumSePerCell(Receiver receiver, int instant) => MeanInterval.Of(SumSeByDrop(receiver, instant));

    /// <summary>By how many percent a receiver's sum SE per cell exceeds the baseline's, with a paired interval.</summary>
    public MeanInterval GainPercent(Receiver receiver, Receiver baseline) => MeanInterval.OfGainPercent(SumSeByDrop(receiver), SumSeByDrop(baseline));

    /// <summary>The sum SE per cell of each receiver, if all instants were evaluated.</summary>
    public override string ToString() => HasAllInstants
        ? $"Sum SE per cell{(Options.Link == LinkDirection.Downlink ? " in the downlink," : "")} in bit/s/Hz: {string.Join(", ", Receivers.Select(Summary))}"
        : FormattableString.Invariant($"Terms of {string.Join(", ", Receivers)} at {_instants.Length} instants");

    private static double SumOfSe(SinrTerms[] terms, int first, int count, int step)
    {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += terms[first + (i * step)].Se;
        return sum;
    }

    private string Summary(Receiver receiver) =>
        $"{receiver} {SumSePerCell(receiver)}{(receiver.Steps.IsGenie ? " (told the true channel: no BS can build it)" : "")}";

    private int IndexOf(Receiver receiver)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        for (int r = 0; r < Receivers.Count; r++)
        {
            if (Receivers[r].Name == receiver.Name)
                return r;
        }

        throw Guard.Bad($"Receiver {receiver} was not evaluated. These were: {string.Join(", ", Receivers)}.");
    }

    private int PositionOf(int instant) => Array.BinarySearch(_instants, instant) is int position and >= 0
        ? position
        : throw Guard.Bad($"Instant {instant} was not evaluated: there are {_instants.Length} instants from {_instants[0]} to {_instants[^1]}.");
}
