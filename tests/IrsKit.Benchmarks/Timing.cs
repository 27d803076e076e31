using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace IrsKit.Benchmarks;

internal static class Timing
{
    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The processor time of the whole process, which other programs disturb less than they do the clock.</summary>
    public static double ProcessorSeconds(Action work)
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    }

    /// <summary>The median time of an evaluation, over new drops, after enough others for the JIT to have settled.</summary>
    public static double WarmMedian(EvaluationOptions options)
    {
        const int WarmUp = 6, Timed = 21;
        return Enumerable.Range(0, WarmUp + Timed)
            .Select(drop => Seconds(() => Scenario.Paper.Evaluate(options with { FirstDrop = drop })))
            .ToArray().Skip(WarmUp).Median();
    }
}
