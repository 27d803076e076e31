using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>Sums over trials, one per column, the moments that depend on the true channels: μ, now and the two sums of vg.</summary>
internal sealed class TrialMoments(StationModel shape, int columns)
{
    // Each row of these is one real number per antenna and trial. Rows 2k and 2k + 1 are |v_km|² with the Rf and the Adc weights.
    private readonly SplitMatrix _loads = Arena.Zeros(shape.AgingGroups.Length, shape.Antennas * columns / 2);
    private readonly SplitMatrix _powers = Arena.Zeros(2 * shape.Own.Length, shape.Antennas * columns / 2);
    private StationModel? _station;
    private SplitMatrix[] _channels = [];

    /// <summary>[own UE]: row u is bᴴ g_u of the last combiners.</summary>
    public SplitMatrix[] Effective { get; } = Arena.Zeros(shape.Own.Length, shape.Users, columns);

    /// <summary>[trial]: Σ P_u |g_um|² over the UEs of one of <see cref="StationModel.AgingGroups"/>.</summary>
    public Span<double> Load(int group, int antenna) => _loads.Row(group).Slice(antenna * columns, columns);

    /// <summary>Moves on to other trials, at a BS of the same shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetChannels(StationModel station, SplitMatrix[] channels)
    {
        (_station, _channels) = (station, channels);
        _loads.Data.Clear();
        for (int group = 0; group < station.AgingGroups.Length; group++)
        {
            Span<Vector<double>> load = Vectors(_loads.Row(group));
            foreach (int u in station.AgingGroups[group])
            {
                double power = station.Weights.Power[u];
                for (int m = 0, at = 0; m < station.Antennas; m++)
                {
                    var g = new PackRow(channels[u], m);
                    for (int t = 0; t < g.Count; t++, at++)
                        load[at] += power * g[t].Power;
                }
            }
        }
    }

    /// <summary>Adds the trials to the sums, given b = A v of each own UE.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(MomentTable sums, SplitMatrix[] combiners)
    {
        StationModel station = _station!;
        Columns.Inner(combiners, _channels, Effective);
        for (int k = 0; k < combiners.Length; k++)
        {
            Span<double> now = sums.Now(k), mu = sums.Mu(k);
            for (int u = 0; u < now.Length; u++)
                now[u] += Spans.Dot(Effective[k].Row(u), Effective[k].Row(u));
            for (int t = 0, own = station.Own[k]; t < columns; t++)
                (mu[0], mu[1]) = (mu[0] + Effective[k][own, t].Real, mu[1] + Effective[k][own, t].Imaginary);
            Span<Vector<double>> powers = Vectors(_powers.Row(2 * k)), shares = Vectors(_powers.Row((2 * k) + 1));
            for (int m = 0, at = 0; m < station.Antennas; m++)
            {
                var b = new PackRow(combiners[k], m);
                double rf = station.Weights.Rf[m], adc = station.AdcShare[m] * station.Weights.Adc[m];
                for (int t = 0; t < b.Count; t++, at++)
                {
                    Vector<double> power = b[t].Power;
                    (powers[at], shares[at]) = (rf * power, adc * power);
                }
            }
        }

        double[,] products = Rows.RealProducts(_loads, _powers);
        for (int k = 0; k < combiners.Length; k++)
        {
            for (int group = 0; group < _loads.Rows; group++)
            {
                sums.NowRf(k)[station.AgingGroups[group][0]] += products[group, 2 * k];
                sums.NowAdc(k)[station.AgingGroups[group][0]] += products[group, (2 * k) + 1];
            }
        }
    }

    private static Span<Vector<double>> Vectors(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
