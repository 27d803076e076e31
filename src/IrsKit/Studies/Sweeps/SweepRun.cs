using System.Diagnostics;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>One process's part in a sweep: it computes the drops of its share that are missing, and merges once all are there.</summary>
internal sealed class SweepRun
{
    private readonly SweepOptions _options;
    private readonly SweepPlan _plan;
    private readonly SweepFolder? _folder;
    private readonly SweepTally _tally;
    private readonly DropWork _work;
    private TimeSpan _dropTime;
    private bool _checked;

    public SweepRun(SweepDefinition sweep)
    {
        (_options, _plan, _work) = (sweep.Options, sweep.Plan, new DropWork(sweep));
        _folder = _options.Folder is null ? null : SweepFolder.Open(_options.Folder, _plan);
        _tally = new SweepTally(_plan, _options.MostDrops, _options.Precision);
    }

    public SweepRun(SweepSubject subject, SweepOptions options, IReadOnlyList<string> vary)
        : this(new SweepDefinition(subject, options, Vary.Texts(vary)))
    {
    }

    /// <summary>How many drops this process has computed and added.</summary>
    public int Computed { get; private set; }

    /// <summary>Where the check of a stored drop reports. By default a notebook shows a second bar, and a caller's own sink nothing.</summary>
    public IProgress<WorkProgress>? CheckProgress { get; init; }

    /// <summary>Keeps the drops of a sweep without a folder when it is stopped.</summary>
    public SweepMemory? Memory { get; init; } = SweepMemory.OfNotebook;

    /// <summary>The plan as the release that began the folder stored it.</summary>
    private SweepPlan Begun => _folder?.Plan ?? _plan;

    public SweepResult RunAll() => _folder is null && Memory is not null ? RunRemembered(Memory)
        : Run(Share.All) ?? throw new IOException($"Drops vanished from {_options.Folder} while the sweep ran. Run it again.");

    /// <summary>Returns null if the share was given and the drops of other shares are still missing.</summary>
    public SweepResult? Run(Share share)
    {
        _tally.Collect(_folder);
        int start = _tally.Drops.Count;
        int[] missing = _tally.IsComplete ? [] : [.. share.Between(start, _options.MostDrops).Where(drop => _folder?.ReadDrop(drop) is null)];
        bool adds = missing.Length > 0 || (share.IsDetected && !_tally.IsComplete);
        if (adds || _plan.OwnCode || Begun.LeavesSpreadingOpen)
            CheckStored(adds);
        if (!adds && Begun.HasSearch && Begun.MayHaveEarlierSearch && _folder?.IsChecked == false)
        {
            const string WayOut = "These are its results. Choose another folder to compute them anew.";
            Warnings.Raise($"{_options.Folder} is from IrsKit {Begun.KitVersion}, whose searches could end lower than today's. {WayOut}");
        }

        using var meter = new ProgressMeter("Sweeping", _options.Progress);
        double shown = 0;
        foreach (int drop in share.IsDetected && _folder is not null
            ? new DropQueue(share, _folder, _tally).Drops(() => _dropTime, _work.Cancellation)
            : missing.TakeWhile(_ => !_tally.IsComplete))
        {
            // A detected share ends with the whole folder, so its peers' drops count as progress.
            int position = Array.BinarySearch(missing, _tally.ExpectedDrops);
            int done = share.IsDetected ? Math.Max(Computed, _tally.Drops.Count - start) : Computed;
            int total = Math.Max(done + 1, share.IsDetected ? _tally.ExpectedDrops - start : position < 0 ? ~position : position);
            meter.Advance(((double)done / total) - shown);
            Store(drop, Compute(drop, part => meter.Advance(part / total)));
            shown = (done + 1.0) / total;
        }

        meter.Finish();
        _work.WarnOfBias();
        _tally.Collect(_folder);
        if (!_tally.IsComplete)
            return null;
        var result = new SweepResult(_plan with { KitVersion = Begun.KitVersion, HasStarts = Begun.HasStarts }, _options.Receivers, _tally.Drops);
        _folder?.WriteResults(result);
        return result;
    }

    private static string Count(int drops) => drops == 1 ? "1 drop" : Invariant($"{drops} drops");

    private SweepResult RunRemembered(SweepMemory memory)
    {
        string id = _plan.Id;
        IReadOnlyList<SweepDrop> kept = memory.Take(id);
        try
        {
            if (kept.Count > 0 && _plan.OwnCode && new SameModel(_plan).Compare(0, kept[0], Again(0)).Disagreement is { } disagreement)
            {
                Warnings.Raise($"The sweep starts afresh, without the {Count(kept.Count)} kept from its last run. {disagreement}");
                kept = [];
            }

            foreach (SweepDrop drop in kept.TakeWhile(_ => !_tally.IsComplete))
                _tally.Add(drop);
            if (_tally.Drops.Count > 0)
                Warnings.Raise($"The sweep goes on from the {Count(_tally.Drops.Count)} that it kept when its cell was stopped.");
            SweepResult result = Run(Share.All)!;
            memory.Keep(id, _tally.Drops, stopped: false);
            return result;
        }
        catch
        {
            // A fault in a late drop loses as little as a stop does.
            kept = kept.Count > _tally.Drops.Count ? kept : _tally.Drops;
            memory.Keep(id, kept, stopped: true);
            if (kept.Count > 0)
                Warnings.Raise($"The sweep stopped, and keeps {Count(kept.Count)} of {_tally.ExpectedDrops}. Run the cell again to go on.");
            throw;
        }
    }

    private void Store(int drop, SweepDrop values)
    {
        // The folder was empty at the start, but a peer may have been first. From here on it holds a drop of this code.
        CheckStored(adds: true);
        _checked = true;
        _folder?.WriteDrop(drop, values);
        Computed++;
        if (Computed == 1)
        {
            double numbers = values.Tables.Sum(table => table.Values.Sum(point => point.Sum(receiver => 4.0 + receiver.Length)));
            Limits.CheckBytes(8 * numbers * _options.MostDrops, "The measures of all points, drops and receivers", "Ask for fewer of them.");
        }

        if (drop == _tally.Drops.Count)
            _tally.Add(values);
        _tally.Collect(_folder);
    }

    private SweepDrop Compute(int drop, Action<double> advance)
    {
        long start = Stopwatch.GetTimestamp();
        SweepDrop values = _work.Compute(drop, Begun.HasStarts, advance);
        _dropTime = new[] { _dropTime, Stopwatch.GetElapsedTime(start) }.Max();
        return values;
    }

    private SweepDrop Again(int drop)
    {
        IProgress<WorkProgress>? sink = CheckProgress ?? (_options.Progress is null ? null : ProgressMeter.Silent);
        using var meter = new ProgressMeter(Invariant($"Checking stored drop {_plan.FirstDrop + drop + 1}"), sink);
        return Compute(drop, meter.Advance);
    }

    /// <summary>
    /// Code cannot be stored, neither the user's nor the library's, so a stored drop is computed again to see that it is the same.
    /// A corrected search changes only some drops, so before any is added to those of an earlier search, all are checked, once.
    /// </summary>
    private void CheckStored(bool adds)
    {
        if (_checked || _folder is null)
            return;
        bool all = adds && Begun.MayHaveEarlierSearch && !_folder.IsChecked;
        foreach ((int drop, SweepDrop stored) in _folder.StoredDrops().Take(all ? int.MaxValue : 1))
        {
            new SameModel(Begun).Require(_options.Folder!, drop, stored, Again(drop));
            _checked = true;
        }

        if (all)
            _folder.MarkChecked();
    }
}
