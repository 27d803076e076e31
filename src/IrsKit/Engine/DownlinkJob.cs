namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="Downlink"/>. A UE hears every BS, so all BSs are measured at the same instants, and the
/// terms of the whole network are interpolated together.
/// </summary>
internal sealed class DownlinkJob(DropJob job)
{
    private readonly Network _network = job.Request.Network;
    private readonly int[] _cells = job.Request.Network.Roster.ServingCells;

    // [BS]: those that are kept for the next round. Where memory is short, a BS is set up anew for each.
    private readonly StationJob?[] _stations = new StationJob?[job.Request.Network.Cells];

    public void Run(Action<double> advance)
    {
        StationJob first = _stations[_cells[0]] = new StationJob(job, _cells[0]);
        new TermsFit(job, [.. Enumerable.Range(0, _network.Users)], first.Floor).Run(Measure, advance);
        foreach (StationJob? station in _stations)
            station?.Release();
    }

    private IEnumerable<Measured> Measure(Node[] nodes, Action<double> advance)
    {
        // The BSs are added in their order, a few at a time, so that the result does not depend on how many fit the memory.
        Measured[]? sums = null;
        foreach (int[] cells in _cells.Chunk(job.Memory.HoldsAllStations ? _cells.Length : job.Memory.Stations))
        {
            foreach (Measured[] from in job.Workers.Map(cells.Length, i => From(cells[i], nodes, advance), job.Memory.Stations))
                sums = sums is null ? from : [.. sums.Zip(from, Add)];
        }

        return sums!.Select(sum => sum with { Terms = Array.ConvertAll(sum.Terms, arriving => Received(arriving, sum.Position)) });
    }

    private static Measured Add(Measured sum, Measured more) => sum with
    {
        Terms = [.. sum.Terms.Zip(more.Terms, (a, b) => a.Zip(b, (x, y) => x.Plus(y)).ToArray())],
        Kurtosis = [.. sum.Kurtosis.Zip(more.Kurtosis, Math.Max)],
    };

    /// <summary>What arrives at every UE from one BS.</summary>
    private Measured[] From(int cell, Node[] nodes, Action<double> advance)
    {
        StationJob station = _stations[cell] ?? new StationJob(job, cell);
        SinrTerms[] Arriving(MomentTable moments, double[] kept) => moments.Arriving(kept, job.Request.DownlinkPowerW!);
        Measured[] measured = [.. station.Measure(nodes, Arriving, share => advance(share / _cells.Length))];
        _stations[cell] = job.Memory.HoldsAllStations ? station : null;
        if (_stations[cell] is null)
            station.Release();
        return measured;
    }

    private SinrTerms[] Received(SinrTerms[] arriving, int position) => [.. arriving.Select((bare, u) =>
    {
        SinrTerms aged = job.Timeline.Aged(bare, position, u);
        return Downlink.Received(_network, u, bare, power: aged.DS + aged.Impairments);
    })];
}
