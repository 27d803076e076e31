using IrsKit.Engine;

namespace IrsKit.Optimization;

/// <summary>
/// The searches that choose one network's powers, or its phases and powers. Every network that a stage ends at is scored on
/// the same fresh draws, and the best is the result. So the whole is never worse than any of its stages.
/// </summary>
internal sealed class Design(
    Network start, SearchGoal goal, PowerOptions powers, Workers workers, SamplerPool samplers, Action<double> advance)
{
    /// <summary>The gain of a turn of phases and powers, as a share of the goal, that is worth another.</summary>
    private const double Worthwhile = 1e-3;

    /// <summary>
    /// Once the powers have made all UEs equal, no change of phases raises a true minimum without new powers.
    /// So the further turns share a soft one, and only their last powers sharpen it.
    /// </summary>
    private static readonly double[] Soft = [8];

    private readonly List<Network> _reached = [start];
    private readonly Dictionary<Network, PowerResult.Score> _scores = new(ReferenceEqualityComparer.Instance);
    private StopReason _powersStop;

    /// <summary>The method of the first search for phases, if there was one.</summary>
    public PhaseMethod? Method { get; private set; }

    private PowerOptions Rough => powers with { Trials = (powers.Trials + 3) / 4, MaxRounds = 2 };

    /// <summary>The best network so far; among equals, the first.</summary>
    public Network Best() => BestOf(_reached);

    /// <summary>The score decides between networks, so it has neither a search's draws nor those of the user's evaluation.</summary>
    public PowerResult.Score ScoreOf(Network network)
    {
        if (_scores.TryGetValue(network, out PowerResult.Score known))
            return known;
        var fresh = new EvaluationOptions
        {
            Seed = ~powers.Seed,
            Trials = powers.Trials,
            Threads = powers.Threads,
            Progress = ProgressMeter.Silent,
        };
        IReadOnlyList<double> se = network.Evaluate(fresh, powers.Receiver.Interpolated()).UserSe(powers.Receiver)[0];
        return _scores[network] = new(goal.Score(se), se);
    }

    /// <param name="rival">Another network that the result must not fall below.</param>
    public StopReason PowersAlone(Network? rival = null)
    {
        _reached.Add(rival ?? start);
        Powers(start, share: 1);
        return _powersStop;
    }

    /// <summary>Phases then powers, and powers then phases, each just as a user would run it. Then further turns from the best.</summary>
    public StopReason Jointly(PhaseOptions phases)
    {
        PhaseResult first = Phases(start, phases, share: 0.25);
        if (first.Stop == StopReason.PhasesDoNotMatter)
            return PowersAlone();
        Method = first.Method;
        bool sampled = !PowerForms.IsExact(powers.Receiver);
        if (!(first.IsLarge && sampled))
            return Explore(first, phases, turns: first.IsLarge ? 2 : 4, share: 0.75);

        // Here one search for powers costs as much as one for phases, so only the last has all the draws and rounds.
        var stages = new Design(start, goal, Rough, workers, samplers, advance) { _reached = { first.Network } };
        try
        {
            StopReason stop = stages.Explore(first, phases, turns: 1, share: 0.55);
            Network leader = stages.Best();
            _reached.Add(leader);
            Resume(leader, share: 0.2);
            return stop;
        }
        catch (OperationCanceledException)
        {
            _reached.AddRange(stages._reached);
            throw;
        }
    }

    private StopReason Explore(PhaseResult first, PhaseOptions phases, int turns, double share)
    {
        (double ofPhases, double ofPowers) = (0.2 * share, 0.05 * share);
        Powers(first.Network, ofPowers);
        Network powered = Powers(start, ofPowers);
        if (!(goal.HasCorners && first.IsLarge))
            Resume(Phases(powered, phases, 2 * ofPhases).Network, ofPowers);

        // Powers and phases for a soft minimum often lead higher than those for the true one.
        // A large network has time for only one of the two.
        PhaseOptions soft = phases with { Sharpness = Soft };
        if (goal.HasCorners)
            Resume(Phases(Softened(start), soft, first.IsLarge ? 2 * ofPhases : 0).Network, ofPowers);

        soft = soft with { Starts = 1, MaxIterations = phases.Iterations / 3 };
        for (int turn = 0; turn < turns; turn++)
        {
            Network leader = Best();
            double before = ScoreOf(leader).Goal;
            Network phased = Phases(goal.HasCorners ? Softened(leader) : leader, soft, ofPhases / turns).Network;
            Resume(phased, ofPowers / turns);
            if (ScoreOf(Best()).Goal - before <= Worthwhile * Math.Abs(before))
                return StopReason.Converged;
        }

        return StopReason.IterationLimit;
    }

    private Network BestOf(IEnumerable<Network> networks) => networks.MaxBy(network => ScoreOf(network).Goal)!;

    private PhaseResult Phases(Network network, PhaseOptions options, double share)
    {
        PhaseResult found = network.OptimizePhases(options with { Progress = new ProgressPart(advance, share) });
        if (found.Stop != StopReason.PhasesDoNotMatter)
            _reached.Add(found.Network);
        return found;
    }

    /// <summary>The best powers for a network that is at full power.</summary>
    private Network Powers(Network network, double share) =>
        Run(network, search => search.Run(part => advance(part * share)));

    /// <summary>The best powers near those that a network has.</summary>
    private Network Resume(Network network, double share) =>
        Run(network, search => search.Resume(LevelsOf(network), part => advance(part * share)));

    private Network Run(Network network, Func<PowerSearch, StopReason> run)
    {
        Network full = network with { DataPowerW = start.DataPowerW };
        var search = new PowerSearch(full, goal, powers, workers, samplers);
        int known = _reached.Count;
        try
        {
            _powersStop = run(search);
        }
        finally
        {
            // A cancelled search leaves its best so far.
            _reached.AddRange(search.Found.Select(levels => PowerControl.At(full, levels)));
        }

        return BestOf(_reached.Skip(known).Prepend(network));
    }

    private Network Softened(Network network)
    {
        Network full = network with { DataPowerW = start.DataPowerW };
        var search = new PowerSearch(full, goal, Rough, workers, samplers) { Sharpness = Soft };
        search.Resume(LevelsOf(network), _ => { });
        return PowerControl.At(full, search.Found.Last());
    }

    private double[] LevelsOf(Network network) =>
        [.. network.DataPowerW.Zip(start.DataPowerW, (power, most) => most > 0 ? power / most : 0)];
}
