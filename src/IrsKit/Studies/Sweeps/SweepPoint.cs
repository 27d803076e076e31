namespace IrsKit;

/// <summary>
/// One point of a sweep's grid, with its SE in bit/s/Hz and its other measures. Every point uses the same drops, so points can be
/// compared in pairs.
/// </summary>
public sealed class SweepPoint
{
    private readonly SweepResult _sweep;
    private readonly int _index;

    internal SweepPoint(SweepResult sweep, int index)
    {
        (_sweep, _index) = (sweep, index);
        Values = [.. sweep.Plan.Axes.SelectMany((axis, a) => axis.Keys.Select(_ => sweep.Plan.Points[index].Values[a]))];
    }

    /// <summary>All settings at this point.</summary>
    /// <exception cref="InvalidOperationException">The sweep is of a network.</exception>
    public Scenario Scenario => _sweep.Plan.Points[_index].Subject.AsScenario;

    /// <summary>The value of each of <see cref="SweepResult.Keys"/>, as it would be typed.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>[drop][UE]: each UE's block SE, as in <see cref="Evaluation.UserSe"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> UserSe(Receiver receiver) => ByDrop(Measure.UserSe, receiver);

    /// <summary>[drop]: the sum SE per cell (17).</summary>
    public IReadOnlyList<double> SumSeByDrop(Receiver receiver) => [.. ValuesOf(Measure.SumSe, receiver).Select(drop => drop[0])];

    /// <summary>The mean over drops of the sum SE per cell (17).</summary>
    public MeanInterval SumSePerCell(Receiver receiver) => Estimate(Measure.SumSe, receiver);

    /// <summary>[drop][value]: what a measure gave in each drop.</summary>
    /// <exception cref="ArgumentException">The sweep has not recorded the measure or the receiver.</exception>
    public IReadOnlyList<IReadOnlyList<double>> ByDrop(Measure measure, Receiver receiver) =>
        [.. ValuesOf(measure, receiver).Select(drop => drop.AsReadOnly())];

    /// <summary>A measure over all drops, with its 95% interval.</summary>
    /// <exception cref="ArgumentException">The sweep has not recorded the measure or the receiver.</exception>
    public MeanInterval Estimate(Measure measure, Receiver receiver)
    {
        ArgumentNullException.ThrowIfNull(measure);
        return measure.Estimate(ValuesOf(measure, receiver));
    }

    /// <summary>By how many percent a receiver's sum SE per cell here exceeds that at another point, with a paired interval.</summary>
    public MeanInterval GainPercent(Receiver receiver, SweepPoint baseline) => GainPercent(Measure.SumSe, receiver, baseline);

    /// <summary>By how many percent a measure here exceeds that of a baseline, with a paired interval.</summary>
    /// <param name="measure">One that both have.</param>
    /// <param name="receiver">The receiver here.</param>
    /// <param name="baseline">This or another point, also of another sweep with as many drops.</param>
    /// <param name="baselineReceiver">The receiver there. Null means the same.</param>
    public MeanInterval GainPercent(Measure measure, Receiver receiver, SweepPoint baseline, Receiver? baselineReceiver = null)
    {
        (double[][] here, double[][] there) = Pair(measure, receiver, baseline, baselineReceiver);
        return measure.GainPercent(here, there);
    }

    /// <summary>A measure here less that of a baseline, with a paired interval.</summary>
    /// <inheritdoc cref="GainPercent(Measure, Receiver, SweepPoint, Receiver)"/>
    public MeanInterval Difference(Measure measure, Receiver receiver, SweepPoint baseline, Receiver? baselineReceiver = null)
    {
        (double[][] here, double[][] there) = Pair(measure, receiver, baseline, baselineReceiver);
        return measure.Difference(here, there);
    }

    /// <summary>Such as "speedKmh = 144, adcBits = 2".</summary>
    public override string ToString() => string.Join(", ", _sweep.Keys.Zip(Values, (key, value) => $"{key} = {value}"));

    private (double[][] Here, double[][] There) Pair(Measure measure, Receiver receiver, SweepPoint baseline, Receiver? other)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        SweepResult there = baseline._sweep;
        Gains.CheckPaired((_sweep.Drops, _sweep.Seed, _sweep.FirstDrop), (there.Drops, there.Seed, there.FirstDrop));
        return (ValuesOf(measure, receiver), baseline.ValuesOf(measure, other ?? receiver));
    }

    private double[][] ValuesOf(Measure measure, Receiver receiver)
    {
        ArgumentNullException.ThrowIfNull(measure);
        ArgumentNullException.ThrowIfNull(receiver);
        IReadOnlyList<string> receivers = _sweep.Plan.Receivers;
        int r = receivers.ToList().IndexOf(receiver.Name);
        Guard.That(r >= 0, $"Receiver {receiver} was not in the sweep. These were: {string.Join(", ", receivers)}.");
        Guard.That(!measure.IsStored || _sweep.Values[0].Measures.ContainsKey(measure.Name),
            $"The sweep has not recorded {measure}. Put it in SweepOptions.Measures, and run the sweep again.");
        return [.. _sweep.Values.Select(drop => drop.Values(measure, _index, r))];
    }
}
