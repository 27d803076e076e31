using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>The engine's combiners of one plan on the fixed draws, and the way back. Each trial solves R x = ĝ_k for an <see cref="MmseMatrix"/> R.</summary>
internal sealed class SampledCombiners(StatisticsBar statistics, SampledEstimates sampled, CombinerPlan plan, CombinerBench bench)
{
    private readonly MmseMatrix _matrix = plan.Matrix!;
    private readonly int[] _own = statistics.Station.Own;

    /// <summary>The derivative by Σ (OfCovariance C − OfExplained Ĉ) + OfSurfaceNoise Q, summed over the trials.</summary>
    private readonly SplitMatrix _sharedBar = Arena.Zeros(statistics.Station.Antennas, statistics.Station.Antennas);

    /// <summary>[own UE]: b = A v.</summary>
    public SplitMatrix[] Solve() => Solved(Array.ConvertAll(_own, u => sampled.Estimates[u]));

    /// <summary>With λ_k = R⁻¹ x̄_k, the derivative by ĝ_k is λ_k and that by R is −Σ λ_k x_kᴴ. It overwrites its arguments.</summary>
    public void Back(SplitMatrix[] combiners, SplitMatrix[] combinersBar)
    {
        double[] inverse = Array.ConvertAll(_matrix.Gains, gain => 1 / gain), negated = Array.ConvertAll(_matrix.Believed.OfEstimate, weight => -weight);
        SplitMatrix[] solutions = Scaled(combiners, inverse), duals = Scaled(Solved(Scaled(combinersBar, _matrix.Gains)), inverse);
        for (int k = 0; k < duals.Length; k++)
            sampled.EstimatesBar[_own[k]].Add(1, duals[k]);

        SplitMatrix[] products = Arena.Zeros(2 * duals.Length, negated.Length, duals[0].Columns);
        Columns.Inner([.. solutions, .. duals], sampled.Estimates, products);
        Columns.Spread(Scaled(products, negated), [.. duals, .. solutions], sampled.EstimatesBar);
        if (_matrix.Boost.Any(boost => boost > 0))
            BackThroughBoost(solutions, duals);
        if (_matrix.Believed.OfCovariance.All(weight => weight == 0) && statistics.SurfaceNoise is null)
            return;

        SplitMatrix outer = Arena.Zeros(inverse.Length, inverse.Length);
        for (int k = 0; k < duals.Length; k++)
            Gemm.Multiply(duals[k], solutions[k].Adjoint(), outer, new GemmForm { Accumulate = true });
        _sharedBar.Add(-0.5, outer);
        _sharedBar.Add(-0.5, outer.Adjoint());
        for (int m = 0; m < inverse.Length; m++)
            _sharedBar[m, m] *= 1 + _matrix.Boost[m];
        statistics.SumBack(u => _matrix.Believed.OfCovariance[u], _sharedBar);
        statistics.SurfaceNoise?.Add(_matrix.Believed.OfSurfaceNoise, _sharedBar);
    }

    /// <summary>Adds this plan's derivative by a UE's Ĉ, after <see cref="Back"/>.</summary>
    public void AddExplainedBar(int user, SplitMatrix explainedBar) => explainedBar.Add(-_matrix.Believed.OfExplained[user], _sharedBar);

    private static SplitMatrix[] Scaled(SplitMatrix[] matrices, double[] rows)
    {
        if (rows.Any(scale => scale != 1))
            Array.ForEach(matrices, matrix => matrix.ScaleRows(rows));
        return matrices;
    }

    private SplitMatrix[] Solved(SplitMatrix[] sides)
    {
        SplitMatrix[] solutions = Array.ConvertAll(sides, side => Arena.Any(side.Rows, side.Columns));
        bench.Solve(plan, sampled.Estimates, sides, solutions);
        return solutions;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackThroughBoost(SplitMatrix[] solutions, SplitMatrix[] duals)
    {
        var diagonalBar = new Vector<double>[new PackRow(duals[0], 0).Count];
        for (int m = 0; m < _matrix.Boost.Length; m++)
        {
            Array.Clear(diagonalBar);
            for (int k = 0; k < duals.Length; k++)
            {
                PackRow dual = new(duals[k], m), x = new(solutions[k], m);
                for (int t = 0; t < x.Count; t++)
                    diagonalBar[t] -= dual[t].TimesConjugate(x[t]).Re;
            }

            for (int u = 0; u < _matrix.Believed.OfEstimate.Length; u++)
            {
                PackRow estimate = new(sampled.Estimates[u], m), estimateBar = new(sampled.EstimatesBar[u], m);
                double scale = 2 * _matrix.Believed.OfEstimate[u] * _matrix.Boost[m];
                for (int t = 0; t < estimate.Count; t++)
                    estimateBar[t] += scale * diagonalBar[t] * estimate[t];
            }
        }
    }
}
