using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The trials of one unit of parallel work.</summary>
/// <param name="Seed">The seed of the evaluation.</param>
/// <param name="Drop">The index of the drop.</param>
/// <param name="First">The index of the first trial.</param>
/// <param name="Count">At most <see cref="ChunkSampler.Size"/>.</param>
internal readonly record struct Chunk(long Seed, int Drop, int First, int Count);

/// <summary>One thread's working memory for summing the moments of several combiner plans over the same trials.</summary>
internal abstract class ChunkSampler
{
    /// <summary>Trials per chunk. It fixes the order of the sums, so it must not depend on the number of threads.</summary>
    public const int Size = 128;

    public static ChunkSampler For(StationModel shape)
    {
        var maker = new Maker(shape);
        Simd.Run(maker);
        return maker.Made!;
    }

    /// <summary>For each plan, the sums of the moments over the chunk's trials.</summary>
    public abstract MomentTable[] Sample(CombinerPlan[] plans, Chunk chunk, Station? plain, CancellationToken cancellation);

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public abstract void Release();

    private sealed class Maker(StationModel shape) : ISimdWork
    {
        public ChunkSampler? Made { get; private set; }

        public void Run<T>()
            where T : unmanaged, ISimd<T> => Made = new ChunkSampler<T>(shape);
    }
}

internal sealed unsafe class ChunkSampler<T> : ChunkSampler
    where T : unmanaged, ISimd<T>
{
    private readonly int _antennas, _users, _own, _length;
    private readonly TrialBlock _block;
    private readonly LaneCombiners<T> _combiners;
    private readonly LaneBuffer<Lanes<T>> _channels, _tile = new(8);
    private readonly LaneBuffer<T> _channelPowers, _combinerPowers;
    private readonly SplitMatrix _whitened, _outer;
    private readonly PackedHermitians _packed;
    private readonly SplitMatrix[]?[] _estimates = new SplitMatrix[]?[2];

    // [plan · K + k]: one row bᴴ per trial, kept so that Σ b bᴴ is a single large product.
    private readonly List<SplitMatrix> _history = [];

    public ChunkSampler(StationModel shape)
    {
        (_antennas, _users, _own, _length) = (shape.Antennas, shape.Users, shape.UsersPerCell, shape.Antennas | 1);
        _block = new TrialBlock(shape);
        _combiners = new LaneCombiners<T>(shape);
        _channels = new(SplitMatrix.RoundUp(_users, 4) * _length);
        _channelPowers = new(SplitMatrix.RoundUp(_users, 4) * _length);
        _combinerPowers = new(2 * _length);
        (_whitened, _outer, _packed) = (new(_antennas, TrialBlock.Size), new(_antennas, _antennas), new(_own, _antennas));
    }

    public override MomentTable[] Sample(CombinerPlan[] plans, Chunk chunk, Station? plain, CancellationToken cancellation)
    {
        StationModel station = plans[0].Estimator.Station;
        MomentTable[] sums = Array.ConvertAll(plans, _ => new MomentTable(station));
        EstimatorModel[] estimators = [.. plans.Select(plan => plan.Estimator).Distinct()];
        while (_history.Count < plans.Length * _own)
            _history.Add(new SplitMatrix(Size, _antennas));

        for (int first = 0; first < chunk.Count; first += TrialBlock.Size)
        {
            _block.Draw(station, chunk.Seed, chunk.Drop, chunk.First + first);
            foreach (EstimatorModel estimator in estimators)
                estimator.Estimate(_block.Pilots, EstimatesOf(estimator), _whitened);
            for (int column = 0; column < TrialBlock.Size && first + column < chunk.Count; column += T.Count)
            {
                int lanes = Math.Min(T.Count, chunk.Count - first - column);
                _combiners.Select(column, lanes);
                LoadChannels(column, station);
                for (int p = 0; p < plans.Length; p++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    _combiners.Combine(plans[p], EstimatesOf(plans[p].Estimator), plain);
                    AddEffectiveChannels(sums[p], station.FirstOwn);
                    for (int k = 0; k < _own; k++)
                    {
                        AddAntennaPowers(sums[p], k, station);
                        LaneCopy.ScatterConjugates(_combiners.Rows + (k * _combiners.Stride), lanes, _history[(p * _own) + k], first + column);
                    }
                }
            }
        }

        for (int p = 0; p < plans.Length; p++)
        {
            for (int k = 0; k < _own; k++)
            {
                SplitMatrix rows = _history[(p * _own) + k];
                Gemm.Multiply(rows, rows, _outer, new GemmForm { Adjoint = true, UpperOnly = true, Depth = chunk.Count });
                _packed.Set(k, _outer);
            }

            sums[p].SetSecondMoments(_packed);
        }

        GC.KeepAlive(this);
        return sums;
    }

    public override void Release() => SplitMatrix.Release([.. _history, .. _block.Channels, .. _estimates.SelectMany(estimates => estimates ?? [])]);

    private SplitMatrix[] EstimatesOf(EstimatorModel estimator) =>
        _estimates[(int)estimator.Kind] ??= [.. Lists.Of(_users, _ => new SplitMatrix(_antennas, TrialBlock.Size))];

    /// <summary>Takes g into lanes, and sums P_u |g_um|² over the UEs of each speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadChannels(int column, StationModel station)
    {
        for (int speed = 0; speed < station.SameSpeed.Length; speed++)
        {
            T* power = _channelPowers.Start + (speed * _length);
            new Span<T>(power, _antennas).Clear();
            foreach (int u in station.SameSpeed[speed])
            {
                Lanes<T>* g = _channels.Start + (u * _length);
                T radiated = T.Of(station.RadiatedPower[u]);
                LaneCopy.Gather(_block.Channels[u], column, 1, g, 1);
                for (int m = 0; m < _antennas; m++)
                    power[m] = T.Add(power[m], radiated, LaneProducts.Power(g + m));
            }
        }
    }

    /// <summary>Adds bᴴ g_k to μ and |bᴴ g_u|² to now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEffectiveChannels(MomentTable sums, int firstOwn)
    {
        Lanes<T>* tile = _tile.Start;
        for (int u = 0; u < _users; u += 4)
        {
            for (int k = 0; k < _own; k += 2)
            {
                LaneProducts.Complex(_channels.Start + (u * _length), _length, 1, _combiners.Rows + (k * _combiners.Stride), _combiners.Stride, _antennas, tile);
                for (int c = 0; c < 2 && k + c < _own; c++)
                {
                    Span<double> now = sums.Now(k + c);
                    for (int r = 0; r < 4 && u + r < _users; r++)
                        now[u + r] += T.Sum(LaneProducts.Power(tile + (2 * r) + c));
                    if (firstOwn + k + c - u is int row and >= 0 and < 4)
                    {
                        Span<double> mu = sums.Mu(k + c);
                        mu[0] += T.Sum(tile[(2 * row) + c].Re);
                        mu[1] += T.Sum(tile[(2 * row) + c].Im);
                    }
                }
            }
        }
    }

    /// <summary>Adds the two weighted sums of |v_m|² |g_um|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAntennaPowers(MomentTable sums, int k, StationModel station)
    {
        (double[] adcShare, int[][] speeds) = (station.AdcShare, station.SameSpeed);
        T* powers = _combinerPowers.Start;
        Lanes<T>* b = _combiners.Rows + (k * _combiners.Stride);
        for (int m = 0; m < _antennas; m++)
        {
            powers[m] = LaneProducts.Power(b + m);
            powers[_length + m] = powers[m] * T.Of(adcShare[m]);
        }

        double* tile = (double*)_tile.Start;
        Span<double> rf = sums.NowRf(k), adc = sums.NowAdc(k);
        for (int speed = 0; speed < speeds.Length; speed += 4)
        {
            LaneProducts.Real(_channelPowers.Start + (speed * _length), powers, _length, tile);
            for (int r = 0; r < 4 && speed + r < speeds.Length; r++)
            {
                rf[speeds[speed + r][0]] += tile[2 * r];
                adc[speeds[speed + r][0]] += tile[(2 * r) + 1];
            }
        }
    }
}
