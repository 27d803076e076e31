using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The engine's answer to one <see cref="IrsKit.Request"/>: what its BSs share, and where they put their terms.</summary>
internal sealed class DropJob
{
    private readonly Dictionary<Belief, Timeline> _believedTimelines;

    public DropJob(Request request, Workers workers, MemoryPlan memory, SamplerPool samplers)
    {
        (Request, Workers, Memory) = (request, workers, memory);
        Sampler = new MomentSampler(request.Seed, request.Drop, request.Trials, workers, memory, samplers)
        {
            Blocks = request.Blocks,
        };
        Timeline = new Timeline(request.Network, request.Instants, request.Blocks);
        Beliefs = workers.Within(() => Designers.BeliefsOf(request.Network, request.Receivers));
        foreach (Network believed in Beliefs.Values)
            request.Blocks.Validate(believed);
        _believedTimelines = Beliefs.ToDictionary(
            pair => pair.Key, pair => new Timeline(pair.Value, request.Instants, request.Blocks));
        Answer = new Answer(request);
    }

    public Request Request { get; }

    public Workers Workers { get; }

    public MemoryPlan Memory { get; }

    public MomentSampler Sampler { get; }

    public Timeline Timeline { get; }

    public IReadOnlyDictionary<Belief, Network> Beliefs { get; }

    public Answer Answer { get; }

    /// <summary>The BSs of an earlier evaluation, where the caller keeps them.</summary>
    public KeptStations? Kept { get; init; }

    /// <summary>Fills the <see cref="Answer"/>, reporting shares of the work that add up to 1.</summary>
    public Answer Run(Action<double> advance)
    {
        using IDisposable room = ArrayCache.MakeRoom(Memory.Reused);
        StationModel.Prepare(Request.Network, Workers);
        if (Request.DownlinkPowerW is null)
            RunUplink(advance);
        else
            new DownlinkJob(this).Run(advance);
        return Answer;
    }

    /// <summary>
    /// Whether a receiver's moments change with the instant. Those of an MMSE receiver that believes in no aging do not.
    /// </summary>
    public bool Varies(Receiver receiver) => Request.Blocks.AreSeveral || receiver.Steps switch
    {
        { Rule: not null, DependsOnInstant: true, Belief: { } belief } when _believedTimelines[belief].Kept is var kept =>
            kept.Any(other => !other.SequenceEqual(kept[0])),
        var steps => steps.DependsOnInstant,
    };

    /// <summary>The timeline along which a receiver's terms change.</summary>
    public Timeline TimelineOf(Receiver receiver) =>
        receiver.Steps.Belief is { } belief ? Timeline.Believing(_believedTimelines[belief]) : Timeline;

    /// <summary>In the uplink a UE's terms need its own BS only, so each BS is done by itself.</summary>
    private void RunUplink(Action<double> advance)
    {
        int[] cells = Request.Network.Roster.ServingCells;
        Workers.For(cells.Length, i =>
        {
            var station = new StationJob(this, cells[i]);
            int[] own = Request.Network.Roster.Served[cells[i]];
            SinrTerms[] OfOwn(MomentTable moments, double[] kept) => [.. Lists.Of(own.Length, k => moments.BareTerms(k, kept))];

            new TermsFit(this, own, station.Floor)
                .Run((nodes, report) => station.Measure(nodes, OfOwn, report), share => advance(share / cells.Length));
            station.Release();
        }, Memory.Stations);
    }
}
