using IrsKit.Engine;
using MathNet.Numerics.Statistics;

namespace IrsKit.Benchmarks;

/// <summary>
/// What the single-precision solver is worth: one BS's 128 trials of DAA-MMSE at eleven instants, with it and without.
/// </summary>
internal static class PrecisionReport
{
    public static void Run()
    {
        Console.WriteLine("| Antennas | Double | Single | Double over single | Largest change in SE |\n|---|---|---|---|---|");
        foreach (int side in new[] { 10, 12, 16, 20 })
        {
            Network network = (Scenario.Paper with { AntennaRows = side, AntennaColumns = side }).Drop().Network;
            var workers = new Workers(1);
            var estimator = new EstimatorModel(new StationModel(network, 0, workers), EstimatorKind.Aware, workers);
            var sampler = new ChunkSampler(estimator.Station, new CombinerBench(estimator.Station));
            var runs = Lists.Of(4, _ => (Double: Sample(sampler, estimator, false), Single: Sample(sampler, estimator, true)))
                .Skip(1).ToArray();
            double slow = runs.Select(run => run.Double.Seconds).Median(), fast = runs.Select(run => run.Single.Seconds).Median();
            double change = runs[0].Double.Se.Zip(runs[0].Single.Se, (a, b) => Math.Abs(a - b)).Max();
            Console.WriteLine($"| {side * side} | {slow:F2} s | {fast:F2} s | {slow / fast:F1} | {change:E0} |");
        }
    }

    /// <summary>The processor time, and each own UE's SE at the first instant.</summary>
    private static (double Seconds, double[] Se) Sample(ChunkSampler sampler, EstimatorModel estimator, bool mayRound)
    {
        Network network = estimator.Station.Network;
        CombinerPlan Plan(int instant) => new(Receiver.DaaMmse, estimator, instant, Timeline.KeptAt(network, instant), mayRound);
        CombinerPlan[] plans = [.. Lists.Of(11, i => Plan(network.FirstDataInstant + (19 * i)))];
        MomentTable first = null;
        var chunk = new Chunk(1, 0, 0, TrialGroups.Largest);
        double seconds = Timing.ProcessorSeconds(() => first = sampler.Sample(plans, chunk, default)[0]);
        Spans.Scale(first.Values, 1.0 / TrialGroups.Largest);
        double Se(int k) => MomentTable.Aged(first.BareTerms(k, plans[0].Kept), 1).Se;
        return (seconds, [.. Lists.Of(estimator.Station.Own.Length, Se)]);
    }
}
