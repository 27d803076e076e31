using IrsKit.Engine;

namespace IrsKit.Tests;

public class MemoryPlanTests
{
    private static readonly Network Crowded = (Scenario.Paper with { Cells = 16, UsersPerCell = 32, IrsRows = 0 }).Drop().Network;

    [Fact]
    public void Less_memory_means_less_in_flight_and_too_little_is_refused()
    {
        MemoryPlan ample = MemoryPlan.For(Crowded, 1, 170, 32, 64e9), tight = MemoryPlan.For(Crowded, 1, 170, 32, 1e9);
        Assert.Equal(32, ample.Threads);
        Assert.InRange(ample.Wave, 32, 64);
        Assert.InRange(tight.Threads, 1, 5);
        Assert.InRange(tight.Stations, 1, 3);
        Assert.InRange(tight.Wave, tight.Threads, 8);
        Assert.Contains("512 UEs needs about 0.", Cases.Refused(() => MemoryPlan.For(Crowded, 1, 170, 32, 2e8)));
    }

    [Fact]
    public void No_result_depends_on_the_plan()
    {
        Network network = Cases.Small.Drop().Network;
        var options = new EvaluationOptions { Trials = 700 };
        SinrTerms[] Run(MemoryPlan plan) => new DropJob(
            options.RequestOf(network, 0, [Receiver.DaaMmse]), new Workers(plan.Threads), plan, new SamplerPool()).Run(_ => { }).Terms[0];
        Assert.Equal(Run(new MemoryPlan(1, 1, 1, 0)), Run(new MemoryPlan(4, 2, 5, 1e6)));
    }
}
