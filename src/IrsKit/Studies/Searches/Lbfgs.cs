using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Optimization;

/// <summary>
/// Limited-memory BFGS with a backtracking line search, for angles or for numbers between limits. Math.NET's minimizers do
/// not tell their iterates, which the history, the progress and a cancelled search need, and they throw at their last iteration.
/// </summary>
internal static class Lbfgs
{
    private const int Memory = 20;

    public static StopReason Run<TPoint>(Search<TPoint> search)
        where TPoint : IPoint => Run(search, search.Domain.FirstStep);

    /// <summary>Near an optimum a shorter first step saves backtracking.</summary>
    public static StopReason Run<TPoint>(Search<TPoint> search, double firstStep)
        where TPoint : IPoint
    {
        List<Pair> pairs = [];
        while (search.Stop is null)
        {
            // A variable that its gradient presses against a limit stays there, and the others move without it.
            (double[] position, Vector<double> gradient) = (search.Best.Position, GradientOf(search.Best));
            Vector<double> free = gradient.MapIndexed(
                (i, slope) => slope != 0 && search.Domain.Allowed(position[i], slope) == 0 ? 0.0 : 1.0, Zeros.Include);
            List<Pair> usable = free.Minimum() > 0 ? pairs : [.. pairs.Select(pair => pair.On(free)).Where(pair => pair.CurvesDown)];
            Vector<double> direction = Direction(gradient.PointwiseMultiply(free), usable);
            double size = direction.L2Norm() / Math.Sqrt(direction.Count);
            if (!(size > 0))
                return StopReason.Converged;
            direction *= usable.Count == 0 ? firstStep / size : Math.Min(1, search.Domain.LargestStep / size);
            if (Climb(search, direction, gradient) is not Vector<double> step)
                return StopReason.Converged;

            var latest = new Pair(step, gradient - GradientOf(search.Best));
            pairs = latest.CurvesDown ? [.. pairs.TakeLast(Memory - 1), latest] : [];
        }

        return search.Stop.Value;
    }

    private static Vector<double> GradientOf(IPoint point) => Vector<double>.Build.Dense(point.Gradient());

    /// <summary>The two-loop recursion: the gradient times the inverse of the curvature that the pairs have seen.</summary>
    private static Vector<double> Direction(Vector<double> gradient, List<Pair> pairs)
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
    private static Vector<double>? Climb<TPoint>(Search<TPoint> search, Vector<double> direction, Vector<double> gradient)
        where TPoint : IPoint
    {
        for (TPoint from = search.Best; ;)
        {
            Vector<double> step = direction.MapIndexed((i, part) => search.Domain.Allowed(from.Position[i], part));
            TPoint next = search.At(from.Position.Zip(step, (value, part) => value + part));
            double promised = gradient * step, gained = next.Value - from.Value;
            if (gained >= 1e-4 * promised && search.TryAccept(next))
                return step;
            if (search.IsNear(next))
                return null;
            direction *= promised > gained ? Math.Clamp(promised / (2 * (promised - gained)), 0.1, 0.5) : 0.5;
        }
    }

    /// <summary>A step, and by how much the gradient fell along it.</summary>
    private sealed record Pair(Vector<double> Step, Vector<double> Change)
    {
        /// <summary>Where the objective curves upward, the pair would make the next direction point downhill.</summary>
        public bool CurvesDown => Step * Change > 1e-8 * Step.L2Norm() * Change.L2Norm();

        public Pair On(Vector<double> free) => new(Step.PointwiseMultiply(free), Change.PointwiseMultiply(free));
    }
}
