using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace IrsKit.Symbols;

/// <summary>
/// What was measured for one UE, receiver and instant. The symbols of one trial share their channels, so only whole trials are
/// independent: they are dealt into groups, and standard errors are the jackknife's, leaving out one group at a time.
/// </summary>
internal sealed class Measurement(int trials, int kept)
{
    public const int MostGroups = 64;
    private readonly Tally[] _groups = new Tally[Math.Min(trials, MostGroups)];

    /// <summary>The first symbol of each of the first trials.</summary>
    public (Complex Sent, Complex Received)[] Symbols { get; } = new (Complex, Complex)[kept];

    /// <summary>The sum of a statistic over several measurements of one simulation, and its standard error if there are two trials.</summary>
    public static (double Value, double? StandardError) Sum(IReadOnlyList<Measurement> parts, Func<Tally, double> statistic)
    {
        int groups = parts[0]._groups.Length;
        Tally[] totals = [.. parts.Select(part => part._groups.Aggregate((a, b) => a + b))];
        double value = totals.Sum(statistic);
        if (groups < 2)
            return (value, null);
        var without = Lists.Of(groups, group => totals.Select((total, i) => statistic(total - parts[i]._groups[group])).Sum());
        return (value, Math.Sqrt((groups - 1) * without.PopulationVariance()));
    }

    /// <summary><see cref="Sum"/> with a 95% interval.</summary>
    public static MeanInterval Interval(IReadOnlyList<Measurement> parts, Func<Tally, double> statistic)
    {
        (double value, double? error) = Sum(parts, statistic);
        int groups = parts[0]._groups.Length;
        return new MeanInterval(value, error is null ? null : error * StudentT.InvCDF(0, 1, groups - 1, 0.975), groups);
    }

    /// <summary>Trials must be added in their order, so that the sums do not depend on the threads.</summary>
    public void Add(int trial, Tally tally) => _groups[trial % _groups.Length] += tally;
}
