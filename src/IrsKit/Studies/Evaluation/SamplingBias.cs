namespace IrsKit;

/// <summary>
/// Sample moments flatter the SE, and more drops do not average that out. This gathers the signs of it from the drops of
/// one setting, and warns where it matters. One drop alone is a noisy witness, so they are judged together.
/// </summary>
internal sealed class SamplingBias
{
    /// <summary>
    /// With one trial the SE of arrays of 16 to 64 antennas was 11 to 34% too high, so from about here on it is under 1%.
    /// </summary>
    public const int FewestTrials = 30;

    private const double Tolerated = 0.01;

    private const string Where = "Most are needed where the channels hardly harden, as with few antennas at a high SNR.";

    /// <summary>A mean SE below this many nats is nil, whatever its bias.</summary>
    private const double Nil = 2e-4;

    // By the name of a sampled receiver.
    private readonly Dictionary<string, Sums> _sums = [];
    private int _trials;
    private bool _unbiased;

    /// <summary>Whether the bias may be over 1%.</summary>
    public bool IsTooLarge => _sums.Values.Any(IsTooLargeIn);

    /// <summary>Takes one drop.</summary>
    public void Add(Request request, Answer answer)
    {
        (_trials, _unbiased) = (request.Trials.Count, request.Unbiased);
        foreach ((int r, Receiver receiver) in request.Receivers.Index().Where(receiver => !request.IsExact(receiver.Item)))
        {
            Sums sums = _sums.GetValueOrDefault(receiver.Name) ?? (_sums[receiver.Name] = new Sums());
            sums.MeasuredSe += answer.Biases[r].Sum(user => user.Se);
            sums.MeasuredBias += answer.Biases[r].Sum(user => user.Bias);
            foreach (SinrTerms terms in answer.Terms[r].Where(terms => terms.DS > 0))
            {
                // The square of a sample mean holds 1 / trials of the variance, so DS holds that much of BU.
                sums.BiasOfDs += terms.BU / terms.Impairments / _trials / Math.Log(2);
                sums.Se += terms.Se;
                sums.Count++;
            }
        }
    }

    /// <summary>Warns if <see cref="IsTooLarge"/>.</summary>
    /// <param name="place">Such as " at adcBits = 2", for one point of a sweep.</param>
    public void Warn(string place = "")
    {
        foreach ((string receiver, _) in _sums.Where(pair => IsTooLargeIn(pair.Value)).Take(_unbiased ? _sums.Count : 1))
        {
            if (_unbiased)
            {
                Warnings.Raise(
                    $"trials is {_trials}, which is so few that the SE of {receiver}{place} may stay too high by 1% or more after its bias has been taken out. Use more. {Where}");
            }
            else
            {
                Warnings.Raise(
                    $"trials is {_trials}, which is few enough to make the sampled SE{place} too high by 1% or more, however many drops there are. Use more trials, or take the bias out with --unbiased. {Where}");
            }
        }
    }

    private bool IsTooLargeIn(Sums sums)
    {
        bool isNil = sums.Se * Math.Log(2) <= Nil * sums.Count;
        bool isLeft = !isNil && sums.MeasuredBias * Jackknife.ShareLeft(_unbiased) > Tolerated * sums.MeasuredSe;
        return isLeft || (!_unbiased && (_trials < FewestTrials || (!isNil && sums.BiasOfDs > Tolerated * sums.Se)));
    }

    /// <summary>One receiver's SE and bias over all drops, UEs and instants, in bit/s/Hz.</summary>
    private sealed class Sums
    {
        /// <summary>See <see cref="Answer.Biases"/>.</summary>
        public double MeasuredSe { get; set; }

        public double MeasuredBias { get; set; }

        public double Se { get; set; }

        public double BiasOfDs { get; set; }

        public long Count { get; set; }
    }
}
