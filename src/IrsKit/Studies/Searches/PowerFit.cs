namespace IrsKit.Optimization;

/// <summary>
/// The best data powers for combiners that are held fixed, by L-BFGS on their logarithms.
/// A level is a UE's power as a share of the most that it may send.
/// </summary>
/// <param name="forms">Each UE's SE as a function of the levels.</param>
/// <param name="goal">What to raise.</param>
/// <param name="sharpness">The steps to a minimum, see <see cref="SearchGoal.Smooth"/>. The last decides what is better.</param>
/// <param name="cancellation">Checked at each value.</param>
internal sealed class PowerFit(PowerForms forms, SearchGoal goal, double[] sharpness, CancellationToken cancellation)
{
    /// <summary>The level that stands for silence while a search runs: −120 dB.</summary>
    public const double Lowest = 1e-12;

    public double[] Se(double[] levels) => forms.At(levels).Se;

    public double Value(double[] levels) => goal.SmoothValue(Se(levels), sharpness[^1]);

    /// <summary>The best levels that climbs from these and from their best flips reach, with none above a ceiling.</summary>
    public double[] Best(double[] levels, double ceiling)
    {
        double[] best = sharpness.Aggregate(levels, (from, step) => Climb(from, step, ceiling));
        return Flips(best, ceiling).Take(4).Select(flip => Climb(flip, 1, ceiling)).Prepend(best).MaxBy(Value)!;
    }

    /// <summary>
    /// A sum has many local optima, which differ in who is silent. These levels have one UE switched on or off,
    /// or one UE sending alone. The best come first.
    /// </summary>
    public IEnumerable<double[]> Flips(double[] levels, double ceiling)
    {
        double faint = 1e-4 * ceiling;
        double[] silence = [.. levels.Select(_ => Lowest)];
        return Enumerable.Range(0, goal.MaySilence ? levels.Length : 0)
            .SelectMany(u => new[] { With(levels, u, levels[u] < faint ? ceiling : Lowest), With(silence, u, ceiling) })
            .Where(flip => flip.Zip(levels, (a, b) => Math.Abs(a - b)).Max() > faint)
            .OrderByDescending(Value);
    }

    /// <summary>The same levels, but 1 where they nearly are, and 0 for each faint UE that the goal is better off without.</summary>
    public double[] Tidied(double[] levels)
    {
        levels = Array.ConvertAll(levels, level => level > 0.9999 ? 1 : level);
        for (int u = 0; u < levels.Length; u++)
        {
            if (levels[u] < 1e-3 && Value(With(levels, u, 0)) >= Value(levels))
                levels[u] = 0;
        }

        return levels;
    }

    private static double[] With(double[] levels, int user, double level) =>
        [.. levels.Select((other, u) => u == user ? level : other)];

    private double[] Climb(double[] levels, double step, double ceiling)
    {
        Point At(double[] logarithms)
        {
            cancellation.ThrowIfCancellationRequested();
            (double[] se, double[][] slopes) = forms.At(Array.ConvertAll(logarithms, Math.Exp));
            (double value, double[] bySe) = goal.Smooth(se, step);
            var gradient = new double[logarithms.Length];
            for (int k = 0; k < bySe.Length; k++)
                Spans.Add(gradient, bySe[k], slopes[k]);
            return new Point(logarithms, value, gradient);
        }

        // A silent UE's level has next to no slope, so it is flips that bring one back.
        var domain = Domain.Between(Math.Log(Lowest), Math.Log(ceiling));
        Point start = At([.. levels.Select(level => domain.Into(Math.Log(level)))]);
        var search = new Search<Point>(domain, At, start, iterations: 150, tolerance: 1e-6);
        Lbfgs.Run(search);
        return Array.ConvertAll(search.Best.Position, Math.Exp);
    }

    private sealed record Point(double[] Position, double Value, double[] Slopes) : IPoint
    {
        public double[] Gradient() => Slopes;
    }
}
