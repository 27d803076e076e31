using static System.FormattableString;

namespace IrsKit;

/// <summary>The usual slips of units in a scenario. A value that is allowed gets a warning, and one that is not gets the cause in its refusal.</summary>
internal static class ScenarioSlips
{
    /// <summary>What a value was probably meant as, and what to write instead. Empty if it looks right.</summary>
    public static string Hint(string key, double value) => (key, value) switch
    {
        ("carrierGHz", >= 1e7) => Invariant($"Is it in Hz? Then write {value / 1e9:G10}."),
        ("carrierGHz", > 350) => Invariant($"Is it in MHz? Then write {value / 1e3:G10}."),
        ("sampleTimeUs", > 0 and < 0.005) => Invariant($"Is it in seconds? Then write {value * 1e6:G10}."),
        ("sampleTimeUs", >= 0.005 and < 0.1) => Invariant($"Is it in milliseconds or seconds? Then write {value * 1e3:G10} or {value * 1e6:G10}."),
        ("bandwidthMHz", > 1e5) => Invariant($"Is it in Hz? Then write {value / 1e6:G10}."),
        ("bandwidthMHz", > 1e4) => Invariant($"Is it in kHz or Hz? Then write {value / 1e3:G10} or {value / 1e6:G10}."),
        ("powerDbm" or "pilotPowerDbm", > 0 and <= 0.25) => Invariant($"Is it in watts? Then write {Decibel.From(value) + 30:G4}."),
        ("powerDbm" or "pilotPowerDbm", > 70 and <= 1e5) => Invariant($"Is it in milliwatts? Then write {Decibel.From(value):G4}."),
        ("normalizedDoppler", >= NetworkSlips.MostDoppler) => Invariant($"Is it in hertz? Multiply it by the sample time: at 10 µs, write {value * 1e-5:G6}."),
        ("antennaSpacing", > 0 and < 0.1) or ("irsSpacing", > 0 and < 0.05) => "Is it in metres? Write it in wavelengths.",
        _ => "",
    };

    public static void Warn(Scenario scenario)
    {
        // Nanoseconds are right where they are the inverse of the bandwidth.
        bool sampled = scenario.SampleTimeUs * scenario.BandwidthMHz >= 0.5;
        bool inGHz = Sound("carrierGHz", scenario.CarrierGHz, "above every mobile band");
        if (!sampled)
            Sound("sampleTimeUs", scenario.SampleTimeUs, "far shorter than a symbol of bandwidthMHz, so the channels hardly age");
        Sound("bandwidthMHz", scenario.BandwidthMHz, "wider than any mobile band, which drowns the UEs in noise");
        Sound("powerDbm", scenario.PowerDbm, Watts(scenario.PowerDbm));
        Sound("pilotPowerDbm", scenario.PilotPowerDbm, Watts(scenario.PilotPowerDbm));

        Sound("antennaSpacing", scenario.AntennaSpacing, "so close that the antennas would couple, which the model leaves out");
        Sound("irsSpacing", scenario.IrsSpacing, "so small that the surface catches next to nothing");
        if (scenario.IrsSpacing > 1)
            Warnings.Raise($"irsSpacing is {scenario.IrsSpacing} wavelengths. Elements that large are directive, but the model gives them their full gain in every direction, which flatters the surface.");
        if (scenario is { RicianFactorDb: double factor, Fading: Fading.Rayleigh })
            Warnings.Raise($"ricianFactorDb is {factor}, but has no effect, since fading is rayleigh. Change that, or set it to auto.");
        if (scenario.NormalizedDoppler is double given)
        {
            Sound("normalizedDoppler", given, "so fast that no estimate lasts an instant");
            WarnOfOverruled(scenario);
            return;
        }

        double fastest = scenario.SpeedKmh.Max(), doppler = fastest / 3.6 * scenario.CarrierGHz * 1e3 / 299_792_458 * scenario.SampleTimeUs;
        if (inGHz && doppler >= NetworkSlips.MostDoppler)
        {
            Warnings.Raise(
                $"sampleTimeUs is {scenario.SampleTimeUs}, in which a UE at {fastest} km/h moves {doppler:G3} wavelengths, so no estimate lasts an instant. Is it in nanoseconds, or the time of a whole block? Write the time of one symbol in µs.");
        }
    }

    private static void WarnOfOverruled(Scenario scenario)
    {
        foreach (Parameter key in scenario.Parameters.Where(key => key.Origin == Origin.Changed))
        {
            if (key.Key is "speedKmh" or "sampleTimeUs" || (key.Key == "carrierGHz" && !scenario.PathLossFollowsCarrier))
                Warnings.Raise($"{key.Key} has no effect, since normalizedDoppler is set. Change that, or set it to auto.");
        }
    }

    private static string Watts(double dbm) => Invariant($"{Decibel.ToWatts(dbm):G3} W");

    /// <summary>Whether the value looks right. If not, it warns.</summary>
    private static bool Sound(string key, double value, string effect)
    {
        string hint = Hint(key, value);
        if (hint.Length > 0)
            Warnings.Raise($"{key} is {value}, which is {effect}. {hint}");
        return hint.Length == 0;
    }
}
