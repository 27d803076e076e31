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
    /// <summary>Whether one design of the combiners serves the whole block, so that a UE's SE is found in one piece.</summary>
    bool HasOneStage { get; }

    /// <summary>Adds the BS's own UEs to the pass.</summary>
    void Run(StatisticsBar statistics, Pass pass, Workers serial);
}

/// <summary>The UEs' SE, and the exact derivative of a weighted sum of them by all phases, in reverse mode.</summary>
internal sealed class PhaseGradient
{
    /// <summary>For <see cref="SurfaceModes"/>: about eight digits of the SE for the closed form, and far less error than sampling makes.</summary>
    private const double ClosedFormTolerance = 1e-6, SampledTolerance = 1e-2;

    private readonly Network _network;
    private readonly int _trials;
    private readonly long _seed;
    private readonly IStationObjective _receiver;
    private readonly ConcurrentBag<Arena> _arenas = [];

    /// <param name="network">A valid network.</param>
    /// <param name="receiver">One that <see cref="Receiver.HasGradient"/>.</param>
    /// <param name="trials">The fixed draws of a receiver other than MRC.</param>
    /// <param name="seed">Decides them.</param>
    /// <param name="workers">For the set-up.</param>
    /// <param name="stages">How many times DAA-MMSE is designed in a block.</param>
    public PhaseGradient(Network network, Receiver receiver, int trials, long seed, Workers workers, int stages)
    {
        (_network, _trials, _seed) = (network, trials, seed);
        var block = new BlockSe(network);
        bool exact = receiver.Steps.IsMrc;
        Modes = new SurfaceModes(network, exact ? ClosedFormTolerance : SampledTolerance, workers);
        _receiver = exact
            ? new MrcObjective(block)
            : new SampledObjective(block, new FixedDraws(network, Modes, trials, seed, workers), receiver, stages);
        DependsOnPhases = network.ToSurface.Any(links => links.Any(link => HasStructure(link.ScatterRows, link.LosValues)))
            || network.SurfaceNoiseRows.Any(noise => HasStructure(noise, new Complex[noise.Size]));
        (double n, double m) = (network.Antennas + 8, network.Elements);
        double perLink = n * ((n * (n + (exact ? 0 : 4.0 * trials))) + (network.ToSurface.Count * m * Math.Min(m, 32)));
        Work = network.Users * ((network.Roster.ServingCells.Length * (perLink + 3e4)) + (10.0 * (network.Users + 10) * block.Kept.Length));
    }

    /// <summary>Roughly the multiplications of one value and gradient.</summary>
    public double Work { get; }

    public SurfaceModes Modes { get; }

    public bool IsSampled => _receiver is SampledObjective;

    /// <summary>False if Θ z and the reflected noise have the same statistics for every Θ. A sampled objective would still vary, but by chance alone.</summary>
    public bool DependsOnPhases { get; }

    /// <summary>The objective itself for 0. A later batch has a quarter as many draws, all its own, and one stage.</summary>
    public IStationObjective Batch(int batch, Workers workers) => batch > 0 && _receiver is SampledObjective sampled
        ? sampled.Rough(new FixedDraws(_network, Modes, (_trials + 3) / 4, _seed, workers, batch))
        : _receiver;

    /// <summary>Fills a pass for the network with some phases, and gives θ_m* · ∂f/∂θ_m* of its weighted sum f.</summary>
    public Complex[] Run(IStationObjective receiver, Network network, Pass pass, Workers workers)
    {
        int count = network.ToSurface.Count * network.Elements;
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
                return pass.GoesBack ? statistics.Slope(Modes) : new Complex[count];
            }
            finally
            {
                _arenas.Add(arena);
            }
        }, StationModel.AtOnce(_network));
        return [.. Lists.Of(count, m => parts.Aggregate(Complex.Zero, (sum, part) => sum + part[m]))];
    }

    /// <summary>Whether two elements are correlated, through the LoS vector or the scatter.</summary>
    private static bool HasStructure(HermitianMatrix scatter, ReadOnlySpan<Complex> los)
    {
        double[] re = new double[scatter.Size], im = new double[scatter.Size];
        for (int m = 0; m < scatter.Size; m++)
        {
            scatter.CopyRow(m, re, im);
            for (int n = 0; n < m; n++)
            {
                if (re[n] != 0 || im[n] != 0 || los[m] * los[n] != 0)
                    return true;
            }
        }

        return false;
    }
}
