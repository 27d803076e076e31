using System.CommandLine;
using System.Diagnostics;
using IrsKit.Cli.Running;
using IrsKit.Cli.Site;
using IrsKit.Notebooks;

namespace IrsKit.Cli;

/// <summary><c>irskit run</c>: executes notebooks and writes them, with an offline site, to a folder.</summary>
internal sealed class RunCommand : ICommand
{
    private readonly Argument<string[]> notebooks = new("NOTEBOOK")
    {
        Description = "A path, or the start of a name in the notebooks folder such as 07 or fig1a. All of them by default.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> output = new("--out") { Description = "The folder for the results.", DefaultValueFactory = _ => "out" };

    private readonly Option<string> quality = new("--quality")
    {
        Description = "Quick for a first look, full for smooth curves.",
        HelpName = "quick|full",
        DefaultValueFactory = _ => "quick",
    };

    private readonly Option<bool> pictures = new("--pictures")
    {
        Description = "Also write each chart as a PNG file under the output folder. Needs Chromium, Chrome or Edge.",
    };

    private readonly Option<bool> refresh = new("--refresh")
    {
        Description = "Also store the outputs in the notebooks themselves, and rewrite data/figures and docs/images. Implies --pictures.",
    };

    public Command Create()
    {
        var command =
            new Command("run", "Execute notebooks and write them as an offline site.") { notebooks, output, quality, pictures, refresh };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        TextWriter log = parsed.InvocationConfiguration.Error;
        Quality chosen = Quality.Parse(parsed.GetValue(quality)!);
        string folder = Path.GetFullPath(parsed.GetValue(output)!);
        NotebookFile[] files =
            [.. NotebookFinder.Find(parsed.GetValue(notebooks) ?? [], Environment.CurrentDirectory).Select(NotebookFile.Load)];
        CheckOutputs(files, folder);
        bool refreshing = parsed.GetValue(refresh), drawing = refreshing || parsed.GetValue(pictures);
        if (drawing)
            Browser.Find();

        var site = new SiteWriter(folder, files.Select(file => file.Name));
        List<ExecutedNotebook> done = [];
        foreach (NotebookFile file in files)
        {
            log.WriteLine($"Running {file.Name} ({done.Count + 1} of {files.Length})");
            var watch = Stopwatch.StartNew();
            ExecutedNotebook notebook = await NotebookRunner.RunAsync(file, new BatchRun(chosen, cancellation), log);
            done.Add(notebook);
            site.Add(notebook);
            if (notebook.Failure is null && refreshing)
                Refresher.StoreTables(notebook);
            log.WriteLine(notebook.Failure ?? $"  done in {(int)Math.Ceiling(watch.Elapsed.TotalSeconds)} s");
        }

        ExecutedNotebook[] passed = [.. done.Where(notebook => notebook.Failure is null)];
        if (drawing)
        {
            log.WriteLine($"Drawing the charts into {Path.Combine(folder, Refresher.PictureFolder)}");
            Refresher.Run(passed, folder, store: refreshing);
        }
        parsed.InvocationConfiguration.Output.WriteLine($"Open {site.IndexPath}");
        if (passed.Length == done.Count)
            return 0;
        log.WriteLine($"irskit: failed: {string.Join(", ", done.Except(passed).Select(notebook => notebook.File.Name))}.");
        return 1;
    }

    private static void CheckOutputs(NotebookFile[] files, string folder)
    {
        if (File.Exists(folder))
            throw new ArgumentException($"--out {folder} is a file. Give a folder.");
        HashSet<string> pages = new(StringComparer.OrdinalIgnoreCase) { "index" };
        foreach (NotebookFile file in files)
        {
            if (!pages.Add(file.Name))
                throw new ArgumentException($"{file.Path} would be written to {file.Name}.html, which is taken. Rename it.");
            string copy = Path.Combine(folder, file.Name + ".ipynb");
            if (copy == file.Path || File.Exists(copy) && NotebookFile.LoadExport(copy) is null)
                throw new ArgumentException($"--out {folder} would overwrite the notebook {copy}. Choose another folder.");
        }
    }
}
