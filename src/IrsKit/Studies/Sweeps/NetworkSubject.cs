using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>
/// A network in a sweep. Each drop is the same statistics with new trials. A folder keeps only the network's sizes and a digest of its
/// numbers, so one that was read from there has no network.
/// </summary>
internal sealed record NetworkSubject : SweepSubject
{
    private readonly Network? _network;
    private readonly Lazy<string> _digest;

    public NetworkSubject(Network network)
        : this(network.Cells, network.Users, new Lazy<string>(() => NetworkDigest.Of(network)), network)
    {
        network.Validate();
        HasSpreadPilots = network.HasSpreadPilots;
    }

    private NetworkSubject(int cells, int users, Lazy<string> digest, Network? network = null) =>
        (Cells, Users, _digest, _network) = (cells, users, digest, network);

    public override int Cells { get; }

    public override int Users { get; }

    /// <summary>
    /// Whether the pilot powers hold a factor τ_p. The numbers do not show it, but the keys pilotPowerDbm and pilotSpreading depend
    /// on it. Null where it plays no part, or where a stored sweep does not state it.
    /// </summary>
    public bool? HasSpreadPilots { get; init; }

    public override bool HasOwnCode => _network is not null && _network.AgingLaw != AgingLaw.Jakes;

    public override IEnumerable<(string Name, string Value)> Settings
    {
        get
        {
            yield return ("what is varied", "a network");
            yield return ("the network's digest", _digest.Value[..12]);
            if (HasSpreadPilots is bool spread)
                yield return ("pilotSpreading", ScenarioKey.Format(spread));
        }
    }

    public override IEnumerable<(string Key, string Json, int Version)> Stored
    {
        get
        {
            (string, string)[] members = [("cells", Invariant($"{Cells}")), ("users", Invariant($"{Users}")), ("sha256", JsonText.Of(_digest.Value))];
            yield return HasSpreadPilots is true
                ? ("network", JsonText.Object([.. members, ("pilotSpreading", "true")]), 3)
                : ("network", JsonText.Object(members), 2);
        }
    }

    private IReadOnlyList<(NetworkKey Key, string Value)> Assignments { get; init; } = [];

    public static NetworkSubject ReadFrom(Field stored) => new(
        stored.WithKeys("cells", "users", "sha256", "pilotSpreading").Get("cells").Whole(1, Limits.Cells), stored.Get("users").Whole(1, Limits.Users),
        new Lazy<string>(ReadDigest(stored)))
    {
        HasSpreadPilots = stored.Find("pilotSpreading")?.Bare as bool?,
    };

    public static string ReadDigest(Field stored) =>
        stored.Get("sha256").Text() is { Length: 64 } text ? text : throw stored.Get("sha256").Wrong("64 hexadecimal digits");

    public override SweepKey Key(string typed)
    {
        var key = NetworkKey.Named(typed);
        return new SweepKey(key.Name, key.Unit, text => ScenarioKey.Format(key.Read(text)));
    }

    public override SweepSubject With(string key, string value) =>
        this with { Assignments = [.. Assignments, (NetworkKey.Named(key), value)] };

    /// <summary>A slip draws one warning, however many points have it.</summary>
    public override void Check(IEnumerable<SweepSubject> points)
    {
        if (_network is null)
            return;
        HashSet<string> known = NetworkSlips.KeysOf(_network);
        foreach (NetworkSubject point in points.Cast<NetworkSubject>())
            NetworkKey.Apply(_network, point.Assignments, known);
    }

    public override Network Drop(long seed, int drop, ref Drop? last) => NetworkKey.Changed(_network!, Assignments);
}
