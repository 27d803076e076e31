using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>The arrays of several open files, by path. A path that two files have is told apart as FILE/PATH.</summary>
internal sealed class ArraySet(IReadOnlyList<ArraySource> sources) : IDisposable
{
    public const int MostListed = 1000;

    public IReadOnlyList<ArraySource> Sources => sources;

    public static ArraySet Open(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        List<ArraySource> sources = [];
        var set = new ArraySet(sources);
        try
        {
            foreach (string path in paths.Distinct())
                sources.Add(ArraySource.Open(path));
            Guard.That(sources.Count > 0, $"There is no file to read, but at least one is needed.");
            return set;
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    /// <summary>The first <see cref="MostListed"/> entries of each file.</summary>
    public IEnumerable<(string File, string Path, Node Node)> List() =>
        from source in sources
        from leaf in ArrayPaths.List(source.Root).Take(MostListed)
        let shared = sources.Any(other => other != source && ArrayPaths.Find(other.Root, leaf.Path) is not null)
        select (source.Name, shared ? $"{source.Name}/{leaf.Path}" : leaf.Path, leaf.Node);

    /// <summary>The paths that a pattern with * matches in all files, or as FILE/PATH. Null if the path is no pattern.</summary>
    public string[]? Matches(string pattern)
    {
        if (!pattern.Contains('*', StringComparison.Ordinal) || sources.Any(source => ArrayPaths.Find(source.Root, pattern) is not null))
            return null;
        string[] paths = [.. ArrayPaths.Matches(new Group([.. sources.SelectMany(source => source.Root.Members)]), pattern.TrimStart('/'))];
        if (paths is [] && pattern.Contains('/', StringComparison.Ordinal))
            paths = [.. ArrayPaths.Matches(new Group([.. sources.Select(source => (source.Name, (Node)source.Root))]), pattern)];
        return paths is [] ? throw Guard.Bad($"No array matches {Typed.Excerpt(pattern)}. {Offer("")}") : paths;
    }

    /// <summary>The array at a path, and a function that reads its entries.</summary>
    public (Numbers Array, Func<Values> Read) Get(string path)
    {
        (ArraySource Source, Node Node)[] found =
        [
            .. from source in sources
               let node = ArrayPaths.Find(source.Root, path.StartsWith(source.Name + "/", StringComparison.Ordinal) ? path[source.Name.Length..] : path)
               where node is not null
               select (source, node),
        ];
        string shown = Typed.Excerpt(path);
        return found switch
        {
            [(var source, Numbers { Count: > 0 } array)] => (array, () => source.Read(shown, array)),
            [(_, Numbers empty)] => throw Guard.Bad($"{shown} is empty ({Numbers.Format(empty.Shape)}), but must hold numbers."),
            [(_, Unreadable other)] => throw Guard.Bad($"{shown} holds {other.Kind}, but must be an array of numbers. {other.Advice}"),
            [(_, Text)] => throw Guard.Bad($"{shown} holds text, but must be an array of numbers."),
            [_] => throw Guard.Bad($"{shown} is a struct or a cell, but must be an array of numbers. {Offer(path)}"),
            [] => throw Guard.Bad($"There is no array {shown} in {string.Join(" or ", sources.Select(source => source.Name))}. {Offer("")}"),
            _ => throw Guard.Bad($"{shown} is in both {found[0].Source.Name} and {found[1].Source.Name}. Say which, as in {found[0].Source.Name}/{shown}."),
        };
    }

    public void Dispose()
    {
        foreach (ArraySource source in sources)
            source.Dispose();
    }

    private string Offer(string start)
    {
        string[] paths = [.. List().Where(leaf => leaf.Node is Numbers && leaf.Path.StartsWith(start, StringComparison.Ordinal)).Select(leaf => leaf.Path).Take(13)];
        return paths.Length == 0 ? "It holds none." : $"It holds {string.Join(", ", paths.Take(12).Select(Typed.Excerpt))}{(paths.Length > 12 ? " and more" : "")}.";
    }
}
