using System.Text.RegularExpressions;

namespace IrsKit.Notebooks;

/// <summary>Gives each series of one figure its colour, from Okabe and Ito's and Tol's colour-blind-safe sets.</summary>
internal sealed partial class Palette
{
    public const string Ink = "#333333";

    private static readonly string[] General =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#999933", "#882255", "#777777", "#44AA99", "#000000"];

    // A receiver on the unaware estimator has a darker shade of its own hue.
    private static readonly Dictionary<string, (string Aware, string Unaware)> Receivers = new()
    {
        ["mrc"] = ("#D55E00", "#7A3600"),
        ["rzf"] = ("#CC79A7", "#7D3F62"),
        ["dummse"] = ("#009E73", "#005740"),
        ["daammse"] = ("#0072B2", "#00375A"),
        ["daammseunscaled"] = ("#56B4E9", "#4A7C99"),
    };

    private readonly Dictionary<string, string> colors = [];

    /// <summary>Reserves the colours of the receivers among the keys, and deals the others in order of first appearance.</summary>
    public Palette(IEnumerable<string> keys)
    {
        string[] distinct = [.. keys.Distinct()];
        string[] free = [.. General.Except(distinct.Select(ReceiverColor).OfType<string>())];
        int next = 0;
        foreach (string key in distinct)
            colors[key] = ReceiverColor(key) ?? free[next++ % free.Length];
    }

    /// <summary>The general colour at a fixed position.</summary>
    public static string At(int index) => General[index % General.Length];

    public string this[string key] => colors[key];

    /// <summary>The colour of the first receiver that a name mentions, if it mentions one.</summary>
    public static string? ReceiverColor(string name)
    {
        Match match = ReceiverName().Match(name);
        if (!match.Success)
            return null;
        var shades = Receivers[string.Concat(match.Groups["base"].Value.Where(char.IsLetter)).ToLowerInvariant()];
        return match.Groups["unaware"].Success ? shades.Unaware : shades.Aware;
    }

    [GeneratedRegex(@"\b(?<base>mrc|rzf|du-?mmse|daa-?mmse(?:[- ,(]*unscaled)?)(?<unaware>[- ,(]*unaware)?\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ReceiverName();
}
