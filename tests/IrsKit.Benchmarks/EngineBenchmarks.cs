using BenchmarkDotNet.Attributes;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Benchmarks;

/// <summary>The whole job, and its stages on one thread. A drop has four stations, each with four chunks of trials.</summary>
[MemoryDiagnoser]
public class EngineBenchmarks
{
    private readonly Workers _single = new(1);
    private readonly Network _network = Scenario.Paper.Drop().Network;
    private readonly SplitMatrix _product = new(64, 64);
    private StationModel _station;
    private EstimatorModel _estimator;
    private CombinerPlan[] _plans;
    private ChunkSampler _sampler;

    [GlobalSetup]
    public void Prepare()
    {
        _station = StationStatistics() as StationModel;
        _estimator = Estimator() as EstimatorModel;
        var timeline = new Timeline(_network, [6, 20, 40, 60, 90, 120, 150, 180, 200]);
        _plans = [.. timeline.Instants.Select((n, i) => new CombinerPlan(Receiver.DaaMmse, _estimator, n, timeline.Kept[i]))];
        _sampler = new ChunkSampler(_station, new CombinerBench(_station));
    }

    [Benchmark]
    public object WholeJob() => Scenario.Paper.Evaluate();

    [Benchmark]
    public void DropAndLinkFactors() => StationModel.Prepare(Scenario.Paper.Drop().Network, _single);

    [Benchmark]
    public object StationStatistics() => new StationModel(_network, 0, _single);

    [Benchmark]
    public object Estimator() => new EstimatorModel(_station, EstimatorKind.Aware, _single);

    [Benchmark]
    public object MrcClosedForm() => MrcMoments.Of(_estimator, _single);

    [Benchmark]
    public object ChunkWithOneInstant() => _sampler.Sample(_plans[..1], new Chunk(1, 0, 0, TrialGroups.Largest), default);

    [Benchmark]
    public object ChunkWithNineInstants() => _sampler.Sample(_plans, new Chunk(1, 0, 0, TrialGroups.Largest), default);

    /// <summary>2.1 MFLOP.</summary>
    [Benchmark]
    public void Product64() => Gemm.Multiply(_station.Covariance[0], _station.Covariance[1], _product);
}
