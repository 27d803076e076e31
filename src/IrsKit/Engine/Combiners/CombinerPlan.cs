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
    /// <param name="kept">[UE]: ϑ² at that instant, as the receiver believes it to be.</param>
    /// <param name="mayRound">False keeps double precision at any size.</param>
    public CombinerPlan(Receiver receiver, FastEstimator estimator, int instant, double[] kept, bool mayRound = true)
    {
        (Receiver, Estimator, Instant, Kept) = (receiver, estimator, instant, kept);
        if (receiver.Steps.Rule is not MmseRule rule)
            return;

        // With one speed the weights differ between instants by a factor only, so that the instants share one Gram matrix.
        StationModel station = estimator.Station;
        Matrix = new MmseMatrix(rule, estimator, kept);
        double scale = Matrix.Believed.OfEstimate.Max(), noise = rule.Regularization;
        Weights = Array.ConvertAll(Matrix.Believed.OfEstimate, weight => scale > 0 ? weight / scale : 0);
        Spans.Scale(Matrix.Shared.Data, 1 / noise);
        double[] gains = Array.ConvertAll(Matrix.Gains, gain => gain / noise);

        // The range is judged from the channels' power. Only Theorem 1's estimates are sure to stay below that.
        mayRound &= !estimator.Estimator.HasFunction && estimator.Station == estimator.Truth;
        System = mayRound && !rule.LeavesOutOwn && station.Antennas >= LargeArray && Matrix.Range(estimator, noise) <= SingleRange
            ? new SingleSystem(Matrix.Shared, scale / noise, Matrix.Boost) { Gains = gains }
            : new LaneSystem(Matrix.Shared, scale / noise, Matrix.Boost, station.Own.Length)
            {
                Gains = gains,
                Downdates = rule.LeavesOutOwn ? Array.ConvertAll(station.Own, u => station.DacGain[u] * station.DacGain[u] * station.DataPower[u] * kept[u] / noise) : null,
            };
        if (rule is { IsGenie: true, LeavesOutOwn: true })
            WithOwn = new LaneSystem(Matrix.Shared, scale / noise, Matrix.Boost, station.Own.Length) { Gains = gains };
        SplitMatrix.Release(Matrix.Shared);
    }

    public Receiver Receiver { get; }

    public FastEstimator Estimator { get; }

    public int Instant { get; }

    public double[] Kept { get; }

    /// <summary>For a receiver of the user's: what it works out once for all trials.</summary>
    public Memo Memo { get; } = new();

    /// <summary>Null if there is nothing to solve. Its shared part has gone into <see cref="System"/>.</summary>
    public MmseMatrix? Matrix { get; }

    public ColumnSystem? System { get; }

    /// <summary>For a genie with the matrix D_k: the system of R_n, which still holds the UE's own signal.</summary>
    public LaneSystem? WithOwn { get; }

    /// <summary>Whether <see cref="System"/> is solved for the true channels, and not for the estimates.</summary>
    public bool SolvesForTrueChannels => Receiver.Steps.IsGenie && WithOwn is null;

    /// <summary>
    /// The one test of whether the engine can design a receiver. It knows MRC and every MMSE rule, on any estimator and beliefs.
    /// For any other receiver it hands each trial to the plain model's <see cref="Receiver.Combine"/>, and goes on with the result.
    /// </summary>
    public bool AsksThePlainModel => Receiver.Steps.Function is not null;

    /// <summary>[UE]: the weights of the Gram matrix, the largest being 1.</summary>
    public double[] Weights { get; } = [];

    public bool SharesGramWith(CombinerPlan? other)
    {
        if (other?.Estimator != Estimator)
            return false;
        for (int u = 0; u < Weights.Length; u++)
        {
            if (Math.Abs(Weights[u] - other.Weights[u]) > 1e-15 * Weights[u])
                return false;
        }

        return true;
    }
}
