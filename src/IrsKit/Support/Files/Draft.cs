namespace IrsKit.Files;

/// <summary>
/// A hidden file that takes the place of its target once it is whole, and is deleted otherwise. Its folder is made if need be.
/// </summary>
internal sealed class Draft : IDisposable
{
    private const int MostTries = 20;

    private static readonly HashSet<string> Unfinished = [];
    private static bool _abandoned;

    private readonly string _target, _name;

    /// <param name="target">A full path without links.</param>
    public Draft(string target)
    {
        string folder = Path.GetDirectoryName(target)!;
        (_target, _name) = (target, Path.Combine(folder, $".{Guid.NewGuid():N}{AtomicFile.DraftEnding}"));
        Directory.CreateDirectory(folder);
        lock (Unfinished)
        {
            ThrowIfAbandoned();

            // Windows lets a file that is open be deleted only if that was allowed here.
            Stream = new FileStream(_name, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
            Unfinished.Add(_name);
        }

        KeepPermissions();
    }

    public FileStream Stream { get; }

    /// <summary>For a process that is about to end: deletes its drafts, and lets it begin no more.</summary>
    public static void AbandonAll()
    {
        lock (Unfinished)
        {
            _abandoned = true;
            foreach (string name in Unfinished)
                Delete(name);
        }
    }

    /// <summary>Without <paramref name="overwrite"/>, a target that is there already is silently kept.</summary>
    public void Commit(bool overwrite = true)
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();

        // Windows refuses to replace a file that is open. A peer or a virus scanner soon lets go, and a spreadsheet does not.
        for (int tries = 1; ; tries++)
        {
            try
            {
                if (AtomicFile.IsReadOnly(_target))
                    throw new IOException("It is read-only.");
                File.Move(_name, _target, overwrite);
                return;
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                ThrowIfAbandoned();
                if (File.Exists(_target) && (!overwrite || TargetIsTheSame()))
                    return;
                if (!OperatingSystem.IsWindows() || AtomicFile.IsReadOnly(_target))
                    throw;
                if (tries == MostTries)
                    throw new IOException($"{problem.Message} It may be open in another program.", problem);
                Thread.Sleep(100);
            }
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        lock (Unfinished)
        {
            Delete(_name);
            Unfinished.Remove(_name);
        }
    }

    private static void ThrowIfAbandoned()
    {
        if (Volatile.Read(ref _abandoned))
            throw new OperationCanceledException();
    }

    private static void Delete(string name)
    {
        try
        {
            File.Delete(name);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // The folder is gone or out of reach, which must not hide why the writing ended.
        }
    }

    private void KeepPermissions()
    {
        try
        {
            if (!OperatingSystem.IsWindows() && File.Exists(_target))
                File.SetUnixFileMode(_name, File.GetUnixFileMode(_target));
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // Some file systems, such as FAT, have no permissions to keep.
        }
    }

    private bool TargetIsTheSame()
    {
        try
        {
            return new FileInfo(_name).Length is < 1 << 28 and var length && length == new FileInfo(_target).Length
                && File.ReadAllBytes(_name).SequenceEqual(File.ReadAllBytes(_target));
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
