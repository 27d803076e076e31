using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using IrsKit.Cli.Running;
using IrsKit.Files;

namespace IrsKit.Cli.Site;

/// <summary>
/// The folder of <c>irskit run</c>, in which only what the tool wrote, and nobody has changed since, is ever replaced.
/// A list in it has a line with the fingerprint and the path of each version of each file written.
/// Runs that share the folder take turns by locking that list.
/// </summary>
internal sealed class OutputFolder
{
    public const string ListName = ".irskit-files";

    // Release 1.0.0 kept no list. These are the fingerprints of its assets that have changed since.
    private static readonly string[] Released =
        ["575d29c031d7b74670a91e649d4f3143 assets/site.css", "14d997359504c3cd5753e38189fd728a assets/site.js"];

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly HashSet<string> known = [.. Released], listed = [];
    private FileStream? list;

    public OutputFolder(string root)
    {
        Root = root;
        if (!File.Exists(At(ListName)))
            known.UnionWith(Unlisted().Select(path => Line(path, File.ReadAllBytes(At(path)))));
    }

    public string Root { get; }

    /// <summary>The files that were not written, because a user's own is in their place.</summary>
    public SortedSet<string> Kept { get; } = new(StringComparer.Ordinal);

    public string At(string path) => Path.GetFullPath(Path.Combine(Root, path));

    /// <summary>The user's file that writing here would replace, or that stands where a folder is needed; null if there is none.</summary>
    public string? InTheWay(string path, byte[]? content = null)
    {
        for (string? folder = Path.GetDirectoryName(At(path)); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(folder))
                return folder;
        }
        if (!Path.Exists(At(path)))
            return null;
        byte[]? present = File.Exists(AtomicFile.RealPath(At(path))) ? File.ReadAllBytes(At(path)) : null;
        if (present is null)
            return At(path);
        if (content?.SequenceEqual(present) is true)
            return null;

        // Another run may have written it since the list was last read.
        string line = Line(path, present);
        if (!known.Contains(line) && File.Exists(At(ListName)))
            Alone(() => { });
        return known.Contains(line) && !AtomicFile.IsReadOnly(At(path)) ? null : At(path);
    }

    /// <summary>Does something while no other run changes the folder, and with all that they have listed known.</summary>
    public void Alone(Action action)
    {
        if (list is not null)
        {
            action();
            return;
        }

        try
        {
            using (list = LockedList())
            {
                using (var reader = new StreamReader(list, leaveOpen: true))
                    listed.UnionWith(reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
                known.UnionWith(listed);
                action();
            }
        }
        finally
        {
            list = null;
        }
    }

    public void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>The list comes first, so that a run that is killed leaves no file that the next would take for the user's.</summary>
    public void Write(string path, byte[] content) => Alone(() =>
    {
        if (InTheWay(path, content) is { } theirs)
        {
            Kept.Add(theirs);
            return;
        }
        known.Add(Line(path, content));
        list!.Write(Encoding.UTF8.GetBytes(string.Concat(known.Where(listed.Add).Select(line => line + "\n"))));
        if (!File.Exists(At(path)) || !File.ReadAllBytes(At(path)).SequenceEqual(content))
            AtomicFile.Write(At(path), content);
    });

    /// <summary>Deletes the tool's own files of this pattern.</summary>
    public void Delete(string folder, string pattern) => Alone(() =>
    {
        foreach (string path in Files(folder, pattern).Where(path => InTheWay(path) is null))
            File.Delete(At(path));
    });

    private FileStream LockedList()
    {
        Directory.CreateDirectory(Root);
        for (long start = Stopwatch.GetTimestamp(); ; Thread.Sleep(10))
        {
            try
            {
                return new FileStream(At(ListName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            }
            catch (IOException) when (File.Exists(At(ListName)) && Stopwatch.GetElapsedTime(start) < Patience)
            {
                // Another run has its turn.
            }
        }
    }

    /// <summary>An editor rewrites a notebook that was only read or run, so of a notebook only the cells count.</summary>
    private static string Line(string path, byte[] content)
    {
        if (path.EndsWith(".ipynb", StringComparison.Ordinal) && NotebookFile.ParseExport(content) is { } notebook)
            content = Encoding.UTF8.GetBytes(string.Join('\0', notebook.Cells.Select(cell => cell.Source)));
        return $"{Convert.ToHexStringLower(SHA256.HashData(content))[..32]} {path}";
    }

    /// <summary>The tool's files in a folder without a list, known by their content, and only beside a page of the tool's.</summary>
    private string[] Unlisted()
    {
        string[] pages = [.. Files("", "*.html").Where(path => File.ReadAllText(At(path))
            .Contains("<script defer src=\"assets/site.js\"></script>\n</head>", StringComparison.Ordinal))];
        string[] notebooks = [.. Files("", "*.ipynb").Where(path => NotebookFile.LoadExport(At(path)) is not null)];
        var tables = Files("figures", "*.csv").Where(path => File.ReadLines(At(path)).FirstOrDefault() == "# format: irskit-figure");
        var pictures = notebooks.SelectMany(notebook => Files($"pictures/{Path.GetFileNameWithoutExtension(notebook)}", "*.png"))
            .Where(path => File.ReadAllBytes(At(path)) is { Length: > 24 } png && BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)) == 1290);
        return pages is [] ? notebooks : [.. pages, .. notebooks, .. tables, .. pictures];
    }

    /// <summary>The paths, from the root, of the files of this pattern.</summary>
    public string[] Files(string folder, string pattern) => !Directory.Exists(At(folder)) ? [] :
    [
        .. Directory.GetFiles(At(folder), pattern).Where(path => File.Exists(AtomicFile.RealPath(path)))
            .Select(path => $"{folder}/{Path.GetFileName(path)}".TrimStart('/')),
    ];
}
