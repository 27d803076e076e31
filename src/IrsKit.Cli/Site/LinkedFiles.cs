using System.Net;
using System.Security.Cryptography;
using System.Text;
using IrsKit.Cli.Running;

namespace IrsKit.Cli.Site;

/// <summary>
/// Brings what the pages link to into the output folder, so that it can be served or handed out by itself.
/// Images are embedded. Notebooks, documents, C# files and folders become pages. Any other file is copied.
/// </summary>
/// <param name="folder">The output folder.</param>
/// <param name="executed">The names of the notebooks that have a page from a run, or are about to.</param>
/// <param name="courseFolder">Where the course's notebooks are.</param>
internal sealed class LinkedFiles(OutputFolder folder, IReadOnlyCollection<string> executed, string? courseFolder)
{
    private const int MostMegabytes = 50;

    private readonly Dictionary<string, string> pages = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "index" };
    private readonly HashSet<string> copied = [], warned = [];
    private readonly Queue<Action> waiting = [];

    /// <summary>The addresses for the links of a text that lies in this folder.</summary>
    public Relink From(string source) => (url, isImage) =>
    {
        if (url is "" or ['#' or '/', ..] || url.Contains(':', StringComparison.Ordinal))
            return url;
        string address = url.Split('#')[0], anchor = url[address.Length..];
        string relative = Uri.UnescapeDataString(address.Split('?')[0]).Replace('\0', ' ');
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(relative, source));
        if (IsSolution(path) && !IsSolution(source))
            return null;
        if (isImage && ImageType(path) is { } type && CanBring(path))
            return $"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}";
        return Bring(path) is { } inside ? PageHtml.Address(inside) + anchor : null;
    };

    /// <summary>Writes the pages that links have asked for, and those that these link to in turn.</summary>
    public void WritePages() => folder.Alone(() =>
    {
        while (waiting.TryDequeue(out Action? write))
            write();
    });

    /// <summary>What stands for a file in the output folder, as a path from there. Null if nothing does.</summary>
    private string? Bring(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path), ending = Path.GetExtension(path).ToLowerInvariant();
        if (ending == ".ipynb" && executed.Contains(name))
            return $"{name}.html";
        if (pages.TryGetValue(path, out string? known))
            return known;
        if (Directory.Exists(path))
            return InKit(path) is null ? null : Page(path, $"doc-{Path.GetFileName(path)}", Listing);
        if (!CanBring(path))
            return null;
        return ending switch
        {
            ".md" => Page(path, $"doc-{name}", Document),
            ".cs" or ".csx" => Page(path, $"doc-{name}{ending}", Source),

            // A later run of a notebook of the course replaces this page, and the links to it hold.
            ".ipynb" => Page(path, Path.GetDirectoryName(path) == courseFolder ? name : $"doc-{name}", Stored),
            _ => Copy(path),
        };
    }

    private bool CanBring(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            if (file.Length <= MostMegabytes << 20)
                return true;
            Warn(path, $"is over {MostMegabytes} MB");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // A folder made by `irskit new` lacks the checkout's README and its sources, which is nobody's slip.
            if (Directory.Exists(Path.GetDirectoryName(path)) && InKit(path)?.Contains('/') is not false)
                Warn(path, File.Exists(path) ? "cannot be read" : "does not exist");
        }
        return false;
    }

    private void Warn(string path, string reason)
    {
        if (warned.Add(path))
            Warnings.Raise($"A page links to {path}, which {reason}. The page shows the link as plain text.");
    }

    private string Page(string path, string wanted, Func<string, PageHtml> make)
    {
        string name = wanted;
        for (int number = 2; !taken.Add(name); number++)
            name = $"{wanted}-{number}";
        waiting.Enqueue(() =>
        {
            // Another run may have executed a notebook of this name meanwhile.
            if (!File.Exists(folder.At($"{name}.ipynb")) || !File.Exists(folder.At($"{name}.html")))
                folder.Write($"{name}.html", make(path).Write());
        });
        return pages[path] = $"{name}.html";
    }

    private string Copy(string path)
    {
        string copy = "files/" + (InKit(path) ?? $"{Fingerprint(Path.GetDirectoryName(path)!)}/{Path.GetFileName(path)}");
        if (copied.Add(path))
            folder.Write(copy, File.ReadAllBytes(path));
        return copy;
    }

    private PageHtml Document(string path)
    {
        string markdown = Text(path);
        return new(
            IndexEntry.Heading(markdown) ?? Path.GetFileNameWithoutExtension(path),
            MarkdownHtml.Write(markdown, From(Path.GetDirectoryName(path)!)));
    }

    private PageHtml Source(string path) =>
        Headed(path, CodeHtml.WithLineAnchors(Text(path))) with { Offers = [PageHtml.Download(Copy(path), "This file")] };

    /// <summary>The folder's own files, without those of the folders in it.</summary>
    private PageHtml Listing(string path) => Headed(path, "<ul>" + string.Concat(
        from file in Directory.GetFiles(path).Order(StringComparer.Ordinal)
        let name = Path.GetFileName(file)
        let inside = name.StartsWith('.') ? null : Bring(file)
        where inside is not null
        select $"\n<li>{PageHtml.Link(inside, name)}</li>") + "</ul>");

    private PageHtml Stored(string path)
    {
        string[] offers = [PageHtml.Download(Copy(path), "This notebook")];
        try
        {
            ExecutedNotebook notebook = StoredNotebook.Load(path);
            string body = new NotebookHtml(notebook, From(notebook.File.Folder), []).Write();
            return new(IndexEntry.Of(notebook.File, null).Title, body)
            {
                Navigation = "<span>as stored, not run</span>",
                Offers = offers,
            };
        }
        catch (ArgumentException problem)
        {
            Warnings.Raise($"{problem.Message} Its page only offers the file.");
            return Headed(path, "") with { Offers = offers };
        }
    }

    private static PageHtml Headed(string path, string body)
    {
        string[] parts = (InKit(path) ?? Path.GetFileName(path)).Split('/');
        return new(parts[^1], $"<h1>{string.Join("/<wbr>", parts.Select(WebUtility.HtmlEncode))}</h1>\n{body}");
    }

    /// <summary>The site is for handing out, so a link from elsewhere does not bring the assignments' solutions in.</summary>
    private static bool IsSolution(string path) => InKit(path)?.Split('/')[0] == "solutions";

    /// <summary>The path from the kit's folder, which is the one with notebooks/setup.dib. Null outside any.</summary>
    private static string? InKit(string path)
    {
        for (string? kit = Path.GetDirectoryName(path); kit is not null; kit = Path.GetDirectoryName(kit))
        {
            if (File.Exists(Path.Combine(kit, "notebooks", "setup.dib")))
                return Path.GetRelativePath(kit, path).Replace(Path.DirectorySeparatorChar, '/');
        }
        return null;
    }

    private static string? ImageType(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".svg" => "svg+xml",
        ".jpg" or ".jpeg" => "jpeg",
        (".png" or ".gif") and var ending => ending[1..],
        _ => null,
    };

    private static string Text(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    private static string Fingerprint(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..8];
}
