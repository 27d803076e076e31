using System.Collections.Concurrent;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The SE of RZF, DU-MMSE or DAA-MMSE on fixed draws, forward and back. Every instant of the block counts with its own aging.
/// To save time DAA-MMSE is designed once per stage, a group of instants with similar aging, and not once per instant;
/// near its optimum that costs little SE.
/// </summary>
internal sealed class SampledObjective : IStationObjective
{
    private readonly BlockSe _block;
    private readonly FixedDraws _draws;
    private readonly Design _design;
    private readonly double[][][] _stages;
    private readonly ConcurrentBag<ColumnSolver> _solvers = [];

    public SampledObjective(BlockSe block, FixedDraws draws, Design design, int stages)
    {
        (_block, _draws, _design) = (block, draws, design);

        // The design changes fastest where little has aged, so stages are equally wide in the logarithm of what has.
        const double Floor = 0.02;
        double[] ages = Array.ConvertAll(block.Kept, kept => Math.Log(1 + ((1 - block.SpeedOf.Average(speed => kept[speed])) / Floor)));
        double width = (ages.Max() + 1e-9) / (design == Design.DaaMmse ? stages : 1);
        _stages = [.. block.Kept.Index()
            .GroupBy(instant => Math.Floor(ages[instant.Index] / width), instant => instant.Item)
            .Select(stage => stage.ToArray())];
    }

    public (double Se, double Linear) Run(StationStatistics statistics)
    {
        (Network network, Arena arena) = (statistics.Network, statistics.Arena);
        ColumnSolver solver =
            _solvers.TryTake(out ColumnSolver? free) ? free : ColumnSolver.For(network.Antennas, network.Users, network.UsersPerCell);
        var sampled = new SampledEstimates(statistics, _draws);
        var power = new SampledPower(statistics, sampled, _block);
        SampledCombiners[] designs =
            Array.ConvertAll(_stages, stage => new SampledCombiners(statistics, sampled, _design, TypicalKept(stage), solver));
        double se = 0, linear = 0;
        foreach ((double[][] stage, SampledCombiners combiners) in _stages.Zip(designs))
        {
            using Arena.Scope scope = arena.Open();
            (double stageSe, double stageLinear, SplitMatrix[] combinersBar) = power.Run(combiners.Solve(), stage);
            (se, linear) = (se + stageSe, linear + stageLinear);
            combiners.Back(combinersBar);
        }

        power.Finish();
        sampled.Back(user =>
        {
            SplitMatrix explainedBar = arena.Zeros(network.Antennas, network.Antennas);
            foreach (SampledCombiners combiners in designs)
                combiners.AddExplainedBar(user, explainedBar);
            return explainedBar;
        });
        _solvers.Add(solver);
        return (se, linear);
    }

    /// <summary>[UE]: the ϑ² to design a stage for. Its instants count as much as they keep of the channel, as their SE roughly does.</summary>
    private double[] TypicalKept(double[][] stage) =>
        Array.ConvertAll(_block.SpeedOf, speed => stage.Sum(kept => kept[speed] * kept[speed]) / Math.Max(1e-300, stage.Sum(kept => kept[speed])));
}
