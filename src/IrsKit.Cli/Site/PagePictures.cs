using System.Text;
using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Site;

/// <summary>The drawings of a chart that only the pages need. Its cell has shown any warning about it already.</summary>
internal static class PagePictures
{
    /// <summary>An img element with the chart laid out for a phone.</summary>
    public static string Narrow(Figure figure) => $"<img class=\"narrow\" alt=\"{HtmlTable.Escape(figure.Description)}\" "
        + $"src=\"{Embedded(Svg(figure.InOneColumn, Sheet.Phone))}\">";

    /// <summary>SVG that fills a slide of 16:9, which is 960 points wide.</summary>
    public static string ForSlide(Figure figure)
    {
        Sheet sheet = Sheet.Slide(figure);
        return Svg(figure, sheet, 960 / sheet.Width);
    }

    public static string Embedded(string svg) => $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}";

    /// <summary>SVG of one panel, without title and legend: the first whose description has these words, or else the first of all.</summary>
    public static string? Preview(ExecutedNotebook notebook, string? words)
    {
        Plot[] plots = [.. notebook.Outputs.Values.SelectMany(outputs => outputs).OfType<DisplayOutput>().Select(shown => shown.Value)
            .OfType<Figure>().SelectMany(figure => (figure is Slider slider ? slider.Frames[slider.Start] : figure).Panels)];
        Plot? chosen = plots.FirstOrDefault(plot => plot.Description.Contains(words ?? "", StringComparison.Ordinal));
        if (chosen is null && words is not null && notebook.Failure is null)
            Warnings.Raise($"No chart of {notebook.File.Name} has '{words}' in its title or on its axes, as {Course.FileName} expects.");
        return (chosen ?? plots.FirstOrDefault()) is { } shown ? Svg(shown with { Title = null }, Sheet.Preview) : null;
    }

    private static string Svg(Figure figure, Sheet sheet, double? points = null)
    {
        using (Warnings.Listen(_ => { }))
            return new FigureLayout(figure, sheet).Svg(figure.Description, points);
    }
}
