using System.Text.RegularExpressions;

namespace IrsKit.Notebooks;

/// <summary>How charts write and colour the receivers. Both follow from a receiver's name alone, so they are the same in every chart.</summary>
public static partial class ReceiverNames
{
    private static readonly (string Suffix, string Label)[] Estimators =
    [
        ("unaware", "unaware estimator"), ("ls", "LS estimates"), ("elementwise", "element-wise estimates"), ("perfect", "perfect estimates"),
    ];

    // The first colour is the receiver's own, and the others are for the estimators above, in their order.
    private static readonly (string Name, string Label, string[] Colors)[] Known =
    [
        ("daa-mmse-unscaled", "DAA-MMSE, unscaled", ["#56B4E9", "#4A7C99", "#B5D5E8", "#7FD8D0", "#8C9EFF"]),
        ("daa-mmse-genie", "DAA-MMSE, true channel (genie)", ["#882255", "#45102A", "#C9A0B4", "#B5533C", "#C2189B"]),
        ("daa-mmse", "DAA-MMSE", ["#0072B2", "#00375A", "#93A9C4", "#22B8CF", "#5A3FD6"]),
        ("du-mmse-naive", "DU-MMSE, naive", ["#999933", "#55551A", "#CCC88A", "#C9B800", "#6B8E00"]),
        ("du-mmse", "DU-MMSE", ["#009E73", "#005740", "#94C4A8", "#7CC43A", "#0B7A1E"]),
        ("mrc", "MRC", ["#D55E00", "#7A3600", "#D9A78B", "#F2B01E", "#C4122F"]),
        ("rzf", "RZF", ["#CC79A7", "#7D3F62", "#D8BCD8", "#FF8A9B", "#A344C9"]),
    ];

    // A receiver that the user has derived mixes its colour with one of these.
    private static readonly int[] Tints = [0x000000, 0xFF00AA, 0x00DDCC, 0x6600FF, 0xFF3300];

    /// <summary>
    /// The receiver's name as a paper would print it, such as "DAA-MMSE, LS estimates" for <c>daa-mmse-ls</c>. Use it in titles and
    /// prose: legends and the categories of bars are written so by themselves.
    /// </summary>
    public static string Label(this Receiver receiver) => Readable(receiver.Name);

    /// <summary>The text with each code name of a receiver written out.</summary>
    internal static string Readable(string text) => CodeName().Replace(text, code =>
    {
        var (receiver, suffixes) = Split(code.Value);
        return string.Join(", ", suffixes.Select(EstimatorLabel).Prepend(Known[receiver].Label));
    });

    /// <summary>The colour of the first receiver that a text mentions, by its code name or in words, if it mentions one.</summary>
    internal static string? Color(string text)
    {
        if (Mention().Match(text) is not { Success: true } mention)
            return null;
        bool inCode = CodeName().Match(text, mention.Index) is { Success: true } code && code.Index == mention.Index
            && code.Length >= mention.Length;
        var (receiver, suffixes) = Split(inCode ? CodeName().Match(text, mention.Index).Value : CodeNameOf(mention));
        string[] colors = Known[receiver].Colors;
        if (suffixes is [])
            return colors[0];
        if (suffixes is [var only] && Array.FindIndex(Estimators, known => known.Suffix == only) is >= 0 and var estimator)
            return colors[1 + estimator];

        // string.GetHashCode differs from run to run.
        int hash = string.Concat(suffixes).Aggregate(0, (sum, letter) => (31 * sum + letter) % 10007);
        return "#" + new Rgba(Rgba.Mix(Rgba.Parse(colors[0])!.Value.Rgb, Tints[hash % Tints.Length], 0.45)).Hex;
    }

    private static string EstimatorLabel(string suffix) => Array.Find(Estimators, known => known.Suffix == suffix).Label ?? suffix;

    /// <summary>The place in <see cref="Known"/>, and what follows: estimators, and between them the user's own words.</summary>
    private static (int Receiver, string[] Suffixes) Split(string name)
    {
        int receiver = Array.FindIndex(Known, known => $"{name}-".StartsWith($"{known.Name}-", StringComparison.Ordinal));
        string[] parts = EstimatorSuffix().Split(name[Known[receiver].Name.Length..]);
        return (receiver, [.. parts.Select(part => part.Trim('-')).Where(part => part != "")]);
    }

    private static string CodeNameOf(Match mention) => string.Join('-', mention.Groups["word"].Captures
        .Select(word => word.Value.ToLowerInvariant().Replace("-", "", StringComparison.Ordinal))
        .Select(word => word == "true channel" ? "genie" : word));

    [GeneratedRegex(@"(?<![\w./\\-])(?:mrc|rzf|du-mmse|daa-mmse)(?:-\w+(?:\.\d\w*)*)*(?![\w-]|\.\w)")]
    private static partial Regex CodeName();

    [GeneratedRegex(@"-(unaware|ls|elementwise|perfect)(?=-|$)")]
    private static partial Regex EstimatorSuffix();

    // "Perfect" alone is no estimator: "MRC, perfect hardware" is plain MRC.
    [GeneratedRegex("""
        \b(?: (?<word>mrc|rzf)
            | (?<word>du)-?(?<word>mmse) (?:[-\ ,(]*(?<word>naive))?
            | (?<word>daa)-?(?<word>mmse) (?:[-\ ,(]*(?<word>unscaled|genie|true\ channel)(?:\ \(genie)?)? )
        (?: [-\ ,()]* (?: (?<word>unaware|ls|element-?wise) | (?<word>perfect)(?=\ estimat|\ CSI) ) | -(?<word>perfect) )?\b
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Mention();
}
