namespace IrsKit.Sweeps;

/// <summary>
/// The order of work for a process that must finish a folder, whether or not it has peers: its share, then the drops that nobody is
/// at, then those whose process seems to have died. Marks only save work: a drop has the same bytes whoever computes it.
/// </summary>
/// <param name="share">The drops to do first.</param>
/// <param name="folder">Where the drops and the marks are.</param>
/// <param name="tally">Tells which drops can still be needed.</param>
internal sealed class DropQueue(Share share, SweepFolder folder, SweepTally tally)
{
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(2), Pause = TimeSpan.FromMilliseconds(100);
    private readonly SortedSet<int> _held = [];
    private int _own, _other;

    /// <summary>Gives each drop while it is marked, until the tally is complete.</summary>
    /// <param name="dropTime">The longest that a drop has taken in this process, or zero before the first.</param>
    /// <param name="cancellation">Ends the wait for a peer.</param>
    public IEnumerable<int> Drops(Func<TimeSpan> dropTime, CancellationToken cancellation)
    {
        for (tally.Collect(folder); !tally.IsComplete; tally.Collect(folder))
        {
            cancellation.ThrowIfCancellationRequested();
            if ((Free() ?? Abandoned(dropTime())) is not int drop)
            {
                Thread.Sleep(Pause);
                continue;
            }

            try
            {
                // A peer may have finished it between the look and the mark.
                if (folder.ReadDrop(drop) is null)
                    yield return drop;
            }
            finally
            {
                folder.Marks.Remove(drop);
            }
        }
    }

    private int? Free()
    {
        // A precision may be reached at any drop, so nobody runs far ahead of the first gap.
        int first = tally.Drops.Count, end = (int)Math.Min(tally.MostDrops, tally.MayStopEarly ? first + (2L * share.Count) : int.MaxValue);
        return Take(share, ref _own, first, end) ?? Take(Share.All, ref _other, first, end);
    }

    private int? Take(Share among, ref int next, int first, int end)
    {
        foreach (int drop in among.Between(Math.Max(first, next), end))
        {
            next = drop + 1;
            if (folder.ReadDrop(drop) is not null)
                continue;
            if (folder.Marks.TryAdd(drop))
                return drop;
            _held.Add(drop);
        }

        return null;
    }

    private int? Abandoned(TimeSpan dropTime)
    {
        TimeSpan patience = dropTime == TimeSpan.Zero ? dropTime : LeastPatience + (2 * dropTime);
        _held.Add(tally.Drops.Count);
        _held.RemoveWhere(drop => drop < tally.Drops.Count || folder.ReadDrop(drop) is not null);
        return _held.Cast<int?>().FirstOrDefault(drop => folder.Marks.TryTakeOver(drop!.Value, patience));
    }
}
