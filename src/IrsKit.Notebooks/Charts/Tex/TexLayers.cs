using static IrsKit.Notebooks.TexStyles;

namespace IrsKit.Notebooks;

/// <summary>Writes the layers of a panel as pgfplots commands, within what TeX can hold.</summary>
internal sealed class TexLayers(FigureLayout layout, TexStyles styles)
{
    // pdflatex's memory is full at some 20 000 points, and no length may pass 16 383 pt.
    private const int LongLine = 600, ManyMarkers = 8000, SmallMatrix = 1024;

    public const string CellMacro = @"\def\irskitcell#1#2#3#4{\pgfpathrectangle{\pgfqpoint{#1}{#2}}{\pgfqpoint{#3}{#4}}}";

    private int markers;

    public static string ColorOptions(HeatGrid heat)
    {
        var stops = heat.Layer.Stops.Select(stop => Rgba.Parse(stop)!.Value).Select(color => $"rgb255=({color.Red},{color.Green},{color.Blue})");
        return $"colormap={{irskit}}{{{string.Join(' ', heat.Scale.From > heat.Scale.To ? stops.Reverse() : stops)}}}, "
            + $"point meta min={N(new TexAxis(heat.Scale).Min)}, point meta max={N(new TexAxis(heat.Scale).Max)}";
    }

    public IEnumerable<string> Of(Panel panel) =>
    [
        .. panel.Heat.Where(heat => IsMatrix(panel, heat)).Select(heat => Matrix(panel, heat)), .. Bars(panel),
        .. panel.Plot.Layers.OfType<NamedLayer>().SelectMany(layer => Series(panel, layer, layout.Looks.Of(layer))),
        .. panel.Plot.Layers.SelectMany(layer => Notes(panel, layer)),
    ];

    private IEnumerable<string> Series(Panel panel, NamedLayer layer, Look look)
    {
        Dot[] Positioned(IEnumerable<Dot> data) => [.. data.Select(dot => dot with { X = panel.X.Position(dot.X) })];
        if (layer.Shade(panel.Plot.LogY) is { } shade
            && Positioned(shade).Where(dot => At(panel, dot).IsFinite).ToArray() is { Length: > 2 } band)
            yield return Plot(panel, styles.Band(look), IsLight(panel, band)
                ? band
                : Data(panel, Geometry.Inside(band.Select(dot => At(panel, dot)), Around(panel))));
        if (layer is LineLayer line)
        {
            Dot[] corners = Positioned(line.Corners);
            Dot gap = new(double.NaN, double.NaN);
            yield return Plot(panel, styles.Line(look with { MarkEvery = 0 }), IsLight(panel, corners)
                ? corners.Select(dot => At(panel, dot).IsFinite ? dot : gap)
                : Geometry.Pieces([.. corners.Select(dot => At(panel, dot))], Around(panel))
                    .SelectMany(piece => Data(panel, piece).Append(gap)));
            yield return Markers(panel, styles.Dots(look, Look.LineMarkerSize), Positioned(look.Marked(line)));
        }
        if (layer is ScatterLayer scatter)
        {
            yield return ErrorBars(panel, Positioned(scatter.Points).Zip(scatter.HalfWidth ?? []), look.Paint);
            yield return Markers(panel, styles.Dots(look, look.Size), Positioned(scatter.Points));
        }
    }

    /// <summary>A stack is drawn from its outer end inwards, each bar from zero to where it ends.</summary>
    private IEnumerable<string> Bars(Panel panel)
    {
        foreach (var series in panel.Bars.GroupBy(bar => bar.Layer).Reverse())
        {
            PlacedBar first = series.First();
            double width = (first.Right - first.Left) * panel.Box.Width / panel.X.Span;
            yield return Plot(
                panel, $"ybar, bar width={styles.Length(width)}, bar shift=0pt, {styles.Bar(layout.Looks.Of(series.Key), panel.Box)}",
                series.Select(Top).Where(top => At(panel, top).IsFinite).Select(top => top with { Y = Near(panel, top.Y) }));
        }
        yield return ErrorBars(panel, panel.Bars.Select(bar => (Top(bar), bar.HalfWidth)), Rgba.Ink);
    }

    private string ErrorBars(Panel panel, IEnumerable<(Dot At, double Half)> bars, Rgba color) => Plot(
        $"draw=none, mark=none, {styles.ErrorBars(color)}",
        from bar in bars
        where double.IsFinite(bar.Half) && Around(panel).Holds(At(panel, bar.At))
        let y = new TexAxis(panel.Y)
        let up = y.Written(Near(panel, bar.At.Y + Math.Abs(bar.Half))) - y.Written(bar.At.Y)
        let down = y.Written(bar.At.Y) - y.Written(Near(panel, panel.Floored(bar.At.Y - Math.Abs(bar.Half))))
        select Pair(panel, bar.At) + (N(up) == N(down) ? $" +- (0,{N(up)})" : $" += (0,{N(up)}) -= (0,{N(down)})"));

    private string Markers(Panel panel, string style, IEnumerable<Dot> points)
    {
        Dot[] seen = [.. points.Where(dot => panel.Box.Holds(At(panel, dot)))];
        if ((markers += seen.Length) > ManyMarkers)
            Warnings.Raise($"The .tex figure has over {ManyMarkers} markers, which pdflatex may have no room for. Save it as .pdf.");
        return Plot(panel, style, seen);
    }

    /// <summary>
    /// The heat maps that pgfplots cannot take, being large or having gaps, as coloured cells to go before the axis.
    /// They overlap a little, or viewers would show seams.
    /// </summary>
    public IEnumerable<string> Cells(Panel panel) =>
        from heat in panel.Heat
        where !IsMatrix(panel, heat)
        from shade in
            from cell in heat.Cells
            let box = panel.Between(heat.XEdges[cell.Column], heat.YEdges[cell.Row], heat.XEdges[cell.Column + 1], heat.YEdges[cell.Row + 1])
            where box.Width > 0 && box.Height > 0
            group (double[])[box.Left - 0.15, layout.Height - box.Bottom - 0.15, box.Width + 0.3, box.Height + 0.3]
                by heat.ColorOf(cell.Row, cell.Column)
        where shade.Key is not null
        from boxes in shade.Chunk(100)
        select $@"\pgfsetfillcolor{{{styles.Color(shade.Key!.Value)}}}"
            + string.Concat(boxes.Select(box => @"\irskitcell" + string.Concat(box.Select(length => $"{{{styles.Length(length)}}}"))))
            + @"\pgfusepathqfill";

    private static bool IsMatrix(Panel panel, HeatGrid heat) =>
        panel.Heat.Length == 1 && Math.Min(heat.X.Length, heat.Y.Length) > 1 && heat.X.Length * heat.Y.Length <= SmallMatrix && heat.Cells.All(
            cell => heat.ColorOf(cell.Row, cell.Column) is not null && Around(panel).Holds(panel.At(heat.X[cell.Column], heat.Y[cell.Row])));

    private static string Matrix(Panel panel, HeatGrid heat) => Plot(
        $"matrix plot*, mesh/cols={heat.X.Length}, point meta=explicit",
        heat.Cells.Select(cell => Pair(panel, new(heat.X[cell.Column], heat.Y[cell.Row]))
            + $" [{N(new TexAxis(heat.Scale).Written(heat.Values[cell.Row][cell.Column]))}]"));

    private IEnumerable<string> Notes(Panel panel, Layer layer)
    {
        string Note(string text, Dot at, bool toRight, bool above, Rgba color, double away)
        {
            (toRight, above) = panel.SideFor(text, At(panel, at), toRight, above, away);
            return text == "" ? "" : $@"\node[anchor={(above ? "south" : "north")} {(toRight ? "west" : "east")}, "
                + $"align=left, inner sep={styles.Length(1)}, "
                + $"outer sep={styles.Length(away / 2)}, fill=white, fill opacity=0.7, text opacity=1, text={styles.Color(color.Rgb)}, "
                + $"{styles.Font(Sheet.NoteSize)}] at {Pair(panel, at)} {TexText.Of(text)};";
        }
        if (layer is RuleLayer rule && panel.Ends(rule) is var (start, end) && panel.Box.Holds(end))
        {
            Dot[] ends = [.. Data(panel, [start, end])];
            yield return Plot(panel, $"black!60, {styles.Width(1.2)}, dash pattern=on {styles.Length(6)} off {styles.Length(5)}", ends);
            yield return Note(rule.Label ?? "", Data(panel, [panel.LabelAt(rule)]).Single(), rule.Vertical, !rule.Vertical, new(0), Panel.RuleGap);
        }
        if (layer is PointLayer point && new Dot(panel.X.Position(point.X), point.Y) is var at && panel.Box.Holds(At(panel, at)))
        {
            Look look = layout.Looks.Of(point);
            yield return Note(point.Label, at, true, true, look.Paint, look.Size / 3);
            yield return Plot(panel, styles.Dots(look, look.Size), [at]);
        }
    }

    private static string Plot(Panel panel, string style, IEnumerable<Dot> points) => Plot(style, points.Select(dot => Pair(panel, dot)));

    private static string Plot(string style, IEnumerable<string> points)
    {
        string lines = string.Concat(points.Chunk(5).Select(line => $"  {string.Join(' ', line)}\n"));
        return lines == "" ? "" : $"\\addplot[forget plot, {style}] coordinates {{\n{lines}}};";
    }

    private static string Pair(Panel panel, Dot dot) =>
        $"({N(new TexAxis(panel.X).Written(dot.X))},{N(new TexAxis(panel.Y).Written(dot.Y))})";

    private static Dot Top(PlacedBar bar) => new((bar.Left + bar.Right) / 2, bar.End);

    private static Dot At(Panel panel, Dot data) => panel.At(data.X, data.Y);

    private static IEnumerable<Dot> Data(Panel panel, IEnumerable<Dot> placed) => placed.Select(dot => new Dot(
        panel.X.Value((dot.X - panel.Box.Left) / panel.Box.Width), panel.Y.Value((panel.Box.Bottom - dot.Y) / panel.Box.Height)));

    /// <summary>As far outside the panel as TeX can safely reach.</summary>
    private static Box Around(Panel panel) => new(panel.Box.Left - 2000, panel.Box.Top - 2000, panel.Box.Right + 2000, panel.Box.Bottom + 2000);

    private static double Near(Panel panel, double y) =>
        panel.Y.Share(y) is var share && Math.Abs(share) > 4 ? panel.Y.Value(Math.Clamp(share, -4, 4)) : y;

    /// <summary>Whether the points can go in as they are. Otherwise they are cut, and thinned where that does not show.</summary>
    private static bool IsLight(Panel panel, Dot[] data) =>
        data.Length <= LongLine && data.Select(dot => At(panel, dot)).All(dot => !dot.IsFinite || Around(panel).Holds(dot));
}
