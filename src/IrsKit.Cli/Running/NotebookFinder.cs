namespace IrsKit.Cli.Running;

/// <summary>Turns what the user typed into paths of notebooks.</summary>
internal static class NotebookFinder
{
    /// <summary>Each request is a file, a folder, or the start of a name with or without its number. No request means all.</summary>
    public static string[] Find(IReadOnlyList<string> requests, string workingFolder)
    {
        if (requests.Count == 0)
        {
            return Course(workingFolder) is { Length: > 0 } all ? all
                : throw new ArgumentException($"There are no notebooks in or above {workingFolder}. `irskit new DIR` lays down the kit's.");
        }
        return [.. requests.SelectMany(request => Resolve(request, workingFolder)).Distinct()];
    }

    private static string[] Resolve(string request, string workingFolder)
    {
        string path = Path.GetFullPath(request, workingFolder);
        if (new[] { path, path + ".ipynb" }.FirstOrDefault(File.Exists) is { } file)
            return [file];
        if (In(path) is { Length: > 0 } inFolder)
            return inFolder;

        string[] course = Course(workingFolder);
        string[] matches = [.. course.Where(notebook => Path.GetFileName(notebook) is var name
            && new[] { name, name.TrimStart("0123456789-".ToCharArray()) }.Any(form =>
                form.StartsWith(request, StringComparison.OrdinalIgnoreCase)))];
        return matches.Length switch
        {
            1 => matches,
            0 => throw new ArgumentException(
                $"There is no notebook '{request}'." + (course.Length > 0 ? $" There are: {Names(course)}." : "")),
            _ => throw new ArgumentException($"'{request}' could be any of {Names(matches)}."),
        };
    }

    /// <summary>
    /// The notebooks of the nearest notebooks folder, else those of the working folder, else those of the tool's own checkout.
    /// </summary>
    private static string[] Course(string workingFolder) =>
        Above(workingFolder).Append(workingFolder).Concat(Above(AppContext.BaseDirectory).Where(IsInCheckout))
            .Select(In).FirstOrDefault(found => found.Length > 0) ?? [];

    private static bool IsInCheckout(string notebooks) => File.Exists(Path.Combine(notebooks, "..", "IrsKit.sln"));

    // Only the working folder's own notebooks folder may lack setup.dib: one further up could be anybody's.
    private static IEnumerable<string> Above(string start)
    {
        for (string? folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            string notebooks = Path.Combine(folder, "notebooks");
            if (folder == start || File.Exists(Path.Combine(notebooks, "setup.dib")))
                yield return notebooks;
        }
    }

    private static string[] In(string folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.ipynb").Order(StringComparer.Ordinal)] : [];

    private static string Names(string[] paths) => string.Join(", ", paths.Select(Path.GetFileNameWithoutExtension));
}
