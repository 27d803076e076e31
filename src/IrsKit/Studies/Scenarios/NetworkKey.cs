using static System.FormattableString;

namespace IrsKit.Files;

/// <summary>A key that <c>--set</c> and <c>--vary</c> can change in a network. Each means what it does in a scenario, and needs no geometry.</summary>
/// <param name="Name">The key.</param>
/// <param name="Unit">Empty for fractions and choices.</param>
/// <param name="Read">A typed value, checked: a number, <see cref="Bits"/>, a bool or an enum.</param>
/// <param name="Set">The network with such a value.</param>
internal sealed record NetworkKey(string Name, string Unit, Func<string, object> Read, Func<Network, object, Network> Set)
{
    public static IReadOnlyList<NetworkKey> All { get; } =
    [
        Number("noisePowerW", "W", 1e-100, 1e100, "It is in watts: for dBm, set noisePowerDbm.", (n, v) => n with { NoisePowerW = v }),
        Number("noisePowerDbm", "dBm", -300, 300, "", (n, v) => n with { NoisePowerW = Decibel.ToWatts(v) }),
        Shared<double>("powerDbm", (n, v) => n with { DataPowerW = Each(n, Decibel.ToWatts(v)) }),
        Shared<double>("pilotPowerDbm", (n, v) => n.WithPilots(Each(n, Decibel.ToWatts(v)), n.HasSpreadPilots)),
        Shared<Bits>("adcBits", (n, v) => n with { AdcGain = Lists.Of(n.Cells, n.Antennas, (_, _) => v.Gain) }),
        Shared<Bits>("dacBits", (n, v) => n with { DacGain = Each(n, v.Gain) }),
        Shared<double>("userEvm", (n, v) => n with { UserEvm = v }),
        Shared<double>("stationEvm", (n, v) => n with { StationEvm = v }),
        Shared<int>("blockLength", (n, v) => n with { BlockLength = v }),
        Number("normalizedDoppler", "", 0, 1000, "It is the Doppler shift times the sample time.", (n, v) => n with { NormalizedDoppler = Each(n, v) }),
        Shared<bool>("pilotSpreading", (n, v) => n.WithPilots(null, v)),
        Shared<AgingModel>("aging", (n, v) => n with { AgingModel = v }),
    ];

    /// <summary>The key that is meant, in any letter case. A scenario's other keys are refused with the reason.</summary>
    /// <param name="typed">The key as typed.</param>
    /// <param name="others">Keys that the caller has dealt with, for the message.</param>
    public static NetworkKey Named(string typed, params string[] others)
    {
        string[] names = [.. All.Select(key => key.Name), .. others];
        bool Is(string name) => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase);
        if (!names.Any(Is) && ScenarioKey.All.FirstOrDefault(key => Is(key.Name)) is { Name: var other })
        {
            Guard.That(other != "pilotLength", $"pilotLength cannot be set by itself, since a network says which pilot each UE sends. Edit pilot and pilotLength in it.");
            throw Guard.Bad($"{other} needs the geometry of a scenario, but a network file holds only the statistics that follow from it. {other switch
            {
                "speedKmh" or "carrierGHz" or "sampleTimeUs" => "Set normalizedDoppler: the speed over the wavelength, times the sample time. 72 km/h at 2 GHz and 10 µs is 0.00133.",
                "bandwidthMHz" or "noiseFigureDb" or "extraLinkGainDb" => "Set noisePowerDbm instead.",
                _ => $"Its keys are {string.Join(", ", names)}.",
            }}");
        }

        return All[Array.IndexOf(names, Typed.Key(typed, names))];
    }

    public static Network Changed(Network network, IEnumerable<(NetworkKey Key, string Value)> changes) =>
        changes.Aggregate(network, (changed, change) => change.Key.Set(changed, change.Key.Read(change.Value)));

    /// <summary>Changes and checks a network, and warns of its slips but for the <paramref name="known"/> ones: see <see cref="NetworkSlips.Warn"/>.</summary>
    public static Network Apply(Network network, IReadOnlyList<(NetworkKey Key, string Value)> changes, HashSet<string> known)
    {
        network = Changed(network, changes);
        network.Validate();

        // A power that was given in dBm is no slip of units.
        known.UnionWith(changes.Select(change => change.Key.Name switch { "powerDbm" => "dataPowerW", "pilotPowerDbm" => "pilotPowerW", _ => "" }));
        return NetworkSlips.Warn(network, known);
    }

    private static IReadOnlyList<double> Each(Network network, double value) => Lists.Of(network.Users, _ => value);

    /// <summary>A key that a scenario has too, and that is read by the same rules.</summary>
    private static NetworkKey Shared<T>(string name, Func<Network, T, Network> set) =>
        new(name, ScenarioFile.Key(name).Unit, text => ScenarioFile.Value(ScenarioFile.Key(name), text)!, (network, value) => set(network, (T)value));

    private static NetworkKey Number(string name, string unit, double least, double most, string hint, Func<Network, double, Network> set) => new(name, unit, text =>
    {
        double value = Typed.Number(name, text.Trim().Trim('"', '\''), Invariant($"a number from {least} to {most}"));
        Guard.InRange(name, value, least, most, hint);
        return value;
    }, (network, value) => set(network, (double)value));
}
