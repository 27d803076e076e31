using System.Collections.Concurrent;
using System.Numerics;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// One receiver's share of the objective at one BS. The engine computes its value, in this thread's arena; it adds the derivatives.
/// Throughout this folder the derivative of the real f by a complex X is the X̄ with df = Re tr(X̄ᴴ dX), and is named xBar.
/// </summary>
internal interface IStationObjective
{
    /// <summary>Adds the BS's own UEs to the pass.</summary>
    void Run(StatisticsBar statistics, Pass pass, Workers serial);
}

/// <summary>The goal as a function of all phases, with its exact derivative by reverse-mode differentiation.</summary>
internal sealed class NetworkObjective
{
    /// <summary>For <see cref="SurfaceModes"/>: about eight digits of the SE for the closed form, and far less error than sampling makes.</summary>
    private const double ClosedFormTolerance = 1e-6, SampledTolerance = 1e-2;

    private readonly Network _network;
    private readonly PhaseOptions _options;
    private readonly Utility _utility;
    private readonly IStationObjective _receiver;
    private readonly ConcurrentBag<Arena> _arenas = [];

    /// <param name="network">A valid network.</param>
    /// <param name="options">Valid options.</param>
    /// <param name="workers">For the set-up.</param>
    /// <param name="stages">How many times DAA-MMSE is designed in a block.</param>
    public NetworkObjective(Network network, PhaseOptions options, Workers workers, int stages = 2)
    {
        (_network, _options, _utility) = (network, options, new Utility(network, options.Goal, options.Weights));
        var block = new BlockSe(network);
        bool exact = options.Receiver.Steps.IsMrc;
        Modes = new SurfaceModes(network, exact ? ClosedFormTolerance : SampledTolerance, workers);
        _receiver = exact
            ? new MrcObjective(block)
            : new SampledObjective(block, new FixedDraws(network, Modes, options.Trials, options.Seed, workers), options.Receiver, stages);
        DependsOnPhases = network.ToSurface.Any(links => links.Any(HasStructure));
        (double n, double m) = (network.Antennas + 8, network.Elements);
        double perLink = n * ((n * (n + (exact ? 0 : 4.0 * options.Trials))) + (network.ToSurface.Count * m * Math.Min(m, 32)));
        Work = (options.Goal == Goal.Sum ? 1 : 1.5) * network.Users * ((network.Roster.ServingCells.Length * (perLink + 3e4)) + (10.0 * (network.Users + 10) * block.Kept.Length));
    }

    /// <summary>Roughly the multiplications of one value and gradient.</summary>
    public double Work { get; }

    public SurfaceModes Modes { get; }

    public bool IsSampled => _receiver is SampledObjective;

    /// <summary>False if Θ z has the same statistics for every Θ. A sampled objective would still vary, but by chance alone.</summary>
    public bool DependsOnPhases { get; }

    /// <summary>The goal, smoothed as in <see cref="Utility.Smooth"/>. Any but the sum needs all UEs' SE before the way back can begin.</summary>
    /// <param name="phases">The angles.</param>
    /// <param name="workers">For the BSs.</param>
    /// <param name="sharpness">Of a minimum.</param>
    /// <param name="batch">Above 0, a sampled objective is rough: it has a quarter as many draws, that batch's own, and one stage.</param>
    public PhasePoint At(double[] phases, Workers workers, double sharpness = 1, int batch = 0)
    {
        IStationObjective receiver = batch > 0 && _receiver is SampledObjective sampled
            ? sampled.Rough(new FixedDraws(_network, Modes, (_options.Trials + 3) / 4, _options.Seed, workers, batch))
            : _receiver;
        Network network = PhaseOptimizer.With(_network, phases);
        if (_utility.Goal == Goal.Sum)
            return Run(receiver, network, phases, new Pass(network.Users, _utility.Weights), workers);
        var forward = new Pass(network.Users, null);
        Run(receiver, network, phases, forward, workers);
        (double value, double[] bar) = _utility.Smooth(forward.Se, sharpness);
        var back = new Pass(network.Users, Array.ConvertAll(bar, weight => weight * network.Cells));
        return Run(receiver, network, phases, back, workers) with { Value = value, Unsmoothed = _utility.Of(forward.Se) };
    }

    /// <summary>Whether two elements of the link are correlated, through the LoS vector or the scatter.</summary>
    private static bool HasStructure(Link link)
    {
        double[] re = new double[link.Size], im = new double[link.Size];
        for (int m = 0; m < link.Size; m++)
        {
            link.ScatterRows.CopyRow(m, re, im);
            for (int n = 0; n < m; n++)
            {
                if (re[n] != 0 || im[n] != 0 || link.LosValues[m] * link.LosValues[n] != 0)
                    return true;
            }
        }

        return false;
    }

    private PhasePoint Run(IStationObjective receiver, Network network, double[] phases, Pass pass, Workers workers)
    {
        int[] cells = _network.Roster.ServingCells;
        Complex[][] parts = workers.Map(cells.Length, i =>
        {
            Arena arena = _arenas.TryTake(out Arena? free) ? free : new Arena();
            try
            {
                using Arena.Scope scope = arena.Enter();
                var serial = new Workers(1);
                var statistics = new StatisticsBar(new StationModel(network, cells[i], serial, forDrawing: false, (surface, u) => Modes.Heard(cells[i], surface, u)));
                receiver.Run(statistics, pass, serial);
                return pass.GoesBack ? statistics.Slope(Modes) : new Complex[phases.Length];
            }
            finally
            {
                _arenas.Add(arena);
            }
        }, StationModel.AtOnce(_network));
        Complex[] slope = [.. Lists.Of(phases.Length, m => parts.Aggregate(Complex.Zero, (sum, part) => sum + part[m]))];

        // Σ SINR / LM is about what Proposition 2 would give. At a very high SINR its first step would be short enough to pass for convergence.
        double steepest = slope.Select(entry => Math.Abs(entry.Imaginary)).DefaultIfEmpty().Max();
        double mu = Math.Min(pass.Linear.Sum() / Math.Max(1, phases.Length), 100 * steepest);
        return new PhasePoint(phases, pass.Se.Sum(), slope, mu);
    }
}
