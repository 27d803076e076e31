using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="Moments"/> for all of a BS's own UEs. Of the moments per antenna it keeps two weighted
/// sums, called Rf and Adc here. The summaries below are for the uplink with one κ_b; <see cref="MomentWeights"/> has the rest.
/// </summary>
internal sealed class MomentTable(StationModel station)
{
    private const int Scalars = 7, PerUser = 6;
    private readonly int _users = station.Users;

    /// <summary>Everything, so that tables can be added and scaled.</summary>
    public double[] Values { get; } = new double[station.Own.Length * (Scalars + (PerUser * station.Users))];

    /// <summary>The real and imaginary parts of μ.</summary>
    public Span<double> Mu(int k) => Values.AsSpan(Start(k), 2);

    /// <summary>
    /// The parts of NS, ADC and RRF that no UE causes. Without noise at the surfaces they are Σ A_m² v2_m, Σ T_m v2_m and 0.
    /// </summary>
    public Span<double> Noise(int k) => Values.AsSpan(Start(k) + 2, 3);

    /// <summary>
    /// E[‖b‖²] and E[‖b‖⁴], of sampled combiners only. No term needs them: they tell of <see cref="Jackknife.Unseen"/>.
    /// </summary>
    public Span<double> Lengths(int k) => Values.AsSpan(Start(k) + 5, 2);

    /// <summary>[UE]: E[‖b‖⁴] / E[‖b‖²]² for the own UEs, and 0 where there is none.</summary>
    public double[] Kurtosis()
    {
        var kurtosis = new double[_users];
        foreach ((int k, int own) in station.Own.Index())
            kurtosis[own] = Lengths(k)[1] / Lengths(k)[0] / Lengths(k)[0] is var ratio && double.IsFinite(ratio) ? ratio : 0;
        return kurtosis;
    }

    public Span<double> Now(int k) => Part(k, 0);

    public Span<double> Fresh(int k) => Part(k, 1);

    /// <summary>
    /// [UE]: P_u Σ A_m² vg_um. Only its sum over the UEs that age alike counts, so the first of them may hold that sum.
    /// </summary>
    public Span<double> NowRf(int k) => Part(k, 2);

    /// <summary>[UE]: Σ A_m² v2_m [C_u]_mm.</summary>
    public Span<double> FreshRf(int k) => Part(k, 3);

    /// <summary>[UE]: P_u Σ T_m vg_um, pooled like <see cref="NowRf"/>.</summary>
    public Span<double> NowAdc(int k) => Part(k, 4);

    /// <summary>[UE]: Σ T_m v2_m [C_u]_mm.</summary>
    public Span<double> FreshAdc(int k) => Part(k, 5);

    /// <summary>Sets the moments that follow from E[b bᴴ] of each own UE: the noise and all the fresh ones.</summary>
    public void SetSecondMoments(PackedHermitians outer) =>
        SetSecondMoments(outer, Rows.RealProducts(station.Packed.Values, outer.Values), 0);

    /// <summary>The same from some of many matrices, given their traces with every UE's covariance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetSecondMoments(PackedHermitians outer, double[,] traces, int first)
    {
        MomentWeights weights = station.Weights;
        double[] rf = new double[station.Antennas], adc = new double[station.Antennas];
        for (int k = 0; k < station.Own.Length; k++)
        {
            ReadOnlySpan<double> power = outer.Diagonal(first + k);
            Noise(k).Clear();
            for (int m = 0; m < power.Length; m++)
            {
                double quantized = power[m] * station.AdcShare[m];
                Noise(k)[0] += power[m] * weights.Length[m];
                Noise(k)[1] += quantized;
                (rf[m], adc[m]) = (power[m] * weights.Rf[m], quantized * weights.Adc[m]);
            }

            if (station.SurfaceNoise is not null)
            {
                double evm2 = station.StationEvm * station.StationEvm;
                Noise(k)[0] += Math.Max(0, traces[_users, first + k]);
                Noise(k)[1] += (1 + evm2) * Spans.Dot(adc, station.Packed.Diagonal(_users));
                Noise(k)[2] += evm2 * Spans.Dot(rf, station.Packed.Diagonal(_users));
            }

            for (int u = 0; u < _users; u++)
            {
                Fresh(k)[u] = Math.Max(0, traces[u, first + k]);
                FreshRf(k)[u] = Spans.Dot(rf, station.Packed.Diagonal(u));
                FreshAdc(k)[u] = Spans.Dot(adc, station.Packed.Diagonal(u));
            }
        }
    }

    /// <summary>
    /// Table II, given each UE's ϑ², but without the own UE's factors ϑ² in DS and BU and 1 − ϑ² in CA. The engine calls terms
    /// without those factors "bare". None of them passes through zero as time goes by, so their logarithms can be interpolated.
    /// <see cref="Aged"/> puts the factors in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SinrTerms BareTerms(int k, ReadOnlySpan<double> kept)
    {
        ReadOnlySpan<double> now = Now(k), fresh = Fresh(k);
        ReadOnlySpan<double> nowRf = NowRf(k), freshRf = FreshRf(k), nowAdc = NowAdc(k), freshAdc = FreshAdc(k);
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
            trf += station.UserEvmShare[u] * received;
            rf += (s * nowRf[u]) + ((1 - s) * station.RadiatedPower[u] * freshRf[u]);
            adc += (s * nowAdc[u]) + ((1 - s) * station.RadiatedPower[u] * freshAdc[u]);
        }

        double w = station.DacGain[own] * station.DacGain[own] * station.DataPower[own];
        double mean = (Mu(k)[0] * Mu(k)[0]) + (Mu(k)[1] * Mu(k)[1]);
        double userEvm = station.UserEvm, stationEvm2 = station.StationEvm * station.StationEvm;
        return new SinrTerms(
            w * mean, w * Math.Max(0, now[own] - mean), w * fresh[own], mui, pc, dac,
            userEvm * userEvm * trf, (stationEvm2 * rf) + Noise(k)[2], ((1 + stationEvm2) * adc) + Noise(k)[1], Noise(k)[0]);
    }

    /// <summary>[UE]: the bare terms that arrive from this BS in the <see cref="Downlink"/>, given each UE's ϑ² and q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SinrTerms[] Arriving(double[] kept, IReadOnlyList<double> powersW)
    {
        var terms = new SinrTerms[_users];
        int[] pilot = station.Roster.PilotOf;
        foreach ((int k, int own) in station.Own.Index())
        {
            double e = Downlink.Scale(powersW[own], Noise(k)[0]), mean = (Mu(k)[0] * Mu(k)[0]) + (Mu(k)[1] * Mu(k)[1]);
            for (int u = 0; u < _users; u++)
            {
                double s = kept[u], gamma = (s * Now(k)[u]) + ((1 - s) * Fresh(k)[u]);
                SinrTerms signal = u == own ? new() { DS = mean, BU = Math.Max(0, Now(k)[u] - mean), CA = Fresh(k)[u] }
                    : pilot[u] == pilot[own] ? new() { PC = gamma }
                    : new() { MUI = gamma };
                SinrTerms all = signal with
                {
                    DAC = (s * NowAdc(k)[u]) + ((1 - s) * FreshAdc(k)[u]),
                    TRF = (s * NowRf(k)[u]) + ((1 - s) * FreshRf(k)[u]),
                };
                terms[u] = terms[u].Plus(all.Times(e));
            }
        }

        return terms;
    }

    public static SinrTerms Aged(in SinrTerms bare, double kept) =>
        bare with { DS = bare.DS * kept, BU = bare.BU * kept, CA = bare.CA * (1 - kept) };

    private int Start(int k) => k * (Scalars + (PerUser * _users));

    private Span<double> Part(int k, int part) => Values.AsSpan(Start(k) + Scalars + (part * _users), _users);
}
