using IrsKit.Engine;

namespace IrsKit.Optimization;

/// <summary>
/// Finds the best levels for fixed combiners, designs the combiners for those, and repeats while the goal rises.
/// Fixed combiners never gain when everyone is turned down alike, but redesigned ones can, as those of RZF do.
/// So a common scale of the powers has a search of its own.
/// </summary>
/// <param name="network">With the powers that level 1 stands for.</param>
/// <param name="goal">What to raise.</param>
/// <param name="options">The receiver, the draws and the most rounds.</param>
/// <param name="workers">The threads and the cancellation.</param>
/// <param name="samplers">Working memory.</param>
internal sealed class PowerSearch(Network network, SearchGoal goal, PowerOptions options, Workers workers, SamplerPool samplers)
{
    /// <summary>The gain of a round, as a share of the goal, that is worth another.</summary>
    private const double Worthwhile = 5e-4;

    /// <summary>The spacing of the common scales that are tried first.</summary>
    private const double StepDb = 5;

    private readonly List<Measured> _found = [];
    private PowerFit? _exact;

    /// <summary>The steps to a minimum, see <see cref="SearchGoal.Smooth"/>.</summary>
    public double[] Sharpness { get; init; } = goal.HasCorners ? [4, 16, 64, 256, 1024] : [1];

    /// <summary>
    /// The best levels so far of each part of the search. They were compared on the draws that they were fitted to,
    /// so fresh draws should choose among them.
    /// </summary>
    public IEnumerable<double[]> Found => _found.Distinct().Select(found => found.Fit.Tidied(found.Levels));

    /// <summary>Climbs from full power, and also from the best common scale if that is a lower one.</summary>
    /// <param name="advance">Told shares of the work that add up to at most 1.</param>
    public StopReason Run(Action<double> advance)
    {
        Measured full = Measure([.. network.DataPowerW.Select(_ => 1.0)]);
        StopReason stop = Climb(full, ceiling: 1, share => advance(0.7 * share));
        if (options.MaxRounds == 0 || BestScale(full, rival: _found[0].Value) is not Measured quieter)
            return stop;

        _found.Add(quieter);
        StopReason again = Climb(quieter, quieter.Levels.Max(), share => advance(0.3 * share));
        double[] shape = _found[^1].Levels;
        Measured? rescaled = BestScale(Measure(Scaled(shape, 1 / shape.Max())), rival: _found[^1].Value);
        if (rescaled is not null && rescaled.Value > _found[^1].Value)
            _found[^1] = rescaled;
        return _found[^1].Value > _found[0].Value ? again : stop;
    }

    /// <summary>Climbs from levels that were found for other phases. If all were turned down, their scale is sought anew.</summary>
    public StopReason Resume(double[] levels, Action<double> advance) =>
        levels.Max() > 0.5 ? Climb(Measure(levels), ceiling: 1, advance) : Run(advance);

    private static bool Beats(double value, double other, double by = 0) =>
        value > other && (double.IsInfinity(other) || value - other > by * Math.Abs(other));

    private static double[] Scaled(double[] levels, double scale) => Array.ConvertAll(levels, level => level * scale);

    private StopReason Climb(Measured best, double ceiling, Action<double> advance)
    {
        bool Try(double[] levels, double by = 0)
        {
            Measured next = Measure(levels);
            if (!Beats(next.Value, best.Value, by))
                return false;
            _found[^1] = best = next;
            return true;
        }

        _found.Add(best);
        for (int round = 0; round < options.MaxRounds; round++)
        {
            advance(1.0 / options.MaxRounds);
            Measured from = best;
            double[] next = from.Fit.Best(from.Levels, ceiling);

            // A receiver that is not the best for the new powers can lose by its redesign, and then half the step may still gain.
            if (Beats(from.Fit.Value(next), from.Value, 1e-9) && !Try(next))
                Try([.. from.Levels.Zip(next, (a, b) => Math.Sqrt(a * b))]);
            if (Beats(best.Value, from.Value, Worthwhile))
                continue;

            // Fixed combiners undervalue a UE's silence, since they go on suppressing it.
            if (!best.Fit.Flips(best.Levels, ceiling).Take(network.Users <= 4 ? 8 : 2).Any(flip => Try(flip, Worthwhile)))
                return StopReason.Converged;
        }

        return StopReason.IterationLimit;
    }

    /// <summary>The best that turning everyone down alike reaches, or null if that gains nothing or stays far below a rival.</summary>
    private Measured? BestScale(Measured top, double rival)
    {
        Measured Down(double db) => Measure(Scaled(top.Levels, Math.Pow(10, -db / 10)));
        List<Measured> scan = [top];

        // The scan ends where noise has taken over: every UE loses by a step, and 5% of the total SE is gone.
        bool IsOver() => scan is [.., var before, var last]
            && last.Value <= before.Value
            && last.Se.Zip(before.Se).All(se => se.First <= se.Second)
            && last.Se.Sum() <= 0.95 * scan.Max(measured => measured.Se.Sum());
        while (!IsOver() && Math.Pow(10, -scan.Count * StepDb / 10) >= PowerFit.Lowest)
            scan.Add(Down(scan.Count * StepDb));

        (int index, Measured best) = scan.Index().MaxBy(step => step.Item.Value);
        if (Beats(rival, best.Value, 0.15))
            return null;

        // A peak lies within a step of the best scale so far, unless the goal fell steeply from the first.
        double at = index * StepDb;
        for (double by = StepDb / 2; by > 1 && (index > 0 || !Beats(top.Value, scan[1].Value, 0.05)); by /= 2)
        {
            foreach (double db in new[] { at - by, at + by }.Where(db => db > 0))
            {
                if (Down(db) is var near && near.Value > best.Value)
                    (at, best) = (db, near);
            }
        }

        return Beats(best.Value, top.Value, Worthwhile) ? best : null;
    }

    /// <summary>Designs the combiners for these levels, and finds the goal with them.</summary>
    private Measured Measure(double[] levels)
    {
        levels = Array.ConvertAll(levels, level => Math.Clamp(level, PowerFit.Lowest, 1));
        PowerForms Forms() =>
            new(PowerControl.At(network, levels), levels, options.Receiver, options.Trials, options.Seed, samplers, workers);
        PowerFit fit = _exact ?? new PowerFit(Forms(), goal, Sharpness, workers.Cancellation);
        if (PowerForms.IsExact(options.Receiver))
            _exact = fit;
        return new Measured(levels, fit, fit.Se(levels), fit.Value(levels));
    }

    private sealed record Measured(double[] Levels, PowerFit Fit, double[] Se, double Value);
}
