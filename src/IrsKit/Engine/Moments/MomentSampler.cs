using System.Collections.Concurrent;

namespace IrsKit.Engine;

/// <summary>Shares out the trials of one drop among the threads, and adds up their moments.</summary>
internal sealed record MomentSampler(long Seed, int Drop, TrialGroups Trials, Workers Workers, MemoryPlan Memory, SamplerPool Samplers)
{
    public PilotBlocks Blocks { get; init; }

    /// <summary>[plan]: the moments of one BS over all trials, and then over each half if the trials have halves.</summary>
    public MomentTable[][] Sample(CombinerPlan[] plans, Action<double> advance)
    {
        StationModel station = plans[0].Estimator.Truth;
        MomentTable[][] means = Array.ConvertAll(plans, _ => Lists.Of(Trials.HasHalves ? 3 : 1, _ => new MomentTable(station)).ToArray());

        // Chunks are summed in their order, a wave at a time, so that neither the result nor the memory depends on how many there are.
        int trials = Trials.Count, wave = Memory.Wave * Trials.Size;
        for (int first = 0; first < trials; first += wave)
        {
            int chunks = (Math.Min(wave, trials - first) + Trials.Size - 1) / Trials.Size;
            MomentTable[][] sums = Workers.Map(chunks, c =>
            {
                int from = first + (c * Trials.Size), count = Math.Min(Trials.Size, trials - from);
                ChunkSampler sampler = Samplers.Rent(station, Trials.Size, Blocks);
                MomentTable[] sum = sampler.Sample(plans, new Chunk(Seed, Drop, from, count), Workers.Cancellation);
                Samplers.Return(sampler);
                advance((double)count / trials);
                return sum;
            });
            foreach ((int c, MomentTable[] sum) in sums.Index())
            {
                int half = Trials.HalfOf(first + (c * Trials.Size));
                for (int i = 0; i < plans.Length; i++)
                {
                    Spans.Add(means[i][0].Values, 1.0 / trials, sum[i].Values);
                    if (Trials.HasHalves)
                        Spans.Add(means[i][1 + half].Values, 1.0 / Trials.InHalf(half), sum[i].Values);
                }
            }
        }

        return means;
    }
}

/// <summary>Keeps working memory from one chunk and drop to the next.</summary>
internal sealed class SamplerPool : IDisposable
{
    private readonly ConcurrentStack<ChunkSampler> _idle = new();

    public ChunkSampler Rent(StationModel shape, int chunkSize, PilotBlocks blocks)
    {
        if (_idle.TryPop(out ChunkSampler? sampler) && sampler.Fits(shape, chunkSize, blocks))
            return sampler;
        sampler?.Release();
        return new ChunkSampler(shape, new CombinerBench(shape), chunkSize, blocks);
    }

    public void Return(ChunkSampler sampler) => _idle.Push(sampler);

    public void Dispose()
    {
        while (_idle.TryPop(out ChunkSampler? sampler))
            sampler.Release();
    }
}
