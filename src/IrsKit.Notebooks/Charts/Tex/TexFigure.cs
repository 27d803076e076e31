using static IrsKit.Notebooks.FigureLayout;
using static IrsKit.Notebooks.TexStyles;

namespace IrsKit.Notebooks;

/// <summary>Writes a laid-out figure as a tikzpicture of pgfplots axes, in the document's own font and with the data inside.</summary>
internal sealed class TexFigure(FigureLayout layout, double scale)
{
    // By these two lines a figure of any release is known, so they must stay as they are.
    private const string Opening = "% A figure from IrsKit.", Closing = @"\end{tikzpicture}%";

    private readonly TexStyles styles = new(layout, scale);

    /// <summary>Whether the text is one figure of the kit and nothing else. A paper that a figure was pasted into is not.</summary>
    public static bool Wrote(string text) => text.StartsWith(Opening, StringComparison.Ordinal)
        && text.IndexOf(Closing, StringComparison.Ordinal) is > 0 and var end && string.IsNullOrWhiteSpace(text[(end + Closing.Length)..]);

    public string Write()
    {
        var layers = new TexLayers(layout, styles);
        string[] body =
        [
            .. layout.Title == "" ? []
                : (string[])[$@"\node[anchor=north west, align=left, inner sep=0pt] at {styles.Point(layout.TitleAt)} {TexText.Of(layout.Title)};"],
            .. layout.Panels.SelectMany((panel, index) => (string[])
            [
                .. layers.Cells(panel).ToArray() is [_, ..] cells
                    ? [@"\begin{scope}", TexLayers.CellMacro, .. cells, @"\end{scope}"]
                    : (string[])[],
                new TexAxis(panel.X).Note("x"), new TexAxis(panel.Y).Note("y"),
                .. panel.Heat.Take(1).Select(heat => new TexAxis(heat.Scale).Note("meta")),
                @"\begin{axis}[", .. Options(panel).Select(option => $"  {option},"), "]", .. layers.Of(panel),
                .. index == layout.Panels.Length - 1 ? Legend() : [], @"\end{axis}",
            ]),
        ];
        return string.Join('\n',
        [
            $@"{Opening} Put \usepackage{{pgfplots}} in the preamble, and \input this file inside a figure environment.",
            $@"\begin{{tikzpicture}}[{styles.Font(Sheet.FontSize)}]", @"\pgfplotsset{compat=1.16}", .. styles.Definitions,
            $@"\useasboundingbox (0,0) rectangle {styles.Point(new(layout.Sheet.Width, 0))};", .. body.Where(line => line != ""),
            Closing, "",
        ]);
    }

    private IEnumerable<string> Options(Panel panel)
    {
        Box box = panel.Box;
        var (xTicks, sloped, _) = Footing(panel);
        yield return $"at={{{styles.Point(new(box.Left, box.Bottom))}}}, anchor=south west, scale only axis, "
            + $"width={styles.Length(box.Width)}, height={styles.Length(box.Height)}";
        yield return $"axis lines*=left, {TickStyle}, clip mode=individual, unbounded coords=jump, log origin y=infty";
        yield return panel.Heat.Length > 0 ? "axis on top"
            : $"{(panel.X.Categories is null ? "grid=major" : "ymajorgrids")}, grid style={{black!13, {styles.Width(1)}}}";
        yield return AxisOptions('x', panel.X, xTicks, XTitle(panel));
        yield return $"xticklabel style={{align=center{(sloped ? $", rotate={Plain(Slope)}, anchor=east, yshift=-1bp" : "")}}}";
        yield return AxisOptions('y', panel.Y, panel.YTicks, SideTitle(panel, panel.Plot.YLabel));
        if (layout.HeadingOf(panel) is not "" and var heading)
            yield return $"title={TexText.Of(heading)}, title style={{at={{(0,1)}}, anchor=south west, align=left, inner sep=0pt, yshift=-4pt}}";
        if (panel.Heat is [var heat, ..])
        {
            yield return $"{TexLayers.ColorOptions(heat)}, colorbar";
            yield return $"colorbar style={{at={{({Plain(1 + 2 * Gap / box.Width)},0)}}, anchor=south west, "
                + $"xshift=0pt, width={styles.Length(ColorBarWidth)}, "
                + $"{TickStyle}, ytick pos=right, axis line style={{draw=none}}, "
                + $"{TickOptions('y', heat.Scale, heat.Ticks(box.Height), SideTitle(panel, heat.Layer.Label))}}}";
        }
        if (ReferenceEquals(panel, layout.Panels[^1]) && layout.Legend.Length > 0)
        {
            Dot at = new((layout.Sheet.Width / 2 - box.Left) / box.Width, (box.Bottom - layout.Height) / box.Height);
            yield return $"legend columns={layout.LegendColumns}, legend cell align=left, legend style={{at={{({Plain(at.X)},{Plain(at.Y)})}}, "
                + "anchor=south, draw=none, fill=none, inner sep=0pt, nodes={align=left, inner ysep=1pt, text depth=0.2ex}, "
                + $"/tikz/every even column/.append style={{column sep={styles.Length(Gap)}}}}}";
        }
    }

    private string TickStyle => $"tick align=outside, scaled ticks=false, major tick length={styles.Length(TickLength)}, "
        + $"minor tick length={styles.Length(TickLength / 2)}, tick style={{black!80, {styles.Width(1)}}}, "
        + $"axis line style={{black!80, {styles.Width(1)}}}, "
        + $"tick label style={{inner sep={styles.Length(3)}}}, label style={{align=center, inner sep={styles.Length(2)}}}";

    private static string AxisOptions(char name, Axis axis, Tick[] ticks, string title) =>
        new TexAxis(axis).Options(name) + TickOptions(name, axis, ticks, title);

    private static string TickOptions(char name, Axis axis, Tick[] ticks, string title)
    {
        Tick[] major = [.. ticks.Where(tick => tick.Text is not null)], minor = [.. ticks.Except(major)];
        string List(Tick[] ticks) =>
            ticks is [] ? @"\empty" : $"{{{string.Join(',', ticks.Select(tick => N(new TexAxis(axis).Written(tick.Value))))}}}";
        return $"{name}label={TexText.Of(title)},\n  {name}tick={List(major)}, "
            + $"{name}ticklabels={{{string.Join(',', major.Select(tick => TexText.Of(tick.Text!)))},}}"
            + (minor is [] ? "" : $", minor {name}tick={List(minor)}");
    }

    private static string Patch(string style) => $@"legend image code/.code={{\path[{style}] (0.1cm,-0.1cm) rectangle (0.5cm,0.12cm);}}";

    /// <summary>The layout fills the legend column by column, and pgfplots row by row.</summary>
    private IEnumerable<string> Legend() => layout.Legend.GroupBy(entry => entry.At.Y).SelectMany(row => row
        .Select(entry => $@"\addlegendimage{{{Sample(entry.Layer, layout.Looks.Of(entry.Layer))}}}\addlegendentry{TexText.Of(entry.Text)}")
        .Concat(Enumerable.Repeat(@"\addlegendimage{empty legend}\addlegendentry{}", layout.LegendColumns - row.Count())));

    private string Sample(NamedLayer layer, Look look) => layer switch
    {
        LineLayer => styles.Line(look),
        ScatterLayer => styles.Dots(look, Math.Clamp(look.Size, 6, 14)),
        BarLayer => Patch(styles.Bar(look, new(0, 0, Swatch, Swatch))),
        _ => Patch(styles.Band(look)),
    };
}
