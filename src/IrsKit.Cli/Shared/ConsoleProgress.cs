using System.CommandLine;
using static System.FormattableString;

namespace IrsKit.Cli;

/// <summary>
/// Shows progress and the time left on standard error: one line that is rewritten in a terminal, and a line now and then in a log.
/// Short work shows nothing. Dispose it to clear the line.
/// </summary>
internal sealed class ConsoleProgress(TextWriter error, bool terminal, TimeProvider clock) : IProgress<WorkProgress>, IDisposable
{
    private readonly Lock gate = new();
    private readonly long started = clock.GetTimestamp();
    private TimeSpan next = TimeSpan.FromSeconds(terminal ? 0.5 : 2);
    private int width;

    public ConsoleProgress(ParseResult parsed)
        : this(parsed.InvocationConfiguration.Error, IsTerminal(parsed.InvocationConfiguration.Error), TimeProvider.System)
    {
    }

    public void Report(WorkProgress value)
    {
        lock (gate)
        {
            TimeSpan now = clock.GetElapsedTime(started);
            if (now < next || value.Fraction >= 1)
                return;
            next = now + TimeSpan.FromSeconds(terminal ? 0.2 : Math.Min(60, now.TotalSeconds));
            string line = Invariant($"{value.Activity}: {Math.Floor(100 * value.Fraction)}%") + value.TimeLeft?.TotalSeconds switch
            {
                null => "",
                < 90 and var seconds => Invariant($", about {Math.Ceiling(seconds)} s left"),
                < 5400 and var seconds => Invariant($", about {seconds / 60:0} min left"),
                var seconds => Invariant($", about {seconds / 3600:0.0} h left"),
            };
            if (terminal)
                error.Write("\r" + line.PadRight(width = Math.Max(width, line.Length)));
            else
                error.WriteLine(line);
        }
    }

    /// <summary>Takes the line away, so that other output starts on an empty one.</summary>
    public void Clear()
    {
        lock (gate)
        {
            if (width > 0)
                error.Write($"\r{new string(' ', width)}\r");
            width = 0;
        }
    }

    public void Dispose() => Clear();

    private static bool IsTerminal(TextWriter writer) => writer == Console.Error && !Console.IsErrorRedirected;
}
