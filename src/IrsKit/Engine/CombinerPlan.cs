using System.Collections.Concurrent;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>One receiver at one instant, with all that is the same in every trial worked out.</summary>
internal sealed class CombinerPlan
{
    /// <summary>From this many antennas on the combiners are designed in single precision. The bound (17) holds for any combiner.</summary>
    public const int LargeArray = 100;

    /// <summary>The largest <see cref="MmseMatrix.Range"/> for that. It leaves a combiner about three digits, and the SE five.</summary>
    private const double SingleRange = 3000;

    /// <param name="receiver">Any receiver.</param>
    /// <param name="estimator">The estimator that it asks for.</param>
    /// <param name="instant">The instant, for a receiver of the user's.</param>
    /// <param name="kept">[UE]: ϑ² at that instant.</param>
    /// <param name="mayRound">False keeps double precision at any size.</param>
    public CombinerPlan(Receiver receiver, EstimatorModel estimator, int instant, double[] kept, bool mayRound = true)
    {
        (Receiver, Estimator, Instant, Kept) = (receiver, estimator, instant, kept);
        if (receiver is not BuiltInReceiver { Rule: MmseRule rule })
            return;

        // With one speed the weights differ between instants by a factor only, so that the instants share one Gram matrix.
        StationModel station = estimator.Station;
        Matrix = new MmseMatrix(rule, estimator, kept);
        double scale = Matrix.Believed.OfEstimate.Max(), noise = rule.Regularization;
        Weights = Array.ConvertAll(Matrix.Believed.OfEstimate, weight => scale > 0 ? weight / scale : 0);
        Spans.Scale(Matrix.Shared.Data, 1 / noise);
        double[] gains = Array.ConvertAll(Matrix.Gains, gain => gain / noise);
        System = mayRound && !rule.LeavesOutOwn && station.Antennas >= LargeArray && Matrix.Range(estimator, noise) <= SingleRange
            ? new SingleSystem(Matrix.Shared, scale / noise, Matrix.Boost) { Gains = gains }
            : new LaneSystem(Matrix.Shared, scale / noise, Matrix.Boost, station.Own.Length)
            {
                Gains = gains,
                Downdates = rule.LeavesOutOwn ? Array.ConvertAll(station.Own, u => station.DacGain[u] * station.DacGain[u] * station.DataPower[u] * kept[u] / noise) : null,
            };
        if (rule is { IsGenie: true, LeavesOutOwn: true })
            WithOwn = new LaneSystem(Matrix.Shared, scale / noise, Matrix.Boost, station.Own.Length) { Gains = gains };
        IsGenie = rule.IsGenie;
        SplitMatrix.Release(Matrix.Shared);
    }

    public Receiver Receiver { get; }

    public EstimatorModel Estimator { get; }

    public int Instant { get; }

    public double[] Kept { get; }

    /// <summary>For a receiver of the user's: what it works out once for all trials.</summary>
    public ConcurrentDictionary<object, Lazy<object?>> Memo { get; } = [];

    /// <summary>Null if there is nothing to solve. Its shared part has gone into <see cref="System"/>.</summary>
    public MmseMatrix? Matrix { get; }

    public ColumnSystem? System { get; }

    public LaneSystem? WithOwn { get; }

    public bool IsGenie { get; }

    /// <summary>[UE]: the weights of the Gram matrix, the largest being 1.</summary>
    public double[] Weights { get; } = [];

    public bool SharesGramWith(CombinerPlan? other)
    {
        if (other?.Estimator != Estimator || (other.IsGenie && other.WithOwn is null) != (IsGenie && WithOwn is null))
            return false;
        for (int u = 0; u < Weights.Length; u++)
        {
            if (Math.Abs(Weights[u] - other.Weights[u]) > 1e-15 * Weights[u])
                return false;
        }

        return true;
    }
}
