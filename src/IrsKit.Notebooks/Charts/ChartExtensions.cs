using IrsKit.Files;
using Plotly.NET;

namespace IrsKit.Notebooks;

/// <summary>Saves Plotly.NET charts.</summary>
public static class ChartExtensions
{
    /// <summary>
    /// Writes the chart in the format of the path's extension: .svg, .png, or .html for a page that works offline.
    /// SVG and PNG are drawn by a local Chromium, Chrome or Edge; the variable IRSKIT_BROWSER can give its path.
    /// </summary>
    /// <exception cref="ArgumentException">The extension is another.</exception>
    /// <exception cref="InvalidOperationException">No browser was found, or it failed.</exception>
    public static void Save(this GenericChart chart, string path)
    {
        byte[] content = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".html" => System.Text.Encoding.UTF8.GetBytes(ChartHtml.Page(chart)),
            ".svg" => ChartPictures.Render([new(ChartHtml.Json(chart), "svg", 1)])[0],
            ".png" => ChartPictures.Render([new(ChartHtml.Json(chart), "png", 2)])[0],
            _ => throw new ArgumentException($"Cannot save a chart as '{path}': the name must end in .svg, .png or .html.", nameof(path)),
        };
        SavedFile.Write(path, meant => AtomicFile.Write(meant, content));
    }
}
