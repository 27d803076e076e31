using IrsKit.Optimization;
using MathNet.Numerics.Statistics;

namespace IrsKit.Benchmarks;

/// <summary>Markdown tables of what optimization costs and gains in the paper scenario, with the default options.</summary>
internal static class OptimizationReport
{
    private static readonly PhaseOptions ForMrc = new(), ForDu = new() { Receiver = Receiver.DuMmse };
    private static readonly PhaseOptions ForDaa = new() { Receiver = Receiver.DaaMmse };

    /// <summary>The median of five values and gradients, and one whole search each with its set-up, on the first drop. Then <see cref="Designs"/>.</summary>
    public static void Timings()
    {
        foreach (PhaseOptions options in new[] { ForMrc, ForDaa })
            Scenario.Paper.Drop(index: 1).Network.OptimizePhases(options with { MaxIterations = 8 });

        Console.WriteLine("| M | MRC value and gradient (ms) | DAA-MMSE value and gradient (ms) "
            + "| Algorithm 1 (s) | L-BFGS for MRC (s) | L-BFGS for DAA-MMSE (s) |");
        Console.WriteLine("|---:|---:|---:|---:|---:|---:|");
        foreach (int side in new[] { 10, 15, 20 })
        {
            Network Fresh() => (Scenario.Paper with { IrsRows = side, IrsColumns = side }).Drop().Network;
            Network network = Fresh();
            double Whole(PhaseOptions options)
            {
                Network unfactored = Fresh();
                return Timing.Seconds(() => unfactored.OptimizePhases(options));
            }

            Console.WriteLine(
                $"| {network.Elements} | {Milliseconds(network, ForMrc):F0} | {Milliseconds(network, ForDaa):F0} "
                + $"| {Whole(PhaseOptions.Algorithm1):F1} | {Whole(ForMrc):F1} | {Whole(ForDaa):F1} |");
        }

        Designs();
    }

    /// <summary>One plain climb's gain in sum SE over each drop's random phases, scored by Evaluate on draws that no optimizer has seen.</summary>
    public static void Gains()
    {
        var options = new EvaluationOptions { Drops = 12 };
        Evaluation random = Scenario.Paper.Evaluate(options);
        Console.WriteLine($"| Phases from | {string.Join(" | ", random.Receivers.Select(receiver => $"Gain of {receiver} (%)"))} |");
        Console.WriteLine("|---|---:|---:|---:|");
        foreach ((string name, PhaseOptions phases) in new[]
        {
            ("Algorithm 1", PhaseOptions.Algorithm1), ("L-BFGS for mrc", ForMrc), ("L-BFGS for du-mmse", ForDu), ("L-BFGS for daa-mmse", ForDaa),
        })
        {
            Evaluation tuned = Scenario.Paper.Evaluate(options with { Transform = network => network.OptimizePhases(phases with { Starts = 1 }).Network });
            string Cell(Receiver receiver)
            {
                IReadOnlyList<double> after = tuned.SumSeByDrop(receiver), before = random.SumSeByDrop(receiver);
                double[] gains = [.. after.Zip(before, (a, b) => 100 * ((a / b) - 1))];
                return $"{MeanInterval.OfGainPercent(after, before)} ({gains.Min():F0} to {gains.Max():F0})";
            }

            Console.WriteLine($"| {name} | {string.Join(" | ", random.Receivers.Select(Cell))} |");
        }
    }

    /// <summary>Powers for each goal, and phases for the sum, on three drops.</summary>
    private static void Designs()
    {
        static string Median(Func<Network, object> design) =>
            $"{Enumerable.Range(0, 3).Select(drop => Scenario.Paper.Drop(index: drop).Network).Select(network => Timing.Seconds(() => design(network))).Median():F1}";

        Console.WriteLine($"\n| Receiver | {string.Join(" | ", Enum.GetValues<Goal>().Select(goal => $"Powers: {goal} (s)"))} | Phases (s) | One plain climb (s) | Both (s) |");
        Console.WriteLine("|---|---:|---:|---:|---:|---:|---:|");
        foreach (PhaseOptions options in new[] { ForMrc, ForDaa })
        {
            Console.WriteLine(
                $"| {options.Receiver} | {string.Join(" | ", Enum.GetValues<Goal>().Select(goal => Median(network => network.OptimizePowers(goal, options.Receiver))))} "
                + $"| {Median(network => network.OptimizePhases(options))} | {Median(network => network.OptimizePhases(options with { Starts = 1 }))} "
                + $"| {Median(network => network.OptimizePhasesAndPowers(options))} |");
        }
    }

    private static double Milliseconds(Network network, PhaseOptions options)
    {
        var workers = new Workers();
        var objective = new PhaseObjective(network, options, workers);
        double[] phases = PhaseOptimizer.Flat(network);
        return 1000 * Enumerable.Range(0, 6).Select(_ => Timing.Seconds(() => objective.At(phases, workers))).ToArray().Skip(1).Median();
    }
}
