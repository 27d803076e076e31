using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The converters and RF chains at both ends. A converter passes the share α of its input,
/// and adds noise of α(1 − α) times its input power. An RF chain adds distortion of κ² times its input power.
/// </summary>
internal static class Hardware
{
    /// <summary>Equation (11): P = α p (1 + κ_u²) leaves a UE. Of that, α² p is its signal.</summary>
    public static double Radiated(double alpha, double power, double evm) => alpha * power * (1 + (evm * evm));

    /// <summary>
    /// An entry of the diagonal W = κ_b² A² + (1 + κ_b²) A(I − A): an antenna's distortion per unit of its input power.
    /// </summary>
    public static double Distortion(double a, double evm) => (evm * evm * a * a) + ((1 + (evm * evm)) * a * (1 - a));

    /// <summary>
    /// Equations (12) and (13).
    /// out(S) = A S A + W diag(S) + A: the covariance after the RF chains and ADCs of an antenna signal with
    /// covariance S. The last part is the thermal noise, A², with the quantization noise that it causes, A(I − A).
    /// </summary>
    public static Matrix<Complex> Output(
        Matrix<Complex> s, IReadOnlyList<double> a, IReadOnlyList<double> w, double noise = 1)
    {
        Matrix<Complex> gains = a.ToDiagonal();
        Matrix<Complex> distortion = w.Select((share, m) => share * s[m, m].Real).ToDiagonal();
        return (gains * s * gains) + distortion + (noise * gains);
    }

    /// <summary>Equations (5) and (6): a UE's pilot α √p̃, plus the distortion of its DAC and RF chain.</summary>
    public static Complex SendPilot(Network network, int user, RandomStream random)
    {
        double signal = network.PilotAmplitude(user);
        double distortionPower = Math.Max(0, network.RadiatedPilotPowerW(user) - (signal * signal));
        return signal + (Math.Sqrt(distortionPower) * random.Gaussian());
    }

    /// <summary>Equations (4) and (7) to (9): y, one pilot instant as it leaves the ADCs of a BS.</summary>
    /// <param name="station">The BS.</param>
    /// <param name="senders">The UEs on this pilot, with their channels at this instant and what they radiate.</param>
    /// <param name="fromSurfaces">A draw of the noise that the surfaces pass on.</param>
    /// <param name="random">For the BS's own noise and distortion.</param>
    public static Vector<Complex> ReceivePilot(
        Station station, IEnumerable<PilotSender> senders, Vector<Complex> fromSurfaces, RandomStream random)
    {
        Vector<Complex> signal = fromSurfaces;
        Vector<double> power = station.SurfaceNoisePower;
        foreach ((int user, Vector<Complex> g, Complex sent) in senders)
        {
            signal += g * sent;
            power += station.Network.RadiatedPilotPowerW(user) * g.Powers();
        }

        // Given the channels, RF distortion,
        // thermal noise and ADC noise add up to one Gaussian of variance W·power + A.
        IReadOnlyList<double> a = station.Network.AdcGain[station.Cell];
        Vector<double> w = station.Distortion;
        Complex Noise(int m) => Math.Sqrt((w[m] * power[m]) + a[m]) * random.Gaussian();
        return Vector<Complex>.Build.Dense(a.Count, m => (a[m] * signal[m]) + Noise(m));
    }
}

/// <summary>A UE at its pilot instant: its channel, and the number that it radiates.</summary>
internal readonly record struct PilotSender(int User, Vector<Complex> Channel, Complex Sent);
