using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// From sampled combiners b = A v to their <see cref="OutputPower"/> and SE, and back. With ω = W A⁻², and sums over the UEs of one speed:
/// Now = E Σ P_u (|bᴴ g_u|² + Σ ω_m |b_m|² |g_um|²), Fresh = E bᴴ (C + ω ∘ diag C) b for C = Σ P_u C_u, and Steady = E bᴴ A⁻¹ b.
/// </summary>
internal sealed class SampledPower
{
    private readonly StationStatistics _statistics;
    private readonly SampledEstimates _sampled;
    private readonly BlockSe _block;
    private readonly Arena _arena;
    private readonly double[] _omega, _radiated;
    private readonly int _antennas, _trials;

    // [speed]: C + ω ∘ diag C; ω_m Σ P_u |g_um|² of each trial, in the real parts; and the derivatives by both.
    private readonly SplitMatrix[] _fresh, _loads, _freshBar, _loadsBar;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SampledPower(StationStatistics statistics, SampledEstimates sampled, BlockSe block)
    {
        (_statistics, _sampled, _block, _arena) = (statistics, sampled, block, statistics.Arena);
        (_antennas, _trials) = (sampled.Channels[0].Rows, sampled.Channels[0].Columns);
        _omega = [.. statistics.AdcGain.Zip(statistics.Distortion, (a, w) => w / (a * a))];
        _radiated = [.. Lists.Of(block.SpeedOf.Length, statistics.Network.RadiatedPowerW)];
        _fresh = [.. Lists.Of(block.Speeds, speed => Boosted(statistics.Sum(PowerAt(speed))))];
        _freshBar = _arena.Zeros(block.Speeds, _antennas, _antennas);
        (_loads, _loadsBar) = (_arena.Zeros(block.Speeds, _antennas, _trials), _arena.Zeros(block.Speeds, _antennas, _trials));
        for (int u = 0; u < _radiated.Length; u++)
        {
            for (int m = 0; m < _antennas; m++)
            {
                PackRow g = new(sampled.Channels[u], m), load = new(_loads[block.SpeedOf[u]], m);
                for (int t = 0; t < g.Count; t++)
                    load[t] += new Pack(_omega[m] * _radiated[u] * g[t].Power, default);
            }
        }
    }

    /// <summary>The SE of these combiners over some instants, and the derivative by them. <see cref="Finish"/> must follow the last call.</summary>
    public (double Se, double Linear, SplitMatrix[] CombinersBar) Run(SplitMatrix[] combiners, double[][] instants)
    {
        // Row u of effective[k] is b_kᴴ g_u, and then the derivative by it.
        SplitMatrix[] effective = _arena.Zeros(combiners.Length, _radiated.Length, _trials);
        SplitMatrix[] combinersBar = _arena.Zeros(combiners.Length, _antennas, _trials);
        Columns.Inner(combiners, _sampled.Channels, effective);
        double se = 0, linear = 0;
        for (int k = 0; k < combiners.Length; k++)
        {
            using Arena.Scope scope = _arena.Open();
            int own = (_statistics.Cell * combiners.Length) + k;
            SplitMatrix outer = _arena.Gram(_arena.Adjoint(combiners[k])), squares = Squares(combiners[k]);
            (double userSe, double userLinear, OutputPower bar) = _block.Of(own, Measure(own, effective[k], outer, squares), instants);
            (se, linear) = (se + userSe, linear + userLinear);

            effective[k].ScaleRows([.. _radiated.Select((power, u) => 2 * power * bar.Now[_block.SpeedOf[u]] / _trials)]);
            for (int t = 0; t < _trials; t++)
                effective[k][own, t] += bar.Mu / _trials;
            SplitMatrix form = _arena.Zeros(_antennas, _antennas);
            for (int m = 0; m < _antennas; m++)
                form[m, m] = 2 * bar.Steady / _statistics.AdcGain[m] / _trials;
            for (int s = 0; s < _fresh.Length; s++)
            {
                form.Add(2 * bar.Fresh[s] / _trials, _fresh[s]);
                _freshBar[s].Add(bar.Fresh[s] / _trials, outer);
                _loadsBar[s].Add(bar.Now[s] / _trials, squares);
                AddProduct(combinersBar[k], _ => 2 * bar.Now[s] / _trials, _loads[s], combiners[k]);
            }

            Gemm.Multiply(form, combiners[k], combinersBar[k], new GemmForm { Accumulate = true });
        }

        Columns.Spread(effective, combiners, _sampled.ChannelsBar);
        Columns.Collect(effective, _sampled.Channels, combinersBar);
        return (se, linear, combinersBar);
    }

    /// <summary>Passes on the derivatives that all calls of <see cref="Run"/> have gathered.</summary>
    public void Finish()
    {
        for (int s = 0; s < _fresh.Length; s++)
            _statistics.SumBack(PowerAt(s), Boosted(_freshBar[s]));
        for (int u = 0; u < _radiated.Length; u++)
            AddProduct(_sampled.ChannelsBar[u], m => 2 * _omega[m] * _radiated[u], _loadsBar[_block.SpeedOf[u]], _sampled.Channels[u]);
    }

    /// <summary>Adds scale(row) · Re(factors) ∘ source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProduct(SplitMatrix target, Func<int, double> scale, SplitMatrix factors, SplitMatrix source)
    {
        for (int m = 0; m < target.Rows; m++)
        {
            PackRow to = new(target, m), by = new(factors, m), from = new(source, m);
            double rowScale = scale(m);
            for (int t = 0; t < to.Count; t++)
                to[t] += rowScale * by[t].Re * from[t];
        }
    }

    private OutputPower Measure(int own, SplitMatrix effective, SplitMatrix outer, SplitMatrix squares)
    {
        double[] now = Array.ConvertAll(_loads, load => Spans.Dot(load.Data, squares.Data) / _trials);
        for (int u = 0; u < _radiated.Length; u++)
            now[_block.SpeedOf[u]] += _radiated[u] * Spans.Dot(effective.Row(u), effective.Row(u)) / _trials;
        Complex mu = 0;
        for (int t = 0; t < _trials; t++)
            mu += effective[own, t] / _trials;
        double steady = outer.Diagonal().Zip(_statistics.AdcGain, (power, a) => power / a).Sum() / _trials;
        return new OutputPower(mu, steady, now, Array.ConvertAll(_fresh, fresh => Spans.Dot(fresh.Data, outer.Data) / _trials));
    }

    private SplitMatrix Squares(SplitMatrix values)
    {
        SplitMatrix squares = _arena.Zeros(values.Rows, values.Columns);
        for (int m = 0; m < values.Rows; m++)
            Spans.SquaredMagnitudes(squares.Re(m), values.Re(m), values.Im(m));
        return squares;
    }

    private Func<int, double> PowerAt(int speed) => u => _block.SpeedOf[u] == speed ? _radiated[u] : 0;

    private SplitMatrix Boosted(SplitMatrix matrix)
    {
        for (int m = 0; m < _antennas; m++)
            matrix[m, m] *= 1 + _omega[m];
        return matrix;
    }
}
