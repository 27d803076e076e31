using System.CommandLine;
using IrsKit.Files;
using IrsKit.Notebooks;
using IrsKit.Sweeps;

namespace IrsKit.Cli;

/// <summary><c>irskit sweep</c>: evaluates a grid of what-ifs into a folder, alone or as one of many processes.</summary>
internal sealed class SweepCommand : ICommand
{
    private readonly InputOptions input = new();
    private readonly ModelOptions model = new();
    private readonly Option<Choice<Receiver[]>> receivers = CommonOptions.Receivers();
    private readonly Option<Choice<PhaseChoice>> phases = CommonOptions.Phases();
    private readonly Option<string> powers = CommonOptions.Powers();
    private readonly Option<int> trials = CommonOptions.Trials();

    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "One side of the grid, such as speedKmh=0,72,144 or adcBits=1:6 or irsRows+irsColumns=5,10. May be repeated.",
        HelpName = "KEY=V1,V2",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string> folder = new("--out")
    {
        Description = "The folder for the drops, results.csv and chart.html. The same command resumes in it.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<int?> drops = CommonOptions.Parsed<int?>(
        "--drops", "N",
        $"How many drops: {SweepOptions.UsualDrops} by default. With --precision the most: {SweepOptions.MostDropsForPrecision} by default.",
        null, text => CommonOptions.WholeNumber("--drops", text, 1, Limits.Drops));

    private readonly Option<double?> precision = CommonOptions.Parsed<double?>(
        "--precision", "SE", "Add drops until every 95% half-width is at most this, in bit/s/Hz.", null,
        text => Typed.Number("--precision", text.Replace("%", " percent", StringComparison.Ordinal), "a half-width above 0, in bit/s/Hz"));

    private readonly Option<Measure[]> measures = CommonOptions.Parsed(
        "--measures", "a,b", $"What to record besides the sum SE. There are {Measure.Names}.", null,
        text => Typed.List(text.TrimEnd(',', ' ')).Select(Measure.Parse).DistinctBy(measure => measure.Name).ToArray());

    private readonly Option<Share?> share = CommonOptions.Parsed<Share?>(
        "--share", "I/N", "Compute only every Nth drop, from drop I on. mpirun, srun and Slurm's job arrays divide the work without it.", null,
        text => Launcher.Parse(text));

    public Command Create()
    {
        var command = new Command("sweep", "Evaluate a grid of what-ifs on paired drops, resumably.")
        {
            vary, folder, drops, precision, trials, receivers, measures, phases, powers, share,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), CancellationToken.None));
        return input.AddTo(model.AddTo(command)).SavingTable();
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        Input source = input.Read(parsed);
        SweepSubject subject = source.Scenario is { } scenario ? new ScenarioSubject(scenario) : new NetworkSubject(source.Network());
        var launcher = new Launcher(Environment.GetEnvironmentVariable);
        Share mine = parsed.GetValue(share) ?? launcher.Find();
        TextWriter log = parsed.InvocationConfiguration.Error;
        using var progress = new ConsoleProgress(parsed);
        PhaseChoice chosen = subject is ScenarioSubject && parsed.ValueOf(phases) == PhaseChoice.Given ? PhaseChoice.Random : parsed.ValueOf(phases);
        EvaluationOptions beyond = model.Apply(parsed, new EvaluationOptions());
        var options = new SweepOptions
        {
            Folder = parsed.GetRequiredValue(folder),
            Receivers = parsed.ValueOf(receivers),
            Measures = parsed.GetValue(measures) ?? [],
            Drops = parsed.GetValue(drops),
            Precision = parsed.GetValue(precision),
            Trials = parsed.GetValue(trials),
            Unbiased = beyond.Unbiased,
            Link = beyond.Link,
            StationPowerDbm = beyond.StationPowerDbm,
            PastPilots = beyond.PastPilots,
            NextPilots = beyond.NextPilots,
            Phases = chosen with { Powers = parsed.GetValue(powers) },
            Seed = source.Seed,
            Threads = source.Threads,
            Progress = progress,
            Cancellation = cancellation,
        };

        CheckFolder(parsed, options.Folder);
        var run = new SweepRun(subject, options, parsed.GetRequiredValue(vary)) { CheckProgress = progress };
        try
        {
            SweepResult? result = run.Run(mine);
            progress.Clear();
            if (result is not null)
                AtomicFile.Write(Path.Combine(options.Folder, SweepFolder.ChartName), ChartHtml.Page(Chart(result).ToChart()));
            if (result is not null && (mine == Share.All || (mine.IsDetected && launcher.IsFirstRank)))
                parsed.InvocationConfiguration.Output.Write(result.ToCsv());
            log.WriteLine(Outcome(result, options, mine, run.Computed));
        }
        catch (Exception problem) when (problem is OperationCanceledException or IOException)
        {
            progress.Clear();
            log.WriteLine($"The finished drops are kept in {options.Folder}, and the same command resumes.");
            throw;
        }
    }

    private void CheckFolder(ParseResult parsed, string path)
    {
        Guard.That(!string.IsNullOrWhiteSpace(path), $"{folder.Name} is empty, but must name a folder.");
        Guard.That(!File.Exists(path), $"{path} is a file, but a sweep needs a folder.");
        parsed.CheckApart(folder.Name, path, isFolder: true);
        AtomicFile.CheckWritable(Path.Combine(path, SweepFolder.ResultsName));
        AtomicFile.CheckWritable(Path.Combine(path, SweepFolder.ChartName));
    }

    /// <summary>The sum SE, and below it each measure that was asked for.</summary>
    private static Figure Chart(SweepResult result)
    {
        Figure[] figures = [.. result.Plan.Measures.Prepend(Measure.SumSe).Distinct().Select(result.PlotMeasure)];
        int columns = Math.Clamp(figures[0].Panels.Count, 2, 4);
        return (figures is [Figure one] ? one : new PlotGrid(columns, figures.SelectMany(figure => figure.Panels))) with
        {
            Title = $"{(result.Receivers is [Receiver only] ? $"{only}: " : "")}{result.Drops} drops of seed {result.Seed}, {result.Trials} trials"
                + (result.Drops > 1 ? ", with 95% intervals" : ""),
        };
    }

    private static string Outcome(SweepResult? result, SweepOptions options, Share mine, int computed)
    {
        string name = $"{mine.Index + 1}/{mine.Count}";
        string who = mine == Share.All ? "Computed" : mine.IsDetected ? $"Began with share {name} and computed" : $"Share {name} computed";
        string work = $"{who} {computed} {(computed == 1 ? "drop" : "drops")}.";
        if (result is null)
        {
            bool older = File.Exists(Path.Combine(options.Folder!, SweepFolder.ResultsName));
            return $"{work} Drops of other shares are missing. The last share to finish writes {SweepFolder.ResultsName}, "
                + $"and so does this command without --share.{(older ? " The one that is there now is from an earlier run." : "")}";
        }

        string widest = result.WidestHalfWidth95 is double width ? $"the widest half-width is {width:G3} bit/s/Hz" : "one drop has no interval";
        string verdict = options.Precision is not double wanted ? ""
            : result.WidestHalfWidth95 <= wanted ? $" The precision was reached: {widest}."
            : $" The precision {wanted} was NOT reached: {widest}. Raise --drops to go on.";
        return $"{work} Wrote {SweepFolder.ResultsName} and {SweepFolder.ChartName} to {options.Folder}, from {result.Drops} drops.{verdict}";
    }
}
