using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// One design of a BS's combiners on the fixed draws, forward and back. As in the engine, each trial solves R x = ĝ_k with
/// R = S + boost ∘ diag(S) + noise and S = Σ power_u C_u + Σ weight_u (ĝ_u ĝ_uᴴ − Ĉ_u). For DAA-MMSE x is b = A v; for the others it is v.
/// </summary>
internal sealed class SampledCombiners
{
    private readonly StationStatistics _statistics;
    private readonly SampledEstimates _sampled;
    private readonly ColumnSolver _solver;
    private readonly Arena _arena;
    private readonly bool _aware, _hasErrors;
    private readonly double[] _powers, _weights, _boost;
    private readonly LaneSystem _system;
    private readonly Range _own;

    /// <summary>S̄, summed over the trials.</summary>
    private readonly SplitMatrix _sharedBar;
    private SplitMatrix[] _solutions = [];

    /// <summary>Takes each UE's ϑ² for DAA-MMSE to be designed for.</summary>
    public SampledCombiners(StationStatistics statistics, SampledEstimates sampled, Design design, double[] kept, ColumnSolver solver)
    {
        (_statistics, _sampled, _solver, _arena) = (statistics, sampled, solver, statistics.Arena);
        (Network network, double[] a) = (statistics.Network, statistics.AdcGain);
        (_aware, _hasErrors) = (design == Design.DaaMmse, design != Design.Rzf);
        _own = (statistics.Cell * network.UsersPerCell)..((statistics.Cell + 1) * network.UsersPerCell);
        _powers = [.. Lists.Of(network.Users, u => _aware ? network.RadiatedPowerW(u) : network.DataPowerW[u])];
        _weights = [.. _powers.Select((power, u) =>
            _aware ? power * kept[u] : _hasErrors || u / network.UsersPerCell == statistics.Cell ? power : 0)];
        _boost = [.. a.Select((gain, m) => _aware ? statistics.Distortion[m] / (gain * gain) : 0)];
        _sharedBar = _arena.Zeros(a.Length, a.Length);

        using Arena.Scope scope = _arena.Open();
        SplitMatrix shared = statistics.Sum(u => _hasErrors ? _powers[u] : 0);
        for (int u = 0; u < network.Users && _hasErrors; u++)
            shared.Add(-_weights[u], sampled.Explained[u]);
        for (int m = 0; m < a.Length; m++)
            shared[m, m] += (_boost[m] * shared[m, m].Real) + (_aware ? 1 / a[m] : 1);
        _system = new LaneSystem(shared, 1, _boost, network.UsersPerCell);
    }

    /// <summary>[own UE]: b = A v.</summary>
    public SplitMatrix[] Solve()
    {
        _solutions = Solved(_sampled.Estimates[_own]);
        return _aware ? _solutions : Array.ConvertAll(_solutions, TimesA);
    }

    /// <summary>With λ_k = R⁻¹ x̄_k, the derivative by ĝ_k is λ_k and that by R is −Σ λ_k x_kᴴ.</summary>
    public void Back(SplitMatrix[] combinersBar)
    {
        SplitMatrix[] duals = Solved(_aware ? combinersBar : Array.ConvertAll(combinersBar, TimesA)), ownBar = _sampled.EstimatesBar[_own];
        for (int k = 0; k < duals.Length; k++)
            ownBar[k].Add(1, duals[k]);

        SplitMatrix[] products = _arena.Zeros(2 * duals.Length, _weights.Length, duals[0].Columns);
        Columns.Inner([.. _solutions, .. duals], _sampled.Estimates, products);
        double[] negated = Array.ConvertAll(_weights, weight => -weight);
        foreach (SplitMatrix product in products)
            product.ScaleRows(negated);
        Columns.Spread(products, [.. duals, .. _solutions], _sampled.EstimatesBar);
        if (_aware)
            BackThroughBoost(duals);
        if (!_hasErrors)
            return;

        SplitMatrix outer = _arena.Zeros(_boost.Length, _boost.Length);
        for (int k = 0; k < duals.Length; k++)
            Gemm.Multiply(duals[k], _arena.Adjoint(_solutions[k]), outer, new GemmForm { Accumulate = true });
        _sharedBar.Add(-0.5, outer);
        _sharedBar.Add(-0.5, _arena.Adjoint(outer));
        for (int m = 0; m < _boost.Length; m++)
            _sharedBar[m, m] *= 1 + _boost[m];
        _statistics.SumBack(u => _powers[u], _sharedBar);
    }

    /// <summary>Adds this design's derivative by a UE's Ĉ, after <see cref="Back"/>.</summary>
    public void AddExplainedBar(int user, SplitMatrix explainedBar) => explainedBar.Add(-_weights[user], _sharedBar);

    private SplitMatrix[] Solved(SplitMatrix[] sides)
    {
        SplitMatrix[] solutions = Array.ConvertAll(sides, side => _arena.Any(side.Rows, side.Columns));
        _solver.Solve(_system, _sampled.Estimates, _weights, sides, solutions);
        return solutions;
    }

    private SplitMatrix TimesA(SplitMatrix vectors)
    {
        SplitMatrix scaled = _arena.Copy(vectors);
        scaled.ScaleRows(_statistics.AdcGain);
        return scaled;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackThroughBoost(SplitMatrix[] duals)
    {
        var diagonalBar = new Vector<double>[new PackRow(duals[0], 0).Count];
        for (int m = 0; m < _boost.Length; m++)
        {
            Array.Clear(diagonalBar);
            for (int k = 0; k < duals.Length; k++)
            {
                PackRow dual = new(duals[k], m), x = new(_solutions[k], m);
                for (int t = 0; t < x.Count; t++)
                    diagonalBar[t] -= dual[t].TimesConjugate(x[t]).Re;
            }

            for (int u = 0; u < _weights.Length; u++)
            {
                PackRow estimate = new(_sampled.Estimates[u], m), estimateBar = new(_sampled.EstimatesBar[u], m);
                double scale = 2 * _weights[u] * _boost[m];
                for (int t = 0; t < estimate.Count; t++)
                    estimateBar[t] += scale * diagonalBar[t] * estimate[t];
            }
        }
    }
}
