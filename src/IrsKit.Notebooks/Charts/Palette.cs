namespace IrsKit.Notebooks;

/// <summary>Gives each series of one figure its colour, from Okabe and Ito's and Tol's colour-blind-safe sets.</summary>
internal sealed class Palette
{
    public const string Ink = "#333333";

    private static readonly string[] General =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#999933", "#882255", "#777777", "#44AA99", "#000000"];

    private readonly Dictionary<string, string> colors = [];

    /// <summary>Reserves the colours of the receivers among the keys, and deals the others in order of first appearance.</summary>
    public Palette(IEnumerable<string> keys)
    {
        string[] distinct = [.. keys.Distinct()];
        string[] free = [.. General.Except(distinct.Select(ReceiverNames.Color).OfType<string>())];
        int next = 0;
        foreach (string key in distinct)
            colors[key] = ReceiverNames.Color(key) ?? free[next++ % free.Length];
    }

    /// <summary>The general colour at a fixed position.</summary>
    public static string At(int index) => General[index % General.Length];

    public string this[string key] => colors[key];
}
