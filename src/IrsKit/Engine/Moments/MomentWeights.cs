namespace IrsKit.Engine;

/// <summary>
/// The moments per antenna are only ever needed in a few weighted sums over the antennas, so a <see cref="MomentTable"/> keeps only those.
/// Its Rf sums weight antenna m by Rf_m A_m², and its Adc sums by Adc_m T_m, with T = A(I − A).
/// </summary>
/// <param name="Power">[UE]: what its vg is multiplied by, before UEs that age alike are pooled.</param>
/// <param name="Rf">[antenna].</param>
/// <param name="Adc">[antenna].</param>
/// <param name="Length">[antenna]: what turns |b_m|² into the first of <see cref="MomentTable.Noise"/>.</param>
internal sealed record MomentWeights(double[] Power, double[] Rf, double[] Adc, double[] Length)
{
    /// <summary>Table II needs κ_m² and 1 + κ_m². They are kept relative to the network's largest κ_b, which the terms put back.</summary>
    public static MomentWeights OfUplink(Network network, int cell)
    {
        double most = network.StationEvm * network.StationEvm;
        double[] evm2 = [.. Lists.Of(network.Antennas, m => network.StationEvmOf(cell, m) * network.StationEvmOf(cell, m))];
        return new(
            [.. Lists.Of(network.Users, network.RadiatedPowerW)],
            Array.ConvertAll(evm2, own => most > 0 ? own / most : 1),
            Array.ConvertAll(evm2, own => (1 + own) / (1 + most)),
            Array.ConvertAll(evm2, _ => 1.0));
    }

    /// <summary>A transmitting antenna adds κ_m² A_m and T_m times its power, and a precoder's length is ‖v‖².</summary>
    public static MomentWeights OfDownlink(Network network, int cell)
    {
        IReadOnlyList<double> a = network.AdcGain[cell];
        return new(
            [.. Lists.Of(network.Users, _ => 1.0)],
            [.. a.Select((gain, m) => Math.Pow(network.StationEvmOf(cell, m), 2) / gain)],
            [.. a.Select(_ => 1.0)],
            [.. a.Select(gain => 1 / (gain * gain))]);
    }
}
