using IrsKit.Files;
using Plotly.NET;

namespace IrsKit.Notebooks;

/// <summary>A chart of one or more panels. A cell that ends in one draws it.</summary>
/// <remarks>The labels, scales and ranges of the axes, if set on a grid or a slider, replace those of all its plots.</remarks>
public abstract record Figure
{
    /// <summary>The width in pixels that the layout is made for, and that pictures have.</summary>
    internal const int ScreenWidth = 860;

    private bool? logX, logY;

    private protected Figure(string? xLabel = null, string? yLabel = null) => (XLabel, YLabel) = (xLabel, yLabel);

    /// <summary>The heading above the chart.</summary>
    public string? Title { get; init; }

    /// <summary>The height in pixels. Unset, it follows from the number of panels.</summary>
    public int? Height { get; init; }

    /// <summary>The horizontal axis' quantity and unit.</summary>
    public string? XLabel { get; init; }

    /// <summary>The vertical axis' quantity and unit.</summary>
    public string? YLabel { get; init; }

    /// <summary>Whether the horizontal axis is logarithmic.</summary>
    public bool LogX { get => logX ?? false; init => logX = value; }

    /// <summary>Whether the vertical axis is logarithmic.</summary>
    public bool LogY { get => logY ?? false; init => logY = value; }

    /// <summary>The ends of the horizontal axis in the data's units, or null to fit the data.</summary>
    public (double From, double To)? XRange { get; init; }

    /// <summary>The ends of the vertical axis in the data's units, or null to fit the data. A heat map's colours have <see cref="Plot.ColorRange"/>.</summary>
    public (double From, double To)? YRange { get; init; }

    internal abstract IReadOnlyList<Plot> Panels { get; }

    internal abstract int Columns { get; }

    internal int Rows => (Panels.Count + Columns - 1) / Columns;

    internal int ScreenHeight => Height ?? (this is not Plot ? 90 + Rows * (Columns > 2 ? 270 : 320) : Panels[0].IsSquare ? 540 : 430);

    internal Figure InOneColumn => Columns == 1 ? this : new PlotGrid(1, Panels) { Title = Title };

    /// <summary>Every text that the figure shows, but for its numbers.</summary>
    internal IEnumerable<string> Labels => Panels.SelectMany(plot => plot.Layers.SelectMany(layer => layer switch
    {
        BarLayer bar => [bar.Name, .. bar.Categories],
        NamedLayer named => [named.Name],
        _ => (string?[])[(layer as RuleLayer)?.Label ?? (layer as PointLayer)?.Label ?? (layer as HeatLayer)?.Label],
    }).Concat([plot.Title, plot.XLabel, plot.YLabel])).Append(Title).OfType<string>();

    /// <summary>What the figure shows, for a reader who cannot see it.</summary>
    internal string Description => Label.Plain($"{this}. " + string.Join("; ", Panels.Select(plot =>
        plot.Layers.OfType<HeatLayer>().FirstOrDefault() is { } heat
            ? $"{heat.Label} over {plot.XLabel} and {plot.YLabel}"
            : $"{plot.YLabel} against {plot.XLabel}").Distinct()));

    /// <summary>The Plotly.NET chart, for further styling. It displays as a figure does, and saves with the help of a browser.</summary>
    public GenericChart ToChart() => ChartView.Remember(new ChartBuilder(this).Build(), this);

    /// <summary>An HTML fragment that shows the chart as a picture, and makes it live if the page has plotly.js.</summary>
    public string ToHtml() => this is Slider slider ? new SliderView(slider).Markdown : ChartView.Of(this).Exact;

    /// <summary>
    /// Writes the chart in the format of the path's extension: .svg or .png as on the screen, .html for a live page that works offline,
    /// or for a paper .pdf or .tex (pgfplots), one column wide if it is a plot and two if it is a grid.
    /// </summary>
    /// <remarks>A leading ~ is the home folder. In a notebook, the cell says where the file is.</remarks>
    /// <exception cref="ArgumentException">The extension is another.</exception>
    /// <exception cref="IOException">The path names a .tex file that is not a figure of the kit. It is left as it is.</exception>
    public void Save(string path) => Write(path, null);

    /// <summary>Writes the chart at its size on paper, as .pdf, .tex (pgfplots), .svg or .png (600 dots to the inch).</summary>
    /// <exception cref="ArgumentException">The extension is another, or the style's sizes do not go together.</exception>
    /// <exception cref="IOException">The path names a .tex file that is not a figure of the kit. It is left as it is.</exception>
    public void Save(string path, PrintStyle style)
    {
        ArgumentNullException.ThrowIfNull(style);
        Write(path, style);
    }

    /// <inheritdoc/>
    public sealed override string ToString() => Title is null ? "Chart" : $"Chart: {Title}";

    /// <summary>A part of this figure, with whatever is set here for the axes.</summary>
    private protected T Restyled<T>(T part) where T : Figure => part with
    {
        XLabel = XLabel ?? part.XLabel,
        YLabel = YLabel ?? part.YLabel,
        XRange = XRange ?? part.XRange,
        YRange = YRange ?? part.YRange,
        logX = logX ?? part.logX,
        logY = logY ?? part.logY,
    };

    private void Write(string path, PrintStyle? style) =>
        SavedFile.Write(path, meant => AtomicFile.Write(meant, FigureFile.Content(this, path, style)));
}

/// <summary>Plots side by side in rows, with one legend. Series of the same name have the same colour in all panels.</summary>
public sealed record PlotGrid : Figure
{
    private readonly Plot[] plots;

    /// <summary>Fills rows of <paramref name="columns"/> panels from the left. Each plot's title heads its panel.</summary>
    public PlotGrid(int columns, params IEnumerable<Plot> panels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 1);
        plots = [.. panels];
        if (plots.Length == 0)
            throw new ArgumentException("A grid needs at least one plot.", nameof(panels));
        Columns = Math.Min(columns, plots.Length);
    }

    internal override IReadOnlyList<Plot> Panels => [.. plots.Select(Restyled)];

    internal override int Columns { get; }
}
