using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace IrsKit.Sweeps;

/// <summary>
/// A sweep's drops from the first on, without gaps, and the rule for stopping. The rule sees them in order, so the number
/// of drops that a precision needs does not depend on which process computed what, or when.
/// </summary>
internal sealed class SweepTally(SweepPlan plan, int mostDrops, double? precision)
{
    private readonly List<SweepDrop> _drops = [];
    private readonly RunningStatistics[][] _sums = [.. plan.Points.Select(_ => plan.Receivers.Select(_ => new RunningStatistics()).ToArray())];
    private double _widest = double.PositiveInfinity;

    public IReadOnlyList<SweepDrop> Drops => _drops;

    public int MostDrops => mostDrops;

    public bool MayStopEarly => precision is not null;

    public bool IsComplete => _drops.Count == mostDrops || (_drops.Count >= SweepOptions.LeastDropsForPrecision && _widest <= precision);

    /// <summary>How many drops there will be in the end, given that a half-width falls with the root of their number.</summary>
    public int ExpectedDrops => precision is double wanted
        ? (int)Math.Min(mostDrops, _drops.Count < SweepOptions.LeastDropsForPrecision
            ? 4 * SweepOptions.LeastDropsForPrecision
            : Math.Ceiling(_drops.Count * Math.Pow(_widest / wanted, 2)))
        : mostDrops;

    /// <summary>Adds the stored drops up to the first gap.</summary>
    public void Collect(SweepFolder? folder)
    {
        while (!IsComplete && folder?.ReadDrop(_drops.Count) is { } stored)
            Add(stored);
    }

    public void Add(SweepDrop drop)
    {
        _drops.Add(drop);
        if (precision is null)
            return;
        for (int p = 0; p < _sums.Length; p++)
        {
            for (int r = 0; r < _sums[p].Length; r++)
                _sums[p][r].Push(drop.Values(Measure.SumSe, p, r)[0]);
        }

        int count = _drops.Count;
        if (count > 1)
            _widest = StudentT.InvCDF(0, 1, count - 1, 0.975) * _sums.Max(point => point.Max(sum => sum.StandardDeviation)) / Math.Sqrt(count);
    }
}
