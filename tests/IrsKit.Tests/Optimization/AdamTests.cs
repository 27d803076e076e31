using IrsKit.Optimization;

namespace IrsKit.Tests;

public class AdamTests
{
    /// <summary>Just costly enough for the default search to take Adam.</summary>
    internal static readonly Network Costly = (Scenario.Paper with { AntennaRows = 3, IrsRows = 4, IrsColumns = 6, BlockLength = 30 }).Drop(7).Network;

    private static readonly PhaseOptions Usual = new() { Receiver = Receiver.DaaMmse };

    [Fact]
    public void Errors_of_the_gradient_average_out_whatever_its_scale()
    {
        var random = new Random(1);
        double[] best = [.. Enumerable.Range(0, 200).Select(_ => 2 * Math.PI * random.NextDouble())];
        double[] found = Adam.Run(new double[best.Length], Adam.UsualSteps, (phases, _) =>
            [.. phases.Select((phase, m) => Math.Pow(10, -(m % 9)) * (Math.Sin(best[m] - phase) + random.NextDouble() - 0.5))]);
        Assert.InRange(found.Zip(best, (a, b) => Math.Cos(a - b)).Average(), 0.97, 1);
    }

    [Fact]
    public void It_gains_as_much_as_a_plain_climb_and_alike_at_any_thread_count()
    {
        double Gain(PhaseResult result) => GoalTests.Score(result.Network, Goal.Sum, Usual.Receiver) - GoalTests.Score(Costly, Goal.Sum, Usual.Receiver);
        PhaseResult rough = Costly.OptimizePhases(Usual with { Threads = 1 });
        Assert.Equal(Adam.UsualSteps, rough.History[1].Iteration);
        Assert.InRange(Gain(rough) / Gain(Costly.OptimizePhases(Usual with { Starts = 1 })), 0.95, 1.5);
        Assert.Equal(rough.Network.PhasesRad, Costly.OptimizePhases(Usual with { Threads = 3 }).Network.PhasesRad);
    }

    [Fact]
    public void A_chosen_method_runs_at_any_size_and_the_result_names_what_ran()
    {
        Network small = Cases.Small.Drop().Network;
        PhaseOptions few = Usual with { Trials = 64 };
        foreach ((PhaseResult result, PhaseMethod ran, string name) in new[]
        {
            (Costly.OptimizePhases(Usual), PhaseMethod.Adam, "Adam"),
            (Costly.OptimizePhases(Usual with { Method = PhaseMethod.Lbfgs }), PhaseMethod.Lbfgs, "L-BFGS"),
            (small.OptimizePhases(few), PhaseMethod.Lbfgs, "L-BFGS"),
            (small.OptimizePhases(few with { Method = PhaseMethod.Adam, Starts = 1 }), PhaseMethod.Adam, "Adam"),
            (small.OptimizePhases(PhaseOptions.Algorithm1), PhaseMethod.Mm, "Algorithm 1"),
        })
        {
            Assert.Equal(ran, result.Method);
            Assert.Contains($" by {name} in ", result.ToString());
            Assert.Equal(ran == PhaseMethod.Adam ? Adam.UsualSteps : 1, result.History[1].Iteration);
        }

        Assert.Equal(10, small.OptimizePhases(new PhaseOptions { Method = PhaseMethod.Adam, MaxIterations = 10 }).History[^1].Iteration);
    }

    [Fact]
    public void Cancelling_it_keeps_the_way_so_far()
    {
        using var source = new CancellationTokenSource();
        PhaseResult result = Costly.OptimizePhases(Usual with { Cancellation = source.Token, Progress = new CancelAt(12, source) });
        Assert.Equal(StopReason.Cancelled, result.Stop);
        Assert.InRange(result.History[^1].Evaluations, 2, Adam.UsualSteps);
        Assert.True(result.Objective > result.History[0].Objective);
    }
}
