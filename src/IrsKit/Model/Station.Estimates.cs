using System.Collections.Concurrent;

namespace IrsKit;

public sealed partial class Station
{
    private readonly ConcurrentDictionary<EstimatorKind, Lazy<ChannelEstimator>> _estimators = [];

    /// <summary>The LMMSE estimator of Theorem 1, or the one that a designer unaware of impairments and aging would build.</summary>
    public ChannelEstimator Estimator(EstimatorKind kind = EstimatorKind.Aware)
    {
        Guard.That(Enum.IsDefined(kind), $"The estimator kind is {kind}, but must be Aware or Unaware.");
        return _estimators.GetOrAdd(kind, _ => new(() => new ChannelEstimator(this, kind))).Value;
    }

    /// <summary>
    /// Independent draws of the channels and the received pilots, made as they are read.
    /// They are the draws that <c>Evaluate</c> uses at this BS for the same seed and drop.
    /// </summary>
    public IEnumerable<Trial> Trials(int count, long seed = 1, int drop = 0)
    {
        Guard.InRange(nameof(count), count, 1, Limits.Trials);
        return Enumerable.Range(0, count).Select(index => new Trial(this, seed, drop, index));
    }
}
