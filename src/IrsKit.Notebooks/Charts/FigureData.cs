using System.Globalization;
using IrsKit.Files;

namespace IrsKit.Notebooks;

/// <summary>The numbers that a figure draws.</summary>
internal static class FigureData
{
    /// <summary>
    /// One row for each point, bar or tile. Low and high are the ends of its interval, and value is a heat map's colour.
    /// A comment line for each panel names its axes. Of a slider it has the frames that a saved picture shows.
    /// </summary>
    public static string Csv(Figure figure)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        IReadOnlyList<Plot> panels = figure.Panels;
        foreach (var (index, plot) in panels.Index())
        {
            // Without commas, a spreadsheet sees the line as one cell of text.
            string about = Label.Plain($"{(plot.Title is null ? "" : $"{plot.Title}. ")}x: {plot.XLabel}. y: {plot.YLabel}");
            text.Write($"# panel {index + 1}: {about.Replace(',', ';')}\n");
        }
        text.WriteRow(["panel", "series", "x", "y", "low", "high", "value"]);
        foreach (var (index, plot) in panels.Index())
        {
            foreach (var (number, layer) in plot.Layers.Index())
            {
                string name = Label.Plain((layer as NamedLayer)?.Name ?? (layer as HeatLayer)?.Label ?? (layer as PointLayer)?.Label ?? "");
                foreach (Row row in Rows(layer))
                    text.WriteRow([index + 1, name == "" ? $"layer {number + 1}" : name, row.X, row.Y, row.Low, row.High, row.Value]);
            }
        }
        return text.ToString();
    }

    private static IEnumerable<Row> Rows(Layer layer) => layer switch
    {
        LineLayer line => Points(line.X.Cast<object>(), line.Y, line.HalfWidth),
        ScatterLayer scatter => Points(scatter.X.Cast<object>(), scatter.Y, scatter.HalfWidth),
        BarLayer bar => Points(bar.Categories.Select(Label.Plain), bar.Values, bar.HalfWidth),
        BandLayer band => band.X.Select((x, i) => new Row(x, null, band.Low[i], band.High[i])),
        PointLayer point => [new(point.X, point.Y)],
        HeatLayer heat => heat.Rows.SelectMany((values, row) => values.Select((value, column) =>
            new Row(heat.X?[column] ?? column + 1, heat.Y?[row] ?? row + 1, Value: value))),
        _ => [],
    };

    private static IEnumerable<Row> Points(IEnumerable<object> xs, double[] y, double[]? halfWidth) =>
        xs.Select((x, i) => new Row(x, y[i], y[i] - halfWidth?[i], y[i] + halfWidth?[i]));

    private readonly record struct Row(object X, double? Y, double? Low = null, double? High = null, double? Value = null);
}
