namespace IrsKit.Notebooks;

/// <summary>
/// Tells which cells were already waiting when another failed. Jupyter sends all cells at once, and leaves it to the kernel to drop those.
/// A request carries the time at which it was sent, but by the browser's clock, which may be another computer's.
/// </summary>
internal sealed class WaitingCells(TimeProvider clock)
{
    /// <summary>A waiting cell follows the one before it at once. This bounds the harm of a clock that is set back.</summary>
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();

    /// <summary>For each sender, the least that our clock was ahead of a request's date: that of a request which did not wait.</summary>
    private readonly Dictionary<string, TimeSpan> leads = [];

    private DateTimeOffset failed, lastEnded;

    /// <summary>Notes that the running cell has failed, or was stopped.</summary>
    public void Fail()
    {
        lock (gate)
            failed = lastEnded = clock.GetUtcNow();
    }

    /// <summary>Notes that the failed cell's code has returned, which after a stop may take a while.</summary>
    public void End()
    {
        lock (gate)
            lastEnded = clock.GetUtcNow();
    }

    /// <summary>Whether the request that now has its turn was sent before the last failure.</summary>
    public bool WasWaiting(string sender, DateTimeOffset sent)
    {
        lock (gate)
        {
            DateTimeOffset now = clock.GetUtcNow();
            TimeSpan lead = leads[sender] = leads.TryGetValue(sender, out TimeSpan least) && least < now - sent ? least : now - sent;
            bool waiting = sent + lead < failed && now - lastEnded < LongestGap;
            if (waiting)
                lastEnded = now;
            return waiting;
        }
    }
}
