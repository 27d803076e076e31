using System.Text;

namespace IrsKit.Files;

/// <summary>Writes a text file whole or not at all: a draft beside it reaches the disk first, and is then renamed.</summary>
internal static class AtomicFile
{
    /// <summary>The ending of a draft, which only a killed process leaves behind.</summary>
    public const string DraftEnding = ".irskit-draft";

    public static void Write(string path, string text, bool overwrite = true) => Write(path, writer => writer.Write(text), overwrite);

    /// <summary>Without <paramref name="overwrite"/>, a file that is there already is silently kept.</summary>
    public static void Write(string path, Action<TextWriter> write, bool overwrite = true)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(!Directory.Exists(path) && !Path.EndsInDirectorySeparator(path), $"{path} is a folder, but must name a file.");
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string draft = Path.Combine(folder, $".{Guid.NewGuid():N}{DraftEnding}");
        bool complete = false;
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            using (var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" })
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            complete = true;
            File.Move(draft, path, overwrite);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // Windows refuses to replace a file that another process is reading; if that one wrote the same bytes, all is well.
            if (complete && File.Exists(path) && (!overwrite || SameBytes(draft, path)))
                return;
            throw new IOException($"Could not write {path}: {problem.Message.Replace(draft, path, StringComparison.Ordinal)}", problem);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static bool SameBytes(string draft, string path) =>
        new FileInfo(draft).Length is < 1 << 28 and var length && length == new FileInfo(path).Length
            && File.ReadAllBytes(draft).SequenceEqual(File.ReadAllBytes(path));
}
