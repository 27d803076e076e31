using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace IrsKit;

/// <summary>Intervals for statistics that are not plain means over drops: percentiles, crossings, and differences of them.</summary>
public static class Bootstrap
{
    private const int Resamples = 500;

    /// <summary>
    /// A statistic of n independent drops, ± t(0.975, n − 1) · √(n/(n − 1)) · its deviation over 500 resamples. Whole drops are
    /// resampled, because the UEs of one drop interfere with each other. For a mean this is the interval of
    /// <see cref="MeanInterval.Of"/>; the two factors keep it from being too narrow when drops are few.
    /// </summary>
    /// <typeparam name="TDrop">What one drop gave. Put both sides of a comparison in it, and the interval is paired.</typeparam>
    /// <param name="drops">One item per drop. A single one gives no interval.</param>
    /// <param name="statistic">Such as <c>some => some.SelectMany(users => users).Quantile(0.2)</c>.</param>
    /// <param name="seed">Decides the resamples.</param>
    /// <exception cref="ArgumentException">There are no drops, or the statistic is not finite.</exception>
    public static MeanInterval Of<TDrop>(IEnumerable<TDrop> drops, Func<IReadOnlyList<TDrop>, double> statistic, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(drops);
        ArgumentNullException.ThrowIfNull(statistic);
        TDrop[] all = [.. drops];
        int count = all.Length;
        Guard.That(count > 0, $"drops is empty, but a bootstrap needs at least one.");
        double estimate = Finite(statistic(all));
        if (count == 1)
            return new MeanInterval(estimate, null, 1);

        var random = new RandomStream(seed, Purpose.Bootstrap);
        var values = new double[Resamples];
        for (int i = 0; i < Resamples; i++)
            values[i] = Finite(statistic(Array.ConvertAll(all, _ => all[(int)(random.Uniform() * count)])));
        double widening = StudentT.InvCDF(0, 1, count - 1, 0.975) * Math.Sqrt(count / (count - 1.0));
        return new MeanInterval(estimate, widening * values.StandardDeviation(), count);
    }

    private static double Finite(double value) =>
        double.IsFinite(value) ? value : throw Guard.Bad($"The statistic is {value} for some choice of drops, but must always be finite.");
}
