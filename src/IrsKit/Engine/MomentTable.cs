using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="Moments"/> for all of a BS's own UEs. The moments per antenna are only ever needed as two sums
/// over the antennas, weighted by A² (called Rf here) and by T (called Adc), so only those are kept.
/// </summary>
internal sealed class MomentTable(StationModel station)
{
    private const int Scalars = 4, PerUser = 6;
    private readonly int _users = station.Users;

    /// <summary>Everything, so that tables can be added and scaled.</summary>
    public double[] Values { get; } = new double[station.Own.Length * (Scalars + (PerUser * station.Users))];

    /// <summary>The real and imaginary parts of μ.</summary>
    public Span<double> Mu(int k) => Values.AsSpan(Start(k), 2);

    /// <summary>Σ A_m² v2_m and Σ T_m v2_m.</summary>
    public Span<double> Noise(int k) => Values.AsSpan(Start(k) + 2, 2);

    public Span<double> Now(int k) => Part(k, 0);

    public Span<double> Fresh(int k) => Part(k, 1);

    /// <summary>[UE]: P_u Σ A_m² vg_um. Only its sum over the UEs that age alike counts, so the first of them may hold that sum.</summary>
    public Span<double> NowRf(int k) => Part(k, 2);

    /// <summary>[UE]: Σ A_m² v2_m [C_u]_mm.</summary>
    public Span<double> FreshRf(int k) => Part(k, 3);

    /// <summary>[UE]: P_u Σ T_m vg_um, pooled like <see cref="NowRf"/>.</summary>
    public Span<double> NowAdc(int k) => Part(k, 4);

    /// <summary>[UE]: Σ T_m v2_m [C_u]_mm.</summary>
    public Span<double> FreshAdc(int k) => Part(k, 5);

    /// <summary>Sets the moments that follow from E[b bᴴ] of each own UE: the noise and all the fresh ones.</summary>
    public void SetSecondMoments(PackedHermitians outer) => SetSecondMoments(outer, Rows.RealProducts(station.Packed.Values, outer.Values), 0);

    /// <summary>The same from some of many matrices, given their traces with every UE's covariance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetSecondMoments(PackedHermitians outer, double[,] traces, int first)
    {
        var shared = new double[station.Antennas];
        for (int k = 0; k < station.Own.Length; k++)
        {
            ReadOnlySpan<double> power = outer.Diagonal(first + k);
            power.CopyTo(shared);
            Spans.Multiply(shared, station.AdcShare);
            Noise(k).Clear();
            for (int m = 0; m < power.Length; m++)
            {
                Noise(k)[0] += power[m];
                Noise(k)[1] += shared[m];
            }

            for (int u = 0; u < _users; u++)
            {
                Fresh(k)[u] = Math.Max(0, traces[u, first + k]);
                FreshRf(k)[u] = Spans.Dot(power, station.Packed.Diagonal(u));
                FreshAdc(k)[u] = Spans.Dot(shared, station.Packed.Diagonal(u));
            }
        }
    }

    /// <summary>
    /// Table II, given each UE's ϑ², but without the own UE's factors ϑ² in DS and BU and 1 − ϑ² in CA. So no term passes through
    /// zero as time goes by, and their logarithms can be interpolated. <see cref="Aged"/> puts the factors in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SinrTerms BareTerms(int k, ReadOnlySpan<double> kept)
    {
        ReadOnlySpan<double> now = Now(k), fresh = Fresh(k), nowRf = NowRf(k), freshRf = FreshRf(k), nowAdc = NowAdc(k), freshAdc = FreshAdc(k);
        (int own, int[] pilot) = (station.Own[k], station.Roster.PilotOf);
        double mui = 0, pc = 0, dac = 0, trf = 0, rf = 0, adc = 0;
        for (int u = 0; u < _users; u++)
        {
            double s = kept[u], alpha = station.DacGain[u];
            double received = alpha * station.DataPower[u] * ((s * now[u]) + ((1 - s) * fresh[u]));
            if (pilot[u] != pilot[own])
                mui += alpha * received;
            else if (u != own)
                pc += alpha * received;
            dac += (1 - alpha) * received;
            trf += received;
            rf += (s * nowRf[u]) + ((1 - s) * station.RadiatedPower[u] * freshRf[u]);
            adc += (s * nowAdc[u]) + ((1 - s) * station.RadiatedPower[u] * freshAdc[u]);
        }

        double w = station.DacGain[own] * station.DacGain[own] * station.DataPower[own], mean = (Mu(k)[0] * Mu(k)[0]) + (Mu(k)[1] * Mu(k)[1]);
        double userEvm = station.Network.UserEvm, stationEvm2 = station.Network.StationEvm * station.Network.StationEvm;
        return new SinrTerms(
            w * mean, w * Math.Max(0, now[own] - mean), w * fresh[own], mui, pc, dac,
            userEvm * userEvm * trf, stationEvm2 * rf, ((1 + stationEvm2) * adc) + Noise(k)[1], Noise(k)[0]);
    }

    public static SinrTerms Aged(in SinrTerms bare, double kept) => bare with { DS = bare.DS * kept, BU = bare.BU * kept, CA = bare.CA * (1 - kept) };

    private int Start(int k) => k * (Scalars + (PerUser * _users));

    private Span<double> Part(int k, int part) => Values.AsSpan(Start(k) + Scalars + (part * _users), _users);
}
