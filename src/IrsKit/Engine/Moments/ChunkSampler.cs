using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The trials of one unit of parallel work: one of the <see cref="TrialGroups"/>.</summary>
/// <param name="Seed">The seed of the evaluation.</param>
/// <param name="Drop">The index of the drop.</param>
/// <param name="First">The index of the first trial.</param>
/// <param name="Count">At most <see cref="TrialGroups.Largest"/>.</param>
internal readonly record struct Chunk(long Seed, int Drop, int First, int Count);

/// <summary>One thread's working memory for summing the moments of several combiner plans over the same trials.</summary>
internal sealed class ChunkSampler
{
    private readonly object _shape;
    private readonly CombinerBench _designer;
    private readonly TrialBlock _block;
    private readonly TrialMoments _moments;
    private readonly SplitMatrix _scratch, _outer;
    private readonly SplitMatrix[] _estimates;
    private readonly PackedHermitians _packed;

    // [plan][own UE]: b of one block; and one row bᴴ per trial of the chunk, kept so that Σ b bᴴ is a single large product.
    private SplitMatrix[][] _combiners = [], _history = [];

    public ChunkSampler(
        StationModel shape, CombinerBench designer, int chunkSize = TrialGroups.Largest, PilotBlocks blocks = default)
    {
        int size = TrialBlock.SizeFor(shape.Antennas, chunkSize);
        (_shape, _designer, _moments) = (ShapeOf(shape, chunkSize, blocks), designer, new TrialMoments(shape, size));
        _block = blocks.AreSeveral ? new HistoryBlock(shape, size, blocks) : new TrialBlock(shape, size);
        (_scratch, _outer) = (new(shape.Antennas, size), new(shape.Antennas, shape.Antennas));
        _estimates = Arena.Zeros(shape.Users, shape.Antennas, size);
        _packed = new(shape.Own.Length * (shape.Antennas > 128 ? 4 : 1), shape.Antennas);
    }

    public bool Fits(StationModel station, int chunkSize, PilotBlocks blocks) => _shape.Equals(ShapeOf(station, chunkSize, blocks));

    /// <summary>For each plan, the sums of the moments over the chunk's trials.</summary>
    public MomentTable[] Sample(CombinerPlan[] plans, Chunk chunk, CancellationToken cancellation)
    {
        StationModel station = plans[0].Estimator.Truth;
        MomentTable[] sums = Array.ConvertAll(plans, _ => new MomentTable(station));
        while (_history.Length < plans.Length)
        {
            _combiners = [.. _combiners, Arena.Zeros(station.Own.Length, station.Antennas, _block.Size)];
            _history = [.. _history, Arena.Zeros(station.Own.Length, TrialGroups.Largest, station.Antennas)];
        }

        int[][] byEstimator = [.. Enumerable.Range(0, plans.Length).GroupBy(p => plans[p].Estimator, (_, alike) => alike.ToArray())];
        for (int first = 0; first < chunk.Count; first += _block.Size)
        {
            _block.Draw(station, chunk.Seed, chunk.Drop, chunk.First + first);
            foreach (int[] alike in byEstimator)
            {
                FastEstimator estimator = plans[alike[0]].Estimator;
                if (_block.MoveTo(estimator.Instant) || alike == byEstimator[0])
                    _moments.SetChannels(station, _block.Channels);
                estimator.Estimate(_block, _estimates, _scratch);
                int trials = Math.Min(_block.Size, chunk.Count - first);
                _designer.Design(Array.ConvertAll(alike, p => (plans[p], _combiners[p])), _block, _estimates, trials, cancellation);
                foreach (int p in alike)
                {
                    _moments.Add(sums[p], _combiners[p]);
                    foreach ((SplitMatrix b, SplitMatrix rows) in _combiners[p].Zip(_history[p]))
                        b.CopyAdjointTo(rows, first);
                }
            }
        }

        SetSecondMoments(station, sums, chunk.Count);
        return sums;
    }

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() =>
        SplitMatrix.Release([.. _history.Concat(_combiners).SelectMany(some => some), .. _estimates, .. _block.Channels]);

    private static void AddLengths(SplitMatrix rows, int trials, Span<double> sums)
    {
        for (int t = 0; t < trials; t++)
        {
            double power = Spans.Dot(rows.Row(t), rows.Row(t));
            (sums[0], sums[1]) = (sums[0] + power, sums[1] + (power * power));
        }
    }

    private static object ShapeOf(StationModel station, int chunkSize, PilotBlocks blocks) => (
        station.Antennas, station.Users, station.Own.Length, station.Roster.PilotLength, station.Reflections.Length,
        station.AgingGroups.Length, TrialBlock.SizeFor(station.Antennas, chunkSize), blocks);

    /// <summary>The covariances are read once for several plans.</summary>
    private void SetSecondMoments(StationModel station, MomentTable[] sums, int trials)
    {
        int own = station.Own.Length;
        foreach (int[] some in Enumerable.Range(0, sums.Length).Chunk(_packed.Values.Rows / own))
        {
            foreach ((int i, SplitMatrix rows) in some.SelectMany(p => _history[p]).Index())
            {
                Gemm.Multiply(rows, rows, _outer, new GemmForm { Adjoint = true, UpperOnly = true, Depth = trials });
                _packed.Set(i, _outer);
                AddLengths(rows, trials, sums[some[i / own]].Lengths(i % own));
            }

            double[,] traces = Rows.RealProducts(station.Packed.Values, _packed.Values);
            foreach ((int i, int p) in some.Index())
                sums[p].SetSecondMoments(_packed, traces, i * own);
        }
    }
}
