using System.Collections.Concurrent;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The evaluation of one network: what its stations share, and where they put their terms.</summary>
internal sealed record DropJob(
    Network Network, int Drop, IReadOnlyList<Receiver> Receivers, EvaluationOptions Options, Timeline Timeline, Workers Workers, MemoryPlan Memory, SamplerPool Samplers)
{
    /// <summary>[receiver][position in the timeline · UEs + UE].</summary>
    public SinrTerms[][] Terms { get; } = [.. Receivers.Select(_ => new SinrTerms[Timeline.Instants.Count * Network.Users])];

    public bool IsExact(Receiver receiver) => Options.IsExact(receiver);

    /// <summary>Fills <see cref="Terms"/>, reporting shares of the work that add up to 1.</summary>
    public SinrTerms[][] Run(Action<double> advance)
    {
        using IDisposable room = ArrayShelf.MakeRoom(Memory.Reused);
        StationModel.Prepare(Network, Workers);
        int[] cells = Network.Roster.ServingCells;
        Workers.For(cells.Length, i => new StationEvaluator(this, cells[i]).Run(share => advance(share / cells.Length)), Memory.Stations);
        return Terms;
    }

    /// <summary>The moments of one BS's plans on the job's trials. A receiver of the user's needs the plain station too.</summary>
    public MomentTable[] Sample(CombinerPlan[] plans, Station? plain, Action<double> advance)
    {
        StationModel station = plans[0].Estimator.Station;
        MomentTable[] totals = Array.ConvertAll(plans, _ => new MomentTable(station));

        // Chunks are summed in their order, a wave at a time, so that neither the result nor the memory depends on how many there are.
        int trials = Options.Trials, wave = Memory.Wave * ChunkSampler.Size;
        for (int first = 0; first < trials; first += wave)
        {
            int chunks = (Math.Min(wave, trials - first) + ChunkSampler.Size - 1) / ChunkSampler.Size;
            MomentTable[][] sums = Workers.Map(chunks, c =>
            {
                int from = first + (c * ChunkSampler.Size), count = Math.Min(ChunkSampler.Size, trials - from);
                ChunkSampler sampler = Samplers.Rent(station);
                MomentTable[] sum = sampler.Sample(plans, new Chunk(Options.Seed, Drop, from, count), plain, Workers.Cancellation);
                Samplers.Return(sampler);
                advance((double)count / trials);
                return sum;
            });
            foreach (MomentTable[] sum in sums)
            {
                for (int i = 0; i < plans.Length; i++)
                    Spans.Add(totals[i].Values, 1.0 / trials, sum[i].Values);
            }
        }

        return totals;
    }
}

/// <summary>Keeps working memory from one chunk and drop to the next.</summary>
internal sealed class SamplerPool : IDisposable
{
    private readonly ConcurrentStack<ChunkSampler> _idle = new();

    public ChunkSampler Rent(StationModel shape)
    {
        if (_idle.TryPop(out ChunkSampler? sampler) && sampler.Fits(shape))
            return sampler;
        sampler?.Release();
        return new ChunkSampler(shape, new CombinerBench(shape));
    }

    public void Return(ChunkSampler sampler) => _idle.Push(sampler);

    public void Dispose()
    {
        while (_idle.TryPop(out ChunkSampler? sampler))
            sampler.Release();
    }
}
