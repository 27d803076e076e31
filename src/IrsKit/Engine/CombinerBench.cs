using System.Numerics;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Engine;

/// <summary>One thread's working memory for designing b = A v for a BS's own UEs, with one trial per column.</summary>
internal sealed class CombinerBench(StationModel shape, ColumnSolver? lanes = null)
{
    private readonly (int Antennas, int Users, int Own) _shape = (shape.Antennas, shape.Users, shape.Own.Length);
    private ColumnSolver? _lanes = lanes, _single;

    /// <param name="plans">Of one BS.</param>
    /// <param name="estimates">[UE]: an estimator's ĝ.</param>
    /// <param name="trials">How many columns count. The others become zero.</param>
    /// <param name="combiners">[plan][own UE]: where b goes.</param>
    /// <param name="plain">Needed for a receiver of the user's only.</param>
    /// <param name="cancellation">Asked between plans.</param>
    public void Design(
        CombinerPlan[] plans, Func<EstimatorModel, SplitMatrix[]> estimates, int trials, SplitMatrix[][] combiners, Station? plain, CancellationToken cancellation, SplitMatrix[]? channels = null)
    {
        StationModel station = plans[0].Estimator.Station;
        foreach (var group in plans.Index().Where(plan => plan.Item.System is not null).GroupBy(plan => SolverOf(plan.Item)))
        {
            for (int column = 0; column < trials; column += group.Key.Lanes)
            {
                CombinerPlan? loaded = null;
                foreach ((int p, CombinerPlan plan) in group)
                {
                    cancellation.ThrowIfCancellationRequested();
                    SplitMatrix[] all = estimates(plan.Estimator);
                    if (!plan.SharesGramWith(loaded))
                        group.Key.Load(all, (loaded = plan).Weights, Array.ConvertAll(station.Own, u => plan.IsGenie && plan.WithOwn is null ? channels![u] : all[u]), column);
                    group.Key.Solve(plan.System!, combiners[p]);
                }
            }
        }

        foreach ((int p, CombinerPlan plan) in plans.Index())
        {
            if (plan.WithOwn is not null)
                TurnToTrueChannels(plan, estimates(plan.Estimator), channels!, combiners[p]);
            for (int t = 0; t < trials && plan.Receiver is not BuiltInReceiver; t++)
            {
                cancellation.ThrowIfCancellationRequested();
                Ask(plan, estimates(plan.Estimator), t, combiners[p], plain!);
            }

            foreach ((int k, SplitMatrix b) in combiners[p].Index())
            {
                if (plan.Receiver is BuiltInReceiver { Rule: null })
                    estimates(plan.Estimator)[station.Own[k]].Data.CopyTo(b.Data);
                if (plan.System is null)
                    b.ScaleRows(station.AdcGain);
                b.ClearColumnsFrom(trials);
            }
        }
    }

    /// <summary>Gives b = A R⁻¹ side for other right-hand sides than the estimates.</summary>
    public void Solve(CombinerPlan plan, SplitMatrix[] estimates, SplitMatrix[] sides, SplitMatrix[] solutions)
    {
        ColumnSolver solver = SolverOf(plan);
        for (int column = 0; column < sides[0].Columns; column += solver.Lanes)
        {
            solver.Load(estimates, plan.Weights, sides, column);
            solver.Solve(plan.System!, solutions);
        }
    }

    /// <summary>From D_k⁻¹ A ĝ_k to D_k⁻¹ A g_k, by D⁻¹ = R⁻¹ + D⁻¹ c cᴴ R⁻¹.</summary>
    private void TurnToTrueChannels(CombinerPlan plan, SplitMatrix[] estimates, SplitMatrix[] channels, SplitMatrix[] combiners)
    {
        int[] own = plan.Estimator.Station.Own;
        SplitMatrix[] whole = Array.ConvertAll(combiners, b => new SplitMatrix(b.Rows, b.Columns));
        ColumnSolver solver = SolverOf(plan);
        for (int column = 0; column < whole[0].Columns; column += solver.Lanes)
        {
            solver.Load(estimates, plan.Weights, Array.ConvertAll(own, u => channels[u]), column);
            solver.Solve(plan.WithOwn!, whole);
        }

        foreach ((int k, SplitMatrix b) in combiners.Index())
        {
            for (int t = 0; t < b.Columns; t++)
            {
                Complex along = 0;
                for (int m = 0; m < b.Rows; m++)
                    along += Complex.Conjugate(estimates[own[k]][m, t]) * whole[k][m, t] / plan.WithOwn!.Gains[m];
                for (int m = 0; m < b.Rows; m++)
                    b[m, t] = whole[k][m, t] + (((LaneSystem)plan.System!).Downdates![k] * along * b[m, t]);
            }
        }

        SplitMatrix.Release(whole);
    }

    private ColumnSolver SolverOf(CombinerPlan plan) => plan.System is SingleSystem
        ? _single ??= ColumnSolver.InSinglePrecision(_shape.Antennas, _shape.Users, _shape.Own)
        : _lanes ??= ColumnSolver.For(_shape.Antennas, _shape.Users, _shape.Own);

    private static void Ask(CombinerPlan plan, SplitMatrix[] estimates, int column, SplitMatrix[] combiners, Station plain)
    {
        Matrix<Complex> seen = Matrix<Complex>.Build.Dense(estimates[0].Rows, estimates.Length, (m, u) => estimates[u][m, column]);
        Matrix<Complex> v = plan.Receiver.CheckedCombine(new Observation(plain, plan.Estimator.Kind, seen, plan.Receiver.DependsOnInstant ? plan.Instant : null, plan.Memo)
        {
            Tuned = (observation, rule) =>
            {
                // This refuses a receiver that has not declared that it needs the instant.
                _ = rule.Has(Awareness.Aging) ? observation.Instant : 0;
                return observation.Remembered(rule, () => new MmseMatrix(rule, plan.Estimator, plan.Kept)).Of(estimates, column);
            },
        });
        for (int k = 0; k < v.ColumnCount; k++)
        {
            for (int m = 0; m < v.RowCount; m++)
                combiners[k][m, column] = v.At(m, k);
        }
    }
}
