using System.Numerics;
using IrsKit.Engine;

namespace IrsKit.Optimization;

/// <summary>
/// Finds the best levels for fixed combiners, designs the combiners for those, and repeats while the goal rises.
/// <see cref="Lbfgs"/> turns angles, so each level is exp(−Depth · sin²(φ/2)), which keeps it between its two limits.
/// </summary>
internal sealed class PowerSearch(Utility utility, PowerOptions options, Workers workers, SamplerPool samplers)
{
    /// <summary>The lowest level is e^−Depth, about −120 dB.</summary>
    private const double Depth = 28;

    /// <summary>The gain of a round, as a share of the goal, that is worth another.</summary>
    private const double Worthwhile = 5e-4;

    private static readonly double Lowest = Math.Exp(-Depth);

    private double[]? _levels;
    private PowerForms? _forms;

    /// <summary>The steps to a minimum, see <see cref="Utility.Smooth"/>. The last decides what counts as better.</summary>
    public double[] Sharpness { get; init; } = utility.Goal == Goal.MaxMin ? [4, 16, 64, 256, 1024] : [1];

    /// <summary>The best levels so far, with those at 0 that the goal is better off without. Null until the start has been measured.</summary>
    public double[]? Levels
    {
        get
        {
            double[]? levels = _levels?.Select(level => level > 0.9999 ? 1 : level).ToArray();
            for (int u = 0; u < levels?.Length; u++)
            {
                if (levels[u] < 1e-3 && Value(_forms!, With(levels, u, 0)) >= Value(_forms!, levels))
                    levels[u] = 0;
            }

            return levels;
        }
    }

    /// <summary>The goal at the best levels, on the search's own draws.</summary>
    public double Best { get; private set; } = double.NegativeInfinity;

    /// <param name="network">With the powers that level 1 stands for.</param>
    /// <param name="start">[UE].</param>
    /// <param name="advance">Told shares of the work that add up to at most 1.</param>
    public StopReason Run(Network network, double[] start, Action<double> advance)
    {
        bool Try(double[] levels, double by = 0)
        {
            PowerForms forms = _forms is not null && PowerForms.IsExact(options.Receiver) ? _forms : new PowerForms(network, levels, options, samplers, workers);
            double value = Value(forms, levels);
            if (_forms is not null && !(value > Best * (1 + by)))
                return false;
            (Best, _levels, _forms) = (value, levels, forms);
            return true;
        }

        Try([.. start.Select(level => Math.Max(level, Lowest))]);
        for (int round = 0; round < options.MaxRounds; round++)
        {
            advance(1.0 / options.MaxRounds);
            (double before, double[] from) = (Best, _levels!);
            double[] next = Solve(_forms!, from);

            // A receiver that is not the best for the new powers can lose by its redesign, and then half the step may still gain.
            if (Value(_forms!, next) > Best * (1 + 1e-9) && !Try(next))
                Try([.. from.Zip(next, (a, b) => Math.Sqrt(a * b))]);

            // Fixed combiners undervalue a UE's silence, since they go on suppressing it.
            if (!(Best > before * (1 + Worthwhile)) && !Flips(_forms!, _levels!).Take(start.Length <= 4 ? 8 : 2).Any(flip => Try(flip, Worthwhile)))
                return StopReason.Converged;
        }

        return StopReason.IterationLimit;
    }

    private static double[] With(double[] levels, int user, double level) => [.. levels.Select((other, u) => u == user ? level : other)];

    private double Value(PowerForms forms, double[] levels) => utility.Smooth(forms.At(levels).Se, Sharpness[^1]).Value;

    /// <summary>The sum has many local optima, which differ in who is silent. These are one UE switched on or off, or left alone; the best first.</summary>
    private IEnumerable<double[]> Flips(PowerForms forms, double[] levels) => utility.Goal != Goal.Sum ? [] :
        Enumerable.Range(0, levels.Length)
            .SelectMany(u => new[] { With(levels, u, levels[u] < 1e-4 ? 1 : Lowest), With([.. levels.Select(_ => Lowest)], u, 1) })
            .Where(flip => flip.Zip(levels, (a, b) => Math.Abs(a - b)).Max() > 1e-4)
            .OrderByDescending(flip => Value(forms, flip));

    private double[] Solve(PowerForms forms, double[] levels)
    {
        double[] best = Sharpness.Aggregate(levels, (from, sharpness) => Climb(forms, from, sharpness));
        return Flips(forms, best).Take(4).Select(flip => Climb(forms, flip, 1)).Prepend(best).MaxBy(found => Value(forms, found))!;
    }

    private double[] Climb(PowerForms forms, double[] levels, double sharpness)
    {
        static double[] LevelsOf(double[] angles) => Array.ConvertAll(angles, angle => Math.Exp(-Depth * Math.Pow(Math.Sin(angle / 2), 2)));
        PhasePoint At(double[] angles)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            (double[] se, double[][] slopes) = forms.At(LevelsOf(angles));
            (double value, double[] bar) = utility.Smooth(se, sharpness);
            var slope = new Complex[angles.Length];
            for (int u = 0; u < slope.Length; u++)
            {
                double byLogarithm = 0;
                for (int k = 0; k < bar.Length; k++)
                    byLogarithm += bar[k] * slopes[k][u];
                slope[u] = new Complex(0, -Depth / 4 * Math.Sin(angles[u]) * byLogarithm);
            }

            return new PhasePoint(angles, value, slope, 0);
        }

        // At a limit the angle has no slope, so a climb starts just inside.
        var search = new Search(At, At([.. levels.Select(level => 2 * Math.Asin(Math.Sqrt(Math.Clamp(-Math.Log(level) / Depth, 1e-3, 0.99))))]), 150, 1e-6);
        Lbfgs.Run(search);
        return LevelsOf(search.Best.Phases);
    }
}
