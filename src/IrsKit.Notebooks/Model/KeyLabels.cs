using IrsKit.Files;

namespace IrsKit.Notebooks;

/// <summary>The keys of scenarios, networks and sweeps as a paper would name them.</summary>
internal static class KeyLabels
{
    private static readonly Dictionary<string, string> Words = new()
    {
        ["cells"] = "Cells <i>L</i>",
        ["usersPerCell"] = "UEs per cell <i>K</i>",
        ["antennaRows"] = "Antenna rows",
        ["antennaColumns"] = "Antenna columns",
        ["irsRows"] = "IRS rows",
        ["irsColumns"] = "IRS columns",
        ["irsDistanceM"] = "BS–IRS distance",
        ["cellSizeM"] = "Cell size",
        ["speedKmh"] = "Speed",
        ["carrierGHz"] = "Carrier frequency",
        ["sampleTimeUs"] = "Sample time",
        ["blockLength"] = "Block length",
        ["powerDbm"] = "Data power",
        ["pilotPowerDbm"] = "Pilot power",
        ["bandwidthMHz"] = "Bandwidth",
        ["noiseFigureDb"] = "Noise figure",
        ["extraLinkGainDb"] = "Extra link gain",
        ["directLossDb"] = "Direct-link loss",
        ["dacBits"] = "DAC resolution",
        ["adcBits"] = "ADC resolution",
        ["userEvm"] = "UE EVM",
        ["stationEvm"] = "BS EVM",
        ["angularSpreadDeg"] = "Angular spread",
        ["sectorDeg"] = "Sector width",
        ["minDistanceM"] = "Least UE–BS distance",
        ["heightM"] = "Array height",
        ["correlation"] = "Spatial correlation",
        ["fading"] = "Fading",
        ["surfaceLink"] = "IRS–BS link",
        ["pilotLength"] = "Pilot length",
        ["pilotSpreading"] = "Pilot spreading",
        ["aging"] = "Aging model",
        ["irsOffsetsM"] = "IRS positions",
        ["userPositionsM"] = "UE positions",
        ["irsLossDb"] = "Reflection loss",
        ["interferenceDbm"] = "Interference at the IRS",
        ["ricianFactorDb"] = "Rician factor",
        ["antennaSpacing"] = "Antenna spacing",
        ["irsSpacing"] = "IRS element spacing",
        ["pathLossFollowsCarrier"] = "Path loss follows the carrier",
        ["noisePowerW"] = "Noise power",
        ["noisePowerDbm"] = "Noise power",
        ["normalizedDoppler"] = "Normalized Doppler shift",
        ["link"] = "Link",
        ["stationPowerDbm"] = "BS transmit power",
        ["pastPilots"] = "Earlier blocks of pilots",
        ["nextPilots"] = "Later blocks of pilots",
    };

    /// <summary>Keys that take the same value, with their unit: "Data power and pilot power (dBm)".</summary>
    public static string Axis(IEnumerable<string> keys, string unit) => Quantity(keys) + (unit == "" ? "" : $" ({unit})");

    /// <summary>One value of those keys: "ADC resolution: 2 bits".</summary>
    public static string Setting(IEnumerable<string> keys, string value, string unit) => $"{Quantity(keys)}: {Value(value)}" + unit switch
    {
        _ when unit == "" || !(Typed.TryNumber(value, out _) || value.StartsWith('[')) => "",
        "°" => unit,
        "bits" or "instants" or "wavelengths" when value == "1" => $" {unit[..^1]}",
        _ => $" {unit}",
    };

    /// <summary>A value as it is typed, in words.</summary>
    public static string Value(string value) => value switch
    {
        "true" => "on",
        "false" => "off",
        "rician" or "rayleigh" or "jakes" => char.ToUpperInvariant(value[0]) + value[1..],
        "local-scattering" => "local scattering",
        ['-', .. var rest] => $"−{rest}",
        _ => value,
    };

    private static string Quantity(IEnumerable<string> keys) => string.Join(" and ", keys.Select(key => Words.GetValueOrDefault(key, key))
        .Select((words, index) => index > 0 && char.IsLower(words[1]) ? char.ToLowerInvariant(words[0]) + words[1..] : words));
}
