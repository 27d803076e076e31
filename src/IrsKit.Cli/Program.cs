using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Globalization;
using IrsKit.Arrays;

namespace IrsKit.Cli;

/// <summary>Parses the command line and turns failures into a message and an exit code.</summary>
internal static class Program
{
    private const int Failure = 1;
    private const int BadInput = 2;

    public static async Task<int> Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        (TextWriter output, TextWriter error, PipedOutput? pipe) = StandardStreams.Open();

        // A closed pipe is the tool's stop button.
        Host.Cancellation = () => pipe?.Closed ?? default;
        using var cleanup = new DraftCleanup();
        return await RunAsync(args, output, error, pipe);
    }

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, PipedOutput? pipe = null)
    {
        var root = new Command("irskit", "The uplink of IRS-assisted multi-cell massive MIMO with hardware impairments and channel aging.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (Command command in Commands())
            root.Subcommands.Add(command);

        ParseResult parsed = root.Parse(args);
        if (parsed.Action is ParseErrorAction)
        {
            foreach (var mistake in parsed.Errors)
                error.WriteLine($"irskit: {mistake.Message}");
            error.WriteLine("Add --help for the usage.");
            return BadInput;
        }

        int code = 0;
        try
        {
            using IDisposable listening = Warnings.Listen(text => error.WriteLine($"warning: {text}"));
            using TableFile? table = Saving.Table(parsed);
            var configuration = new InvocationConfiguration { Output = table ?? output, Error = error, EnableDefaultExceptionHandler = false };
            code = await parsed.InvokeAsync(configuration, pipe?.Closed ?? default);

            // Of the processes that share a sweep, only one prints the table.
            if (code == 0 && table is { IsEmpty: false })
                table.Commit();
            output.Flush();
            return code;
        }
        catch (OperationCanceledException) when (pipe is { Closed.IsCancellationRequested: true })
        {
            if (pipe.WasWritten)
                return code;
            error.WriteLine("irskit: stopped, because nothing reads the output any more.");
            return Failure;
        }
        catch (Exception problem)
        {
            error.WriteLine("irskit: " + problem switch
            {
                OperationCanceledException => "interrupted.",
                OutOfMemoryException => "the memory ran out. Try fewer --threads, antennas or UEs.",
                _ => problem.Message,
            });
            return problem is ArgumentException or FileNotFoundException or DirectoryNotFoundException ? BadInput : Failure;
        }
    }

    private static IEnumerable<Command> Commands() =>
        typeof(Program).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand)))
            .Select(type => ((ICommand)Activator.CreateInstance(type)!).Create())
            .OrderBy(command => command.Name, StringComparer.Ordinal);
}
