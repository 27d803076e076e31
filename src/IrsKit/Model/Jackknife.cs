namespace IrsKit;

/// <summary>
/// An SE from the sample moments of T trials is too high by about b / T, for some b. From half the trials it is too high by
/// twice that. So the two halves tell the bias, which can then be warned of or taken out.
/// </summary>
internal static class Jackknife
{
    /// <summary>Twice the kurtosis of a Gaussian combiner of one antenna. With more antennas it is lower still.</summary>
    private const double HeavyTail = 4;

    /// <summary>The estimated bias in bit/s/Hz.</summary>
    /// <param name="terms">From all trials, from the first half and from the second.</param>
    /// <param name="trials">Tells the sizes of the halves.</param>
    public static double Bias(IReadOnlyList<SinrTerms> terms, TrialGroups trials) =>
        (((trials.InHalf(0) * terms[1].Se) + (trials.InHalf(1) * terms[2].Se)) / trials.Count) - terms[0].Se;

    /// <summary>The share of that bias that stays in a result. Taking out a bias of 11% left 0.9%, and of a smaller one less.</summary>
    public static double ShareLeft(bool unbiased) => unbiased ? 0.1 : 1;

    /// <summary>
    /// A rough size, in bit/s/Hz, of a bias that the halves do not show. Where a combiner inverts a channel that can fade deeply, a
    /// few trials carry most of its power, and the still deeper fades that were not drawn would carry more. That bias falls far
    /// more slowly than 1 / T. It is taken to be one standard error of the terms that grow with the combiner's power.
    /// </summary>
    /// <param name="terms">From all trials.</param>
    /// <param name="kurtosis">E[‖v‖⁴] / E[‖v‖²]² over the trials.</param>
    /// <param name="trials">Tells their number.</param>
    public static double Unseen(in SinrTerms terms, double kurtosis, TrialGroups trials)
    {
        if (kurtosis <= HeavyTail || terms.DS == 0)
            return 0;
        double error = (terms.BU + terms.CA + terms.MUI + terms.NS) / terms.Impairments * Math.Sqrt((kurtosis - 1) / trials.Count);
        return error * terms.DS / (terms.DS + terms.Impairments) / Math.Log(2);
    }

    /// <summary>The terms from all trials, with as much power moved from DS to BU as takes the bias out of their SE.</summary>
    public static SinrTerms Unbiased(IReadOnlyList<SinrTerms> terms, TrialGroups trials)
    {
        SinrTerms all = terms[0];
        double sinr = Math.Max(0, Math.Pow(2, all.Se - Bias(terms, trials)) - 1);
        double moved = Math.Clamp((all.DS - (sinr * all.Impairments)) / (1 + sinr), -all.BU, all.DS);
        return all with { DS = all.DS - moved, BU = all.BU + moved };
    }
}

/// <summary>
/// The trials of one BS in groups, which are summed in their order at any number of threads. Every other group belongs to the
/// same half.
/// </summary>
/// <param name="Count">All trials.</param>
/// <param name="Size">Those of a group. The last may have fewer.</param>
internal sealed record TrialGroups(int Count, int Size = TrialGroups.Largest)
{
    public const int Largest = 128;

    public bool HasHalves => Count > Size;

    /// <summary>At least two groups. Trials are drawn 16 at a time, so the size is a multiple of that where it can be.</summary>
    public static TrialGroups InHalves(int count) =>
        new(count, count < 24 ? (count + 1) / 2 : Math.Min(Largest, 16 * ((count + 16) / 32)));

    public int HalfOf(int trial) => trial / Size % 2;

    public int InHalf(int half) => (Count / (2 * Size) * Size) + Math.Clamp((Count % (2 * Size)) - (half * Size), 0, Size);
}
