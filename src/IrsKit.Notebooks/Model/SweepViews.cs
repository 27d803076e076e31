using Deedle;
using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit.Notebooks;

/// <summary>Tables and charts of a sweep. Intervals are 95% over its drops, and need at least two drops.</summary>
public static class SweepViews
{
    private const string SumSe = "Sum SE per cell (bit/s/Hz)";

    /// <summary>The tidy table: one row per point and receiver, with a column for each varied key.</summary>
    public static Frame<int, string> SummaryFrame(this SweepResult sweep)
    {
        (SweepPoint Point, Receiver Receiver)[] rows = [.. from point in sweep.Points from receiver in sweep.Receivers select (point, receiver)];
        return Frames.Create(
        [
            .. sweep.Keys.Select((key, k) => (key, Column([.. rows.Select(row => row.Point.Values[k])]))),
            ("Receiver", [.. rows.Select(row => row.Receiver.Name)]),
            (SumSe, [.. rows.Select(row => (object)row.Point.SumSePerCell(row.Receiver))]),
            ("Drops", [.. rows.Select(_ => (object)sweep.Drops)]),
        ]);
    }

    /// <summary>
    /// The sum SE per cell against the first varied key, as lines if its values are numbers and as bars if not.
    /// With more keys, each receiver has its own panel, with a series for each of their combinations.
    /// </summary>
    public static Figure PlotSumSe(this SweepResult sweep)
    {
        if (sweep.Plan.Axes.Count == 1)
            return sweep.Receivers.Aggregate(Axes(sweep), (plot, receiver) => plot.Series(sweep, receiver.Name, sweep.Points, receiver));
        if (sweep.Receivers is [Receiver only])
            return sweep.PlotSumSe(only);
        double top = sweep.Points.Max(point => sweep.Receivers.Max(receiver => point.SumSePerCell(receiver).High));
        IEnumerable<Plot> panels = sweep.Receivers.Select(receiver => sweep.PlotSumSe(receiver) with { YRange = (0, 1.05 * top) });
        return new PlotGrid(sweep.Receivers.Count == 4 ? 2 : 3, panels) { Height = sweep.Receivers.Count <= 3 ? 440 : null };
    }

    /// <summary>One receiver's sum SE per cell against the first varied key, with a series for each combination of the other keys.</summary>
    public static Plot PlotSumSe(this SweepResult sweep, Receiver receiver)
    {
        string Rest(int point) => string.Join(", ",
            sweep.Plan.Axes.Zip(sweep.Plan.Points[point].Values, (axis, value) =>
                KeyLabels.Setting(Names(axis), value, axis.Keys[0].Unit)).Skip(1));
        return sweep.Points.Index().GroupBy(point => Rest(point.Index), point => point.Item).Aggregate(
            Axes(sweep) with { Title = receiver.Label() },
            (plot, series) => plot.Series(sweep, series.Key.Length == 0 ? receiver.Name : series.Key, series, receiver));
    }

    private static IEnumerable<string> Names(SweepAxis axis) => axis.Keys.Select(key => key.Name);

    private static Plot Axes(SweepResult sweep) => new(KeyLabels.Axis(Names(sweep.Plan.Axes[0]), sweep.Plan.Axes[0].Keys[0].Unit), SumSe);

    private static Plot Series(this Plot plot, SweepResult sweep, string name, IEnumerable<SweepPoint> points, Receiver receiver)
    {
        if (sweep.Plan.Axes[0].Values is { Count: 1 } || !sweep.Plan.Axes[0].Values.All(value => Typed.TryNumber(value, out _)))
            return plot.Bar(name, points.Select(point => KeyLabels.Value(point.Values[0])), points.Select(point => point.SumSePerCell(receiver)));
        (double X, MeanInterval Se)[] sorted =
            [.. points.Select(point => (X: Typed.Number("x", point.Values[0]), point.SumSePerCell(receiver))).OrderBy(point => point.X)];
        return plot.Line(name, sorted.Select(point => point.X), sorted.Select(point => point.Se), Pen.Marked);
    }

    private static object?[] Column(string[] values) =>
        values.All(value => Typed.TryNumber(value, out _)) ? [.. values.Select(value => (object)Typed.Number("value", value))] : [.. values];
}
