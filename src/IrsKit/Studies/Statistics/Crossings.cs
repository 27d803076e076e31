namespace IrsKit;

/// <summary>How long a channel estimate serves: the points that Fig. 1a marks.</summary>
public static class Crossings
{
    /// <summary>
    /// The last instant up to which the mean instantaneous sum SE per cell has stayed at or above a requirement, with a
    /// <see cref="Bootstrap"/> interval. It is τ_p if the first data instant already fails. A later recovery, past a zero of J0,
    /// does not count.
    /// </summary>
    /// <param name="evaluation">Of all instants, in a block long enough to hold the crossing.</param>
    /// <param name="receiver">One of the evaluation's.</param>
    /// <param name="requiredSe">In bit/s/Hz.</param>
    /// <exception cref="ArgumentException">Instants were left out, or the SE never falls below the requirement.</exception>
    public static MeanInterval LastInstantAbove(this Evaluation evaluation, Receiver receiver, double requiredSe)
    {
        ArgumentNullException.ThrowIfNull(evaluation);
        Guard.That(requiredSe > 0 && double.IsFinite(requiredSe), $"requiredSe is {requiredSe}, but must be finite and above 0.");
        Guard.That(evaluation.HasAllInstants,
            $"A crossing needs all data instants, but {evaluation.Instants.Count} were evaluated. Leave the instants out to get all.");
        IReadOnlyList<double>[] se = [.. evaluation.Instants.Select(instant => evaluation.SumSeByDrop(receiver, instant))];
        MeanInterval last = Bootstrap.Of(
            Enumerable.Range(0, evaluation.Options.Drops),
            drops => evaluation.PilotLength + se.TakeWhile(byDrop => drops.Average(drop => byDrop[drop]) >= requiredSe).Count(),
            evaluation.Options.Seed);
        Guard.That(last.Mean < evaluation.BlockLength,
            $"The SE of {receiver} stays above {requiredSe} to the block's end at {evaluation.BlockLength}. Use a longer blockLength.");
        return last;
    }
}
