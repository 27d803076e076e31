using Plotly.NET;

namespace IrsKit.Notebooks;

/// <summary>A chart of one or more panels. A cell that ends in one draws it.</summary>
public abstract record Figure
{
    private protected Figure()
    {
    }

    /// <summary>The heading above the chart.</summary>
    public string? Title { get; init; }

    /// <summary>The height in pixels. Unset, it follows from the number of panels.</summary>
    public int? Height { get; init; }

    internal abstract IReadOnlyList<Plot> Panels { get; }

    internal abstract int Columns { get; }

    /// <summary>The Plotly.NET chart, for further styling. It displays and saves as a figure does.</summary>
    public GenericChart ToChart() => new ChartBuilder(this).Build();

    /// <summary>An HTML fragment that draws the chart, for notebook hosts.</summary>
    public string ToHtml() => ChartHtml.Fragment(ToChart());

    /// <inheritdoc cref="ChartExtensions.Save"/>
    public void Save(string path) => ToChart().Save(path);

    /// <inheritdoc/>
    public sealed override string ToString() => Title is null ? "Chart" : $"Chart: {Title}";
}

/// <summary>Plots side by side in rows, with one legend. Series of the same name have the same colour in all panels.</summary>
public sealed record PlotGrid : Figure
{
    /// <summary>Fills rows of <paramref name="columns"/> panels from the left. Each plot's title heads its panel.</summary>
    public PlotGrid(int columns, params IEnumerable<Plot> panels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 1);
        Panels = [.. panels];
        if (Panels.Count == 0)
            throw new ArgumentException("A grid needs at least one plot.", nameof(panels));
        Columns = Math.Min(columns, Panels.Count);
    }

    internal override IReadOnlyList<Plot> Panels { get; }

    internal override int Columns { get; }
}
