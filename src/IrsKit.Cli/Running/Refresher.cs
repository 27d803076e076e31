using System.Text;
using IrsKit.Files;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Running;

/// <summary>Stores an executed notebook's outputs, recorded pictures and figure data in the notebook's own project.</summary>
internal static class Refresher
{
    /// <summary>GitHub shows larger notebooks slowly or not at all.</summary>
    private const int MaxBytes = 1_000_000;

    /// <returns>Why the notebook is left as it is, or null if it is stored.</returns>
    public static string? Store(ExecutedNotebook notebook, NotebookPictures pictures)
    {
        string root = RootOf(notebook);
        Recording.StoreDrops(notebook.Run, root);
        foreach (var (name, csv) in notebook.Run.Tables)
            AtomicFile.Write(Path.Combine(root, "data", "figures", name + ".csv"), csv);
        foreach (var (name, png) in pictures.Recorded)
            AtomicFile.Write(Path.Combine(root, "docs", "images", name + ".png"), png);

        if (!NotebookFile.Load(notebook.File.Path).Cells.SequenceEqual(notebook.File.Cells))
            return $"{notebook.File.Path} was edited while it ran, and is left as it is. Refresh it again.";
        byte[] content = Encoding.UTF8.GetBytes(Committed(notebook, pictures));
        if (content.Length >= MaxBytes)
            return $"{notebook.File.Path} is not refreshed, because its outputs pass 1 MB. Show fewer charts.";
        AtomicFile.Write(notebook.File.Path, content);
        return null;
    }

    /// <summary>The notebook's JSON with only the picture of each chart, and paths inside its project made relative.</summary>
    public static string Committed(ExecutedNotebook notebook, NotebookPictures pictures)
    {
        string root = RootOf(notebook).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        string Relative(string text) => root == Path.GetPathRoot(root) ? text
            : ((string[])[root, MarkdownText.InHtml(root), MarkdownText.InCell(root)])
                .Aggregate(text, (rest, form) => rest.Replace(form, "", StringComparison.Ordinal));
        return notebook.File.WithOutputs(cell => notebook.OutputsOf(cell)?.Select(output => output switch
        {
            DisplayOutput { IsChart: true } chart => pictures.Still(chart),
            DisplayOutput shown => shown with { Forms = shown.Forms.ToDictionary(form => form.Key, form => Relative(form.Value)) },
            StreamOutput stream => stream with { Text = Relative(stream.Text) },
            _ => output,
        }));
    }

    private static string RootOf(ExecutedNotebook notebook) =>
        Path.GetFileName(notebook.File.Folder) == "notebooks" ? Path.GetDirectoryName(notebook.File.Folder)! : notebook.File.Folder;
}
