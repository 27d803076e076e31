using Plotly.NET;
using Plotly.NET.TraceObjects;
using static IrsKit.Notebooks.PlotlyObjects;

namespace IrsKit.Notebooks;

/// <summary>Turns the layers of a figure's plots into Plotly.NET traces, with one look and one legend entry per name.</summary>
internal sealed class TraceBuilder(IReadOnlyList<Plot> panels)
{
    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot"];

    private readonly Looks looks = new(panels);
    private readonly HashSet<string> inLegend = [];

    public List<Trace> Traces { get; } = [];

    public bool HasLegend => inLegend.Count > 0;

    public void Add(Plot plot, PanelArea area)
    {
        int bars = 0;
        foreach (Layer layer in plot.Layers)
        {
            Trace[] traces = layer switch
            {
                LineLayer { HalfWidth: not null } line => [Band(line, plot.LogY), Line(line)],
                LineLayer line => [Line(line)],
                BandLayer band => [Listed(band, Band(band, plot.LogY))],
                ScatterLayer scatter => [Scatter(scatter)],
                BarLayer bar => [Placed(Bar(bar, area), plot, bars++)],
                PointLayer point => [Point(point)],
                HeatLayer heat => [HeatMapTrace.Create(heat, plot.ColorRange, area)],
                _ => [],
            };
            Traces.AddRange(traces.Select(trace => trace.With(("xaxis", area.X), ("yaxis", area.Y))));
        }
    }

    private Trace Line(LineLayer line)
    {
        Look look = looks.Of(line);
        return Listed(line, new Trace2D("scatter").With(
            ("x", Finite(line.X)), ("y", Finite(line.Y)), ("opacity", look.Opacity), ("mode", look.MarkEvery > 0 ? "lines+markers" : "lines"),
            ("marker", new Marker().With(("color", look.Color), ("size", Look.LineMarkerSize), ("symbol", look.Symbol))),
            ("line", new Line()
                .With(("color", look.Color), ("width", look.Size), ("shape", line.Steps ? "hv" : null), ("dash", Dashes[(int)look.Dash])))));
    }

    private Trace2D Band(NamedLayer layer, bool log)
    {
        Dot[] outline = layer.Shade(log)!;
        return new Trace2D("scatter").With(
            ("x", Finite(outline.Select(corner => corner.X))), ("y", Finite(outline.Select(corner => corner.Y))),
            ("mode", "none"), ("fill", "toself"), ("fillcolor", looks.Of(layer).Color), ("opacity", Look.BandOpacity * layer.Pen.Opacity),
            ("hoverinfo", "skip"), ("showlegend", false), ("legendgroup", Label.Printable(layer.Name)));
    }

    private Trace Scatter(ScatterLayer scatter)
    {
        Look look = looks.Of(scatter);
        return Listed(scatter, new Trace2D("scatter").With(
            ("x", Finite(scatter.X)), ("y", Finite(scatter.Y)), ("mode", "markers"), ("error_y", ErrorBars(scatter.HalfWidth, look.Color)),
            ("marker", new Marker().With(("color", look.Color), ("size", look.Size), ("opacity", look.Opacity), ("symbol", look.Symbol)))));
    }

    private Trace Bar(BarLayer bar, PanelArea area)
    {
        Look look = looks.Of(bar);
        return Listed(bar, new Trace2D("bar").With(
            ("x", bar.Categories.Select(Literal).ToArray()), ("y", Finite(bar.Values)), ("opacity", look.Opacity),
            ("error_y", ErrorBars(bar.HalfWidth, Palette.Ink)), ("alignmentgroup", area.X),
            ("marker", new Marker()
                .With(("color", look.Color), ("pattern", new { shape = look.Hatch, fgcolor = "white", fillmode = "overlay" })))));
    }

    /// <summary>plotly stacks all panels or none, except for bars that have a base. So unstacked ones get a base and a place.</summary>
    private Trace Placed(Trace bar, Plot plot, int place)
    {
        double width = 0.8 / plot.Layers.OfType<BarLayer>().Count();
        return !plot.Stacked && panels.Any(panel => panel.Stacked)
            ? bar.With(("base", 0), ("width", width), ("offset", place * width - 0.4))
            : bar;
    }

    private Trace2D Point(PointLayer point)
    {
        Look look = looks.Of(point);
        return new Trace2D("scatter").With(
            ("x", Finite([point.X])), ("y", Finite([point.Y])), ("mode", "markers+text"), ("text", new[] { Literal(point.Label) }),
            ("textposition", "top right"), ("textfont", new { color = look.Color, size = Sheet.NoteSize }), ("cliponaxis", false),
            ("showlegend", false), ("name", ""), ("opacity", look.Opacity),
            ("marker", new Marker().With(("color", look.Color), ("size", look.Size), ("symbol", look.Symbol))));
    }

    private static object? ErrorBars(double[]? halfWidth, string color) =>
        halfWidth is null ? null : new { type = "data", array = Finite(halfWidth), color, thickness = 1.2, width = 3 };

    private Trace Listed(NamedLayer layer, Trace trace) => trace.With(
        ("name", Literal(layer.Name)), ("legendgroup", Label.Printable(layer.Name)),
        ("showlegend", looks.Legend.Contains(layer) && inLegend.Add(layer.Name)));
}
