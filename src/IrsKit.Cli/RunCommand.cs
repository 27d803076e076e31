using System.CommandLine;
using System.Diagnostics;
using IrsKit.Cli.Running;
using IrsKit.Cli.Site;
using IrsKit.Files;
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
        Description = "Quick for a first look, full for smooth curves. Quick by default, and full with --refresh.",
        HelpName = "quick|full",
    };

    private readonly Option<bool> pictures = new("--pictures")
    {
        Description = "Also write each chart as a PNG file under the output folder.",
    };

    private readonly Option<bool> refresh = new("--refresh")
    {
        Description = "Also store the outputs in the notebooks themselves, and rewrite data/figures and docs/images. Implies --pictures.",
    };

    private readonly Option<int> jobs = new("--jobs")
    {
        Description = $"How many of the notebooks that {Course.FileName} lists run at once. By default one for each core, and at most four.",
        HelpName = "N",
    };

    public Command Create()
    {
        var command =
            new Command("run", "Execute notebooks and write them as an offline site.") { notebooks, output, quality, pictures, refresh, jobs };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        TextWriter log = parsed.InvocationConfiguration.Error;
        bool refreshing = parsed.GetValue(refresh), drawing = refreshing || parsed.GetValue(pictures);
        Quality chosen = Quality.Parse(parsed.GetValue(quality) ?? (refreshing ? "full" : "quick"));
        NotebookFile[] files =
            [.. NotebookFinder.Find(parsed.GetValue(notebooks) ?? [], Environment.CurrentDirectory).Select(NotebookFile.Load)];
        int atOnce = parsed.GetResult(jobs) is null ? Math.Min(Environment.ProcessorCount, 4) : parsed.GetValue(jobs);
        if (atOnce < 1)
            throw new ArgumentException($"--jobs must be at least 1, not {atOnce}.");
        Course? course = files.Select(file => file.Folder).Distinct().Select(Course.In).FirstOrDefault(found => found is not null);
        foreach (NotebookFile file in refreshing ? files : [])
            AtomicFile.CheckWritable(file.Path);
        OutputFolder folder = OpenFolder(files, Path.GetFullPath(parsed.GetValue(output)!));
        var site = new SiteWriter(folder, files, course);

        List<string> failed = [];
        void Take(int index, ExecutedNotebook notebook, TimeSpan time)
        {
            site.Add(notebook);
            string? failure = notebook.Failure;
            if (failure is null && drawing)
            {
                var drawn = new NotebookPictures(notebook);
                failure = refreshing ? Refresher.Store(notebook, drawn) : null;
                site.AddPictures(notebook.File.Name, refreshing ? drawn.Shown : drawn.Shown.Concat(drawn.Recorded));
            }
            if (failure is not null)
                failed.Add(notebook.File.Name);
            log.WriteLine(failure ?? $"  done in {(int)Math.Ceiling(time.TotalSeconds)} s");
            if (index == 0 && files.Length > 1)
                log.WriteLine($"You can open {site.IndexPath} now. Reload it as more pages come.");
        }

        // A notebook may read the figure data that an earlier one has just refreshed.
        var watch = Stopwatch.StartNew();
        await new Schedule(chosen, course, refreshing ? 1 : atOnce, log).RunAsync(files, Take, cancellation);
        if (files.Length > 1)
            log.WriteLine($"Ran {files.Length} notebooks in {(int)Math.Ceiling(watch.Elapsed.TotalSeconds)} s");

        parsed.InvocationConfiguration.Output.WriteLine($"Open {site.IndexPath}");
        if (folder.Kept.Count > 0)
        {
            log.WriteLine($"irskit: not written, so as not to overwrite your own: {string.Join(", ", folder.Kept)}. "
                + "Move that away, or choose another --out.");
        }
        if (failed.Count > 0)
            log.WriteLine($"irskit: failed: {string.Join(", ", failed)}.");
        return failed.Count > 0 ? 1 : folder.Kept.Count > 0 ? 2 : 0;
    }

    private static OutputFolder OpenFolder(NotebookFile[] files, string folder)
    {
        if (File.Exists(folder))
            throw new ArgumentException($"--out {folder} is a file. Give a folder.");
        HashSet<string> pages = new(StringComparer.OrdinalIgnoreCase) { "index" };
        foreach (NotebookFile file in files)
        {
            if (!pages.Add(file.Name))
                throw new ArgumentException($"{file.Path} would be written to {file.Name}.html, which is taken. Rename it.");
            if (AtomicFile.RealPath(Path.Combine(folder, file.Name + ".ipynb")) == AtomicFile.RealPath(file.Path))
                throw new ArgumentException($"--out {folder} would overwrite the notebook {file.Path}. Choose another folder.");
        }
        AtomicFile.CheckWritable(Path.Combine(folder, OutputFolder.ListName));
        return new OutputFolder(folder);
    }
}
