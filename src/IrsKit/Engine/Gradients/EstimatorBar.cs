using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The way back through an <see cref="EstimatorModel"/> for the UEs on one pilot. With the cross-covariance K = c A C, the estimate is
/// Hᴴ y for H = Ψ⁻¹ K, and Ĉ = Kᴴ H.
/// </summary>
internal sealed class EstimatorBar(StatisticsBar statistics, EstimatorModel estimator, int pilot)
{
    /// <summary>−Ψ̄ so far.</summary>
    private readonly SplitMatrix _psiBar = Arena.Zeros(statistics.Station.Antennas, statistics.Station.Antennas);

    /// <summary>Takes H, H̄, which it overwrites, and the Hermitian derivative by Ĉ. <see cref="Finish"/> must follow the last UE.</summary>
    public void Back(int user, SplitMatrix filter, SplitMatrix filterBar, SplitMatrix explainedBar)
    {
        using Arena.Scope scope = Arena.Open();
        SplitMatrix direct = filter.Times(explainedBar), crossBar = filterBar;
        Factor.SolveAdjoint(estimator.Whitener[pilot], crossBar);
        Factor.Solve(estimator.Whitener[pilot], crossBar);
        crossBar.Add(1, direct);
        Gemm.Multiply(crossBar, filter.Adjoint(), _psiBar, new GemmForm { Accumulate = true });
        crossBar.Add(1, direct);
        crossBar.ScaleRows(estimator.CrossScale(user));
        statistics.Covariance[user].Add(1, crossBar);
    }

    public void Finish() => statistics.ReceivedBack(
        u => statistics.Station.Roster.PilotOf[u] == pilot ? statistics.Station.RadiatedPilotPower[u] : 0, _psiBar, sign: -1);
}
