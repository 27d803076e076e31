using System.Text;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Running;

/// <summary>Draws the charts of executed notebooks, and stores outputs, pictures and figure data in the notebooks' own project.</summary>
internal static class Refresher
{
    public const string PictureFolder = "pictures";

    /// <summary>GitHub shows larger notebooks slowly or not at all.</summary>
    private const int MaxBytes = 1_000_000;

    private const double Sharp = 1.5, Plain = 1;

    public static void StoreTables(ExecutedNotebook notebook)
    {
        foreach (var (name, csv) in notebook.Run.Tables)
            SafeFile.Write(Path.Combine(RootOf(notebook), "data", "figures", name + ".csv"), csv);
    }

    /// <summary>
    /// Writes each chart under the output folder and, if <paramref name="store"/> is set, into its notebook and docs/images.
    /// </summary>
    public static void Run(IReadOnlyList<ExecutedNotebook> notebooks, string outFolder, bool store)
    {
        var sharp = Draw(
            notebooks.SelectMany(notebook => ChartsOf(notebook).Select(chart => chart.Json).Concat(notebook.Run.Pictures.Values)), Sharp);
        foreach (ExecutedNotebook notebook in notebooks)
        {
            string folder = Path.Combine(outFolder, PictureFolder, notebook.File.Name);
            foreach (string stale in Directory.Exists(folder) ? Directory.GetFiles(folder, "cell*.png") : [])
                File.Delete(stale);
            foreach (var (name, json) in ChartsOf(notebook))
                SafeFile.Write(Path.Combine(folder, name + ".png"), sharp[json]);
            foreach (var (name, json) in notebook.Run.Pictures)
                SafeFile.Write(Path.Combine(store ? Path.Combine(RootOf(notebook), "docs", "images") : folder, name + ".png"), sharp[json]);
        }
        if (!store)
            return;

        ExecutedNotebook[] large = [.. notebooks.Where(notebook => !TryStore(notebook, sharp))];
        var plain = Draw(large.SelectMany(ChartsOf).Select(chart => chart.Json), Plain);
        string[] refused = [.. large.Where(notebook => !TryStore(notebook, plain)).Select(notebook => notebook.File.Name)];
        if (refused.Length > 0)
            throw new InvalidOperationException(
                $"Not refreshed, because the outputs pass 1 MB: {string.Join(", ", refused)}. Show fewer charts.");
    }

    /// <summary>The notebook's JSON with a picture in place of each chart, and paths inside its project made relative.</summary>
    public static string Committed(ExecutedNotebook notebook, IReadOnlyDictionary<string, byte[]> pictures)
    {
        string root = RootOf(notebook).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        string Relative(string text) => root == Path.GetPathRoot(root) ? text : text.Replace(root, "", StringComparison.Ordinal);
        return notebook.File.WithOutputs(cell => notebook.OutputsOf(cell)?.Select(output => output switch
        {
            DisplayOutput { Chart: { } json } => new DisplayOutput("image/png", Convert.ToBase64String(pictures[json])),
            DisplayOutput shown => shown with { Content = Relative(shown.Content) },
            StreamOutput stream => stream with { Text = Relative(stream.Text) },
            _ => output,
        }));
    }

    private static bool TryStore(ExecutedNotebook notebook, Dictionary<string, byte[]> pictures)
    {
        if (!NotebookFile.Load(notebook.File.Path).Cells.SequenceEqual(notebook.File.Cells))
            throw new InvalidOperationException($"{notebook.File.Path} was edited while it ran, and is left as it is. Refresh it again.");
        byte[] content = Encoding.UTF8.GetBytes(Committed(notebook, pictures));
        if (content.Length < MaxBytes)
            SafeFile.Write(notebook.File.Path, content);
        return content.Length < MaxBytes;
    }

    private static string RootOf(ExecutedNotebook notebook) =>
        Path.GetFileName(notebook.File.Folder) == "notebooks" ? Path.GetDirectoryName(notebook.File.Folder)! : notebook.File.Folder;

    private static IEnumerable<(string Name, string Json)> ChartsOf(ExecutedNotebook notebook) =>
        from ran in notebook.Outputs
        from chart in ran.Value.OfType<DisplayOutput>().Select(output => output.Chart).OfType<string>().Index()
        let answer = ran.Key.Answer > 0 ? $"-answer{ran.Key.Answer}" : ""
        select ($"cell{ran.Key.Cell:00}{answer}{(chart.Index > 0 ? $"-{chart.Index + 1}" : "")}", chart.Item);

    private static Dictionary<string, byte[]> Draw(IEnumerable<string> charts, double scale)
    {
        string[] distinct = [.. charts.Distinct()];
        byte[][] drawn = ChartPictures.Render([.. distinct.Select(json => new PictureRequest(json, "png", scale))]);
        return distinct.Zip(drawn.Select(PalettePng.Shrink)).ToDictionary();
    }
}
