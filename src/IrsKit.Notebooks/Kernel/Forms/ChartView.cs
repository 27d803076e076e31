using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Plotly.NET;

namespace IrsKit.Notebooks;

/// <summary>A chart as an output that needs no other: a picture, which makes itself live where scripts run and plotly.js is near.</summary>
internal sealed class ChartView : View
{
    private static readonly ConditionalWeakTable<GenericChart, Figure> Sources = [];

    private readonly GenericChart chart;
    private readonly FigureLayout? layout;
    private string? fragment;

    private ChartView(GenericChart chart, Figure? figure)
    {
        (this.chart, layout) = (chart, figure is null ? null : new FigureLayout(figure, Sheet.Screen(figure)));
        Text = figure?.Description ?? "A Plotly.NET chart. It shows in a trusted notebook, once the first cell has run.";
    }

    public override string Html => ChartHtml.ForPage(Markdown);

    public override string Markdown => fragment ??= ChartHtml.Fragment(Svg, Text, ChartHtml.Json(chart, brief: true));

    public override string Text { get; }

    /// <summary>Few hosts show this form, so it has few colours, which halves it.</summary>
    public override byte[] Png =>
        layout?.Png(1, paletteSize: 40) ?? PalettePng.Encode(Notice(new PixelSurface(Figure.ScreenWidth, 40, 1)).Pixels);

    /// <summary>The HTML with every digit of the data.</summary>
    public string Exact => ChartHtml.Fragment(Svg, Text, ChartHtml.Json(chart));

    private string Svg => layout?.Svg(Text) ?? Notice(new SvgSurface(1)).Finish(Figure.ScreenWidth, 40, 1, "", Text);

    public static ChartView Of(Figure figure)
    {
        TexInLabels.Warn(figure);
        return new(figure.ToChart(), figure);
    }

    /// <summary>A chart made from a figure has that figure's picture for as long as its traces are the same. Any other has a notice.</summary>
    public static ChartView Of(GenericChart chart)
    {
        static JsonNode? Traces(GenericChart chart) => JsonNode.Parse(GenericChart.toFigureJson(chart))!["data"];
        bool same = Sources.TryGetValue(chart, out Figure? source) && JsonNode.DeepEquals(Traces(chart), Traces(source.ToChart()));
        return new(chart, same ? source : null);
    }

    public static GenericChart Remember(GenericChart chart, Figure source)
    {
        Sources.Add(chart, source);
        return chart;
    }

    private T Notice<T>(T surface) where T : ISurface
    {
        surface.Write(Text, new(12, 20), new(Sheet.FontSize, Rgba.Ink), 0.5);
        return surface;
    }
}
