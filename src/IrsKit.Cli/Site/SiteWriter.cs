using System.Text;
using System.Text.Json.Nodes;
using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Site;

/// <summary>
/// Writes the output folder: each notebook as .ipynb and .html, what they link to, the scripts and fonts, and an index.
/// Pages of other runs, earlier or at the same time, stay in the index.
/// </summary>
internal sealed class SiteWriter
{
    /// <summary>Holds the way from the output folder to the course's, for a later run of other notebooks.</summary>
    private const string CourseLink = "assets/course.txt";

    private readonly OutputFolder folder;
    private readonly Course? course;
    private readonly SortedDictionary<string, IndexEntry> entries = new(StringComparer.Ordinal);
    private readonly string[] pages;
    private readonly LinkedFiles linked;
    private readonly HashSet<(string Path, DateTime Written)> seen = [];

    /// <param name="folder">The output folder.</param>
    /// <param name="coming">The notebooks about to be added, so that earlier pages can link to them.</param>
    /// <param name="course">Their course. Without one, the index keeps that of an earlier run.</param>
    /// <exception cref="ArgumentException">A file of the user's is in the way. Nothing has been written.</exception>
    public SiteWriter(OutputFolder folder, IReadOnlyList<NotebookFile> coming, Course? course)
    {
        this.folder = folder;
        (string Path, byte[] Content)[] assets =
        [
            ($"assets/{PlotlyLibrary.FileName}", Encoding.UTF8.GetBytes(PlotlyLibrary.Source)),
            ($"assets/{PlotlyLibrary.FileName}.LICENSE.txt", Encoding.UTF8.GetBytes(PlotlyLibrary.Licence)),
            .. EmbeddedFiles.Under("assets/").Select(asset => ($"assets/{asset.Path}", asset.Content)),
        ];
        string[] theirs = [.. coming.SelectMany(file => (string[])[file.Name + ".html", file.Name + ".ipynb"]).Prepend("index.html")
            .Select(path => folder.InTheWay(path)).Concat(assets.Select(asset => folder.InTheWay(asset.Path, asset.Content)))
            .OfType<string>().Distinct()];
        if (theirs.Length > 0)
        {
            throw new ArgumentException($"--out {folder.Root} would overwrite what `irskit run` did not write, or what has been edited since: "
                + $"{string.Join(", ", theirs)}. Move that away, or choose another folder.");
        }

        foreach (var (path, content) in assets)
            folder.Write(path, content);
        FindOtherPages();
        foreach (NotebookFile file in coming)
            entries.TryAdd(file.Name, IndexEntry.Of(file, null));

        if (course is not null)
            folder.Write(CourseLink, Path.GetRelativePath(folder.Root, course.Folder));
        this.course = course ?? (File.Exists(folder.At(CourseLink)) ? Course.In(folder.At(File.ReadAllText(folder.At(CourseLink)))) : null);
        pages = [.. (this.course?.Parts ?? []).SelectMany(part => part.Notebooks).Where(entries.ContainsKey).Union(entries.Keys)];
        linked = new(folder, pages, this.course?.Folder);
        WriteIndex();
    }

    public string IndexPath => folder.At("index.html");

    public void Add(ExecutedNotebook notebook)
    {
        NotebookFile file = notebook.File;
        var note = new JsonObject { ["quality"] = notebook.Run.Quality.ToString(), ["failed"] = notebook.Failure is not null };
        IndexEntry entry = entries[file.Name] = IndexEntry.Of(file, note);
        if (PagePictures.Preview(notebook, course?.Has(file) is true ? course.Pictures?.GetValueOrDefault(file.Name) : null) is { } preview)
        {
            note["preview"] = true;
            folder.Write(entry.PreviewPath, preview);
        }
        folder.Write(file.Name + ".ipynb", file.WithOutputs(notebook.OutputsOf, note));
        foreach (var (name, csv) in notebook.Run.Tables)
            folder.Write($"figures/{name}.csv", csv);

        int at = Array.IndexOf(pages, file.Name);
        string links = (at > 0 ? PageHtml.Link($"{pages[at - 1]}.html", $"← {pages[at - 1]}") : "")
            + (at + 1 < pages.Length ? PageHtml.Link($"{pages[at + 1]}.html", $"{pages[at + 1]} →") : "");
        Relink relink = linked.From(file.Folder);
        var downloads = new Downloads(notebook);
        var page = new PageHtml(entry.Title, new NotebookHtml(notebook, relink, downloads.Slides).Write())
        {
            Navigation = $"{links}<span>{entry.Status}</span>",
            Offers = downloads.Write(folder, relink),
        };
        folder.Write(file.Name + ".html", page.Write());
        WriteIndex();
    }

    /// <summary>Writes the notebook's charts as pictures/NAME/cellNN.png, in place of those of an earlier run.</summary>
    public void AddPictures(string notebook, IEnumerable<(string Name, byte[] Png)> pictures)
    {
        folder.Delete($"pictures/{notebook}", "cell*.png");
        foreach (var (name, png) in pictures)
            folder.Write($"pictures/{notebook}/{name}.png", png);
    }

    /// <summary>Enters the notebooks that earlier runs have written, or that others have since the last look.</summary>
    private void FindOtherPages()
    {
        foreach (string path in folder.Files("", "*.ipynb").Select(folder.At))
        {
            if (File.Exists(Path.ChangeExtension(path, ".html")) && seen.Add((path, File.GetLastWriteTimeUtc(path)))
                && NotebookFile.LoadExport(path) is { } other)
            {
                entries[other.Name] = IndexEntry.Of(other, other.ExportNote!);
            }
        }
    }

    private void WriteIndex() => folder.Alone(() =>
    {
        FindOtherPages();
        var index = new IndexHtml(course, entries, linked.From(course?.Folder ?? folder.Root));
        folder.Write("index.html", new PageHtml(index.Title, index.Write()) { Navigation = null }.Write());
        linked.WritePages();
    });
}
