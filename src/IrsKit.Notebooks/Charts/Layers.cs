namespace IrsKit.Notebooks;

/// <summary>One thing drawn on a plot.</summary>
internal abstract record Layer
{
    /// <summary>The coordinates that the axes must span.</summary>
    public (double[] X, double[] Y) Extent => this switch
    {
        LineLayer line => (line.X, line.Y),
        BandLayer band => (band.X, [.. band.Low, .. band.High]),
        ScatterLayer scatter => (scatter.X, scatter.Y),
        BarLayer bar => ([], bar.Values),
        HeatLayer heat => (heat.X ?? [], heat.Y ?? []),
        _ => ([], []),
    };
}

/// <summary>A layer with a legend entry, unless its name is empty.</summary>
internal abstract record NamedLayer(string Name, Pen Pen) : Layer;

internal sealed record LineLayer(string Name, Pen Pen, double[] X, double[] Y, double[]? HalfWidth) : NamedLayer(Name, Pen)
{
    public bool Steps { get; init; }
}

internal sealed record BandLayer(string Name, Pen Pen, double[] X, double[] Low, double[] High) : NamedLayer(Name, Pen);

internal sealed record ScatterLayer(string Name, Pen Pen, double[] X, double[] Y, double[]? HalfWidth) : NamedLayer(Name, Pen);

internal sealed record BarLayer(string Name, Pen Pen, string[] Categories, double[] Values, double[]? HalfWidth) : NamedLayer(Name, Pen);

internal sealed record RuleLayer(bool Vertical, double At, string? Label) : Layer;

internal sealed record PointLayer(double X, double Y, string Label, Pen Pen) : Layer;

/// <summary>Values by row. Without coordinates it is drawn as a matrix is written, with row 1 on top.</summary>
internal sealed record HeatLayer(double[][] Rows, string Label, ColorScale Scale, double[]? X, double[]? Y) : Layer;
