using BenchmarkDotNet.Attributes;
using IrsKit.Optimization;

namespace IrsKit.Benchmarks;

/// <summary>Phase optimization on the paper scenario's first drop, on all cores.</summary>
[MemoryDiagnoser]
public class OptimizationBenchmarks
{
    private readonly Workers _workers = new();
    private readonly Network _network = Scenario.Paper.Drop().Network;
    private PhaseObjective _mrc, _daa;
    private double[] _phases;

    [GlobalSetup]
    public void Prepare()
    {
        _phases = PhaseOptimizer.Flat(_network);
        _mrc = new PhaseObjective(_network, new PhaseOptions(), _workers);
        _daa = new PhaseObjective(_network, new PhaseOptions { Receiver = Receiver.DaaMmse }, _workers);
    }

    [Benchmark]
    public object MrcValueAndGradient() => _mrc.At(_phases, _workers);

    [Benchmark]
    public object DaaValueAndGradient() => _daa.At(_phases, _workers);

    [Benchmark]
    public object Algorithm1() => _network.OptimizePhases(PhaseOptions.Algorithm1);

    [Benchmark]
    public object LbfgsForMrc() => _network.OptimizePhases(Receiver.Mrc);

    [Benchmark]
    public object LbfgsForDaa() => _network.OptimizePhases(Receiver.DaaMmse);
}
