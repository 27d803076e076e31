namespace IrsKit.Optimization;

/// <summary>
/// The climbs of one call, from one start or many, and the best phases that any has reached. Which starts are tried depends on the sizes
/// and on the work done so far, never on a clock or on the threads.
/// </summary>
internal sealed class PhaseSearch
{
    /// <summary>Unless a number is asked for, starts go on up to this many, while the <see cref="NetworkObjective.Work"/> is below about a second's.</summary>
    private const int UsualStarts = 32;
    private const double Budget = 2e9;

    /// <summary>They also end once this many agree on the best.</summary>
    private const int Agreeing = 8;

    /// <summary>The steps of L-BFGS after a <see cref="RoughAscent"/>, for each sharpness, and their first turn in radians.</summary>
    private const int Polish = 2;
    private const double PolishTurn = 0.04;

    private readonly NetworkObjective _objective;
    private readonly PhaseOptions _options;
    private readonly Workers _workers;
    private readonly Action<double> _advance;
    private int _evaluations = 1;

    /// <summary>The start is the objective at the network's phases, and at the first of the options' sharpnesses.</summary>
    public PhaseSearch(NetworkObjective objective, PhasePoint start, PhaseOptions options, Workers workers, Action<double> advance) =>
        (_objective, Best, History, _options, _workers, _advance) = (objective, start, [new(0, 1, start.Unsmoothed)], options, workers, advance);

    public PhasePoint Best { get; private set; }

    /// <summary>The start, then every step of any climb that set a record.</summary>
    public List<PhaseStep> History { get; }

    /// <summary>[start]: the highest goal on its climb.</summary>
    public List<double> Ends { get; } = [];

    /// <summary>Climbs from each start, and tells how the best climb ended.</summary>
    public StopReason Run(Network network)
    {
        bool single = _options.Method == PhaseMethod.Mm || _options.Iterations < _options.UsualIterations;
        int most = _options.Starts ?? (single ? 1 : UsualStarts);

        double allowed = _options.Starts is null ? Math.Max(_options.Iterations / 2, Budget / _objective.Work) : double.PositiveInfinity;
        double share = 1 / Math.Clamp(Math.Ceiling(allowed / Math.Max(1, _options.Iterations)), 1, most);
        var starts = new PhaseStarts(network, _objective.Modes, _options);
        StopReason stop = StopReason.Converged;

        // Even a large network gets a second start if the first comes to rest, as it does at a poor optimum.
        for (int index = 0; index < most && (index == 0 || _evaluations < allowed || (index == 1 && stop == StopReason.Converged)); index++)
        {
            double record = Best.Unsmoothed;
            StopReason ended = Climb(index == 0 ? Best : At(starts.Get(index), _options.Sharpness[0]), share);
            stop = index == 0 || Best.Unsmoothed > record ? ended : stop;
            if (_options.Starts is null && PhaseResult.NearBest(Ends) >= Agreeing)
                break;
        }

        return stop;
    }

    /// <summary>Runs one method from the network's phases.</summary>
    public StopReason Run(Func<Search, StopReason> method)
    {
        Ends.Add(Best.Unsmoothed);
        return Run(method, Best, _options.Sharpness[0], _options.Iterations, 1.0 / _options.Iterations).Stop;
    }

    private StopReason Climb(PhasePoint from, double share)
    {
        Ends.Add(from.Unsmoothed);
        Offer(from);
        Func<Search, StopReason> method = _options.Method == PhaseMethod.Mm ? MmAscent.Run : Lbfgs.Run;
        (StopReason stop, int left) = (StopReason.Converged, _options.Iterations);
        if (_options is { Method: PhaseMethod.Lbfgs, MaxIterations: null, Starts: not 1 } && _objective.IsSampled && _objective.Work * left > Budget)
        {
            PhasePoint rough = Roughly(from, 0.75 * share);
            share *= 0.25;
            if (rough.Value > from.Value)
                (from, left, method) = (rough, Polish * _options.Sharpness.Length, search => Lbfgs.Run(search, PolishTurn));
        }

        double perStep = share / Math.Max(1, left);
        foreach ((int stage, double sharpness) in _options.Sharpness.Index())
        {
            int stages = _options.Sharpness.Length - stage;
            (stop, Search search) = Run(method, stage == 0 ? from : At(from.Phases, sharpness), sharpness, (left + stages - 1) / stages, perStep);
            (from, left) = (search.Best, left - (search.History.Count - 1));
        }

        if (left > 0)
            _advance(perStep * left);
        return stop;
    }

    private PhasePoint Roughly(PhasePoint from, double share)
    {
        (double[] last, int taken) = (from.Phases, 0);
        try
        {
            last = RoughAscent.Run(from.Phases, (phases, step) =>
            {
                (last, taken) = (phases, step - 1);
                _advance(share / RoughAscent.Steps);
                return At(phases, _options.Sharpness[0], batch: step).Gradient();
            });
        }
        catch (OperationCanceledException) when (_options.Cancellation.IsCancellationRequested)
        {
            // The way so far is worth one more value, which the search's own token waits for.
            Offer(_objective.At(last, new Workers(_options.Threads), _options.Sharpness[0]), taken);
            throw;
        }

        PhasePoint end = At(last, _options.Sharpness[0]);
        Offer(end, RoughAscent.Steps);
        return end;
    }

    private (StopReason Stop, Search Search) Run(Func<Search, StopReason> method, PhasePoint from, double sharpness, int iterations, double perStep)
    {
        Search? search = null;
        search = new Search(phases => At(phases, sharpness), from, iterations, _options.Tolerance)
        {
            Stepped = () =>
            {
                Offer(search!.Best);
                _advance(perStep);
            },
        };
        return (method(search), search);
    }

    private PhasePoint At(double[] phases, double sharpness, int batch = 0)
    {
        _evaluations++;
        return _objective.At(phases, _workers, sharpness, batch);
    }

    private void Offer(PhasePoint point, int steps = 1)
    {
        Ends[^1] = Math.Max(Ends[^1], point.Unsmoothed);
        if (!(point.Unsmoothed > Best.Unsmoothed))
            return;
        Best = point;
        History.Add(new PhaseStep(History[^1].Iteration + steps, _evaluations, point.Unsmoothed));
    }
}
