using IrsKit.Sweeps;

namespace IrsKit;

/// <summary>
/// One point of a sweep's grid, with its SE in bit/s/Hz. Every point uses the same drops, so points can be compared in pairs.
/// </summary>
public sealed class SweepPoint
{
    private readonly SweepSubject _subject;
    private readonly IReadOnlyList<string> _keys, _receivers;

    // [drop][receiver][UE]
    private readonly double[][][] _userSe;

    internal SweepPoint(
        SweepSubject subject, IReadOnlyList<string> keys, IReadOnlyList<string> values, IReadOnlyList<string> receivers, double[][][] userSe) =>
        (_subject, _keys, Values, _receivers, _userSe) = (subject, keys, values, receivers, userSe);

    /// <summary>All settings at this point.</summary>
    /// <exception cref="InvalidOperationException">The sweep is of a network.</exception>
    public Scenario Scenario => _subject.AsScenario;

    /// <summary>The value of each of <see cref="SweepResult.Keys"/>, as it would be typed.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>[drop][UE]: each UE's block SE, as in <see cref="Evaluation.UserSe"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> UserSe(Receiver receiver)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        int r = _receivers.ToList().IndexOf(receiver.Name);
        Guard.That(r >= 0, $"Receiver {receiver} was not in the sweep. These were: {string.Join(", ", _receivers)}.");
        return Lists.Of(_userSe.Length, drop => _userSe[drop][r].AsReadOnly());
    }

    /// <summary>[drop]: the sum SE per cell (17).</summary>
    public IReadOnlyList<double> SumSeByDrop(Receiver receiver) => [.. UserSe(receiver).Select(users => users.Sum() / _subject.Cells)];

    /// <summary>The mean over drops of the sum SE per cell (17).</summary>
    public MeanInterval SumSePerCell(Receiver receiver) => MeanInterval.Of(SumSeByDrop(receiver));

    /// <summary>By how many percent a receiver's sum SE per cell here exceeds that at another point, with a paired interval.</summary>
    public MeanInterval GainPercent(Receiver receiver, SweepPoint baseline)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        return MeanInterval.OfGainPercent(SumSeByDrop(receiver), baseline.SumSeByDrop(receiver));
    }

    /// <summary>Such as "speedKmh = 144, adcBits = 2".</summary>
    public override string ToString() => string.Join(", ", _keys.Zip(Values, (key, value) => $"{key} = {value}"));
}
