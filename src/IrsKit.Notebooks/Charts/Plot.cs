using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;

namespace IrsKit.Notebooks;

/// <summary>
/// One pair of axes and what is drawn on them. Each method returns a new plot with one more layer.
/// A series whose name mentions a receiver takes that receiver's colour; one with an empty name has no legend entry.
/// Values that are not finite leave a gap.
/// </summary>
/// <param name="XLabel">The horizontal axis' quantity and unit, such as "Speed (km/h)".</param>
/// <param name="YLabel">The vertical axis' quantity and unit.</param>
public sealed record Plot(string XLabel, string YLabel) : Figure(XLabel, YLabel)
{
    // Compiled programs look for these six on Plot itself.

    /// <inheritdoc cref="Figure.XLabel"/>
    public new string XLabel { get => base.XLabel!; init => base.XLabel = value; }

    /// <inheritdoc cref="Figure.YLabel"/>
    public new string YLabel { get => base.YLabel!; init => base.YLabel = value; }

    /// <inheritdoc cref="Figure.LogX"/>
    public new bool LogX { get => base.LogX; init => base.LogX = value; }

    /// <inheritdoc cref="Figure.LogY"/>
    public new bool LogY { get => base.LogY; init => base.LogY = value; }

    /// <inheritdoc cref="Figure.XRange"/>
    public new (double From, double To)? XRange { get => base.XRange; init => base.XRange = value; }

    /// <inheritdoc cref="Figure.YRange"/>
    public new (double From, double To)? YRange { get => base.YRange; init => base.YRange = value; }

    /// <summary>The values at the ends of a heat map's colour scale, or null to fit the data.</summary>
    public (double From, double To)? ColorRange { get; init; }

    /// <summary>Whether one unit is as long on both axes, as on a map or a constellation.</summary>
    public bool EqualAxes { get; init; }

    /// <summary>Whether bars of one category stand on each other instead of side by side.</summary>
    public bool Stacked { get; init; }

    internal ImmutableList<Layer> Layers { get; init; } = [];

    internal override IReadOnlyList<Plot> Panels => [this];

    internal override int Columns => 1;

    internal bool IsSquare =>
        EqualAxes || Layers.Any(layer => layer is HeatLayer { X: null, Rows: [var first, ..] rows } && first.Length == rows.Length);

    /// <summary>Adds a line through the points, with a band of y ± <paramref name="halfWidth"/> if that is given.</summary>
    public Plot Line<TX>(string name, IEnumerable<TX> x, IEnumerable<double> y, IEnumerable<double>? halfWidth = null, Pen? pen = null)
        where TX : INumber<TX>
    {
        double[] xs = Doubles(x);
        return Add(new LineLayer(
            name, pen ?? new(), xs, Matched(name, xs.Length, y), halfWidth is null ? null : Matched(name, xs.Length, halfWidth)));
    }

    /// <summary>Adds one line for each distinct <paramref name="name"/> among the rows of a tidy table.</summary>
    public Plot Lines<T>(
        IEnumerable<T> rows, Func<T, object> name, Func<T, double> x, Func<T, double> y,
        Func<T, double>? halfWidth = null, Pen? pen = null) =>
        rows.GroupBy(row => Text(name(row))).Aggregate(this, (plot, group) =>
            plot.Line(group.Key, group.Select(x), group.Select(y), halfWidth is null ? null : group.Select(halfWidth), pen));

    /// <summary>Adds the graph of a function at 400 points, evenly spaced along the horizontal axis as it is set now.</summary>
    public Plot Curve(string name, Func<double, double> function, double from, double to, Pen? pen = null)
    {
        const int Points = 400;
        if (LogX && (from <= 0 || to <= 0))
            throw new ArgumentException($"Curve '{name}' must lie at positive x on a logarithmic axis.", nameof(from));
        double[] x = [.. Enumerable.Range(0, Points).Select(i => i / (Points - 1.0))
            .Select(t => LogX ? from * Math.Pow(to / from, t) : from + (to - from) * t)];
        return Line(name, x, x.Select(function), pen: pen);
    }

    /// <summary>Adds a shaded band between two curves, for an interval that is not symmetric.</summary>
    public Plot Band<TX>(string name, IEnumerable<TX> x, IEnumerable<double> low, IEnumerable<double> high, Pen? pen = null)
        where TX : INumber<TX>
    {
        double[] xs = Doubles(x);
        return Add(new BandLayer(name, pen ?? new(), xs, Matched(name, xs.Length, low), Matched(name, xs.Length, high)));
    }

    /// <summary>Adds markers, with error bars of ± <paramref name="halfWidth"/> if that is given.</summary>
    public Plot Scatter<TX>(string name, IEnumerable<TX> x, IEnumerable<double> y, IEnumerable<double>? halfWidth = null, Pen? pen = null)
        where TX : INumber<TX>
    {
        double[] xs = Doubles(x);
        return Add(new ScatterLayer(
            name, pen ?? new(), xs, Matched(name, xs.Length, y), halfWidth is null ? null : Matched(name, xs.Length, halfWidth)));
    }

    /// <summary>Adds complex numbers as markers in the plane, and makes the axes equal.</summary>
    public Plot Constellation(string name, IEnumerable<Complex> points, Pen? pen = null)
    {
        Complex[] all = [.. points];
        return Scatter(name, all.Select(point => point.Real), all.Select(point => point.Imaginary), pen: pen) with { EqualAxes = true };
    }

    /// <summary>Adds the empirical distribution function of the samples: steps from 0 to 1.</summary>
    public Plot Cdf(string name, IEnumerable<double> samples, Pen? pen = null)
    {
        double[] sorted = [.. samples.Order()];
        if (sorted.Length == 0 || !sorted.All(double.IsFinite))
            throw new ArgumentException($"The CDF '{name}' needs at least one sample, and all must be finite.", nameof(samples));
        double[] shares = [.. Enumerable.Range(0, sorted.Length + 1).Select(count => (double)count / sorted.Length)];
        return Add(new LineLayer(name, pen ?? new(), [sorted[0], .. sorted], shares, null) { Steps = true });
    }

    /// <summary>Adds one bar per category, with error bars of ± <paramref name="halfWidth"/> if that is given.</summary>
    public Plot Bar<TCategory>(
        string name, IEnumerable<TCategory> categories, IEnumerable<double> values, IEnumerable<double>? halfWidth = null, Pen? pen = null)
    {
        string[] labels = [.. categories.Select(category => ReceiverNames.Readable(Text(category)))];
        double[]? errors = halfWidth is null ? null : Matched(name, labels.Length, halfWidth);
        return Add(new BarLayer(name, pen ?? new(), labels, Matched(name, labels.Length, values), errors));
    }

    /// <summary>Adds one series of bars for each distinct <paramref name="name"/> among the rows of a tidy table.</summary>
    public Plot Bars<T>(
        IEnumerable<T> rows, Func<T, object> name, Func<T, object> category, Func<T, double> value, Func<T, double>? halfWidth = null) =>
        rows.GroupBy(row => Text(name(row))).Aggregate(this, (plot, group) =>
            plot.Bar(group.Key, group.Select(category), group.Select(value), halfWidth is null ? null : group.Select(halfWidth)));

    /// <summary>Adds a reference line across the plot.</summary>
    public Plot HorizontalLine(double y, string? label = null) => Add(new RuleLayer(false, y, label));

    /// <summary>Adds a reference line from the bottom of the plot to its top.</summary>
    public Plot VerticalLine(double x, string? label = null) => Add(new RuleLayer(true, x, label));

    /// <summary>Marks one point and writes a label above it. It is dark grey unless the pen gives a colour or a colour key.</summary>
    public Plot Point(double x, double y, string label, Pen? pen = null) => Add(new PointLayer(x, y, label, pen ?? new()));

    /// <summary>
    /// Adds a heat map of a matrix as it is written, with row 1 on top. For a complex matrix, choose what to show first:
    /// <c>matrix.Map(z => z.Magnitude)</c>. <paramref name="label"/> gives the colours' quantity and unit.
    /// </summary>
    public Plot HeatMap(string label, MathNet.Numerics.LinearAlgebra.Matrix<double> values, ColorScale scale = ColorScale.Sequential) =>
        Add(new HeatLayer(values.ToRowArrays(), label, scale, null, null));

    /// <summary>Adds a heat map of a function of x and y on a grid. <paramref name="label"/> gives the colours' quantity and unit.</summary>
    public Plot HeatMap<TX, TY>(
        string label, IEnumerable<TX> x, IEnumerable<TY> y, Func<TX, TY, double> value, ColorScale scale = ColorScale.Sequential)
        where TX : INumber<TX>
        where TY : INumber<TY>
    {
        TX[] xs = [.. x];
        TY[] ys = [.. y];
        return Add(new HeatLayer(
            [.. ys.Select(row => xs.Select(column => value(column, row)).ToArray())], label, scale, Doubles(xs), Doubles(ys)));
    }

    private Plot Add(Layer layer) => this with { Layers = Layers.Add(layer) };

    private static double[] Doubles<T>(IEnumerable<T> values) where T : INumber<T> => [.. values.Select(double.CreateChecked)];

    internal static string Text(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static double[] Matched(string name, int count, IEnumerable<double> values)
    {
        double[] all = [.. values];
        return all.Length == count ? all : throw new ArgumentException($"Series '{name}' has {count} positions but {all.Length} values.");
    }
}
