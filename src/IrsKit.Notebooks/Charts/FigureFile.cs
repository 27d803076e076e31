using System.Text;

namespace IrsKit.Notebooks;

/// <summary>The content of a saved figure.</summary>
internal static class FigureFile
{
    private const double DotsPerPoint = 600.0 / 72;

    public static byte[] Content(Figure figure, string path, PrintStyle? style)
    {
        string format = Path.GetExtension(path).ToLowerInvariant();
        if (format is ".pdf" or ".tex")
            style ??= figure.Columns > 1 ? PrintStyle.TwoColumns : PrintStyle.OneColumn;
        TexInLabels.Warn(figure);
        FigureLayout Layout() => new(figure, style?.ToSheet() ?? Sheet.Screen(figure));

        if (format is ".png" or ".pdf" && Pictures.MissingLetters(figure) is not "" and var missing)
        {
            if (style is null && Browser.IsInstalled)
                return ChartPictures.Render([new(ChartHtml.Json(figure.ToChart()), "png", 2)])[0];
            Warnings.Raise($"{path} shows boxes for the letters {missing}, which the kit's font lacks. An .svg uses the reader's fonts.");
        }
        return format switch
        {
            ".svg" => Encoding.UTF8.GetBytes(Layout().Svg(figure.Description, style?.Scale)),
            ".png" => Layout().Png(style?.Scale * DotsPerPoint ?? 2),
            ".pdf" => Layout().Pdf(style!.Scale),
            ".tex" => Encoding.UTF8.GetBytes(new TexFigure(Layout(), style!.Scale).Write()),
            ".html" when style is null =>
                Encoding.UTF8.GetBytes(figure is Slider slider ? ChartHtml.Page(new SliderView(slider).Html) : ChartHtml.Page(figure.ToChart())),
            _ => throw new ArgumentException(
                $"Cannot save a chart as '{path}': the name must end in .svg, .png, .pdf, .tex or, without a print style, .html.", nameof(path)),
        };
    }
}
