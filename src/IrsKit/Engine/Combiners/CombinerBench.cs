using System.Numerics;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Engine;

/// <summary>
/// Designs the combiners b = A v of a BS's own UEs, with one trial per column. It is a workbench, and no benchmark: it holds
/// one thread's solvers and their memory.
/// </summary>
internal sealed class CombinerBench(StationModel shape, ColumnSolver? lanes = null)
{
    private readonly (int Antennas, int Users, int Own) _shape = (shape.Antennas, shape.Users, shape.Own.Length);
    private ColumnSolver? _lanes = lanes, _single;

    /// <param name="plans">Of one estimator, each with the place [own UE] where its b goes.</param>
    /// <param name="block">The trials.</param>
    /// <param name="estimates">[UE]: that estimator's ĝ.</param>
    /// <param name="trials">How many columns count. The others become zero.</param>
    /// <param name="cancellation">Asked between plans.</param>
    public void Design(
        IReadOnlyList<(CombinerPlan Plan, SplitMatrix[] Combiners)> plans, IPilots block, SplitMatrix[] estimates, int trials,
        CancellationToken cancellation)
    {
        StationModel station = plans[0].Plan.Estimator.Truth;
        SplitMatrix[] Own(SplitMatrix[] all) => Array.ConvertAll(station.Own, u => all[u]);
        var solved = plans.Where(pair => pair.Plan.System is not null);
        foreach (var group in solved.GroupBy(pair => (Solver: SolverOf(pair.Plan), pair.Plan.SolvesForTrueChannels)))
        {
            ColumnSolver solver = group.Key.Solver;
            SplitMatrix[] sides = Own(group.Key.SolvesForTrueChannels ? block.Channels : estimates);
            for (int column = 0; column < trials; column += solver.Lanes)
            {
                CombinerPlan? loaded = null;
                foreach ((CombinerPlan plan, SplitMatrix[] combiners) in group)
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (!plan.SharesGramWith(loaded))
                        solver.Load(estimates, (loaded = plan).Weights, sides, column);
                    solver.Solve(plan.System!, combiners);
                }
            }
        }

        foreach ((CombinerPlan plan, SplitMatrix[] combiners) in plans)
        {
            if (plan.WithOwn is not null)
                TurnToTrueChannels(plan, estimates, Own(block.Channels), combiners);
            for (int t = 0; t < trials && plan.AsksThePlainModel; t++)
            {
                cancellation.ThrowIfCancellationRequested();
                Ask(plan, block, estimates, t, combiners);
            }

            foreach ((int k, SplitMatrix b) in combiners.Index())
            {
                if (plan.Receiver.Steps.IsMrc)
                    estimates[station.Own[k]].Data.CopyTo(b.Data);
                if (plan.System is null)
                    b.ScaleRows(station.AdcGain);
                b.ClearColumnsFrom(trials);
            }
        }
    }

    /// <summary>Gives b = A R⁻¹ side for other right-hand sides than the estimates.</summary>
    public void Solve(
        CombinerPlan plan, SplitMatrix[] estimates, SplitMatrix[] sides, SplitMatrix[] solutions, ColumnSystem? system = null)
    {
        ColumnSolver solver = SolverOf(plan);
        for (int column = 0; column < sides[0].Columns; column += solver.Lanes)
        {
            solver.Load(estimates, plan.Weights, sides, column);
            solver.Solve(system ?? plan.System!, solutions);
        }
    }

    private static void Ask(CombinerPlan plan, IPilots block, SplitMatrix[] estimates, int column, SplitMatrix[] combiners)
    {
        FastEstimator estimator = plan.Estimator;
        Matrix<Complex> Trial(SplitMatrix[] all) =>
            Matrix<Complex>.Build.Dense(all[0].Rows, all.Length, (m, i) => all[i][m, column]);

        int? instant = plan.Receiver.DependsOnInstant ? plan.Instant : null;
        var seen = new Observation(
            estimator.Station.Plain, () => estimator.Plain, Trial(estimates), () => estimator.Units * Trial(block.Pilots),
            instant, plan.Memo)
        {
            IsPredicted = estimator.Instant is not null,
            OwnsMemo = true,
            FastCovariance = (observation, rule) =>
            {
                // This refuses a receiver that has not declared that it needs the instant.
                _ = rule.Has(Awareness.Aging) && !observation.IsPredicted ? observation.Instant : 0;
                return plan.Memo.Of(rule, () => new MmseMatrix(rule, estimator, plan.Kept)).Of(estimates, column);
            },
        };
        Matrix<Complex> v = plan.Receiver.CheckedCombine(seen);
        for (int k = 0; k < v.ColumnCount; k++)
        {
            for (int m = 0; m < v.RowCount; m++)
                combiners[k][m, column] = v.At(m, k);
        }
    }

    /// <summary>From D_k⁻¹ A ĝ_k to D_k⁻¹ A g_k, by D⁻¹ = R⁻¹ + D⁻¹ c cᴴ R⁻¹.</summary>
    private void TurnToTrueChannels(CombinerPlan plan, SplitMatrix[] estimates, SplitMatrix[] ownChannels, SplitMatrix[] combiners)
    {
        SplitMatrix[] byR = Array.ConvertAll(combiners, b => new SplitMatrix(b.Rows, b.Columns));
        Solve(plan, estimates, ownChannels, byR, plan.WithOwn);
        foreach ((int k, SplitMatrix b) in combiners.Index())
        {
            SplitMatrix estimate = estimates[plan.Estimator.Station.Own[k]];
            for (int t = 0; t < b.Columns; t++)
            {
                Complex along = 0;
                for (int m = 0; m < b.Rows; m++)
                    along += Complex.Conjugate(estimate[m, t]) * byR[k][m, t] / plan.WithOwn!.Gains[m];
                along *= ((LaneSystem)plan.System!).Downdates![k];
                for (int m = 0; m < b.Rows; m++)
                    b[m, t] = byR[k][m, t] + (along * b[m, t]);
            }
        }

        SplitMatrix.Release(byR);
    }

    private ColumnSolver SolverOf(CombinerPlan plan) => plan.System is SingleSystem
        ? _single ??= ColumnSolver.InSinglePrecision(_shape.Antennas, _shape.Users, _shape.Own)
        : _lanes ??= ColumnSolver.For(_shape.Antennas, _shape.Users, _shape.Own);
}
