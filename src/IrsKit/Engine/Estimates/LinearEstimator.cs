using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>Any linear estimator. The plain model's function gives each filter once; its error and its estimates are computed here.</summary>
internal sealed class LinearEstimator : FilterEstimator
{
    // [UE]: Fᴴ.
    private readonly SplitMatrix[] _filters;

    /// <summary>With <paramref name="ownOnly"/> the entries of other cells' UEs stay null.</summary>
    public LinearEstimator(StationModel station, Estimator estimator, Workers workers, bool ownOnly)
        : base(station, estimator)
    {
        (_filters, EstimateCovariance) = (new SplitMatrix[station.Users], new SplitMatrix[station.Users]);
        SplitMatrix[] psi = workers.Map(station.Roster.PilotLength, station.PilotCovariance);
        int[] users = ownOnly ? station.Own : station.Roster.ByCell;
        workers.For(users.Length, i =>
        {
            int u = users[i];
            SplitMatrix filter = _filters[u] = estimator.FilterOf(station.Plain, u).ToSplitAdjoint();

            // Theorem1.Explained: the Hermitian part of F (2 E[y gᴴ] − Ψ Fᴴ).
            SplitMatrix right = psi[station.Roster.PilotOf[u]].Times(filter), cross = station.CrossCovariance(u);
            Spans.Scale(right.Data, -0.5);
            right.Add(1, cross);
            SplitMatrix half = filter.AdjointTimes(right);
            (EstimateCovariance[u] = half.Adjoint()).Add(1, half);
            SplitMatrix.Release(right, cross, half);
        });
        SplitMatrix.Release(psi);
    }

    public override SplitMatrix[] EstimateCovariance { get; }

    public override SplitMatrix FilterAdjoint(int user) => _filters[user].Clone();

    public override void Release() => SplitMatrix.Release([.. _filters, .. EstimateCovariance]);

    protected override void EstimateInTrueUnits(IPilots trials, SplitMatrix[] estimates, SplitMatrix scratch)
    {
        for (int u = 0; u < estimates.Length; u++)
            Gemm.Multiply(_filters[u], trials.Pilots[Station.Roster.PilotOf[u]], estimates[u], new GemmForm { Adjoint = true });
    }
}
