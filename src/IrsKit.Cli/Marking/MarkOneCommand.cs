using System.CommandLine;
using System.Text.Json;
using IrsKit.Cli.Running;
using IrsKit.Files;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Marking;

/// <summary>The process that <c>irskit mark</c> starts for one submission. It reads its <see cref="Examination"/> from standard input.</summary>
internal sealed class MarkOneCommand : ICommand
{
    public const string Verb = "mark-one";

    public Command Create()
    {
        var command = new Command(Verb, "Mark one submission, for `irskit mark`.") { Hidden = true };
        command.SetAction((_, _) => RunAsync());
        return command;
    }

    private static async Task RunAsync()
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        Examination job = JsonSerializer.Deserialize<Examination>(await input.ReadLineAsync() ?? "null")
            ?? throw new ArgumentException($"{Verb} is only for `irskit mark` to call.");
        Console.SetIn(TextReader.Null);
        ProcessGroup.Lead();

        // The input ends only if the parent has died without ending this process.
        var watchman = new Thread(() =>
        {
            input.ReadToEnd();
            ProcessGroup.EndOwn();
        });
        watchman.IsBackground = true;
        watchman.Start();

        BatchRun.Current = new BatchRun(Quality.Parse("quick"), default);
        void Report(Grade grade) => AtomicFile.Write(job.Report, JsonSerializer.Serialize(grade));
        using var kernel = new HostedKernel();
        Report(await new Examiner(job, kernel, place => Report(new(Grade.Running, place))).MarkAsync());

        // The parent ends this process, and can then still find those that the submission has started.
        watchman.Join();
    }
}
