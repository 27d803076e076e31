using IrsKit.Files;

namespace IrsKit.Notebooks;

/// <summary>What saving a chart and saving a frame have in common.</summary>
internal static class SavedFile
{
    /// <summary>Has the file written, and in a notebook says where it is. A leading ~ is the home folder, as in a shell.</summary>
    /// <exception cref="IOException">The path names a .tex file that is not a figure of the kit.</exception>
    public static void Write(string path, Action<string> write)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        string meant = Home.Expanded(path), target = AtomicFile.RealPath(meant);
        bool isTex = new[] { meant, target }.Any(name => name.EndsWith(".tex", StringComparison.OrdinalIgnoreCase));
        if (isTex && new FileInfo(target) is { Exists: true, Length: > 0 } && !TexFigure.Wrote(File.ReadAllText(target)))
        {
            throw new IOException($"{path} is not a figure that IrsKit wrote, so it is left as it is. "
                + "Save under another name and \\input that file, or delete this one first.");
        }
        write(meant);

        // The outputs of `irskit run` get published, so they name no folder of this computer.
        if (BatchRun.Current is null)
            Notebook.Note($"Saved {Path.GetFullPath(meant)}");
        else if (!Path.IsPathRooted(path))
            Notebook.Note(meant == path ? $"Saved {path}, from the notebook's folder" : $"Saved {path}");
    }
}
