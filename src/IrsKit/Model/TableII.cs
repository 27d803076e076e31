namespace IrsKit;

/// <summary>Table II: the ten powers at the output of one UE's combiner, from which the bound (17) follows.</summary>
internal static class TableII
{
    /// <summary>
    /// The terms of UE k at instant n, from the five moments of its combiner.
    /// The innovation of (3) integrates out exactly.
    /// </summary>
    public static SinrTerms Terms(Moments moments, int instant)
    {
        (Station station, int k) = (moments.Station, moments.User);
        Network network = station.Network;
        IReadOnlyList<double> gamma = Lists.Of(network.Users, u => moments.Gamma(u, instant));
        IReadOnlyList<double> v2 = [.. moments.V2], q = [.. station.SurfaceNoisePower];

        // d_m = E[|v_m|² · the power at antenna m].
        double FromUsers(int m) =>
            Enumerable.Range(0, network.Users).Sum(u => network.RadiatedPowerW(u) * moments.AtAntenna(u, m, instant));
        IReadOnlyList<Antenna> antennas = Lists.Of(network.Antennas, m => new Antenna(
            A: network.AdcGain[station.Cell][m],
            Evm: network.StationEvmOf(station.Cell, m),
            V2: v2[m],
            D: FromUsers(m) + (v2[m] * q[m])));
        return Terms(network, k, moments.Own(instant), gamma, antennas, moments.SurfaceNoise);
    }

    /// <summary>The table itself. W(u) = α² p is the power of a UE's signal as it leaves the UE.</summary>
    /// <param name="network">The powers and the UEs' hardware.</param>
    /// <param name="k">The UE.</param>
    /// <param name="own">How its own channel comes through.</param>
    /// <param name="gamma">[UE]: Γ_u = E|bᴴ g_u[n]|², with b = A v.</param>
    /// <param name="antennas">All that the combiner listens to.</param>
    /// <param name="surfaceNoise">E[bᴴ Q b].</param>
    public static SinrTerms Terms(
        Network network, int k, OwnChannel own,
        IReadOnlyList<double> gamma, IReadOnlyList<Antenna> antennas, double surfaceNoise)
    {
        IReadOnlyList<double> alpha = network.DacGain, p = network.DataPowerW;
        IEnumerable<int> users = Enumerable.Range(0, network.Users);
        double W(int u) => alpha[u] * alpha[u] * p[u];
        bool SamePilot(int u) => network.Roster.PilotOf[u] == network.Roster.PilotOf[k];

        return new SinrTerms(
            DS: W(k) * own.Mean,
            BU: W(k) * own.Uncertain,
            CA: W(k) * own.Aged,
            MUI: users.Where(u => !SamePilot(u)).Sum(u => W(u) * gamma[u]),
            PC: users.Where(u => SamePilot(u) && u != k).Sum(u => W(u) * gamma[u]),
            DAC: users.Sum(u => alpha[u] * (1 - alpha[u]) * p[u] * gamma[u]),
            TRF: users.Sum(u => Math.Pow(network.UserEvmOf(u), 2) * alpha[u] * p[u] * gamma[u]),
            RRF: antennas.Sum(m => m.Evm * m.Evm * m.A * m.A * m.D),
            ADC: antennas.Sum(m => m.A * (1 - m.A) * (((1 + (m.Evm * m.Evm)) * m.D) + m.V2)),
            NS: antennas.Sum(m => m.A * m.A * m.V2) + surfaceNoise);
    }

    /// <summary>One antenna: its ADC gain, its κ_b, E|v_m|² and d_m.</summary>
    internal readonly record struct Antenna(double A, double Evm, double V2, double D);
}

/// <summary>
/// The power E|bᴴ g_k[n]|² of a UE's own effective channel, in the three parts that become DS, BU and CA.
/// </summary>
internal readonly record struct OwnChannel(double Mean, double Uncertain, double Aged)
{
    /// <summary>
    /// By equation (3), from |μ|², now_k and fresh_k at the instant that the estimate refers to, and ϑ².
    /// </summary>
    public static OwnChannel After(double kept, double mean, double now, double fresh) =>
        new(kept * mean, kept * Math.Max(0, now - mean), (1 - kept) * fresh);

    /// <summary>
    /// From moments of g[n] itself. Only BU + CA is then defined.
    /// CA is the part of it that comes from the share of the channel which even noiseless pilots could not predict.
    /// </summary>
    public static OwnChannel Split(double unpredictable, double mean, double now, double fresh)
    {
        double variance = Math.Max(0, now - mean), aged = Math.Min(variance, unpredictable * fresh);
        return new(mean, variance - aged, aged);
    }
}
