using System.Text;

namespace IrsKit.Files;

/// <summary>
/// Writes a file whole or not at all, making its folder if need be: a draft beside it reaches the disk first, and is then renamed.
/// As with a plain write, a symbolic link is followed, a file keeps its permissions, and a pipe or a device is written to.
/// </summary>
internal static class AtomicFile
{
    /// <summary>The ending of a draft, which only a killed process leaves behind.</summary>
    public const string DraftEnding = ".irskit-draft";

    private const int MostLinks = 40, MostTries = 20;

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

        return Follow("", Path.GetFullPath(path));
    }

    /// <summary>The stream can seek, unless the path names a pipe. Leave it open.</summary>
    public static void WriteBytes(string path, Action<Stream> write, bool overwrite = true)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(!Directory.Exists(path) && !Path.EndsInDirectorySeparator(path), $"{path} is a folder, but must name a file.");
        string target = RealPath(path);
        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}{DraftEnding}");
        try
        {
            if (overwrite && WriteToDevice(path, target, write))
                return;
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                KeepPermissions(target, draft);
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            Rename(draft, target, overwrite);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new IOException($"Could not write {path}: {problem.Message.Replace(draft, path, StringComparison.Ordinal)}", problem);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>Windows refuses to replace a file that is open. A peer or a virus scanner soon lets go, and a spreadsheet does not.</summary>
    private static void Rename(string draft, string target, bool overwrite)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                File.Move(draft, target, overwrite);
                return;
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                if (File.Exists(target) && (!overwrite || SameBytes(draft, target)))
                    return;
                if (!OperatingSystem.IsWindows())
                    throw;
                if (tries == MostTries)
                    throw new IOException($"{problem.Message} It may be read-only, or open in another program.", problem);
                Thread.Sleep(100);
            }
        }
    }

    /// <summary>A pipe or a device must not be replaced. Both look like an empty file.</summary>
    private static bool WriteToDevice(string path, string target, Action<Stream> write)
    {
        // A link to a pipe without a name, as /dev/stdout may be, ends in /proc.
        bool suspect = new FileInfo(target) is { Exists: true, Length: 0 } || target.StartsWith("/proc/", StringComparison.Ordinal);
        if (!suspect || OperatingSystem.IsWindows())
            return false;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            // Only a plain file can be given a length.
            stream.SetLength(stream.Length);
            return false;
        }
        catch (Exception problem) when (problem is IOException or NotSupportedException)
        {
            write(stream);
            return true;
        }
    }

    private static void KeepPermissions(string target, string draft)
    {
        try
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // Some file systems, such as FAT, have no permissions to keep.
        }
    }

    private static bool SameBytes(string draft, string path)
    {
        try
        {
            return new FileInfo(draft).Length is < 1 << 28 and var length && length == new FileInfo(path).Length
                && File.ReadAllBytes(draft).SequenceEqual(File.ReadAllBytes(path));
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
