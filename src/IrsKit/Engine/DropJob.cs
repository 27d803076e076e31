using System.Collections.Concurrent;

namespace IrsKit.Engine;

/// <summary>The evaluation of one network: what its stations share, and where they put their terms.</summary>
internal sealed record DropJob(
    Network Network, int Drop, IReadOnlyList<Receiver> Receivers, EvaluationOptions Options, Timeline Timeline, Workers Workers, SamplerPool Samplers)
{
    /// <summary>[receiver][position in the timeline · LK + UE].</summary>
    public SinrTerms[][] Terms { get; } = [.. Receivers.Select(_ => new SinrTerms[Timeline.Instants.Count * Network.Users])];

    public bool IsExact(Receiver receiver) => receiver is BuiltInReceiver { Design: Design.Mrc } && !Options.SampleMrc;

    /// <summary>Fills <see cref="Terms"/>, reporting shares of the work that add up to 1.</summary>
    public SinrTerms[][] Run(Action<double> advance)
    {
        StationModel.Prepare(Network, Workers);
        Workers.For(Network.Cells, cell => new StationEvaluator(this, cell).Run(share => advance(share / Network.Cells)), StationModel.AtOnce(Network));
        return Terms;
    }
}

/// <summary>Keeps working memory from one chunk and drop to the next. All stations that use one pool have the same shape.</summary>
internal sealed class SamplerPool : IDisposable
{
    private readonly ConcurrentStack<ChunkSampler> _idle = new();

    public ChunkSampler Rent(StationModel shape) => _idle.TryPop(out ChunkSampler? sampler) ? sampler : ChunkSampler.For(shape);

    public void Return(ChunkSampler sampler) => _idle.Push(sampler);

    public void Dispose()
    {
        while (_idle.TryPop(out ChunkSampler? sampler))
            sampler.Release();
    }
}
