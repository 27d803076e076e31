using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using Deedle;

namespace IrsKit.Notebooks;

/// <summary>What a cell needs besides the model: output, progress and the kit's files. setup.dib imports these by their bare names.</summary>
public static class Notebook
{
    private static readonly ConditionalWeakTable<object, ProgressDisplay> Displays = [];
    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<string, bool>> Warned = [];
    private static Func<ICell?> currentCell = () => null;

    /// <summary>The exception that last ended a cell in an editor, which shows only its message. Print it for the stack trace.</summary>
    public static Exception? LastError { get; internal set; }

    /// <summary>
    /// Prepares a .NET Interactive kernel: charts and tables display, numbers are formatted alike in every locale, and long calls
    /// show a progress bar and obey the stop button, and warnings show in their cell. In an editor it writes plotly.js to the folder
    /// irskit-assets beside the notebook, from which charts become live with no network.
    /// </summary>
    public static void Start()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        KernelBridge.Connect();
        currentCell = KernelBridge.CurrentCell;
        Host.Progress = NewBar;
        Host.Cancellation = Cancellation;
        Host.CutShort = Recording.NoteCutShort;
        Warnings.Unheard = Warn;
        WarmUp.Start();
        if (BatchRun.Current is null)
            PlotlyLibrary.LayBeside(Environment.CurrentDirectory);
    }

    /// <summary>Shows a chart, a frame or any other value now, for a cell with more than one output.</summary>
    public static void Show(object? value)
    {
        if (currentCell() is { } cell)
            cell.Show(value);
        else
            Console.WriteLine(value);
    }

    /// <summary>Shows computed text as prose. It is Markdown, with maths between dollar signs.</summary>
    public static void Say(string markdown)
    {
        if (currentCell() is { } cell)
            cell.Show("text/markdown", markdown);
        else
            Console.WriteLine(markdown);
    }

    /// <summary>Passes the items on one by one, and meanwhile shows a progress bar and obeys the stop button.</summary>
    public static IEnumerable<T> WithProgress<T>(this IEnumerable<T> items, string activity = "Working")
    {
        T[] all = [.. items];
        IProgress<WorkProgress>? bar = NewBar();
        CancellationToken cancellation = Cancellation();
        using var abandon = bar as IDisposable;
        for (int done = 0; done < all.Length; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            bar?.Report(new WorkProgress(activity, (double)done / all.Length));
            yield return all[done];
        }
        bar?.Report(new WorkProgress(activity, 1));
    }

    /// <summary>
    /// The full path of a file such as "scenarios/paper.json" in the nearest data folder, in or above the working directory.
    /// </summary>
    /// <exception cref="FileNotFoundException">No such folder has the file.</exception>
    public static string DataFile(string relativePath)
    {
        for (var folder = new DirectoryInfo(Environment.CurrentDirectory); folder is not null; folder = folder.Parent)
        {
            string path = Path.GetFullPath(Path.Combine(folder.FullName, "data", relativePath));
            if (Path.Exists(path))
                return path;
        }
        throw new FileNotFoundException($"data/{relativePath} is not in or above {Environment.CurrentDirectory}.");
    }

    /// <summary>
    /// Marks the frame as a figure's data, and returns it. <c>irskit run</c> writes it to its output folder as figures/NAME.csv, and with
    /// <c>--refresh</c> also to data/figures. Lines starting with # give the kit's version, the quality and the settings.
    /// In an editor nothing is written.
    /// </summary>
    /// <param name="frame">The figure's numbers.</param>
    /// <param name="name">The file's name without extension.</param>
    /// <param name="settings">An object whose properties repeat the run, such as <c>new { scenario, options }</c>.</param>
    public static Frame<TRow, TColumn> Record<TRow, TColumn>(this Frame<TRow, TColumn> frame, string name, object settings)
    {
        Recording.CheckName(name);
        if (BatchRun.Current is { } run)
            run.Tables[name] = Recording.Header(run.Quality, settings) + frame.ToCsv();
        return frame;
    }

    /// <summary>
    /// Marks the figure as one that documents show, and returns it. <c>irskit run --refresh</c> writes it to docs/images/NAME.png.
    /// </summary>
    public static TFigure Record<TFigure>(this TFigure figure, string name) where TFigure : Figure
    {
        Recording.CheckName(name);
        BatchRun.Current?.Pictures[name] = figure;
        return figure;
    }

    /// <summary>Reads data/figures/NAME.csv, as last refreshed. Columns of numbers hold doubles, and the others text.</summary>
    public static Frame<int, string> Recorded(string name) => CsvTable.Read(File.ReadAllText(DataFile($"figures/{name}.csv")));

    /// <summary>Shows a line of plain text in the running cell. A program's output stays its own.</summary>
    internal static void Note(string text) => currentCell()?.Show(Mime.Plain, text);

    /// <summary>Shows a warning in the running cell, unless that has shown it already.</summary>
    internal static void Warn(string text)
    {
        if (currentCell() is not { } cell)
            Console.Error.WriteLine($"warning: {text}");
        else if (Warned.GetOrCreateValue(cell.Identity).TryAdd(text, true))
            cell.WriteError($"warning: {text}\n");
    }

    private static IProgress<WorkProgress>? NewBar() => BatchRun.Current is null && currentCell() is { } cell
        ? Displays.GetValue(cell.Identity, _ => new ProgressDisplay(cell, TimeProvider.System)).NewBar()
        : null;

    private static CancellationToken Cancellation() => BatchRun.Current?.Cancellation ?? currentCell()?.Cancellation ?? default;
}
