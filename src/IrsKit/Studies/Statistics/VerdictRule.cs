namespace IrsKit;

/// <summary>What a simulation says about a published claim.</summary>
public enum Verdict
{
    /// <summary>The whole interval agrees with the claim.</summary>
    Reproduced,

    /// <summary>The number is missed, but the trend that it illustrates is reproduced.</summary>
    TrendOnly,

    /// <summary>The whole interval disagrees with the claim.</summary>
    NotReproduced,

    /// <summary>The interval holds values that agree and values that do not.</summary>
    Inconclusive,
}

/// <summary>Judges claims by 95% intervals, so that too few drops give no verdict rather than a lucky one.</summary>
public sealed record VerdictRule
{
    /// <summary>How far from a quoted number still agrees with it, as a fraction of that number.</summary>
    public double Tolerance
    {
        get;
        init
        {
            Guard.InRange("tolerance", value, 0, 1, "It is a fraction, not a percentage.");
            field = value;
        }
    } = 0.1;

    /// <summary>Reproduced if the interval lies above 0, not reproduced if none of it does, and otherwise inconclusive.</summary>
    /// <param name="effect">Signed so that the claim says it is positive. Without an interval it is inconclusive.</param>
    public static Verdict OfTrend(MeanInterval effect) =>
        effect.HalfWidth95 is null ? Verdict.Inconclusive
        : effect.Low > 0 ? Verdict.Reproduced
        : effect.High <= 0 ? Verdict.NotReproduced
        : Verdict.Inconclusive;

    /// <summary>
    /// Reproduced if the interval lies within the tolerance of the quoted number, and inconclusive if only part of it does.
    /// If none of it does, trend only or not reproduced, as the number's trend is reproduced or not.
    /// </summary>
    /// <param name="ours">The simulated value. Without an interval it is inconclusive.</param>
    /// <param name="quoted">The published value.</param>
    /// <param name="trend">The verdict on the trend that the number illustrates.</param>
    public Verdict OfNumber(MeanInterval ours, double quoted, Verdict trend)
    {
        Guard.That(double.IsFinite(quoted), $"quoted is {quoted}, but must be finite.");
        double least = quoted - (Tolerance * Math.Abs(quoted)), most = quoted + (Tolerance * Math.Abs(quoted));
        if (ours.HalfWidth95 is null)
            return Verdict.Inconclusive;
        if (ours.High < least || ours.Low > most)
            return trend == Verdict.Reproduced ? Verdict.TrendOnly : Verdict.NotReproduced;
        return ours.Low >= least && ours.High <= most ? Verdict.Reproduced : Verdict.Inconclusive;
    }
}
