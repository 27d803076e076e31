using System.Text;
using System.Text.RegularExpressions;

namespace IrsKit.Files;

/// <summary>
/// Writes a file whole or not at all, making its folder if need be: a <see cref="Draft"/> beside it reaches the disk first, and is then renamed.
/// As with a plain write, a symbolic link is followed, a file keeps its permissions, a read-only one is refused,
/// and a pipe or a device is written to.
/// </summary>
internal static partial class AtomicFile
{
    /// <summary>The ending of a draft, which only a killed process leaves behind.</summary>
    public const string DraftEnding = ".irskit-draft";

    private const int MostLinks = 40, LongestName = 255;

    public static void Write(string path, string text, bool overwrite = true) => Write(path, writer => writer.Write(text), overwrite);

    public static void Write(string path, byte[] content, bool overwrite = true) =>
        WriteBytes(path, stream => stream.Write(content), overwrite);

    /// <summary>Writes UTF-8 with \n. Without <paramref name="overwrite"/>, a file that is there already is silently kept.</summary>
    public static void Write(string path, Action<TextWriter> write, bool overwrite = true) => WriteBytes(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }, overwrite);

    /// <summary>The full path with every symbolic link in it followed, also one whose target is not there yet.</summary>
    public static string RealPath(string path)
    {
        int links = 0;

        // Step by step, because ".." in a link's target means the parent of the real folder, not of the name that led there.
        string Follow(string from, string route)
        {
            string root = Path.GetPathRoot(route) ?? "", at = root == "" ? from : root;
            foreach (string name in route[root.Length..].Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries))
            {
                var next = new FileInfo(Path.Combine(at, name));
                at = next.LinkTarget is not { } target ? next.FullName
                    : ++links <= MostLinks ? Follow(at, target)
                    : throw new IOException($"The symbolic links in {path} lead in a circle.");
            }

            return at;
        }

        return Follow("", Path.GetFullPath(Home.Expanded(path)));
    }

    /// <summary>The stream can seek, unless the path names a pipe. Leave it open.</summary>
    public static void WriteBytes(string path, Action<Stream> write, bool overwrite = true)
    {
        CheckName(path);
        Explained(path, () =>
        {
            using Stream? device = overwrite ? OpenDevice(Home.Expanded(path)) : null;
            using Draft? draft = device is null ? new Draft(RealPath(path)) : null;
            write(device ?? draft!.Stream);
            draft?.Commit(overwrite);
        });
    }

    /// <summary>Refuses a path that could not be written now, so that no long work is begun for it. It leaves nothing behind.</summary>
    public static void CheckWritable(string path)
    {
        CheckName(path);

        // The first of the folders that would have to be made, or else the file itself.
        string first = path;
        try
        {
            string target = first = RealPath(path);
            Guard.That(!IsReadOnly(target), $"{path} is read-only, so it is not replaced. Choose another name.");
            if (MayBeDevice(target))
                return;
            for (; Path.GetDirectoryName(first) is { } folder && !Directory.Exists(folder); first = folder)
                Guard.That(!File.Exists(folder), $"{path} cannot be written: {folder} is a file, not a folder.");
            Guard.That(Path.GetDirectoryName(first) is not null, $"{path} cannot be written: there is no drive {first}.");
            Guard.That(target.Split(Path.DirectorySeparatorChar).All(name => name.Length <= LongestName),
                $"{path} cannot be written: a name in it has over {LongestName} characters.");
            new Draft(first).Dispose();

            // Windows cannot replace a file that a spreadsheet has open.
            if (OperatingSystem.IsWindows() && File.Exists(target))
                File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw new ArgumentException($"{path} cannot be written: {Reason(problem, first)}", problem);
        }
    }

    /// <summary>Whether two paths lead to one file, by any link or spelling. It need not be there yet.</summary>
    public static bool AreSame(string path, string other)
    {
        FileInfo first = new(RealPath(path)), second = new(RealPath(other));
        if (!first.Exists || !second.Exists || first.FullName == second.FullName)
        {
            return first.FullName.Equals(second.FullName,
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
        }

        if (first.Length == 0 || (first.Length, first.LastWriteTimeUtc) != (second.Length, second.LastWriteTimeUtc))
            return false;

        // .NET gives no file's identity. But under a hard link, or a name in other letter case, a locked file is locked too.
        static FileStream? Locked(FileInfo file)
        {
            try
            {
                return file.Open(FileMode.Open, FileAccess.Read, FileShare.None);
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                return null;
            }
        }

        using FileStream? one = Locked(first), two = Locked(second);
        return one is null || two is null;
    }

    /// <summary>Renaming would replace such a file all the same, since that takes only the right to change its folder.</summary>
    public static bool IsReadOnly(string path) => new FileInfo(RealPath(path)) is { Exists: true, IsReadOnly: true };

    /// <summary>Opens a pipe or a device, which must not be replaced. Gives null for anything else.</summary>
    public static Stream? OpenDevice(string path)
    {
        if (!MayBeDevice(RealPath(path)) || IsReadOnly(path))
            return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            // Only a plain file can be given a length.
            stream.SetLength(stream.Length);
            stream.Dispose();
            return null;
        }
        catch (Exception problem) when (problem is IOException or NotSupportedException)
        {
            return stream;
        }
    }

    /// <summary>Runs a step of writing a file, and names that file if it fails.</summary>
    public static void Explained(string path, Action step)
    {
        try
        {
            step();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new IOException($"Could not write {path}: {Reason(problem, path)}", problem);
        }
    }

    public static void CheckName(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(!Directory.Exists(path) && !Path.EndsInDirectorySeparator(path), $"{path} is a folder, but must name a file.");
    }

    /// <summary>Pipes and devices look like an empty file. A link to a pipe without a name, as /dev/stdout may be, ends in /proc.</summary>
    private static bool MayBeDevice(string target) => !OperatingSystem.IsWindows()
        && (new FileInfo(target) is { Exists: true, Length: 0 } || target.StartsWith("/proc/", StringComparison.Ordinal));

    /// <summary>The system's message, with the file's name in place of its draft's.</summary>
    private static string Reason(Exception problem, string path) => DraftName().Replace(problem.Message, _ => Path.GetFileName(path));

    [GeneratedRegex(@"\.[0-9a-f]{32}\" + DraftEnding)]
    private static partial Regex DraftName();
}
