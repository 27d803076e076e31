namespace IrsKit;

/// <summary>Sample moments flatter the SE by about 1 / trials, and more drops do not average that out.</summary>
internal static class SamplingBias
{
    /// <summary>With one trial the SE of arrays of 16 to 64 antennas was 11 to 34% too high, so from about here on it is under 1%.</summary>
    private const int FewestTrials = 30;

    private const double Tolerated = 0.01;

    /// <summary>A mean SE below this many nats is nil, whatever its bias.</summary>
    private const double Nil = 2e-4;

    /// <summary>Warns if the bias may be over 1%. The terms are [drop][receiver].</summary>
    public static void Check(EvaluationOptions options, IReadOnlyList<Receiver> receivers, IReadOnlyList<SinrTerms[][]> terms)
    {
        int[] sampled = [.. Enumerable.Range(0, receivers.Count).Where(r => !options.IsExact(receivers[r]))];
        if (sampled.Any(r => options.Trials < FewestTrials || PerTrial(terms.SelectMany(drop => drop[r])) > Tolerated * options.Trials))
            Warnings.Raise($"trials is {options.Trials}, which is few enough to make the sampled SE too high by 1% or more, however many drops there are. Use several hundred, or more where the channels hardly harden.");
    }

    /// <summary>The relative bias of the summed SE times the trials. The square of a sample mean holds 1 / trials of the variance, so DS holds that much of BU.</summary>
    private static double PerTrial(IEnumerable<SinrTerms> terms)
    {
        (double excess, double nats, long count) = (0, 0, 0);
        foreach (SinrTerms one in terms.Where(one => one.DS > 0))
            (excess, nats, count) = (excess + (one.BU / one.Impairments), nats + (one.Se * Math.Log(2)), count + 1);
        return nats > Nil * count ? excess / nats : 0;
    }
}
