using System.Collections.Concurrent;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The SE of an MMSE receiver on fixed draws, forward and back. Every instant of the block counts with its own aging.
/// To save time DAA-MMSE is designed once per stage, a group of instants with similar aging, and not once per instant;
/// near its optimum that costs little SE.
/// </summary>
internal sealed class SampledObjective(BlockSe block, FixedDraws draws, Receiver receiver, int stages) : IStationObjective
{
    private readonly int[][] _stages = block.Stages(receiver.DependsOnInstant ? stages : 1);

    public bool HasOneStage => _stages.Length == 1;

    /// <summary>By the number of own UEs.</summary>
    private ConcurrentDictionary<int, ConcurrentBag<CombinerBench>> Benches { get; init; } = [];

    /// <summary>The same on other draws, with a single stage.</summary>
    public SampledObjective Rough(FixedDraws others) => new(block, others, receiver, 1) { Benches = Benches };

    public void Run(StatisticsBar statistics, Pass pass, Workers serial)
    {
        StationModel station = statistics.Station;
        ConcurrentBag<CombinerBench> benches = Benches.GetOrAdd(station.Own.Length, _ => []);
        CombinerBench bench = benches.TryTake(out CombinerBench? free) ? free : new CombinerBench(station);
        var sampled = new SampledEstimates(statistics, draws, serial);
        var power = new SampledPower(statistics, sampled, block);
        SampledCombiners[] designs = Array.ConvertAll(_stages, stage =>
            new SampledCombiners(statistics, sampled, new CombinerPlan(receiver, sampled.Estimator, 0, block.TypicalKept(stage), mayRound: false), bench));
        foreach ((int[] stage, SampledCombiners combiners) in _stages.Zip(designs))
        {
            using Arena.Scope scope = Arena.Open();
            SplitMatrix[] b = combiners.Solve(), combinersBar = power.Run(b, stage, pass);
            if (pass.GoesBack)
                combiners.Back(b, combinersBar);
        }

        benches.Add(bench);
        if (!pass.GoesBack)
            return;
        power.Finish();
        sampled.Back(user =>
        {
            SplitMatrix explainedBar = Arena.Zeros(station.Antennas, station.Antennas);
            foreach (SampledCombiners combiners in designs)
                combiners.AddExplainedBar(user, explainedBar);
            return explainedBar;
        });
    }
}
