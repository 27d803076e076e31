using System.Text.RegularExpressions;

namespace IrsKit.Notebooks;

/// <summary>A piece of text in one style. Its size, and its height above the baseline, are in units of the line's font size.</summary>
internal sealed record TextRun(string Text, double Size = 1, double Rise = 0, bool Italic = false, bool Bold = false)
{
    /// <summary>How far italics lean, and how wide the outline is that makes a letter bold.</summary>
    public const double Slant = 0.21, Weight = 0.045;

    public double Width => Size * Text.Sum(letter => Typeface.Advance(letter) + (Bold ? Weight : 0));
}

/// <summary>One line of a label.</summary>
internal sealed record TextLine(IReadOnlyList<TextRun> Runs)
{
    public double Width => Runs.Sum(run => run.Width);
}

/// <summary>Reads, measures and places a label: plain text with the tags sub, sup, i, b and br.</summary>
internal static partial class Label
{
    /// <summary>The distance of baselines, and the height of capitals, in units of the font size.</summary>
    public const double Leading = 1.25, Capital = 0.72;

    public static List<TextLine> Lines(string text)
    {
        List<List<TextRun>> lines = [[]];
        Stack<TextRun> outer = [];
        var style = new TextRun("");
        foreach (var (index, part) in Tag().Split(text).Index())
        {
            if (index % 2 == 0)
            {
                if (part != "")
                    lines[^1].Add(style with { Text = Printable(part) });
            }
            else if (part == "br")
                lines.Add([]);
            else if (part[0] == '/')
                style = outer.TryPop(out TextRun? before) ? before : style;
            else
            {
                outer.Push(style);
                style = part switch
                {
                    "i" => style with { Italic = true },
                    "b" => style with { Bold = true },
                    _ => style with { Size = 0.72 * style.Size, Rise = style.Rise + (part == "sup" ? 0.4 : -0.22) * style.Size },
                };
            }
        }
        return [.. lines.Select(runs => new TextLine(runs))];
    }

    /// <summary>The text with a space for each control character, and for whatever else XML does not allow.</summary>
    public static string Printable(string text) => Unprintable().Replace(text, " ");

    /// <summary>The text without its tags.</summary>
    public static string Plain(string text) => string.Join(' ', Lines(text).Select(line => string.Concat(line.Runs.Select(run => run.Text))));

    /// <summary>The text as HTML, in which only these tags are markup.</summary>
    public static string Html(string text) =>
        string.Concat(Tag().Split(text).Select((part, index) => index % 2 == 0 ? System.Net.WebUtility.HtmlEncode(Printable(part)) : $"<{part}>"));

    public static double Width(string text, double size) => size * Lines(text).Max(line => line.Width);

    /// <summary>The room that the lines take, which is none for no text.</summary>
    public static double Height(string? text, double size) => string.IsNullOrEmpty(text) ? 0 : size * Leading * Lines(text).Count;

    /// <summary>The text with line breaks at spaces, so that it keeps to the width if its words allow.</summary>
    public static string Wrapped(string? text, double size, double width) => (text ?? "").Split(' ').Aggregate((before, word) =>
        $"{before}{(size * Lines($"{before} {word}")[^1].Width > width ? "<br>" : " ")}{word}");

    /// <summary>Writes the label with its top (0), middle (0.5) or bottom (1) at the point.</summary>
    public static void Write(this ISurface surface, string text, Dot at, Lettering lettering, double level)
    {
        List<TextLine> lines = Lines(text);
        foreach (var (index, line) in lines.Index().Where(line => line.Item.Runs.Count > 0))
        {
            double below = (index + 0.5 - level * lines.Count) * Leading + Capital / 2;
            surface.Text(line, at + lettering.Step(0, -below * lettering.Size), lettering);
        }
    }

    [GeneratedRegex("<(/?(?:sub|sup|i|b)|br)>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"[\p{Cc}\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unprintable();
}
