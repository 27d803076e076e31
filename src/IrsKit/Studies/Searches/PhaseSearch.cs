using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Optimization;

/// <summary>
/// The climbs of one call, from one start or many, and the best phases that any has reached. Which starts are tried depends on the sizes
/// and on the work done so far, never on a clock or on the threads.
/// </summary>
internal sealed class PhaseSearch
{
    /// <summary>Unless a number is asked for, starts go on up to this many, while the <see cref="PhaseObjective.Work"/> is below about a second's.</summary>
    private const int UsualStarts = 32;
    private const double Budget = 2e9;

    /// <summary>They also end once this many agree on the best.</summary>
    private const int Agreeing = 8;

    /// <summary>The steps of L-BFGS after <see cref="Adam"/>, for each sharpness, and their first turn in radians.</summary>
    private const int Polish = 2;
    private const double PolishTurn = 0.04;

    private readonly PhaseObjective _objective;
    private readonly PhaseOptions _options;
    private readonly Workers _workers;
    private readonly Action<double> _advance;
    private int _evaluations = 1;
    private PhaseMethod _climbing = PhaseMethod.Lbfgs;

    /// <summary>The start is the objective at the network's phases, and at the first of the options' sharpnesses.</summary>
    public PhaseSearch(PhaseObjective objective, PhasePoint start, PhaseOptions options, Workers workers, Action<double> advance)
    {
        (_objective, _options, _workers, _advance) = (objective, options, workers, advance);
        (Best, History, Method) = (start, [new(0, 1, start.Unsmoothed)], Chosen());
    }

    public SearchGoal Goal => _objective.Goal;

    /// <summary>Whether one usual climb is more work than the budget for all starts.</summary>
    public bool IsLarge => _objective.Work * _options.UsualIterations > Budget;

    /// <summary>The method of the climb that reached <see cref="Best"/>.</summary>
    public PhaseMethod Method { get; private set; }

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
        var starts = new PhaseStarts(network, _objective.Gradient.Modes, _options);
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

    /// <summary>Fits continuous phases to few-bit shifters. The search began at their plain rounding.</summary>
    public StopReason Refine(int bits, double[] continuous)
    {
        Ends.Add(Best.Unsmoothed);
        Method = PhaseMethod.Lbfgs;
        Search<PhasePoint> search = SearchFrom(Best, _options.Sharpness[0], _options.Iterations, 1.0 / _options.Iterations);
        return new LevelSearch(bits).Run(search, continuous);
    }

    /// <summary>Runs <see cref="Algorithm1.Steps"/> on the search's objective.</summary>
    internal static StopReason RunAlgorithm1(Search<PhasePoint> search)
    {
        // μ is 0 only where no phase has a slope.
        if (search.Stop is not null || !(search.Best.Mu > 0))
            return search.Stop ?? StopReason.Converged;

        PhasePoint? latest = null;
        (double, Vector<Complex>) Objective(Vector<Complex> theta)
        {
            // The first call is for the start, which is known.
            latest = latest is null ? search.Best : search.At(Algorithm1.AnglesOf(theta));
            return (latest.Value, latest.ByTheta());
        }

        foreach (var _ in Algorithm1.Steps(Objective, search.Best.Theta(), search.Best.Mu, search.Tolerance))
        {
            search.TryAccept(latest!);
            if (search.Stop is StopReason stop)
                return stop;
        }

        return StopReason.Converged;
    }

    /// <summary>What <see cref="PhaseMethod.Auto"/> stands for.</summary>
    private PhaseMethod Chosen() => _options switch
    {
        { Method: not PhaseMethod.Auto } => _options.Method,
        { MaxIterations: null, Starts: not 1 } when _objective.Gradient.IsSampled && IsLarge => PhaseMethod.Adam,
        _ => PhaseMethod.Lbfgs,
    };

    private StopReason Climb(PhasePoint from, double share)
    {
        _climbing = Chosen();
        Ends.Add(from.Unsmoothed);
        Offer(from);
        Func<Search<PhasePoint>, StopReason> method = _climbing == PhaseMethod.Mm ? RunAlgorithm1 : Lbfgs.Run;
        (StopReason stop, int left) = (StopReason.Converged, _options.Iterations);
        if (_climbing == PhaseMethod.Adam && left > 0)
        {
            int polish = Math.Min(Polish * _options.Sharpness.Length, _options.MaxIterations / 2 ?? int.MaxValue);
            PhasePoint rough = RunAdam(from, (_options.MaxIterations - polish) ?? Adam.UsualSteps, 0.75 * share);
            share *= 0.25;
            if (rough.Value > from.Value)
                (from, left, method) = (rough, polish, search => Lbfgs.Run(search, PolishTurn));
            else
                _climbing = PhaseMethod.Lbfgs;
        }

        double perStep = share / Math.Max(1, left);
        foreach ((int stage, double sharpness) in _options.Sharpness.Index())
        {
            int stages = _options.Sharpness.Length - stage;
            PhasePoint start = stage == 0 ? from : At(from.Phases, sharpness);
            Search<PhasePoint> search = SearchFrom(start, sharpness, (left + stages - 1) / stages, perStep);
            stop = method(search);
            (from, left) = (search.Best, left - (search.History.Count - 1));
        }

        if (left > 0)
            _advance(perStep * left);
        return stop;
    }

    private PhasePoint RunAdam(PhasePoint from, int steps, double share)
    {
        (double[] last, int taken) = (from.Phases, 0);
        try
        {
            last = Adam.Run(from.Phases, steps, (phases, step) =>
            {
                (last, taken) = (phases, step - 1);
                _advance(share / steps);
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
        Offer(end, steps);
        return end;
    }

    private Search<PhasePoint> SearchFrom(PhasePoint from, double sharpness, int iterations, double perStep) =>
        new(Domain.Angles, phases => At(phases, sharpness), from, iterations, _options.Tolerance)
        {
            Stepped = point =>
            {
                Offer(point);
                _advance(perStep);
            },
        };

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
        (Best, Method) = (point, _climbing);
        History.Add(new PhaseStep(History[^1].Iteration + steps, _evaluations, point.Unsmoothed));
    }
}
