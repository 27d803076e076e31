using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>One draw of a resource block at one BS: the true channels, and the pilots as they leave the ADCs, equation (4).</summary>
public sealed class Trial
{
    private readonly Matrix<Complex> _channels, _pilots;
    private readonly long _seed;
    private readonly int _drop, _index;

    internal Trial(Station station, long seed, int drop, int index)
    {
        (Station, _seed, _drop, _index) = (station, seed, drop, index);
        Network network = station.Network;
        (Roster roster, int antennas) = (network.Roster, network.Antennas);
        var random = new RandomStream(seed, Purpose.Trial, drop, station.Cell, index);
        Vector<double> distortion = station.Distortion;
        _channels = Matrix<Complex>.Build.Dense(antennas, network.Users);
        _pilots = Matrix<Complex>.Build.Dense(antennas, roster.PilotLength);
        foreach (int k in roster.UsedPilots.Union(Enumerable.Range(0, roster.PilotLength)))
        {
            Vector<Complex> signal = Vector<Complex>.Build.Dense(antennas);
            Vector<double> power = Vector<double>.Build.Dense(antennas);
            foreach (int u in roster.OnPilot[k])
            {
                _channels.SetColumn(u, station.Draw(u, random));
                Vector<Complex> atPilot = Age(u, network.PilotAging(u), random);
                double wanted = network.DacGain[u] * Math.Sqrt(network.PilotPowerW[u]), radiated = network.RadiatedPilotPowerW(u);
                signal += atPilot * (wanted + (Math.Sqrt(Math.Max(0, radiated - (wanted * wanted))) * random.Gaussian()));
                power += radiated * atPilot.Map(entry => entry.Power());
            }

            // Given the channels, RF distortion, thermal noise and ADC noise add up to one Gaussian of variance W·power + A.
            for (int m = 0; m < antennas; m++)
            {
                double a = network.AdcGain[station.Cell][m];
                _pilots[m, k] = (a * signal[m]) + (Math.Sqrt((distortion[m] * power[m]) + a) * random.Gaussian());
            }
        }
    }

    /// <summary>The BS at which this was drawn.</summary>
    public Station Station { get; }

    /// <summary>Antennas × UEs: column u is g_u at the instant that its estimate refers to.</summary>
    public Matrix<Complex> Channels => _channels.Clone();

    /// <summary>N × τ_p: column k is y_k, which holds the pilots of all UEs that send pilot k.</summary>
    public Matrix<Complex> Pilots => _pilots.Clone();

    /// <summary>Antennas × UEs: the channels at a data instant by equation (3), with an innovation of its own for each instant.</summary>
    public Matrix<Complex> ChannelsAt(int instant)
    {
        Network network = Station.Network;
        Guard.InRange(nameof(instant), instant, network.FirstDataInstant, network.BlockLength);
        var random = new RandomStream(_seed, Purpose.Innovation, _drop, Station.Cell, _index, instant);
        return Matrix<Complex>.Build.DenseOfColumnVectors(Lists.Of(network.Users, u => Age(u, network.Aging(u, instant), random)));
    }

    /// <summary>ϑ g[λ] + √(1 − ϑ²) q, where q is an independent copy of g, LoS phases included.</summary>
    private Vector<Complex> Age(int user, double aging, RandomStream random) =>
        (aging * _channels.Column(user)) + (Math.Sqrt(1 - (aging * aging)) * Station.Draw(user, random));
}
