using System.Reflection;

namespace IrsKit.Files;

/// <summary>The name and the newest version of a kind of stored file. Every earlier version stays readable.</summary>
internal sealed record FileFormat(string Name, int Version)
{
    public static FileFormat Scenario { get; } = new("irskit-scenario", 3);

    public static FileFormat Network { get; } = new("irskit-network", 3);

    public static FileFormat Sweep { get; } = new("irskit-sweep", 3);

    public static FileFormat SweepDrop { get; } = new("irskit-sweep-drop", 2);

    /// <summary>The keys that any file may have.</summary>
    public static IReadOnlyList<string> CommonKeys { get; } = ["format", "version", "$schema"];

    /// <summary>The release of the kit, such as 1.0.0.</summary>
    public static string KitVersion { get; } =
        typeof(FileFormat).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Reads a JSON file, and puts its path before any complaint about its content.</summary>
    public static T Load<T>(string path, Func<Field, T> read)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(!Directory.Exists(path), $"{path} is a folder, but must be a JSON file.");
        using var stream = new FileStream(Home.Expanded(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return Load(path, stream, read);
    }

    /// <summary>A file of arrays goes to <paramref name="readArrays"/>, with the bytes that were taken from the stream. Without that it is refused.</summary>
    public static T Load<T>(string name, Stream stream, Func<Field, T> read, Func<byte[], T>? readArrays = null)
    {
        byte[] head = new byte[ForeignFormat.HeadLength];
        Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        if (ForeignFormat.Of(head) is not ArrayFormat.None and var format)
        {
            return readArrays is not null ? readArrays(head) : throw Guard.Bad(
                $"{name} is {format.Name()}, and not JSON. {format.WayOut(name) ?? $"{ForeignFormat.TryImport(name)} In C#, see Import.FromArrays, or Import.Load for a network that IrsKit saved."}");
        }

        try
        {
            return read(JsonParser.Parse(stream, head));
        }
        catch (ArgumentException problem)
        {
            throw new ArgumentException($"{name}: {problem.Message}", problem);
        }
    }

    public bool IsNamedIn(Field root) => root.Find("format")?.Text().Trim().Equals(Name, StringComparison.OrdinalIgnoreCase) ?? false;

    /// <summary>Checks the format and the version, which are assumed if absent, and only then the keys: a newer version may have more.</summary>
    public void Check(Field root, IEnumerable<string> keys)
    {
        if (root.Find("format") is { } format && !IsNamedIn(root))
            throw format.Wrong($"\"{Name}\" here");
        int version = root.Find("version")?.Whole(1, int.MaxValue) ?? 1;
        Guard.That(version <= Version,
            $"version is {version}, but IrsKit {KitVersion} reads {Name} files up to version {Version}. Update IrsKit to open it.");
        root.WithKeys([.. keys, .. CommonKeys]);
    }
}
