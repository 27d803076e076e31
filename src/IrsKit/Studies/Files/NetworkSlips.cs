using static System.FormattableString;

namespace IrsKit;

/// <summary>
/// The usual slips in a network that is consistent: values that are allowed, but were probably meant otherwise.
/// Right data must draw none, in watts or in normalized units, so each rule asks for more than an odd value.
/// </summary>
internal static class NetworkSlips
{
    /// <summary>Half a wavelength per instant: the instants no longer even sample the fading.</summary>
    public const double MostDoppler = 0.5;

    private const double LeastSnrDb = -40, MostSnrDb = 90;

    /// <summary>At most one line for each key, of a network that is valid.</summary>
    private static IEnumerable<(string Key, string Text)> Of(Network network) =>
        new (string Key, string? Text)[]
        {
            ("dataPowerW", Power("dataPowerW", network.DataPowerW, network)),
            ("pilotPowerW", IsLikeData(network) ? null : Power("pilotPowerW", network.PilotPowerW, network)),
            ("normalizedDoppler", Doppler(network.NormalizedDoppler.Max())),
            ("dacGain", Gain("dacGain", network.DacGain.Min())),
            ("adcGain", Gain("adcGain", network.AdcGain.Min(gains => gains.Min()))),
            ("noisePowerW", Noise(network)),
            ("phasesRad", Phases(network)),
            ("scatter", Scatter(network)),
        }.Where(slip => slip.Text is not null).Select(slip => (slip.Key, slip.Text!));

    public static HashSet<string> KeysOf(Network network) => [.. Of(network).Select(slip => slip.Key)];

    /// <summary>Warns of the slips whose keys are not yet <paramref name="known"/>, and adds those.</summary>
    public static Network Warn(Network network, HashSet<string>? known = null)
    {
        foreach ((_, string text) in Of(network).Where(slip => known?.Add(slip.Key) ?? true))
            Warnings.Raise($"{text}");
        return network;
    }

    /// <summary>Whether the pilots have the data's power, spread or not, so that the line about that speaks for both.</summary>
    private static bool IsLikeData(Network network) => network.DataPowerW.Max() is double data && network.PilotPowerW.Max() is double pilot
        && (pilot == data || Math.Abs(pilot - (data * network.PilotLength)) < 1e-9 * pilot);

    /// <summary>Thermal noise is far below a microwatt. With more, the units are normalized and any power may be right.</summary>
    private static string? Power(string key, IReadOnlyList<double> powers, Network network)
    {
        double most = powers.Max();
        string keys = key == "dataPowerW" && most == network.PilotPowerW.Max() ? "dataPowerW and pilotPowerW reach" : $"{key} reaches";
        return most switch
        {
            0 => $"{keys} only 0, so nothing is sent. Is it in dBm? Then write 0.001.",
            >= 5 and <= 60 when network.NoisePowerW < 1e-6 && double.IsInteger(2 * most) => Invariant(
                $"{keys} {most} W, far more than a UE sends. Is it in dBm? Then write {Decibel.ToWatts(most):G4}, which is {most} dBm in watts."),
            > 60 when network.NoisePowerW <= 1.001e-12 => Invariant($"{keys} {most:G6} W, far more than a UE sends. Is it in milliwatts? Then write {most / 1000:G6}."),
            _ => null,
        };
    }

    private static string? Doppler(double most) => most < MostDoppler ? null : Invariant(
        $"normalizedDoppler reaches {most:G6}, so no estimate lasts an instant. Is it in hertz? Multiply it by the sample time: at 10 µs, write {most * 1e-5:G6}.");

    /// <summary>Even one bit has α = 0.64.</summary>
    private static string? Gain(string key, double least) => least >= 0.5 ? null : Invariant(
        $"{key} goes down to {least:G6}, which is worse than a converter of one bit. Is it the distortion ρ? Then write α = 1 − ρ = {1 - least:G6}.");

    private static string? Noise(Network network)
    {
        double[] toSurface = [.. network.ToSurface.SelectMany(links => links).Select(PowerOf)];
        double typical = 0, best = 0;
        for (int j = 0; j < network.Cells; j++)
        {
            double[] hop = [.. Enumerable.Range(0, network.ToSurface.Count).Select(i => network.X(j, i).Enumerate().Sum(entry => entry.Power()))];
            for (int u = 0; u < network.Users; u++)
            {
                // A surface passes on at most ‖X‖² ‖z‖², and with random phases an Mth of that.
                double direct = PowerOf(network.Direct[j][u]), reflected = hop.Select((gain, i) => gain * toSurface[(i * network.Users) + u]).Sum();
                double scale = network.DataPowerW[u] / network.NoisePowerW;
                typical = Math.Max(typical, scale * (direct + (reflected / Math.Max(1, network.Elements))) / network.Antennas);
                best = Math.Max(best, scale * (direct + reflected));
            }
        }

        string start = Invariant($"noisePowerW is {network.NoisePowerW:G4}");
        return network.DataPowerW.Max() == 0 ? null
            : best == 0 ? "Every channel in direct and through the surfaces is 0, so no UE is heard. Were tiny gains rounded away? Save them with all digits, or relative to the noise."
            : Decibel.From(best) < LeastSnrDb ? Invariant(
                $"{start}, and no UE is above the noise: the strongest has an SNR of {Decibel.From(typical):F0} dB at an antenna. Are the gains raw, with their path loss? Then give the noise in watts, such as 4e-13 for -94 dBm.")
            : Decibel.From(typical) > MostSnrDb ? Invariant(
                $"{start}, which gives a UE an SNR of {Decibel.From(typical):F0} dB at an antenna. Are the gains already relative to the noise, or without their path loss? Then write 1, or 0.001 if that noise was in milliwatts.")
            : null;
    }

    private static string? Phases(Network network) =>
        network.PhasesRad.SelectMany(phases => phases).Select(Math.Abs).DefaultIfEmpty().Max() is >= 45 and <= 360 and double most
            ? Invariant($"phasesRad reaches {most:G4}, which is many turns. Is it in degrees? Then multiply it by π/180.")
            : null;

    private static string? Scatter(Network network)
    {
        Link[] links = [.. network.Direct.Concat(network.ToSurface).SelectMany(row => row)];
        return links.All(link => link.ScatterRows.Diagonal().Sum() == 0) && links.Any(link => PowerOf(link) > 0)
            ? "scatter is 0 in every link. Is los a known channel? It gets an unknown phase in each block, which the BS must estimate, so the SE is below a known channel's. Give the covariance in scatter, or import many samples."
            : null;
    }

    /// <summary>E‖h‖².</summary>
    public static double PowerOf(Link link) =>
        link.ScatterRows.Diagonal().Sum() + link.LosValues.ToArray().Sum(entry => (entry.Real * entry.Real) + (entry.Imaginary * entry.Imaginary));
}
