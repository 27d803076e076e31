using MathNet.Numerics.Statistics;

namespace IrsKit.Benchmarks;

/// <summary>How far DAA-MMSE's sum SE per cell is off with few trials, on drops of the paper scenario.</summary>
internal static class TrialsReport
{
    private const int Drops = 48, Many = 1024;

    public static void Run()
    {
        using IDisposable quiet = Warnings.Listen(_ => { });
        (int Trials, bool Unbiased)[] cases = [(16, false), (16, true), (32, false), (32, true), (64, false), (64, true)];

        // The reference has another seed, so that it shares no trial with the cases.
        var runs = Lists.Of(Drops, drop =>
        {
            Network network = Scenario.Paper.Drop(1, drop).Network;
            double Se(int trials, bool unbiased, int seed = 1)
            {
                var options = new EvaluationOptions { Trials = trials, Unbiased = unbiased, Seed = seed, FirstDrop = drop };
                return network.Evaluate(options, Receiver.DaaMmse).SumSePerCell(Receiver.DaaMmse).Mean;
            }

            return (Reference: Se(Many, true, seed: 2), Se: Array.ConvertAll(cases, one => Se(one.Trials, one.Unbiased)));
        });

        Console.WriteLine("| Trials | Unbiased | Mean error | Its standard error | Spread of one drop |\n|---|---|---|---|---|");
        foreach ((int c, (int trials, bool unbiased)) in cases.Index())
        {
            (double mean, double spread) = runs.Select(run => (run.Se[c] / run.Reference) - 1).MeanStandardDeviation();
            Console.WriteLine($"| {trials} | {unbiased} | {mean:P2} | {spread / Math.Sqrt(Drops):P2} | {spread:P2} |");
        }

        (double se, double between) = runs.Select(run => run.Reference).MeanStandardDeviation();
        Console.WriteLine($"\nThe standard deviation between drops is {between / se:P1}.");
    }
}
