using System.CommandLine;

namespace IrsKit.Cli;

/// <summary>What the verbs that search for a better network share: progress, messages, and an interruption that keeps the best so far.</summary>
internal sealed class Searching : IDisposable
{
    private readonly ParseResult parsed;
    private readonly Interruption interruption;

    public Searching(ParseResult parsed, Network start)
    {
        parsed.CheckFits(start);
        (this.parsed, Progress) = (parsed, new ConsoleProgress(parsed));
        interruption = new Interruption(() => Told("Stopping, and writing the best network so far. Interrupt again to give it up."));
    }

    public ConsoleProgress Progress { get; }

    public CancellationToken Cancellation => interruption.Token;

    /// <summary>Writes a result to standard error, and returns it.</summary>
    public T Told<T>(T result, string stage = "")
    {
        Progress.Clear();
        parsed.InvocationConfiguration.Error.WriteLine(stage + result);
        return result;
    }

    /// <summary>Returns the exit code. An interrupted search still gives its best network, but is no success.</summary>
    public int Print(Network network, StopReason stop)
    {
        parsed.Print(network);
        parsed.InvocationConfiguration.Output.Flush();
        return stop == StopReason.Cancelled ? 1 : 0;
    }

    public void Dispose()
    {
        interruption.Dispose();
        Progress.Dispose();
    }
}
