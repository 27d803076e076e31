using Deedle;
using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit.Notebooks;

/// <summary>Tables and charts of a sweep. Intervals are 95% over its drops, and need at least two drops.</summary>
public static class SweepViews
{
    /// <summary>The tidy table: one row per point and receiver, with a column for each varied key and each measure.</summary>
    public static Frame<int, string> SummaryFrame(this SweepResult sweep)
    {
        (SweepPoint Point, Receiver Receiver)[] rows = Rows(sweep);
        return Frames.Create(
        [
            .. Settings(sweep, rows),
            .. sweep.Measures.Select(measure =>
                (measure.Label, rows.Select(row => (object?)row.Point.Estimate(measure, row.Receiver)).ToArray())),
            ("Drops", [.. rows.Select(_ => (object)sweep.Drops)]),
        ]);
    }

    /// <summary>
    /// A measure at each point beside that at a baseline, with paired intervals: one row per point and receiver, with the
    /// difference and, if the baseline is above 0 in every drop, the gain in percent.
    /// </summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="measure">One that it has.</param>
    /// <param name="baseline">Such as <c>sweep.Points[0]</c>.</param>
    public static Frame<int, string> GainFrame(this SweepResult sweep, Measure measure, SweepPoint baseline)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        (SweepPoint Point, Receiver Receiver)[] rows = Rows(sweep);
        (string, object?[]) Of(string name, Func<SweepPoint, Receiver, MeanInterval> value) =>
            (name, [.. rows.Select(row => (object)value(row.Point, row.Receiver))]);
        bool positive = sweep.Receivers.All(receiver => baseline.ByDrop(measure, receiver).All(drop => drop.Min() > 0));
        return Frames.Create(
        [
            .. Settings(sweep, rows),
            Of(measure.Label, (point, receiver) => point.Estimate(measure, receiver)),
            Of("Difference", (point, receiver) => point.Difference(measure, receiver, baseline)),
            .. positive ? [Of("Gain (%)", (point, receiver) => point.GainPercent(measure, receiver, baseline))] : Array.Empty<(string, object?[])>(),
        ]);
    }

    /// <summary>The <see cref="PlotMeasure(SweepResult, Measure)"/> of the sum SE per cell.</summary>
    public static Figure PlotSumSe(this SweepResult sweep) => sweep.PlotMeasure(Measure.SumSe);

    /// <summary>The <see cref="PlotMeasure(SweepResult, Measure, Receiver)"/> of one receiver's sum SE per cell.</summary>
    public static Plot PlotSumSe(this SweepResult sweep, Receiver receiver) => sweep.PlotMeasure(Measure.SumSe, receiver);

    /// <summary>
    /// A measure against the first variable, as lines if its values are numbers and as bars if not. With more variables,
    /// each receiver has its own panel, with a series for each of their combinations.
    /// <see cref="Measure.SumSeByInstant"/> is drawn against the instant, with a line for each point.
    /// </summary>
    public static Figure PlotMeasure(this SweepResult sweep, Measure measure)
    {
        bool overTime = measure == Measure.SumSeByInstant;
        if (sweep.Plan.Axes.Count == 1 && !overTime)
        {
            return sweep.Receivers.Aggregate(
                Axes(sweep, measure),
                (plot, receiver) => plot.Series(sweep, measure, WithLink(sweep, receiver.Name), sweep.Points, receiver));
        }

        if (sweep.Receivers is [Receiver only])
            return sweep.PlotMeasure(measure, only);
        MeanInterval[] all =
        [
            .. Rows(sweep).SelectMany(row => overTime ? OverTime(row.Point, row.Receiver) : [row.Point.Estimate(measure, row.Receiver)]),
        ];
        double bottom = all.Any(value => value.Mean < 0) ? 1.05 * all.Min(value => value.Low) : 0;
        double top = Math.Max(0, 1.05 * all.Max(value => value.High));
        IEnumerable<Plot> panels = sweep.Receivers.Select(receiver =>
            sweep.PlotMeasure(measure, receiver) with { YRange = top > bottom ? (bottom, top) : null });
        return new PlotGrid(sweep.Receivers.Count == 4 ? 2 : 3, panels) { Height = sweep.Receivers.Count <= 3 ? 440 : null };
    }

    /// <summary>One receiver's measure against the first variable, with a series for each combination of the others.</summary>
    public static Plot PlotMeasure(this SweepResult sweep, Measure measure, Receiver receiver)
    {
        string Name(int point, int from) => string.Join(", ",
            sweep.Plan.Axes.Zip(sweep.Plan.Points[point].Values, (axis, value) =>
                KeyLabels.Setting(Names(axis), value, axis.Keys[0].Unit)).Skip(from));
        if (measure == Measure.SumSeByInstant)
        {
            return sweep.Points.Select(point => OverTime(point, receiver)).Index().Aggregate(
                new Plot("Instants after the last pilot", measure.Label) { Title = WithLink(sweep, receiver.Label()) },
                (plot, se) => plot.Line(Name(se.Index, 0), Enumerable.Range(1, se.Item.Length), se.Item));
        }

        return sweep.Points.Index().GroupBy(point => Name(point.Index, 1), point => point.Item).Aggregate(
            Axes(sweep, measure) with { Title = WithLink(sweep, receiver.Label()) },
            (plot, series) => plot.Series(sweep, measure, series.Key.Length == 0 ? receiver.Name : series.Key, series, receiver));
    }

    /// <summary>Where the link is a variable, the axis or the legend names it already.</summary>
    private static string WithLink(SweepResult sweep, string name) =>
        sweep.Plan.Model.Link == LinkDirection.Downlink && !sweep.Keys.Contains("link")
        && !name.Contains("downlink", StringComparison.OrdinalIgnoreCase)
            ? $"{name}, downlink"
            : name;

    private static (SweepPoint Point, Receiver Receiver)[] Rows(SweepResult sweep) =>
        [.. from point in sweep.Points from receiver in sweep.Receivers select (point, receiver)];

    private static IEnumerable<(string, object?[])> Settings(SweepResult sweep, (SweepPoint Point, Receiver Receiver)[] rows) =>
    [
        .. sweep.Keys.Select((key, k) => (key, Column([.. rows.Select(row => row.Point.Values[k])]))),
        ("Receiver", [.. rows.Select(row => row.Receiver.Name)]),
    ];

    private static MeanInterval[] OverTime(SweepPoint point, Receiver receiver)
    {
        IReadOnlyList<IReadOnlyList<double>> se = point.ByDrop(Measure.SumSeByInstant, receiver);
        return [.. Enumerable.Range(0, se.Min(drop => drop.Count)).Select(i => MeanInterval.Of(se.Select(drop => drop[i])))];
    }

    private static IEnumerable<string> Names(SweepAxis axis) => axis.Keys.Select(key => key.Name);

    private static Plot Axes(SweepResult sweep, Measure measure) =>
        new(KeyLabels.Axis(Names(sweep.Plan.Axes[0]), sweep.Plan.Axes[0].Keys[0].Unit), measure.Label);

    private static Plot Series(this Plot plot, SweepResult sweep, Measure measure, string name, IEnumerable<SweepPoint> points, Receiver receiver)
    {
        if (sweep.Plan.Axes[0].Values is { Count: 1 } || !sweep.Plan.Axes[0].Values.All(value => Typed.TryNumber(value, out _)))
            return plot.Bar(name, points.Select(point => KeyLabels.Value(point.Values[0])), points.Select(point => point.Estimate(measure, receiver)));
        (double X, MeanInterval Y)[] sorted =
            [.. points.Select(point => (X: Typed.Number("x", point.Values[0]), point.Estimate(measure, receiver))).OrderBy(point => point.X)];
        return plot.Line(name, sorted.Select(point => point.X), sorted.Select(point => point.Y), Pen.Marked);
    }

    private static object?[] Column(string[] values) =>
        values.All(value => Typed.TryNumber(value, out _)) ? [.. values.Select(value => (object)Typed.Number("value", value))] : [.. values];
}
