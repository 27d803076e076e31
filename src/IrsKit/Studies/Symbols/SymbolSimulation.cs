using System.Numerics;
using IrsKit.Symbols;

namespace IrsKit;

/// <summary>
/// What a symbol-level simulation measured, beside what the analysis predicts for the same network. Its intervals show the sampling
/// error over the trials of this one network. Arguments count from 0; instants, and the numbers in <see cref="Rows"/>, count from 1.
/// </summary>
public sealed class SymbolSimulation
{
    // [receiver's name, instant][UE]
    private readonly Dictionary<(string, int), Measurement[]> _measured = [];

    /// <summary>The measurements come as [BS][position of the instant · R K + receiver · K + own UE].</summary>
    internal SymbolSimulation(SymbolOptions options, Evaluation prediction, IReadOnlyList<Measurement[]> byStation)
    {
        (Options, Prediction) = (options, prediction);
        Roster roster = prediction.Rosters[0];
        foreach ((int pair, (int instant, Receiver receiver)) in Instants.SelectMany(instant => Receivers.Select(receiver => (instant, receiver))).Index())
            _measured[(receiver.Name, instant)] = [.. roster.CellOf.Select((cell, u) => byStation[cell][(pair * roster.Served[cell].Length) + roster.NumberOf[u]])];
        Rows = prediction.Rows.Select(RowOf).ToArray().AsReadOnly();
    }

    /// <summary>What was simulated.</summary>
    public SymbolOptions Options { get; }

    /// <summary>The ten terms of the same receivers and instants, on draws of their own.</summary>
    public Evaluation Prediction { get; }

    /// <summary>The receivers, in the order asked for.</summary>
    public IReadOnlyList<Receiver> Receivers => Prediction.Receivers;

    /// <summary>The instants that were simulated, in rising order.</summary>
    public IReadOnlyList<int> Instants => Prediction.Instants;

    /// <summary>Every UE's result, ordered by receiver, instant, cell and UE.</summary>
    public IReadOnlyList<SymbolRow> Rows { get; }

    /// <summary>
    /// Σ log2(1 + measured SINR) / L in bit/s/Hz: the counterpart of <see cref="Evaluation.SumSePerCell(Receiver, int)"/>.
    /// With QPSK or 16-QAM it only scores the SINR; <see cref="SumRatePerCell"/> is what those symbols carry.
    /// </summary>
    public MeanInterval SumSePerCell(Receiver receiver, int instant) =>
        Measurement.Interval(Of(receiver, instant), tally => Math.Log2(1 + tally.Sinr) / Prediction.Cells);

    /// <summary>
    /// The modulation's own <see cref="ModulationRate.Rate"/> at each UE's measured SINR, added up and divided by L, in bit/s/Hz.
    /// It takes the disturbance to be Gaussian. For Gaussian symbols it is <see cref="SumSePerCell"/>.
    /// </summary>
    public MeanInterval SumRatePerCell(Receiver receiver, int instant)
    {
        var alphabet = new Alphabet(Options.Modulation);
        return Measurement.Interval(Of(receiver, instant), tally => alphabet.Rate(tally.Sinr) / Prediction.Cells);
    }

    /// <summary>The share of wrong decisions among all UEs' symbols. The BS decides for the point nearest to each of <see cref="Symbols"/>.</summary>
    /// <exception cref="ArgumentException">The symbols were Gaussian.</exception>
    public MeanInterval SymbolErrorRate(Receiver receiver, int instant)
    {
        Guard.That(Options.Modulation != Modulation.Gaussian, $"The symbols were Gaussian, but an error rate needs the modulation Qpsk or Qam16.");
        Measurement[] users = Of(receiver, instant);
        return Measurement.Interval(users, tally => tally.Errors / tally.Symbols / users.Length);
    }

    /// <summary>
    /// A constellation: one symbol from each of the first trials, at most 500. The received one is vᴴ y divided by α √p ϑ vᴴ A ĝ,
    /// the gain that the BS expects from its estimate, or 0 where it expects none.
    /// </summary>
    /// <param name="receiver">One of <see cref="Receivers"/>.</param>
    /// <param name="instant">One of <see cref="Instants"/>.</param>
    /// <param name="user">The UE's index in the network.</param>
    public IReadOnlyList<(Complex Sent, Complex Received)> Symbols(Receiver receiver, int instant, int user)
    {
        Measurement[] users = Of(receiver, instant);
        Guard.Index(nameof(user), user, users.Length);
        return users[user].Symbols.AsReadOnly();
    }

    /// <summary>Each receiver's measured and predicted sum SE per cell at the first instant.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Sum SE per cell at n = {Instants[0]} in bit/s/Hz: ") + string.Join(", ", Receivers.Select(receiver =>
            $"{receiver} {SumSePerCell(receiver, Instants[0])} (predicted {Prediction.SumSePerCell(receiver, Instants[0])})"));

    private SymbolRow RowOf(TermsRow predicted)
    {
        int user = Prediction.Rosters[0].Served[predicted.Cell - 1][predicted.User - 1];
        Measurement[] one = [_measured[(predicted.Receiver, predicted.Instant)][user]];
        (double sinr, double? error) = Measurement.Sum(one, tally => tally.Sinr);
        if (!double.IsFinite(sinr + (error ?? 0)))
            throw new ArithmeticException($"The symbols of receiver {predicted.Receiver} overflowed. Its combiners or the gains are too large.");
        double? errorRate = Options.Modulation == Modulation.Gaussian ? null : Measurement.Sum(one, tally => tally.Errors / tally.Symbols).Value;
        return new SymbolRow(predicted.Receiver, predicted.Instant, predicted.Cell, predicted.User, predicted.Terms.Sinr, sinr, error, errorRate);
    }

    private Measurement[] Of(Receiver receiver, int instant)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        return _measured.GetValueOrDefault((receiver.Name, instant)) ?? throw Guard.Bad(
            $"Receiver {receiver} was not simulated at instant {instant}. There are {string.Join(", ", Receivers)}, at {Instants.Count} instants from {Instants[0]} to {Instants[^1]}.");
    }
}
