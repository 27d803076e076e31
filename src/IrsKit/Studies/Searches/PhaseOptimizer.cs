using IrsKit.Optimization;

namespace IrsKit;

/// <summary>
/// Chooses the phases of all surfaces together, once for the whole block, from channel statistics only (problem P1).
/// The problem is not convex, so a climb ends at a local optimum that depends on where it starts: see <see cref="PhaseOptions.Starts"/>.
/// The SE is that of the uplink with one pilot: no search here serves the downlink, or estimates from the pilots of several blocks.
/// </summary>
public static class PhaseOptimizer
{
    /// <summary>The finest phase shifter that can be asked for.</summary>
    internal const int MostBits = 16;

    /// <summary>Raises one receiver's sum SE, with the default options.</summary>
    /// <param name="network">The statistics, and the phases to start from.</param>
    /// <param name="receiver">MRC, RZF, DU-MMSE, DAA-MMSE or a <see cref="Receiver.Mmse"/>.</param>
    public static PhaseResult OptimizePhases(this Network network, Receiver receiver) =>
        network.OptimizePhases(new PhaseOptions { Receiver = receiver });

    /// <summary>Raises the sum SE or another goal. <see cref="PhaseOptions.Algorithm1"/> gives the paper's method.</summary>
    /// <param name="network">The statistics, and the phases to start from.</param>
    /// <param name="options">Null means L-BFGS on the SE of MRC.</param>
    /// <exception cref="ArgumentException">The network is not consistent, or an option is out of range.</exception>
    public static PhaseResult OptimizePhases(this Network network, PhaseOptions? options = null)
    {
        options ??= new PhaseOptions();
        return Run(network, options, "Optimizing phases", search => search.Run(network));
    }

    /// <summary>
    /// Fits the phases to shifters with 2^bits levels. It rounds a few elements at a time and lets the rest make up for it, then moves
    /// elements from level to level while that pays. Its history starts at <see cref="WithRoundedPhases"/>, which it never falls below.
    /// Optimize the continuous phases first.
    /// </summary>
    /// <param name="network">The statistics, and the phases to round.</param>
    /// <param name="bits">From 1 to 16.</param>
    /// <param name="options">The objective and the iteration limit; the method and the starts play no part. Null means the SE of MRC.</param>
    public static PhaseResult RefinePhases(this Network network, int bits, PhaseOptions? options = null) =>
        Run(network.WithRoundedPhases(bits), (options ?? new PhaseOptions()) with { Sharpness = [32] }, "Refining phases",
            search => search.Refine(bits, Flat(network)));

    /// <summary>Each phase at the nearest multiple of 2π / 2^bits, for 1 to 16 bits.</summary>
    public static Network WithRoundedPhases(this Network network, int bits)
    {
        Guard.InRange(nameof(bits), bits, 1, MostBits);
        return With(network, Array.ConvertAll(Flat(network), new LevelSearch(bits).Round));
    }

    /// <summary>Θ = I at every surface.</summary>
    public static Network WithZeroPhases(this Network network) => With(network, new double[Flat(network).Length]);

    /// <summary>Independent phases, uniform in [−π, π): the paper's random phase allocation. A scenario's drops come with such phases.</summary>
    public static Network WithRandomPhases(this Network network, long seed)
    {
        ArgumentNullException.ThrowIfNull(network);
        return network with { PhasesRad = Network.RandomPhases(network.ToSurface.Count, network.Elements, seed, 0) };
    }

    /// <summary>
    /// Adds an independent Gaussian error to each phase, as of a shifter that is out of calibration. The errors stay the same in every block,
    /// and the statistics that the BSs know include them. One seed gives the same errors, scaled, at every deviation.
    /// </summary>
    /// <param name="network">The phases that were meant.</param>
    /// <param name="deviationDeg">The errors' standard deviation, in degrees.</param>
    /// <param name="seed">Decides the errors.</param>
    public static Network WithPhaseErrors(this Network network, double deviationDeg, long seed = 1)
    {
        Guard.InRange(nameof(deviationDeg), deviationDeg, 0, 3600);
        var random = new RandomStream(seed, Purpose.PhaseErrors);
        return With(network, Array.ConvertAll(Flat(network), phase => Math.IEEERemainder(phase + (double.DegreesToRadians(deviationDeg) * random.Normal()), 2 * Math.PI)));
    }

    /// <summary>The angles of θ, surface after surface.</summary>
    internal static double[] Flat(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        network.Validate();
        return [.. network.PhasesRad.SelectMany(surface => surface)];
    }

    internal static Network With(Network network, double[] phases) =>
        network with { PhasesRad = Lists.Of(network.ToSurface.Count, network.Elements, (i, m) => phases[(i * network.Elements) + m]) };

    private static PhaseResult Run(Network network, PhaseOptions options, string activity, Func<PhaseSearch, StopReason> method)
    {
        double[] start = Flat(network);
        var workers = new Workers(options.Threads, options.Cancellation);
        using var meter = new ProgressMeter(activity, options.Progress);

        // A result needs the value at the start, so the search's own token waits for that. The stop button and an outer call throw.
        var steady = new Workers(options.Threads);
        var objective = new PhaseObjective(network, options, steady);
        var search = new PhaseSearch(objective, objective.At(start, steady, options.Sharpness[0]), options, workers, meter.Advance);
        objective.Goal.CheckStart(search.Best.Unsmoothed);

        StopReason stop;
        try
        {
            stop = objective.Gradient.DependsOnPhases ? method(search) : StopReason.PhasesDoNotMatter;
        }
        catch (OperationCanceledException) when (workers.Cancellation.IsCancellationRequested)
        {
            workers.AllowUnfinished();
            stop = StopReason.Cancelled;
        }

        meter.Finish();
        return new PhaseResult(With(network, search.Best.Phases), options, search, stop);
    }
}
