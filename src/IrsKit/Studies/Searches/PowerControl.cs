using IrsKit.Engine;
using IrsKit.Optimization;

namespace IrsKit;

/// <summary>
/// Chooses the UEs' data powers, once for the whole block, from channel statistics only. A network's present powers are the most that
/// each UE may send. The pilot powers stay as they are. The SE is that of the uplink with one pilot: no search here serves the
/// downlink, or estimates from the pilots of several blocks.
/// </summary>
public static class PowerControl
{
    /// <summary>Raises a goal by turning UEs down, with the default options.</summary>
    /// <param name="network">The statistics, and the highest powers.</param>
    /// <param name="goal">What to raise.</param>
    /// <param name="receiver">Any receiver, your own included.</param>
    public static PowerResult OptimizePowers(this Network network, Goal goal, Receiver receiver) =>
        network.OptimizePowers(new PowerOptions { Goal = goal, Receiver = receiver });

    /// <summary>Raises a goal by turning UEs down. As a transform: <c>n => n.OptimizePowers(options).Network</c>.</summary>
    /// <param name="network">The statistics, and the highest powers.</param>
    /// <param name="options">The goal, the receiver and the rest.</param>
    /// <exception cref="ArgumentException">The network is not consistent, or an option is out of range.</exception>
    public static PowerResult OptimizePowers(this Network network, PowerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Run(network, options, "Optimizing powers", design => design.PowersAlone());
    }

    /// <summary>
    /// Raises a goal by turns of <see cref="PhaseOptimizer.OptimizePhases(Network, PhaseOptions)"/> and of power control.
    /// It tries both orders and keeps the best stage, so it does not end below either search alone, or one after the other.
    /// On a large network some of these stages are shortened.
    /// </summary>
    /// <param name="network">The statistics, the highest powers, and the phases to start from.</param>
    /// <param name="options">The goal and the receiver, and how to search for phases. The last powers and the score have four times its trials.</param>
    /// <exception cref="ArgumentException">The network is not consistent, or an option is out of range.</exception>
    public static PowerResult OptimizePhasesAndPowers(this Network network, PhaseOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate(network);
        var powers = PowerOptions.Like(options);
        return Run(network, powers, "Optimizing phases and powers", design => design.Jointly(options));
    }

    /// <summary>
    /// Fractional power control, the rule of practice. The UE that reaches its BS most weakly keeps its power, and one that arrives r times
    /// as strong is turned down by r^exponent. The strength is the mean over fades, with the network's phases.
    /// </summary>
    /// <param name="network">The statistics, and the highest powers.</param>
    /// <param name="exponent">From 0, which changes nothing, to 1, at which all UEs arrive equally strong.</param>
    public static Network WithFractionalPowers(this Network network, double exponent = 0.5)
    {
        ArgumentNullException.ThrowIfNull(network);
        network.Validate();
        Guard.InRange(nameof(exponent), exponent, 0, 1);
        var strength = new double[network.Users];
        foreach (int cell in network.Roster.ServingCells)
        {
            var station = new StationModel(network, cell, new Workers(1), forDrawing: false);
            Array.ForEach(station.Own, u => strength[u] = network.DataPowerW[u] * station.Covariance[u].Diagonal().Sum());
            station.Release();
        }

        double weakest = strength.Where(value => value > 0).DefaultIfEmpty().Min();
        return At(network, Array.ConvertAll(strength, value => value > 0 ? Math.Pow(weakest / value, exponent) : 1));
    }

    /// <summary>Chooses powers up to the highest anew, for a network that has lower ones. Those stay if nothing scores better.</summary>
    internal static PowerResult Again(Network network, IReadOnlyList<double> highestW, PowerOptions options) =>
        Run(network with { DataPowerW = highestW }, options, "Optimizing powers", design => design.PowersAlone(rival: network));

    /// <summary>The network with each data power times its level.</summary>
    internal static Network At(Network network, double[] levels) => network with { DataPowerW = [.. network.DataPowerW.Zip(levels, (power, level) => power * level)] };

    private static PowerResult Run(Network network, PowerOptions options, string activity, Func<Design, StopReason> search)
    {
        options.Validate(network);
        var workers = new Workers(options.Threads, options.Cancellation);
        SearchGoal goal = options.OwnGoal ?? new PresetGoal(network, options.Goal, options.Weights);
        using var meter = new ProgressMeter(activity, options.Progress);
        using var samplers = new SamplerPool();
        var design = new Design(network, goal, options, workers, samplers, meter.Advance);
        goal.CheckStart(design.ScoreOf(network).Goal);
        StopReason stop;
        try
        {
            stop = workers.Within(() => search(design));
        }
        catch (OperationCanceledException) when (workers.Cancellation.IsCancellationRequested)
        {
            workers.AllowUnfinished();
            stop = StopReason.Cancelled;
        }

        Network best = design.Best();
        meter.Finish();
        return new(best, options, goal, design.ScoreOf(network), design.ScoreOf(best), stop) { Method = design.Method };
    }
}
