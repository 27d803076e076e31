using System.Diagnostics;

namespace IrsKit;

/// <summary>Adds up progress from any thread and reports it in order, with the time left.</summary>
internal sealed class ProgressMeter(string activity, IProgress<WorkProgress>? progress) : IDisposable
{
    private readonly IProgress<WorkProgress>? _sink = progress ?? Host.Progress?.Invoke();
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private double _done;

    /// <summary>For a call inside another, which should not show a bar of its own.</summary>
    public static IProgress<WorkProgress> Silent { get; } = new Nowhere();

    /// <summary>Adds a share of the whole.</summary>
    public void Advance(double share)
    {
        lock (_gate)
        {
            // 1 is kept for the end, whatever the rounding of the shares.
            _done = Math.Min(_done + share, 0.999);
            _sink?.Report(new WorkProgress(activity, _done) { TimeLeft = _done > 1e-6 ? Stopwatch.GetElapsedTime(_start) * ((1 - _done) / _done) : null });
        }
    }

    /// <summary>Reports that all is done.</summary>
    public void Finish() => _sink?.Report(new WorkProgress(activity, 1) { TimeLeft = TimeSpan.Zero });

    /// <summary>Takes down a bar that the host made for this call.</summary>
    public void Dispose()
    {
        if (progress is null)
            (_sink as IDisposable)?.Dispose();
    }

    private sealed class Nowhere : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value)
        {
        }
    }
}
