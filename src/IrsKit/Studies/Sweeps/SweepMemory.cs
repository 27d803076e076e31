namespace IrsKit.Sweeps;

/// <summary>
/// The drops of a notebook's stopped sweeps, so that running the cell again goes on without a folder. The sweeps that the same
/// cell had finished before the stop are kept too. A cell that ends without a stop leaves nothing to reuse.
/// </summary>
/// <param name="cell">Tells one run of a cell from another.</param>
internal sealed class SweepMemory(Func<object?> cell)
{
    private const int MostSweeps = 100;
    private static readonly SweepMemory Shared = new(() => Host.Cancellation?.Invoke());
    private readonly List<Entry> _entries = [];

    /// <summary>Null in a program, which has no cell to run again.</summary>
    public static SweepMemory? OfNotebook => Host.Progress is null ? null : Shared;

    /// <summary>Gives up the drops that were kept for these settings, if there are any.</summary>
    public IReadOnlyList<SweepDrop> Take(string id)
    {
        lock (_entries)
        {
            object? now = cell();
            _entries.RemoveAll(entry => !entry.WasStopped && !Equals(entry.Cell, now));
            if (_entries.Find(entry => entry.WasStopped && entry.Id == id) is not { } found)
                return [];
            _entries.Remove(found);
            return found.Drops;
        }
    }

    public void Keep(string id, IReadOnlyList<SweepDrop> drops, bool stopped)
    {
        lock (_entries)
        {
            object? now = cell();
            if (drops.Count > 0)
                _entries.Add(new Entry(id, drops, now));
            foreach (Entry entry in _entries.Where(entry => stopped && Equals(entry.Cell, now)))
                entry.WasStopped = true;
            _entries.RemoveRange(0, Math.Max(0, _entries.Count - MostSweeps));
        }
    }

    private sealed record Entry(string Id, IReadOnlyList<SweepDrop> Drops, object? Cell)
    {
        public bool WasStopped { get; set; }
    }
}
