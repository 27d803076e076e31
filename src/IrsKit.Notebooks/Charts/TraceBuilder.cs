using Plotly.NET;
using Plotly.NET.TraceObjects;
using static IrsKit.Notebooks.PlotlyObjects;

namespace IrsKit.Notebooks;

/// <summary>Turns the layers of a figure's plots into Plotly.NET traces, with one look and one legend entry per name.</summary>
internal sealed class TraceBuilder
{
    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot"];
    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "x"];
    private static readonly string[] Hatches = ["", "/", ".", "x"];

    private readonly Palette palette;
    private readonly Dictionary<(Type Kind, string Color), List<string>> namesByColor = [];
    private readonly HashSet<string> inLegend = [];

    public TraceBuilder(IEnumerable<Plot> panels) =>
        palette = new Palette(panels.SelectMany(plot => plot.Layers).Select(layer => layer switch
        {
            NamedLayer { Pen.Color: null } named => named.Pen.ColorKey ?? named.Name,
            PointLayer point => point.Pen.ColorKey,
            _ => null,
        }).OfType<string>());

    public List<Trace> Traces { get; } = [];

    public bool HasLegend => inLegend.Count > 0;

    public void Add(Plot plot, PanelArea area)
    {
        foreach (Layer layer in plot.Layers)
        {
            Trace[] traces = layer switch
            {
                LineLayer { HalfWidth: { } half } line =>
                    [Band(line, line.X, line.Y.Zip(half, (y, h) => y - h), line.Y.Zip(half, (y, h) => y + h), plot.LogY), Line(line)],
                LineLayer line => [Line(line)],
                BandLayer band =>
                    [Listed(band, Band(band, band.X, band.Low, band.High, plot.LogY), plot.Layers.Any(other => IsLineOf(band, other)))],
                ScatterLayer scatter => [Scatter(scatter)],
                BarLayer bar => [Bar(bar, area)],
                PointLayer point => [Point(point)],
                HeatLayer heat => [HeatMapTrace.Create(heat, plot.ColorRange, area)],
                _ => [],
            };
            Traces.AddRange(traces.Select(trace => trace.With(("xaxis", area.X), ("yaxis", area.Y))));
        }
    }

    private static bool IsLineOf(BandLayer band, Layer other) => other is LineLayer line && line.Name == band.Name;

    private Trace Line(LineLayer line)
    {
        int turn = Turn(line);
        return Listed(line, new Trace2D("scatter").With(
            ("x", Finite(line.X)), ("y", Finite(line.Y)), ("opacity", line.Pen.Opacity),
            ("mode", line.Pen.Markers || line.X.Length == 1 ? "lines+markers" : "lines"),
            ("marker", new Marker()
                .With(("color", ColorOf(line)), ("size", 7), ("symbol", line.Pen.Symbol ?? Symbols[turn % Symbols.Length]))),
            ("line", new Line().With(
                ("color", ColorOf(line)), ("width", line.Pen.Size ?? 2.2), ("shape", line.Steps ? "hv" : null),
                ("dash", Dashes[(int?)line.Pen.Dash ?? turn % Dashes.Length])))));
    }

    private Trace2D Band(NamedLayer layer, double[] x, IEnumerable<double> low, IEnumerable<double> high, bool log)
    {
        var edges = x.Zip(low, high).Where(edge => double.IsFinite(edge.First + edge.Second + edge.Third)).ToArray();
        // A lower edge below zero has no place on a logarithmic axis, so there the band ends two decades under its upper edge.
        var lower = edges.Select(edge => log && edge.Second <= 0 ? edge.Third / 100 : edge.Second);
        return new Trace2D("scatter").With(
            ("x", Finite([.. edges.Select(edge => edge.First), .. edges.Select(edge => edge.First).Reverse()])),
            ("y", Finite([.. edges.Select(edge => edge.Third), .. lower.Reverse()])),
            ("mode", "none"), ("fill", "toself"), ("fillcolor", ColorOf(layer)), ("opacity", 0.16 * layer.Pen.Opacity),
            ("hoverinfo", "skip"), ("showlegend", false), ("legendgroup", layer.Name));
    }

    private Trace Scatter(ScatterLayer scatter)
    {
        bool cloud = scatter.X.Length > 200;
        return Listed(scatter, new Trace2D("scatter").With(
            ("x", Finite(scatter.X)), ("y", Finite(scatter.Y)), ("mode", "markers"),
            ("error_y", ErrorBars(scatter.HalfWidth, ColorOf(scatter))),
            ("marker", new Marker().With(
                ("color", ColorOf(scatter)), ("size", scatter.Pen.Size ?? (cloud ? 3.5 : 8)),
                ("opacity", scatter.Pen.Opacity * (cloud ? 0.6 : 1)),
                ("symbol", scatter.Pen.Symbol ?? Symbols[Turn(scatter) % Symbols.Length])))));
    }

    private Trace Bar(BarLayer bar, PanelArea area) => Listed(bar, new Trace2D("bar").With(
        ("x", bar.Categories.Select(Literal).ToArray()), ("y", Finite(bar.Values)), ("opacity", bar.Pen.Opacity),
        ("error_y", ErrorBars(bar.HalfWidth, Palette.Ink)), ("alignmentgroup", area.X),
        ("marker", new Marker().With(
            ("color", ColorOf(bar)),
            ("pattern", new { shape = Hatches[Turn(bar) % Hatches.Length], fgcolor = "white", fillmode = "overlay" })))));

    private Trace2D Point(PointLayer point)
    {
        string color = point.Pen.Color ?? (point.Pen.ColorKey is { } key ? palette[key] : Palette.Ink);
        return new Trace2D("scatter").With(
            ("x", Finite([point.X])), ("y", Finite([point.Y])), ("mode", "markers+text"), ("text", new[] { Literal(point.Label) }),
            ("textposition", "top right"), ("textfont", new { color, size = 12 }), ("cliponaxis", false), ("showlegend", false), ("name", ""),
            ("opacity", point.Pen.Opacity),
            ("marker", new Marker().With(("color", color), ("size", point.Pen.Size ?? 9), ("symbol", point.Pen.Symbol))));
    }

    private static object? ErrorBars(double[]? halfWidth, string color) =>
        halfWidth is null ? null : new { type = "data", array = Finite(halfWidth), color, thickness = 1.2, width = 3 };

    private Trace Listed(NamedLayer layer, Trace trace, bool listedElsewhere = false) => trace.With(
        ("name", Literal(layer.Name)), ("legendgroup", layer.Name),
        ("showlegend", !listedElsewhere && layer.Name != "" && inLegend.Add(layer.Name)));

    private string ColorOf(NamedLayer layer) => layer.Pen.Color ?? palette[layer.Pen.ColorKey ?? layer.Name];

    /// <summary>How many other names of this kind and colour came first; it selects the dash, symbol or hatching.</summary>
    private int Turn(NamedLayer layer)
    {
        var key = (layer.GetType(), ColorOf(layer));
        if (!namesByColor.TryGetValue(key, out List<string>? names))
            namesByColor[key] = names = [];
        if (!names.Contains(layer.Name))
            names.Add(layer.Name);
        return names.IndexOf(layer.Name);
    }
}
