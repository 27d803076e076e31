using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The trials of one unit of parallel work.</summary>
/// <param name="Seed">The seed of the evaluation.</param>
/// <param name="Drop">The index of the drop.</param>
/// <param name="First">The index of the first trial.</param>
/// <param name="Count">At most <see cref="ChunkSampler.Size"/>.</param>
internal readonly record struct Chunk(long Seed, int Drop, int First, int Count);

/// <summary>One thread's working memory for summing the moments of several combiner plans over the same trials.</summary>
internal sealed class ChunkSampler(StationModel shape, CombinerBench bench)
{
    /// <summary>Trials per chunk. It fixes the order of the sums, so it must not depend on the number of threads.</summary>
    public const int Size = 128;

    private readonly object _shape = ShapeOf(shape);
    private readonly TrialBlock _block = new(shape);
    private readonly TrialMoments _moments = new(shape, TrialBlock.SizeFor(shape.Antennas));
    private readonly SplitMatrix _whitened = new(shape.Antennas, TrialBlock.SizeFor(shape.Antennas)), _outer = new(shape.Antennas, shape.Antennas);
    private readonly PackedHermitians _packed = new(shape.Own.Length * (shape.Antennas > 128 ? 4 : 1), shape.Antennas);
    private readonly SplitMatrix[]?[] _estimates = new SplitMatrix[]?[2];

    // [plan][own UE]: b of one block; and one row bᴴ per trial of the chunk, kept so that Σ b bᴴ is a single large product.
    private SplitMatrix[][] _combiners = [], _history = [];

    public bool Fits(StationModel station) => _shape.Equals(ShapeOf(station));

    /// <summary>For each plan, the sums of the moments over the chunk's trials.</summary>
    public MomentTable[] Sample(CombinerPlan[] plans, Chunk chunk, Station? plain, CancellationToken cancellation)
    {
        StationModel station = plans[0].Estimator.Station;
        MomentTable[] sums = Array.ConvertAll(plans, _ => new MomentTable(station));
        EstimatorModel[] estimators = [.. plans.Select(plan => plan.Estimator).Distinct()];
        while (_history.Length < plans.Length)
        {
            _combiners = [.. _combiners, Arena.Zeros(station.Own.Length, station.Antennas, _block.Size)];
            _history = [.. _history, Arena.Zeros(station.Own.Length, Size, station.Antennas)];
        }

        for (int first = 0; first < chunk.Count; first += _block.Size)
        {
            _block.Draw(station, chunk.Seed, chunk.Drop, chunk.First + first);
            foreach (EstimatorModel estimator in estimators)
                estimator.Estimate(_block.Pilots, EstimatesOf(estimator), _whitened);
            bench.Design(plans, EstimatesOf, Math.Min(_block.Size, chunk.Count - first), _combiners, plain, cancellation, _block.Channels);
            _moments.SetChannels(station, _block.Channels);
            for (int p = 0; p < plans.Length; p++)
            {
                _moments.Add(sums[p], _combiners[p]);
                foreach ((SplitMatrix b, SplitMatrix rows) in _combiners[p].Zip(_history[p]))
                    b.CopyAdjointTo(rows, first);
            }
        }

        // The covariances are read once for several plans.
        int own = station.Own.Length;
        foreach (int[] some in Enumerable.Range(0, plans.Length).Chunk(_packed.Values.Rows / own))
        {
            foreach ((int i, SplitMatrix rows) in some.SelectMany(p => _history[p]).Index())
            {
                Gemm.Multiply(rows, rows, _outer, new GemmForm { Adjoint = true, UpperOnly = true, Depth = chunk.Count });
                _packed.Set(i, _outer);
            }

            double[,] traces = Rows.RealProducts(station.Packed.Values, _packed.Values);
            foreach ((int i, int p) in some.Index())
                sums[p].SetSecondMoments(_packed, traces, i * own);
        }

        return sums;
    }

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() => SplitMatrix.Release([.. _history.Concat(_combiners).Concat(_estimates).SelectMany(some => some ?? []), .. _block.Channels]);

    private static (int, int, int, int, int, int) ShapeOf(StationModel station) =>
        (station.Antennas, station.Users, station.Own.Length, station.Roster.PilotLength, station.Reflections.Length, station.AgingGroups.Length);

    private SplitMatrix[] EstimatesOf(EstimatorModel estimator) =>
        _estimates[(int)estimator.Kind] ??= Arena.Zeros(estimator.Station.Users, estimator.Station.Antennas, _block.Size);
}
