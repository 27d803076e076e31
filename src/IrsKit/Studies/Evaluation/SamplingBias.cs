namespace IrsKit;

/// <summary>Sample moments flatter the SE, and more drops do not average that out. This warns where it matters.</summary>
internal static class SamplingBias
{
    /// <summary>
    /// With one trial the SE of arrays of 16 to 64 antennas was 11 to 34% too high, so from about here on it is under 1%.
    /// </summary>
    public const int FewestTrials = 30;

    private const double Tolerated = 0.01;

    private const string Where = "Most are needed where the channels hardly harden, as with few antennas at a high SNR.";

    /// <summary>A mean SE below this many nats is nil, whatever its bias.</summary>
    private const double Nil = 2e-4;

    /// <summary>Warns if the bias may be over 1%. There is one answer for each drop.</summary>
    public static void Check(Request request, IReadOnlyList<Answer> answers)
    {
        int trials = request.Trials.Count;
        foreach ((int r, Receiver receiver) in request.Receivers.Index().Where(receiver => !request.IsExact(receiver.Item)))
        {
            SinrTerms[][] terms = [.. answers.Select(answer => answer.Terms[r])];
            bool isNil = terms.Average(drop => drop.Average(one => one.Se)) * Math.Log(2) <= Nil;
            double measured = isNil ? 0 : Measured(answers.SelectMany(answer => answer.Biases[r]));
            bool isLeft = measured * Jackknife.ShareLeft(request.Unbiased) > Tolerated;
            if (request.Unbiased && isLeft)
            {
                Warnings.Raise(
                    $"trials is {trials}, which is so few that the SE of {receiver} may stay too high by 1% or more after its bias has been taken out. Use more. {Where}");
            }
            else if (!request.Unbiased && (isLeft || trials < FewestTrials || PerTrial(terms) > Tolerated * trials))
            {
                Warnings.Raise(
                    $"trials is {trials}, which is few enough to make the sampled SE too high by 1% or more, however many drops there are. Use more trials, or take the bias out with --unbiased. {Where}");
            }
        }
    }

    /// <summary>The relative bias as the two halves of the trials tell it, with <see cref="Jackknife.Unseen"/>.</summary>
    private static double Measured(IEnumerable<(double Se, double Bias)> users) =>
        users.Sum(user => user.Se) is double se and > 0 ? users.Sum(user => user.Bias) / se : 0;

    /// <summary>
    /// The relative bias of the summed SE times the trials. The square of a sample mean holds 1 / trials of the variance,
    /// so DS holds that much of BU.
    /// </summary>
    private static double PerTrial(SinrTerms[][] drops)
    {
        (double excess, double nats, long count) = (0, 0, 0);
        foreach (SinrTerms one in drops.SelectMany(drop => drop).Where(one => one.DS > 0))
            (excess, nats, count) = (excess + (one.BU / one.Impairments), nats + (one.Se * Math.Log(2)), count + 1);
        return nats > Nil * count ? excess / nats : 0;
    }
}
