using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace IrsKit.Notebooks;

/// <summary>
/// The HTML of a chart: a picture, with the data and the script that make it live. It is one line with nothing that Markdown or its
/// maths would touch, and the picture is an img, which the sanitizers of untrusted notebooks keep.
/// </summary>
internal static partial class ChartHtml
{
    private static readonly string Script = OneLine("draw.js");

    /// <summary>An embedded script without its comments and line breaks.</summary>
    public static string OneLine(string script) => string.Concat(Resource(typeof(ChartHtml), script).Split('\n', StringSplitOptions.TrimEntries)
        .Where(line => !line.StartsWith("//", StringComparison.Ordinal)));

    /// <summary>Plotly's figure JSON. It is escaped so that it can stand in a script, or in an attribute in Markdown.</summary>
    public static string Json(GenericChart chart, bool brief = false)
    {
        JsonNode figure = JsonNode.Parse(GenericChart.toFigureJson(chart))!;
        foreach (JsonObject trace in figure["data"]!.AsArray().OfType<JsonObject>())
        {
            // Only now, so that a program finds a trace of ToChart() under the name that the series was given.
            if (trace["legendgroup"] is not null && trace["name"]?.GetValueKind() == JsonValueKind.String)
                trace["name"] = ReceiverNames.Readable((string)trace["name"]!);
            foreach (JsonArray values in ((string[])["x", "y", "z"]).Select(name => trace[name]).OfType<JsonArray>().Where(_ => brief))
                Shorten(values);
        }
        return figure.ToJsonString().Replace(@"\\", @"\u005C", StringComparison.Ordinal)
            .Replace("$", @"\u0024", StringComparison.Ordinal).Replace("@", @"\u0040", StringComparison.Ordinal);
    }

    /// <summary>The chart's element. Without <paramref name="json"/> it is only the picture.</summary>
    public static string Fragment(string mimeType, byte[] picture, string description, string? json)
    {
        string image = OpenImage(mimeType, picture, description);
        return $"<div class=\"irskit-chart\" style=\"max-width:{Figure.ScreenWidth}px\"" + (json is null ? $">{image}></div>"
            : $" data-figure='{json}'>{image} onload='{Script}'>"
            + $"<a hidden href=\"{PlotlyLibrary.Folder}/{PlotlyLibrary.FileName}\"></a><a hidden href=\"assets/{PlotlyLibrary.FileName}\"></a></div>");
    }

    public static string Fragment(string svg, string description, string? json) =>
        Fragment("image/svg+xml", Encoding.UTF8.GetBytes(svg), description, json);

    /// <summary>The picture's img element, open for more attributes.</summary>
    public static string OpenImage(string svg, string description) => OpenImage("image/svg+xml", Encoding.UTF8.GetBytes(svg), description);

    /// <summary>The figure JSON of a fragment, or null for any other HTML.</summary>
    public static string? JsonIn(string html) => Data().Match(html) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>A fragment without its data and script.</summary>
    public static string PictureIn(string html) => LiveParts().Replace(ForPage(html), "");

    /// <summary>A fragment for a page that brings plotly.js itself, and so needs no links to it.</summary>
    public static string ForPage(string html) => Links().Replace(html, "");

    /// <summary>A whole page with one chart, which needs no other file.</summary>
    public static string Page(GenericChart chart) => Page($"{PlotlyLibrary.Packed()}\n{ForPage(ChartView.Of(chart).Exact)}");

    public static string Page(string body) => $"<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>Chart</title>\n{body}\n</html>\n";

    /// <summary>The text of the embedded resource with this ending, in the assembly of <paramref name="anchor"/>.</summary>
    public static string Resource(Type anchor, string ending)
    {
        string name = anchor.Assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal));
        using var reader = new StreamReader(anchor.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string OpenImage(string mimeType, byte[] picture, string description) =>
        $"<img alt=\"{MarkdownText.InHtml(description)}\" width=\"{Figure.ScreenWidth}\" style=\"max-width:100%\" "
        + $"src=\"data:{mimeType};base64,{Convert.ToBase64String(picture)}\"";

    /// <summary>Keeps six digits, unless the values differ only in their later ones.</summary>
    private static void Shorten(JsonArray values)
    {
        foreach (JsonArray row in values.OfType<JsonArray>())
            Shorten(row);
        int[] places = [.. Enumerable.Range(0, values.Count).Where(place => values[place]?.GetValueKind() == JsonValueKind.Number)];
        double[] numbers = [.. places.Select(place => (double)values[place]!)];
        if (numbers is [] || numbers.Max() - numbers.Min() < 0.01 * numbers.Max(Math.Abs))
            return;
        foreach (var (place, number) in places.Zip(numbers))
        {
            values[place] = double.IsInteger(number) || !double.IsNormal(10 * number) ? number
                : double.Parse(number.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        }
    }

    [GeneratedRegex("""^<div class="irskit-chart"[^>']* data-figure='([^']*)'""")]
    private static partial Regex Data();

    [GeneratedRegex(" (?:data-figure|onload)='[^']*'")]
    private static partial Regex LiveParts();

    [GeneratedRegex("<a hidden [^>]*></a>")]
    private static partial Regex Links();
}
