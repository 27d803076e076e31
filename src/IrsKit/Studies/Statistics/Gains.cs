namespace IrsKit;

/// <summary>Comparisons of two evaluations.</summary>
public static class Gains
{
    /// <summary>
    /// By how many percent a receiver's sum SE per cell exceeds that in another evaluation, with a paired interval:
    /// <c>tuned.GainPercent(Receiver.Mrc, random)</c>.
    /// </summary>
    /// <param name="evaluation">Of all instants.</param>
    /// <param name="receiver">One of its receivers.</param>
    /// <param name="baseline">With as many drops. The same seed and first drop make the interval narrow.</param>
    /// <param name="baselineReceiver">The receiver there. Null means the same.</param>
    /// <exception cref="ArgumentException">The numbers of drops differ, or a receiver or an instant is missing.</exception>
    public static MeanInterval GainPercent(this Evaluation evaluation, Receiver receiver, Evaluation baseline, Receiver? baselineReceiver = null)
    {
        ArgumentNullException.ThrowIfNull(evaluation);
        ArgumentNullException.ThrowIfNull(baseline);
        (EvaluationOptions here, EvaluationOptions there) = (evaluation.Options, baseline.Options);
        CheckPaired((here.Drops, here.Seed, here.FirstDrop), (there.Drops, there.Seed, there.FirstDrop));
        return MeanInterval.OfGainPercent(evaluation.SumSeByDrop(receiver), baseline.SumSeByDrop(baselineReceiver ?? receiver));
    }

    /// <summary>Drops are compared one by one, so there must be as many. Other drops are allowed, but are seldom meant.</summary>
    internal static void CheckPaired((int Drops, long Seed, int FirstDrop) here, (int Drops, long Seed, int FirstDrop) baseline)
    {
        Guard.That(here.Drops == baseline.Drops, $"The baseline has {baseline.Drops} drops and this has {here.Drops}, but a comparison needs as many of each.");
        if (here != baseline)
            Warnings.Raise($"The baseline has another seed or first drop, so the drops are not paired, and chance is part of the gain. Give both the same.");
    }
}
