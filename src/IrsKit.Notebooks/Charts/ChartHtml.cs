using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace IrsKit.Notebooks;

/// <summary>The HTML that draws charts. A fragment holds only its own data; a page gets plotly.js once.</summary>
internal static partial class ChartHtml
{
    /// <summary>The copy of plotly.js inside Plotly.NET.</summary>
    public static string Library => Resource(typeof(GenericChart), ".min.js");

    /// <summary>Plotly's figure JSON, with every angle bracket escaped so that it can stand inside a script element.</summary>
    public static string Json(GenericChart chart) => JsonNode.Parse(GenericChart.toFigureJson(chart))!.ToJsonString();

    /// <summary>An element that holds a chart's data and waits to be drawn.</summary>
    public static string Holder(string json) => $"""<div class="irskit-chart" style="max-width:{ChartBuilder.Width}px">"""
        + $"""<script type="application/json">{json}</script></div>""";

    /// <summary>A chart as a notebook's output: its holder and the script that finds plotly.js and draws it.</summary>
    public static string Fragment(GenericChart chart) => $"{Holder(Json(chart))}<script>{Resource(typeof(ChartHtml), "draw.js")}</script>";

    /// <summary>The figure JSON of a fragment, or null for any other HTML.</summary>
    public static string? JsonIn(string html) => HolderPattern().Match(html) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>An output that hands plotly.js to a notebook's page, compressed to a third.</summary>
    public static string LibraryFragment()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(Encoding.UTF8.GetBytes(Library));
        return $"<script>window.irskitPackedPlotly = \"{Convert.ToBase64String(packed.ToArray())}\";</script>";
    }

    /// <summary>A whole page with one chart, which needs no other file.</summary>
    public static string Page(GenericChart chart) =>
        $"<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>Chart</title>\n{LibraryFragment()}\n{Fragment(chart)}\n</html>\n";

    /// <summary>The text of the embedded resource with this ending, in the assembly of <paramref name="anchor"/>.</summary>
    public static string Resource(Type anchor, string ending)
    {
        string name = anchor.Assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal));
        using var reader = new StreamReader(anchor.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""^<div class="irskit-chart"[^>]*><script type="application/json">([^<]*)</script>""")]
    private static partial Regex HolderPattern();
}
