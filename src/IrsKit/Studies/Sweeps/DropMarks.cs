using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>
/// Empty hidden files that tell peers which drops are being computed. They are hints, not locks, so trouble with one is no failure.
/// They are named like drafts, which every release ignores and clears away.
/// </summary>
internal sealed class DropMarks(string folder)
{
    /// <summary>False if the drop is marked already.</summary>
    public bool TryAdd(int drop) => Try(() => File.Open(PathOf(drop), FileMode.CreateNew).Dispose()) || !File.Exists(PathOf(drop));

    /// <summary>Marks the drop unless it has a mark younger than this. One from a clock that is as far ahead counts as old.</summary>
    public bool TryTakeOver(int drop, TimeSpan age)
    {
        if ((DateTime.UtcNow - File.GetLastWriteTimeUtc(PathOf(drop))).Duration() < age)
            return false;
        Try(() => File.WriteAllBytes(PathOf(drop), []));
        return true;
    }

    public void Remove(int drop) => Try(() => File.Delete(PathOf(drop)));

    private static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private string PathOf(int drop) => Path.Combine(folder, FormattableString.Invariant($".{drop + 1:D7}{AtomicFile.DraftEnding}"));
}
