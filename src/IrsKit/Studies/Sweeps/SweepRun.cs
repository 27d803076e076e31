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
    private readonly Workers _workers;
    private TimeSpan _dropTime;
    private bool _checked;

    public SweepRun(SweepSubject subject, SweepOptions options, IReadOnlyList<string> vary)
    {
        ArgumentNullException.ThrowIfNull(options);
        (_options, _plan) = (options, SweepPlan.Of(subject, options, vary));
        _workers = new Workers(options.Threads, options.Cancellation);
        _folder = options.Folder is null ? null : SweepFolder.Open(options.Folder, _plan);
        _tally = new SweepTally(_plan, options.MostDrops, options.Precision);
    }

    /// <summary>How many drops this process has computed and added.</summary>
    public int Computed { get; private set; }

    /// <summary>Where the check of a stored drop reports. By default a notebook shows a second bar, and a caller's own sink nothing.</summary>
    public IProgress<WorkProgress>? CheckProgress { get; init; }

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
            ? new DropQueue(share, _folder, _tally).Drops(() => _dropTime, _workers.Cancellation)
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
        var result = new SweepResult(_folder?.Plan ?? _plan, _options.Receivers, _tally.Drops);
        _folder?.WriteResults(result);
        return result;
    }

    private void Store(int drop, double[][][] userSe)
    {
        // The folder was empty at the start, but a peer may have been first. From here on it holds a drop of this code.
        CheckStored();
        _checked = true;
        _folder?.WriteDrop(drop, userSe);
        Computed++;
        if (drop == _tally.Drops.Count)
            _tally.Add(userSe);
        _tally.Collect(_folder);
    }

    /// <summary>[point][receiver][UE]. Every point takes the same drop of the seed, which pairs them.</summary>
    private double[][][] Compute(int drop, Action<double> advance)
    {
        var options = new EvaluationOptions
        {
            Seed = _plan.Seed,
            FirstDrop = drop,
            Trials = _plan.Trials,
            Transform = Transform,
            Threads = _options.Threads,
        };
        PhaseChoice choice = _options.Phases with { Starts = (_folder?.Plan ?? _plan).HasStarts ? null : 1 };
        double[][] UserSe(SweepSubject point) =>
        [
            .. from evaluation in choice.Evaluate(
                   point.Drop(_plan.Seed, drop), options, [.. _options.Receivers], part => advance(part / _plan.Points.Count))
               from receiver in evaluation.Receivers
               select evaluation.UserSe(receiver)[0].ToArray(),
        ];
        long start = Stopwatch.GetTimestamp();
        double[][][] userSe = _workers.Within(() => _plan.Points.Select(point => UserSe(point.Subject)).ToArray());
        _dropTime = new[] { _dropTime, Stopwatch.GetElapsedTime(start) }.Max();
        return userSe;
    }

    private Network Transform(Network network)
    {
        Network changed = _options.Transform is null ? network : _options.Transform(network);
        Guard.That(changed is null || (changed.Cells, changed.Users) == (network.Cells, network.Users),
            $"Transform changed the number of cells or UEs, but in a sweep it must keep them. Vary cells or usersPerCell instead.");
        return changed!;
    }

    /// <summary>Code cannot be stored, neither the user's nor the library's, so a stored drop is computed again to see that it is the same.</summary>
    private void CheckStored()
    {
        if (_checked || _folder?.FirstStored() is not (int drop, double[][][] stored))
            return;
        IProgress<WorkProgress>? sink = CheckProgress ?? (_options.Progress is null ? null : ProgressMeter.Silent);
        using var meter = new ProgressMeter(Invariant($"Checking stored drop {drop + 1}"), sink);
        SameModel.Require(_options.Folder!, _folder.Plan, drop, stored, Compute(drop, meter.Advance));
        _checked = true;
    }
}
