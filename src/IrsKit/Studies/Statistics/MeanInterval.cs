using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace IrsKit;

/// <summary>A mean over independent drops with its 95% confidence interval, from Student's t.</summary>
/// <param name="Mean">The estimate.</param>
/// <param name="HalfWidth95">Half the interval's width; null for a single value, which has no interval.</param>
/// <param name="Count">How many values went in.</param>
public readonly record struct MeanInterval(double Mean, double? HalfWidth95, int Count)
{
    /// <summary>The interval's lower end, or the mean if there is none.</summary>
    public double Low => Mean - (HalfWidth95 ?? 0);

    /// <summary>The interval's upper end, or the mean if there is none.</summary>
    public double High => Mean + (HalfWidth95 ?? 0);

    /// <summary>The mean of independent values.</summary>
    public static MeanInterval Of(IEnumerable<double> values)
    {
        double[] all = Finite(values);
        return new MeanInterval(all.Sum() / all.Length, HalfWidth(all), all.Length);
    }

    /// <summary>
    /// 100 · (mean of the values / mean of the baseline − 1), for values paired drop by drop. The interval is the delta method's,
    /// so what the two have in common from drop to drop does not widen it.
    /// </summary>
    public static MeanInterval OfGainPercent(IEnumerable<double> values, IEnumerable<double> baseline)
    {
        double[] top = Finite(values), bottom = Finite(baseline);
        Guard.Count(nameof(baseline), bottom.Length, top.Length, "value");
        double reference = bottom.Average(), ratio = top.Average() / reference;
        Guard.That(reference > 0 && double.IsFinite(ratio), $"The baseline's mean is {reference}, but a gain needs one above 0.");
        return new MeanInterval(100 * (ratio - 1), HalfWidth([.. top.Zip(bottom, (a, b) => 100 * (a - (ratio * b)) / reference)]), top.Length);
    }

    /// <summary>Such as "8.81 ± 0.27", with the digits that the interval supports.</summary>
    public override string ToString()
    {
        if (HalfWidth95 is not (double width and > 1e-9))
            return Mean.ToString("G4", CultureInfo.InvariantCulture);
        string format = "F" + Math.Max(0, 1 - (int)Math.Floor(Math.Log10(width))).ToString(CultureInfo.InvariantCulture);
        return $"{Mean.ToString(format, CultureInfo.InvariantCulture)} ± {width.ToString(format, CultureInfo.InvariantCulture)}";
    }

    private static double? HalfWidth(double[] values) =>
        values.Length < 2 ? null : StudentT.InvCDF(0, 1, values.Length - 1, 0.975) * values.StandardDeviation() / Math.Sqrt(values.Length);

    private static double[] Finite(IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        double[] all = [.. values];
        Guard.That(all.Length > 0 && Array.TrueForAll(all, double.IsFinite), $"A mean needs at least one value, and all must be finite.");
        return all;
    }
}
