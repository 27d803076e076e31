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

    /// <summary>The plan as the release that began the folder stored it.</summary>
    private SweepPlan Begun => _folder?.Plan ?? _plan;

    public SweepResult RunAll() => Run(Share.All) ?? throw new IOException($"Drops vanished from {_options.Folder} while the sweep ran. Run it again.");

    /// <summary>Returns null if the share was given and the drops of other shares are still missing.</summary>
    public SweepResult? Run(Share share)
    {
        _tally.Collect(_folder);
        int start = _tally.Drops.Count;
        int[] missing = _tally.IsComplete ? [] : [.. share.Between(start, _options.MostDrops).Where(drop => _folder?.ReadDrop(drop) is null)];
        if (_plan.OwnCode || missing.Length > 0 || (share.IsDetected && !_tally.IsComplete))
            CheckStored();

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
        _tally.Collect(_folder);
        if (!_tally.IsComplete)
            return null;
        var result = new SweepResult(_plan with { KitVersion = Begun.KitVersion, HasStarts = Begun.HasStarts }, _options.Receivers, _tally.Drops);
        _folder?.WriteResults(result);
        return result;
    }

    private void Store(int drop, SweepDrop values)
    {
        // The folder was empty at the start, but a peer may have been first. From here on it holds a drop of this code.
        CheckStored();
        _checked = true;
        _folder?.WriteDrop(drop, values);
        Computed++;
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

    /// <summary>Code cannot be stored, neither the user's nor the library's, so a stored drop is computed again to see that it is the same.</summary>
    private void CheckStored()
    {
        if (_checked || _folder?.StoredDrops().FirstOrDefault() is not (int drop, SweepDrop stored))
            return;
        IProgress<WorkProgress>? sink = CheckProgress ?? (_options.Progress is null ? null : ProgressMeter.Silent);
        using var meter = new ProgressMeter(Invariant($"Checking stored drop {_plan.FirstDrop + drop + 1}"), sink);
        new SameModel(Begun).Require(_options.Folder!, drop, stored, Compute(drop, meter.Advance));
        _checked = true;
    }
}
