using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>The KEY=VALUE settings of an import: the keys of <see cref="Network.With"/>, and who is served where on which pilot.</summary>
internal sealed class ImportSettings
{
    private static readonly string[] RosterKeys = ["servingCell", "pilot", "pilotLength"];
    private readonly Dictionary<string, object?> _roster = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(NetworkKey Key, string Value)> _changes = [];

    public ImportSettings(IEnumerable<string> texts)
    {
        ArgumentNullException.ThrowIfNull(texts);
        foreach ((string key, string value) in texts.Select(text => Typed.Assignment(text, "KEY=VALUE")))
        {
            if (RosterKeys.Contains(key.Trim(), StringComparer.OrdinalIgnoreCase))
                _roster[key.Trim()] = Typed.Nested(value.Trim());
            else
                _changes.Add((NetworkKey.Named(key, RosterKeys), value));
        }

        foreach ((NetworkKey key, string value) in _changes)
            key.Read(value);
    }

    public static IEnumerable<string> Keys => NetworkKey.All.Select(key => key.Name).Concat(RosterKeys);

    public bool NamesCells => _roster.ContainsKey("servingCell");

    /// <summary>Checks all that needs only the sizes, so that it can come before the reading of large arrays.</summary>
    public Roster RosterFor(int cells, int users)
    {
        var root = new Field("", new Dictionary<string, object?>(_roster, _roster.Comparer) { ["cells"] = (double)cells });
        if (root.Find("servingCell") is { } given)
            Guard.Count("servingCell", given.Count, users, "UE");
        else if (users % cells == 0)
            ((Dictionary<string, object?>)root.Value!)["servingCell"] = Lists.Of(users, u => 1.0 + (u / (users / cells))).ToArray();
        else
            throw Guard.Bad($"The {users} UEs do not divide among the {cells} BSs. Say who serves whom: servingCell=[1,1,2].");
        Guard.That(_changes.Any(change => change.Key.Name is "noisePowerW" or "noisePowerDbm"),
            $"The noise power has no default. Set noisePowerDbm=-94, say, for gains that include the path loss, or noisePowerW=1 for gains relative to the noise.");
        return NetworkReader.RosterOf(root);
    }

    /// <summary>Ideal hardware, no motion, 20 dBm and a block of 200, unless the settings say otherwise.</summary>
    public Network NetworkOf(Roster roster, Channels channels)
    {
        IReadOnlyList<double> Each(double value) => Lists.Of(roster.Users, _ => value);
        Network network = new Network
        {
            Cells = roster.Cells,
            BlockLength = 200,
            NoisePowerW = 1,
            DataPowerW = Each(0.1),
            PilotPowerW = Each(0.1),
            NormalizedDoppler = Each(0),
            DacGain = Each(1),
            AdcGain = Lists.Of(roster.Cells, channels.Direct[0][0].Size, (_, _) => 1.0),
            Direct = channels.Direct,
        }.Arranged(roster);
        network = NetworkKey.Apply(channels.In(network), _changes, known: []);
        ServingCheck.Warn(network);
        return network;
    }
}
