using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of <see cref="ChannelEstimator"/>: it estimates a block of trials at once, one trial per column.</summary>
/// <param name="station">The BS as the designer believes it to be.</param>
/// <param name="estimator">What it stands for.</param>
internal abstract class FastEstimator(StationModel station, Estimator estimator)
{
    private readonly Memo _sums = new();

    /// <summary>The BS as the designer believes it to be.</summary>
    public StationModel Station { get; } = station;

    /// <summary>The BS as it is.</summary>
    public StationModel Truth { get; init; } = station;

    public Estimator Estimator => estimator;

    /// <summary>See <see cref="Belief.Units"/>.</summary>
    public double Units => Belief.Units(Truth.Network, Station.Network);

    /// <summary>[UE]: Ĉ as the designer computes it.</summary>
    public abstract SplitMatrix[] EstimateCovariance { get; }

    /// <summary>With pilots of several blocks, the one instant whose channels it estimates.</summary>
    public virtual int? Instant => null;

    /// <summary>The same in the plain model, for a receiver of the user's.</summary>
    public virtual ChannelEstimator Plain => Station.Plain.Estimator(estimator);

    /// <summary>Fills <paramref name="estimates"/> [UE], in the designer's units.</summary>
    public void Estimate(IPilots trials, SplitMatrix[] estimates, SplitMatrix scratch)
    {
        EstimateInTrueUnits(trials, estimates, scratch);
        for (int u = 0; u < estimates.Length && Units != 1; u++)
            Spans.Scale(estimates[u].Data, Units);
    }

    /// <summary>Σ weight C and Σ weight Ĉ over some UEs, made once for each key.</summary>
    public (SplitMatrix Covariance, SplitMatrix Explained) Sums(object key, int[] users, double[] weights) => _sums.Of(key, () =>
    {
        SplitMatrix explained = Arena.Zeros(Station.Antennas, Station.Antennas);
        foreach (int u in users)
            explained.Add(weights[u], EstimateCovariance[u]);
        return (Station.Sum(u => weights[u]), explained);
    });

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public abstract void Release();

    protected abstract void EstimateInTrueUnits(IPilots trials, SplitMatrix[] estimates, SplitMatrix scratch);
}

/// <summary>A block of trials, as far as estimators and receivers are told of it. Every matrix has one trial per column.</summary>
internal interface IPilots
{
    /// <summary>[pilot]: y, with several blocks one below the other.</summary>
    SplitMatrix[] Pilots { get; }

    /// <summary>[UE]: g. Only the perfect estimator and the genie read it.</summary>
    SplitMatrix[] Channels { get; }
}

/// <summary>An estimator ĝ = F y on one block's pilots, for which MRC has a closed form.</summary>
internal abstract class FilterEstimator(StationModel station, Estimator estimator) : FastEstimator(station, estimator)
{
    /// <summary>A new copy of Fᴴ.</summary>
    public abstract SplitMatrix FilterAdjoint(int user);
}

/// <summary>ĝ = g, and Ĉ = C.</summary>
internal sealed class PerfectEstimator(StationModel station) : FastEstimator(station, Estimator.Perfect)
{
    public override SplitMatrix[] EstimateCovariance => Station.Covariance;

    public override void Release()
    {
    }

    protected override void EstimateInTrueUnits(IPilots trials, SplitMatrix[] estimates, SplitMatrix scratch)
    {
        for (int u = 0; u < estimates.Length; u++)
            trials.Channels[u].Data.CopyTo(estimates[u].Data);
    }
}
