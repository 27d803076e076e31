using MathNet.Numerics.Statistics;

namespace IrsKit.Benchmarks;

/// <summary>
/// Other receivers and options beside the built-in ones, on drops of the paper scenario, in processor time on one thread.
/// They take turns, so that a slow spell hits all alike.
/// </summary>
internal static class ReceiverReport
{
    private const int WarmUp = 2, Timed = 5;

    private static readonly EvaluationOptions Usual = new() { Threads = 1 };

    private static readonly Estimator OwnLmmse = Estimator.Linear("own", (station, user) =>
        station.PilotCovariance(station.Network.Pilot[user]).Solve(station.CrossCovariance(user)).ConjugateTranspose());

    private static readonly Receiver Function = Receiver.Custom(
        "function", seen => seen.ReceivedCovariance().Cholesky().Solve(seen.Station.AdcGain * seen.OwnEstimates),
        dependsOnInstant: true);

    /// <summary>Each receiver by itself. It fails if one that restates DAA-MMSE finds another SE.</summary>
    public static int Receivers()
    {
        double[] se = Compare(
            new("daa-mmse", Receiver.DaaMmse),
            new("daa-mmse-genie", Receiver.DaaMmseGenie) { Target = "about 1" },
            new("du-mmse-naive", Receiver.DuMmseNaive) { Target = "about 1" },
            new("Mmse without the ADCs", Receiver.Mmse("x", Awareness.All & ~Awareness.Adc)),
            new("Mmse without the estimation error", Receiver.Mmse("x", Awareness.All & ~Awareness.EstimationError)),
            new("Mmse with three interferers, regularized", Receiver.Mmse("x", interferers: 3, regularization: 2)),
            new("Mmse without aging", Receiver.Mmse("x", Awareness.All & ~Awareness.Aging)),
            new("Believing in twice the Doppler shift", Receiver.DaaMmse.Believing("x", TwiceAsFast)) { Target = "5" },
            new("Theorem 1 as Estimator.Linear", Receiver.DaaMmse.On(OwnLmmse)) { Target = "5" },
            new("DAA-MMSE as a function, interpolated", Function.Interpolated()));
        double worst = se[^2..].Max(restated => Math.Abs(restated - se[0]));
        Console.WriteLine($"\nThe sum SE per cell of the last two is within {worst:E0} bit/s/Hz of DAA-MMSE's.");
        return worst <= 2e-3 ? 0 : 1;
    }

    public static void Options() => Compare(
        new("The job"),
        new("32 unbiased trials") { Options = Usual with { Trials = 32, Unbiased = true } },
        new("The downlink") { Options = Usual with { Link = LinkDirection.Downlink }, Target = "1.5" },
        ThreePilots("mrc and daa-mmse, two past pilots", 2, 0),
        ThreePilots("mrc and daa-mmse, one past and one next", 1, 1));

    private static Case ThreePilots(string which, int past, int next) => new(which, Receiver.Mrc, Receiver.DaaMmse)
    {
        Scenario = Scenario.Paper with { Aging = AgingModel.Jakes },
        Options = Usual with { PastPilots = past, NextPilots = next },
        Target = "10",
    };

    private static Network TwiceAsFast(Network network) =>
        network with { NormalizedDoppler = [.. network.NormalizedDoppler.Select(doppler => 2 * doppler)] };

    /// <summary>Prints the medians of each case's time and of its ratio to the first's. Returns their SE on the last drop.</summary>
    private static double[] Compare(params Case[] cases)
    {
        var runs = Lists.Of(WarmUp + Timed, drop => Array.ConvertAll(cases, one => one.Run(drop))).Skip(WarmUp).ToArray();
        Console.WriteLine("| Case | Processor time | Over the first | Target |\n|---|---|---|---|");
        foreach ((int c, Case one) in cases.Index())
        {
            double seconds = runs.Select(run => run[c].Seconds).Median();
            double ratio = runs.Select(run => run[c].Seconds / run[0].Seconds).Median();
            Console.WriteLine($"| {one.Name} | {seconds:F2} s | {ratio:F2} | {one.Target} |");
        }

        return Array.ConvertAll(runs[^1], run => run.Se);
    }

    private sealed record Case(string Name, params Receiver[] Receivers)
    {
        public Scenario Scenario { get; init; } = Scenario.Paper;

        public EvaluationOptions Options { get; init; } = Usual;

        /// <summary>The ratio that it should not exceed.</summary>
        public string Target { get; init; } = "";

        public (double Seconds, double Se) Run(int drop)
        {
            Evaluation result = null;
            double seconds = Timing.ProcessorSeconds(() => result = Scenario.Evaluate(Options with { FirstDrop = drop }, Receivers));
            return (seconds, result.SumSePerCell(result.Receivers[^1]).Mean);
        }
    }
}
