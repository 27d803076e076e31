using IrsKit.Sweeps;
using static IrsKit.Tests.Sweeps.SweepTests;

namespace IrsKit.Tests.Sweeps;

public class SweepMemoryTests
{
    private readonly SweepMemory _memory;
    private readonly List<string> _said = [];
    private int _cell;

    public SweepMemoryTests() => _memory = new SweepMemory(() => _cell);

    [Fact]
    public void A_stopped_sweep_goes_on_and_says_how_much_it_kept()
    {
        Stop(after: 4);
        Assert.Equal(["The sweep stopped, and keeps 4 drops of 6. Run the cell again to go on."], _said);
        (SweepResult resumed, int computed) = Run();
        Assert.Equal((2, "The sweep goes on from the 4 drops that it kept when its cell was stopped."), (computed, _said[^1]));
        Assert.Equal(Tiny.Sweep(Options(0.1), "adcBits=4").ToCsv(), resumed.ToCsv());

        _cell++;
        Assert.Equal(6, Run().Computed);
    }

    [Fact]
    public void Changed_code_starts_afresh()
    {
        Stop(after: 4);
        (SweepResult fresh, int computed) = Run(evm: 0.2);
        Assert.Equal((6, Tiny.Sweep(Options(0.2), "adcBits=4").ToCsv()), (computed, fresh.ToCsv()));
        Assert.Contains("starts afresh, without the 4 drops", _said[^1]);
    }

    [Fact]
    public void A_stop_during_the_check_loses_nothing_and_other_settings_take_nothing()
    {
        Stop(after: 4);
        Stop(after: 0);
        Assert.Equal(6, Run(vary: "adcBits=2").Computed);
        Assert.Equal(2, Run().Computed);
    }

    [Fact]
    public void The_sweeps_that_a_stopped_cell_had_finished_are_kept_too()
    {
        Run(vary: "adcBits=1");
        _cell++;
        Run(vary: "adcBits=2");
        Stop(after: 1);
        Assert.Equal([0, 5, 6], [Run(vary: "adcBits=2").Computed, Run().Computed, Run(vary: "adcBits=1").Computed]);
    }

    private static SweepOptions Options(double evm) =>
        Quick with { Receivers = [Receiver.Mrc], Transform = network => network with { UserEvm = evm } };

    private (SweepResult Result, int Computed) Run(double evm = 0.1, string vary = "adcBits=4", SweepOptions options = null)
    {
        using IDisposable listening = Warnings.Listen(_said.Add);
        var run = new SweepRun(new ScenarioSubject(Tiny), options ?? Options(evm), [vary]) { Memory = _memory };
        return (run.RunAll(), run.Computed);
    }

    private void Stop(int after)
    {
        using var stop = new CancellationTokenSource();
        Network Counted(Network network)
        {
            if (after-- == 0)
                stop.Cancel();
            return Options(0.1).Transform(network);
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Run(options: Options(0.1) with { Transform = Counted, Cancellation = stop.Token }));
        _cell++;
    }
}
