namespace IrsKit.Optimization;

/// <summary>
/// The Adam method, which suits a costly sampled objective: each step has few draws, but new ones, and their errors average out.
/// Each phase turns by about the same angle, in the direction that its recent gradients agree on.
/// </summary>
internal static class Adam
{
    public const int UsualSteps = 32;

    /// <summary>The turn in radians, which falls to 0 over the second half, and how much of the past stays in the gradient's mean and mean square.</summary>
    private const double Turn = 0.6, MeanKept = 0.7, SquareKept = 0.9;

    /// <summary>The gradient is asked for at the phases of each step, from 1.</summary>
    public static double[] Run(double[] start, int steps, Func<double[], int, double[]> gradientAt)
    {
        double[] phases = [.. start], mean = new double[start.Length], square = new double[start.Length];
        for (int step = 1; step <= steps; step++)
        {
            double turn = Turn * Math.Min(1, 2.0 * (steps + 1 - step) / steps)
                * Math.Sqrt(1 - Math.Pow(SquareKept, step)) / (1 - Math.Pow(MeanKept, step));
            foreach ((int m, double slope) in gradientAt(phases, step).Index())
            {
                (mean[m], square[m]) = (double.Lerp(slope, mean[m], MeanKept), double.Lerp(slope * slope, square[m], SquareKept));
                if (square[m] > 0)
                    phases[m] = Math.IEEERemainder(phases[m] + (turn * mean[m] / Math.Sqrt(square[m])), 2 * Math.PI);
            }
        }

        return phases;
    }
}
