using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Optimization;

/// <summary>
/// Limited-memory BFGS on the angles, with a backtracking line search. Math.NET's minimizer does not tell its iterates, which the
/// history and the stopping rule of Algorithm 1 need.
/// </summary>
internal static class Lbfgs
{
    private const int Memory = 20;

    /// <summary>The root-mean-square turn of a step without curvature to go by, and the largest of any step, in radians.</summary>
    private const double FirstTurn = 0.5, LargestTurn = 1;

    public static StopReason Run(Search search) => Run(search, FirstTurn);

    /// <summary>Near an optimum a shorter first step saves backtracking.</summary>
    public static StopReason Run(Search search, double firstTurn)
    {
        List<(Vector<double> Step, Vector<double> Change)> pairs = [];
        while (search.Stop is null)
        {
            Vector<double> gradient = GradientOf(search.Best), direction = Direction(gradient, pairs);
            double turn = direction.L2Norm() / Math.Sqrt(direction.Count);
            if (!(turn > 0))
                return StopReason.Converged;
            direction *= pairs.Count == 0 ? firstTurn / turn : Math.Min(1, LargestTurn / turn);
            if (Climb(search, direction, gradient) is not Vector<double> step)
                return StopReason.Converged;

            // Where the objective curves upward, the pair would make the next direction point downhill.
            Vector<double> change = gradient - GradientOf(search.Best);
            if (step * change > 1e-8 * step.L2Norm() * change.L2Norm())
                pairs = [.. pairs.TakeLast(Memory - 1), (step, change)];
            else
                pairs.Clear();
        }

        return search.Stop.Value;
    }

    private static Vector<double> GradientOf(PhasePoint point) => Vector<double>.Build.Dense(point.Gradient());

    /// <summary>The two-loop recursion: the gradient times the inverse of the curvature that the pairs have seen.</summary>
    private static Vector<double> Direction(Vector<double> gradient, List<(Vector<double> Step, Vector<double> Change)> pairs)
    {
        Vector<double> direction = gradient;
        var shares = new double[pairs.Count];
        for (int i = pairs.Count - 1; i >= 0; i--)
        {
            shares[i] = pairs[i].Step * direction / (pairs[i].Step * pairs[i].Change);
            direction -= shares[i] * pairs[i].Change;
        }

        if (pairs is [.., var last])
            direction *= last.Step * last.Change / (last.Change * last.Change);
        foreach ((int i, (Vector<double> step, Vector<double> change)) in pairs.Index())
            direction += (shares[i] - (change * direction / (step * change))) * step;
        return direction;
    }

    /// <summary>Shortens the step, to the top of a fitted parabola, until it meets Armijo's condition. Null if none does.</summary>
    private static Vector<double>? Climb(Search search, Vector<double> step, Vector<double> gradient)
    {
        for (PhasePoint from = search.Best; ;)
        {
            PhasePoint next = search.At(from.Phases.Zip(step, (phase, turn) => phase + turn));
            double promised = gradient * step, gained = next.Value - from.Value;
            if (gained >= 1e-4 * promised && search.TryAccept(next))
                return step;
            if (search.IsNear(next))
                return null;
            step *= promised > gained ? Math.Clamp(promised / (2 * (promised - gained)), 0.1, 0.5) : 0.5;
        }
    }
}
