using System.Numerics;

namespace IrsKit.Optimization;

/// <summary>
/// All that one UE's SE depends on. The ten terms of Table II add up to the combiner's output power,
/// Steady + Σ (ϑ² Now + (1 − ϑ²) Fresh) over the speeds in the network, and DS is α² p ϑ² |μ|². The same type holds the derivatives.
/// </summary>
internal sealed record OutputPower(Complex Mu, double Steady, double[] Now, double[] Fresh);

/// <summary>Turns output powers into the weighted SE (17), and back into its derivatives. UEs of one speed age alike, and are lumped.</summary>
internal sealed class BlockSe
{
    private readonly Network _network;
    private readonly IReadOnlyList<double>? _weights;

    public BlockSe(Network network, IReadOnlyList<double>? weights)
    {
        (_network, _weights) = (network, weights);
        double[] dopplers = [.. network.NormalizedDoppler.Distinct()];
        SpeedOf = [.. network.NormalizedDoppler.Select(doppler => Array.IndexOf(dopplers, doppler))];
        Kept = [.. Lists.Of(network.BlockLength - network.UsersPerCell, lag =>
            Array.ConvertAll(dopplers, doppler => Math.Pow(Jakes.Correlation(doppler, lag), 2)))];
    }

    /// <summary>[UE]: the index of its speed.</summary>
    public int[] SpeedOf { get; }

    public int Speeds => Kept[0].Length;

    /// <summary>[data instant][speed]: ϑ².</summary>
    public double[][] Kept { get; }

    /// <summary>One UE's part of the objective over some of the instants of <see cref="Kept"/>.</summary>
    public (double Se, double Linear, OutputPower Bar) Of(int user, OutputPower power, double[][] instants)
    {
        double scale = (_weights?[user] ?? 1) / (Math.Log(2) * _network.BlockLength * _network.Cells);
        double gain = _network.DacGain[user] * _network.DacGain[user] * _network.DataPowerW[user];
        double se = 0, linear = 0, meanBar = 0, steadyBar = 0, mean = power.Mu.Power();
        double[] nowBar = new double[Speeds], freshBar = new double[Speeds];
        foreach (double[] kept in instants)
        {
            double total = power.Steady, share = gain * kept[SpeedOf[user]], wanted = share * mean;
            for (int s = 0; s < kept.Length; s++)
                total += (kept[s] * power.Now[s]) + ((1 - kept[s]) * power.Fresh[s]);
            if (!(wanted > 1e-250))
                continue;
            double rest = Math.Max(total - wanted, 1e-15 * wanted), sinr = wanted / rest, totalBar = -scale * sinr / (rest + wanted);
            se += scale * (sinr < 1e-5 ? sinr * (1 - (sinr / 2)) : Math.Log(1 + sinr));
            linear += scale * sinr;
            meanBar += scale * share / rest;
            steadyBar += totalBar;
            for (int s = 0; s < kept.Length; s++)
            {
                nowBar[s] += totalBar * kept[s];
                freshBar[s] += totalBar * (1 - kept[s]);
            }
        }

        return (se, linear, new OutputPower(2 * meanBar * power.Mu, steadyBar, nowBar, freshBar));
    }
}
