using System.Numerics;

namespace IrsKit.Notebooks;

/// <summary>Draws means with their 95% intervals. A mean of one drop has no interval, and is drawn alone.</summary>
public static class IntervalLayers
{
    /// <summary>Adds a line through the means, with their intervals as a band.</summary>
    public static Plot Line<TX>(this Plot plot, string name, IEnumerable<TX> x, IEnumerable<MeanInterval> y, Pen? pen = null)
        where TX : INumber<TX>
    {
        var (means, halfWidths) = Split(y);
        return plot.Line(name, x, means, halfWidths, pen);
    }

    /// <summary>Adds markers at the means, with their intervals as error bars.</summary>
    public static Plot Scatter<TX>(this Plot plot, string name, IEnumerable<TX> x, IEnumerable<MeanInterval> y, Pen? pen = null)
        where TX : INumber<TX>
    {
        var (means, halfWidths) = Split(y);
        return plot.Scatter(name, x, means, halfWidths, pen);
    }

    /// <summary>Adds one bar per category, with the intervals as error bars.</summary>
    public static Plot Bar<TCategory>(
        this Plot plot, string name, IEnumerable<TCategory> categories, IEnumerable<MeanInterval> values, Pen? pen = null)
    {
        var (means, halfWidths) = Split(values);
        return plot.Bar(name, categories, means, halfWidths, pen);
    }

    /// <summary>Adds one line with its band for each distinct <paramref name="name"/> among the rows of a tidy table.</summary>
    public static Plot Lines<T>(
        this Plot plot, IEnumerable<T> rows, Func<T, object> name, Func<T, double> x, Func<T, MeanInterval> y, Pen? pen = null) =>
        rows.GroupBy(row => Plot.Text(name(row)))
            .Aggregate(plot, (lines, group) => lines.Line(group.Key, group.Select(x), group.Select(y), pen));

    /// <summary>Adds one series of bars with error bars for each distinct <paramref name="name"/> among the rows of a tidy table.</summary>
    public static Plot Bars<T>(
        this Plot plot, IEnumerable<T> rows, Func<T, object> name, Func<T, object> category, Func<T, MeanInterval> value) =>
        rows.GroupBy(row => Plot.Text(name(row)))
            .Aggregate(plot, (bars, group) => bars.Bar(group.Key, group.Select(category), group.Select(value)));

    private static (IEnumerable<double> Means, IEnumerable<double>? HalfWidths) Split(IEnumerable<MeanInterval> intervals)
    {
        MeanInterval[] all = [.. intervals];
        bool anyInterval = all.Any(each => each.HalfWidth95 is not null);
        return (all.Select(each => each.Mean), anyInterval ? all.Select(each => each.HalfWidth95 ?? double.NaN) : null);
    }
}
