using System.Text;

namespace IrsKit.Files;

/// <summary>Writes a text file whole or not at all: a draft beside it reaches the disk first, and is then renamed.</summary>
internal static class AtomicFile
{
    /// <summary>The ending of a draft, which only a killed process leaves behind.</summary>
    public const string DraftEnding = ".irskit-draft";

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    public static void Write(string path, Action<TextWriter> write)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(!Directory.Exists(path) && !Path.EndsInDirectorySeparator(path), $"{path} is a folder, but must name a file.");
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string draft = Path.Combine(folder, $".{Guid.NewGuid():N}{DraftEnding}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            using (var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" })
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Could not write {path}: {problem.Message.Replace(draft, path, StringComparison.Ordinal)}", problem);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
