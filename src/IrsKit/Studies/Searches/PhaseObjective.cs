using IrsKit.Optimization;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// What a search for phases climbs: a goal of the uplink SE with one pilot, as a function of θ, with its exact gradient.
/// <c>Algorithm1.Steps(objective.At, objective.Start, objective.FirstMu)</c> is the search of <see cref="PhaseOptions.Algorithm1"/>.
/// </summary>
public sealed class PhaseObjective
{
    /// <summary>The largest weight of a UE that the derivatives can carry without overflow.</summary>
    private const double Huge = 1e150;

    private readonly Network _network;
    private readonly PhaseOptions _options;

    /// <summary>Prepares the objective. For a receiver other than MRC this fixes its draws.</summary>
    /// <param name="network">The statistics, and the phases to start from.</param>
    /// <param name="options">The receiver, the goal, the draws and the threads. Null means the sum SE per cell of MRC.</param>
    /// <exception cref="ArgumentException">The network is not consistent, or the receiver's SE has no gradient here.</exception>
    public PhaseObjective(Network network, PhaseOptions? options = null)
        : this(network, options ?? new PhaseOptions(), new Workers(options?.Threads, options?.Cancellation ?? default))
    {
    }

    /// <summary>The stages are how many times DAA-MMSE is designed in a block.</summary>
    internal PhaseObjective(Network network, PhaseOptions options, Workers workers, int stages = 2)
    {
        options.Validate(network);
        (_network, _options) = (network, options);
        Goal = options.OwnGoal ?? new PresetGoal(network, options.Goal, options.Weights);
        Gradient = new PhaseGradient(network, options.Receiver, options.Trials, options.Seed, workers, stages);
    }

    /// <summary>The network's own θ: the entries exp(jφ), surface after surface.</summary>
    public Vector<Complex> Start => Algorithm1.ThetaOf(PhaseOptimizer.Flat(_network));

    /// <summary>The μ that Algorithm 1 tries first from <see cref="Start"/>. Reading it computes the objective once.</summary>
    public double FirstMu => PointAt(Start).Mu is > 0 and var mu ? mu : 1;

    internal SearchGoal Goal { get; }

    internal PhaseGradient Gradient { get; }

    /// <summary>Roughly the multiplications of one value and gradient.</summary>
    internal double Work => (Goal.SumWeights is null ? 1.5 : 1) * Gradient.Work;

    /// <summary>
    /// f and ∂f/∂θ*. The derivative by an element's angle is 2 Im(θ_m* ∂f/∂θ_m*).
    /// For <see cref="IrsKit.Goal.MaxMin"/>, f is the smooth stand-in that its search begins with: the power mean with exponent −8.
    /// </summary>
    /// <param name="theta">As <see cref="Start"/>, with entries on the unit circle.</param>
    public (double Value, Vector<Complex> Gradient) At(Vector<Complex> theta)
    {
        PhasePoint point = PointAt(theta);
        return (point.Value, point.ByTheta());
    }

    /// <summary>The network with the phases of this θ.</summary>
    public Network NetworkAt(Vector<Complex> theta) => PhaseOptimizer.With(_network, AnglesOf(theta));

    /// <summary>The goal, smoothed as in <see cref="SearchGoal.Smooth"/>, and its derivative.</summary>
    /// <param name="phases">The angles.</param>
    /// <param name="workers">For the BSs.</param>
    /// <param name="sharpness">Of a minimum.</param>
    /// <param name="batch">See <see cref="PhaseGradient.Batch"/>.</param>
    internal PhasePoint At(double[] phases, Workers workers, double sharpness = 1, int batch = 0)
    {
        (Network network, IStationObjective receiver) = (PhaseOptimizer.With(_network, phases), Gradient.Batch(batch, workers));
        PhasePoint Run(Pass pass)
        {
            Complex[] slope = Gradient.Run(receiver, network, pass, workers);

            // Σ SINR / LM is about what Proposition 2 would give. At a very high SINR that first step would be
            // short enough to pass for convergence.
            double steepest = slope.Select(entry => Math.Abs(entry.Imaginary)).DefaultIfEmpty().Max();
            double mu = Math.Min(pass.Linear.Sum() / Math.Max(1, phases.Length), 100 * steepest);
            return new PhasePoint(phases, pass.Se.Sum(), slope, mu);
        }

        if (Goal.SumWeights is { } weights)
            return Run(new Pass(network.Users, weights));

        // The gradient weights each UE by the goal's derivative. Where its own SE tells that weight up to a common
        // factor, and the factor does not overflow, one pass is enough. Otherwise the first only finds the SEs.
        Func<int, double, double>? marginal = receiver.HasOneStage ? Goal.Marginal(sharpness) : null;
        var first = new Pass(network.Users, null)
        {
            Marginal = marginal is null ? null : (u, se) => Math.Min(marginal(u, se), Huge),
        };
        PhasePoint point = Run(first);
        (double value, double[] bySe) = Goal.Smooth(first.Se, sharpness);
        double total = marginal is null ? 0 : first.Se.Select((se, u) => marginal(u, se)).Sum(), factor = bySe.Sum() / total;
        point = total is > 1 / Huge and < Huge
            ? point with { Slope = Array.ConvertAll(point.Slope, slope => factor * slope), Mu = factor * point.Mu }
            : Run(new Pass(network.Users, Array.ConvertAll(bySe, slope => slope * network.Cells)));
        return point with { Value = value, Unsmoothed = Goal.Score(first.Se) };
    }

    private PhasePoint PointAt(Vector<Complex> theta) =>
        At(AnglesOf(theta), new Workers(_options.Threads, _options.Cancellation), _options.Sharpness[0]);

    private double[] AnglesOf(Vector<Complex> theta)
    {
        Algorithm1.CheckTheta(theta);
        Guard.Count("θ", theta.Count, _network.ToSurface.Count * _network.Elements, "element of each surface");
        return Algorithm1.AnglesOf(theta);
    }
}
