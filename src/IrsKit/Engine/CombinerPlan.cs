using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// One receiver at one instant, with all that is the same in every trial worked out. Each built-in receiver but MRC solves
/// (shared + Σ weight_u ĝ_u ĝ_uᴴ + a boost of that sum's diagonal) x = ĝ_k. For DAA-MMSE the matrix is A⁻¹ R_n A⁻¹ and x is b = A v;
/// for the others x is v.
/// </summary>
internal sealed class CombinerPlan
{
    /// <param name="receiver">Any receiver.</param>
    /// <param name="estimator">The estimator that it asks for.</param>
    /// <param name="instant">The instant, for a receiver of the user's.</param>
    /// <param name="kept">[UE]: ϑ² at that instant.</param>
    public CombinerPlan(Receiver receiver, EstimatorModel estimator, int instant, double[] kept)
    {
        (Receiver, Estimator, Instant, Kept) = (receiver, estimator, instant, kept);
        Design = (receiver as BuiltInReceiver)?.Design;
        if (Design is null or IrsKit.Design.Mrc)
            return;

        StationModel station = estimator.Station;
        bool aware = receiver.DependsOnInstant, ownCellOnly = Design == IrsKit.Design.Rzf;
        var weights = new double[station.Users];
        var shared = new SplitMatrix(station.Antennas, station.Antennas);
        for (int u = 0; u < station.Users; u++)
        {
            double power = aware ? station.RadiatedPower[u] : station.DataPower[u];
            weights[u] = aware ? power * kept[u] : ownCellOnly && u / station.UsersPerCell != station.Cell ? 0 : power;
            if (!ownCellOnly)
            {
                shared.Add(power, station.Covariance[u]);
                shared.Add(-weights[u], estimator.EstimateCovariance[u]);
            }
        }

        var boost = new double[station.Antennas];
        for (int m = 0; m < station.Antennas; m++)
        {
            double a = aware ? station.AdcGain[m] : 1;
            boost[m] = aware ? station.Distortion[m] / (a * a) : 0;
            shared[m, m] += (boost[m] * shared[m, m].Real) + (1 / a);
        }

        // With one speed the weights differ between instants by a factor only, so that the instants share one Gram matrix.
        double scale = weights.Max();
        Weights = Array.ConvertAll(weights, weight => scale > 0 ? weight / scale : 0);
        System = new LaneSystem(shared, scale, boost, station.UsersPerCell);
        SplitMatrix.Release(shared);
    }

    public Receiver Receiver { get; }

    public EstimatorModel Estimator { get; }

    public int Instant { get; }

    public double[] Kept { get; }

    /// <summary>Null for a receiver of the user's.</summary>
    public Design? Design { get; }

    /// <summary>Null if there is nothing to solve.</summary>
    public LaneSystem? System { get; }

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
