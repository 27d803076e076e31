using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// From sampled combiners b = A v through the engine's moments to their SE, and back. With ω = W A⁻², the parts of a <see cref="PowerBar"/> are
/// Now = E Σ P_u (|bᴴ g_u|² + Σ ω_m |b_m|² |g_um|²), Fresh = E bᴴ (C + ω ∘ diag C) b for C = Σ P_u C_u, and
/// Steady = E bᴴ (A⁻¹ + Q + ω ∘ diag Q) b.
/// </summary>
internal sealed class SampledPower
{
    private readonly StatisticsBar _statistics;
    private readonly StationModel _station;
    private readonly SampledEstimates _sampled;
    private readonly BlockSe _block;
    private readonly TrialMoments _moments;
    private readonly double[] _omega;
    private readonly int _antennas, _trials;

    // [group]: C + ω ∘ diag C, the derivative by it, and in the real parts that by each trial's ω_m Σ P_u |g_um|².
    private readonly SplitMatrix[] _fresh, _freshBar, _loadsBar;

    public SampledPower(StatisticsBar statistics, SampledEstimates sampled, BlockSe block)
    {
        (_statistics, _station, _sampled, _block) = (statistics, statistics.Station, sampled, block);
        (_antennas, _trials) = (_station.Antennas, sampled.Channels[0].Columns);
        _omega = [.. _station.AdcGain.Zip(_station.Distortion, (a, w) => w / (a * a))];
        _moments = new TrialMoments(_station, _trials);
        _moments.SetChannels(_station, sampled.Channels);
        _fresh = [.. Lists.Of(_station.AgingGroups.Length, group => Boosted(_station.Sum(PowerOf(group))))];
        (_freshBar, _loadsBar) = (Arena.Zeros(_fresh.Length, _antennas, _antennas), Arena.Zeros(_fresh.Length, _antennas, _trials));
    }

    /// <summary>Adds the SE of these combiners at some positions to a pass, and gives the derivative by them. <see cref="Finish"/> must follow the last call.</summary>
    public SplitMatrix[] Run(SplitMatrix[] combiners, int[] positions, Pass pass)
    {
        var table = new MomentTable(_station);
        var packed = new PackedHermitians(combiners.Length, _antennas);
        SplitMatrix[] outers = Array.ConvertAll(combiners, b => b.Adjoint().Gram()), combinersBar = Arena.Zeros(combiners.Length, _antennas, _trials);
        for (int k = 0; k < outers.Length; k++)
            packed.Set(k, outers[k]);
        _moments.Add(table, combiners);
        table.SetSecondMoments(packed);
        Spans.Scale(table.Values, 1.0 / _trials);
        PowerBar[] bars = [.. Lists.Of(combiners.Length, k => _block.Of(_station, table, k, positions, pass))];
        if (!pass.GoesBack)
            return combinersBar;

        // Row u of effective[k] turns from b_kᴴ g_u into the derivative by it.
        SplitMatrix[] effective = _moments.Effective;
        var power = new double[_trials];
        foreach ((int k, PowerBar bar) in bars.Index())
        {
            using Arena.Scope scope = Arena.Open();
            effective[k].ScaleRows([.. _station.RadiatedPower.Select((radiated, u) => 2 * radiated * bar.Now[_block.GroupOf[u]] / _trials)]);
            for (int t = 0, own = _station.Own[k]; t < _trials; t++)
                effective[k][own, t] += bar.Mu / _trials;
            SplitMatrix form = Arena.Zeros(_antennas, _antennas);
            for (int m = 0; m < _antennas; m++)
                form[m, m] = 2 * bar.Steady / _station.AdcGain[m] / _trials;
            if (_station.SurfaceNoise is not null)
            {
                form.Add(2 * bar.Steady / _trials, Boosted(_station.SurfaceNoise.Clone()));
                _statistics.SurfaceNoise!.Add(bar.Steady / _trials, Boosted(outers[k].Clone()));
            }

            for (int g = 0; g < _fresh.Length; g++)
            {
                form.Add(2 * bar.Fresh[g] / _trials, _fresh[g]);
                _freshBar[g].Add(bar.Fresh[g] / _trials, outers[k]);
                for (int m = 0; m < _antennas; m++)
                {
                    Spans.SquaredMagnitudes(power, combiners[k].Re(m), combiners[k].Im(m));
                    Spans.Add(_loadsBar[g].Re(m), bar.Now[g] / _trials, power);
                    AddProduct(combinersBar[k], m, 2 * _omega[m] * bar.Now[g] / _trials, _moments.Load(g, m), combiners[k]);
                }
            }

            Gemm.Multiply(form, combiners[k], combinersBar[k], new GemmForm { Accumulate = true });
        }

        Columns.Spread(effective, combiners, _sampled.ChannelsBar);
        Columns.Collect(effective, _sampled.Channels, combinersBar);
        return combinersBar;
    }

    /// <summary>Passes on the derivatives that all calls of <see cref="Run"/> have gathered.</summary>
    public void Finish()
    {
        for (int g = 0; g < _fresh.Length; g++)
            _statistics.SumBack(PowerOf(g), Boosted(_freshBar[g]));
        for (int u = 0; u < _station.Users; u++)
        {
            for (int m = 0; m < _antennas; m++)
                AddProduct(_sampled.ChannelsBar[u], m, 2 * _omega[m] * _station.RadiatedPower[u], _loadsBar[_block.GroupOf[u]].Re(m), _sampled.Channels[u]);
        }
    }

    /// <summary>Adds scale · factors ∘ source in one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProduct(SplitMatrix target, int row, double scale, ReadOnlySpan<double> factors, SplitMatrix source)
    {
        PackRow to = new(target, row), from = new(source, row);
        ReadOnlySpan<Vector<double>> by = MemoryMarshal.Cast<double, Vector<double>>(factors);
        for (int t = 0; t < to.Count; t++)
            to[t] += scale * by[t] * from[t];
    }

    private Func<int, double> PowerOf(int group) => u => _block.GroupOf[u] == group ? _station.RadiatedPower[u] : 0;

    private SplitMatrix Boosted(SplitMatrix matrix)
    {
        for (int m = 0; m < _antennas; m++)
            matrix[m, m] *= 1 + _omega[m];
        return matrix;
    }
}
