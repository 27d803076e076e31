using System.Collections.Concurrent;

namespace IrsKit.Engine;

/// <summary>
/// Keeps each BS's statistics from one evaluation to the next. The points of a sweep that differ only in speed, hardware or
/// power have the same channels, and so can borrow them. No result depends on it.
/// </summary>
internal sealed class KeptStations : IDisposable
{
    private readonly ConcurrentDictionary<int, StationModel> _stations = [];

    public StationModel? At(int cell) => _stations.GetValueOrDefault(cell);

    /// <summary>Takes over a BS whose work is done, in place of the one that was kept.</summary>
    public void Keep(StationModel station)
    {
        if (station.Borrows)
            return;
        At(station.Cell)?.Release();
        _stations[station.Cell] = station;
    }

    public void Dispose()
    {
        foreach (StationModel station in _stations.Values)
            station.Release();
        _stations.Clear();
    }
}
