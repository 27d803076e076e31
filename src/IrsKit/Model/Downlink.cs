namespace IrsKit;

/// <summary>Which way the data goes. The pilots always go from the UEs to the BSs.</summary>
public enum LinkDirection
{
    /// <summary>From the UEs to the BSs, as in the paper.</summary>
    Uplink,

    /// <summary>
    /// From the BSs to the UEs. Each receiver's combiners serve as precoders: see <see cref="IrsKit.Downlink"/>.
    /// </summary>
    Downlink,
}

/// <summary>
/// Beyond the paper: the downlink. A BS sends UE k's symbol along √q_k v_k / √E‖v_k‖², where v_k is an uplink combiner.
/// The hardware mirrors the uplink's:
/// the BS's DACs have the gains A and its RF chains κ_b, and a UE has an RF chain of κ_u and an ADC of gain α.
/// So DAC and TRF are the BSs' terms here, and RRF and ADC the UE's. A UE knows only the mean of its effective channel.
/// </summary>
public static class Downlink
{
    /// <summary>
    /// [UE]: the ten terms at a data instant. They follow from the same five moments as the uplink's.
    /// </summary>
    /// <param name="precoders">The moments of every UE of one network, each at its own BS, in any order.</param>
    /// <param name="instant">From λ to τ_c.</param>
    /// <param name="powersW">[UE]: q. Null means each UE's uplink data power.</param>
    /// <exception cref="ArgumentException">
    /// A UE's moments are missing, a power is not allowed, or the surfaces have noise.
    /// </exception>
    public static IReadOnlyList<SinrTerms> Terms(
        IEnumerable<Moments> precoders, int instant, IReadOnlyList<double>? powersW = null)
    {
        ArgumentNullException.ThrowIfNull(precoders);
        Moments[] of = [.. precoders.OrderBy(moments => moments.User)];
        Guard.That(of.Length > 0, $"precoders is empty, but needs the moments of every UE.");
        Network network = of[0].Station.Network;
        Guard.That(of.Select(moments => moments.User).SequenceEqual(Enumerable.Range(0, network.Users)),
            $"precoders has the moments of {of.Length} UEs, but needs those of each of the {network.Users} UEs once, from all BSs.");
        Guard.That(Array.TrueForAll(of, moments => moments.Station.Network == network),
            $"The precoders come from different networks, but must all come from one.");
        Array.ForEach(of, moments => moments.CheckInstant(instant));
        IReadOnlyList<double> q = powersW ?? network.DataPowerW;
        Validate(network, q);

        // e_k = q_k / E‖v_k‖² scales a precoder to its power.
        IReadOnlyList<double> e = Lists.Of(network.Users, k => Scale(q[k], of[k].V2.Sum()));
        return Lists.Of(network.Users, u =>
        {
            double mui = 0, pc = 0, dac = 0, trf = 0;
            foreach ((int k, Moments precoder) in of.Index())
            {
                double leak = e[k] * precoder.Gamma(u, instant);
                if (network.Roster.PilotOf[k] != network.Roster.PilotOf[u])
                    mui += leak;
                else if (k != u)
                    pc += leak;

                // Each antenna's distortion is independent of the others', so it reaches UE u with the gain |g_um|².
                foreach ((int m, double a) in network.AdcGain[precoder.Station.Cell].Index())
                {
                    double d = e[k] * precoder.AtAntenna(u, m, instant);
                    dac += a * (1 - a) * d;
                    trf += Math.Pow(network.StationEvmOf(precoder.Station.Cell, m), 2) * a * d;
                }
            }

            OwnChannel own = of[u].Own(instant);
            var arriving =
                new SinrTerms(e[u] * own.Mean, e[u] * own.Uncertain, e[u] * own.Aged, mui, pc, dac, trf, 0, 0, 0);
            return Received(network, u, arriving, power: arriving.DS + arriving.Impairments);
        });
    }

    /// <summary>A precoder of length 0, for a UE without an estimate, sends nothing.</summary>
    internal static double Scale(double power, double squaredLength) =>
        squaredLength > 1e-300 ? power / squaredLength : 0;

    /// <summary>
    /// From the seven terms that arrive at a UE's antenna with the power D, to the ten that leave its ADC.
    /// </summary>
    internal static SinrTerms Received(Network network, int user, SinrTerms arriving, double power)
    {
        double alpha = network.DacGain[user], kappa2 = Math.Pow(network.UserEvmOf(user), 2);
        SinrTerms afterRf = arriving with { RRF = kappa2 * power, NS = 1 };
        return afterRf.Times(alpha * alpha) with { ADC = alpha * (1 - alpha) * (((1 + kappa2) * power) + 1) };
    }

    internal static void Validate(Network network, IReadOnlyList<double> powersW)
    {
        Guard.That(!network.HasSurfaceNoise,
            $"The downlink cannot be evaluated with noise at the surfaces: that noise would reach the UEs over links that the model leaves out.");
        Guard.Count("powersW", powersW.Count, network.Users, "UE");
        foreach (double power in powersW)
            Guard.InRange("A downlink power", power, 0, 1e30, "It is in watts, not dBm.");
    }
}
