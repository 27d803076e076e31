using IrsKit.Optimization;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>How <see cref="RatioProblem.Maximize"/> runs Algorithm 1.</summary>
public sealed record RatioOptions
{
    /// <summary>The most iterations.</summary>
    public int MaxIterations { get; init; } = 1000;

    /// <summary>ε: stop once an iteration has ‖θᵐ⁺¹ − θᵐ‖ below this.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>Extrapolates from two updates per iteration (SQUAREM), and falls back on them where that does not pay.</summary>
    public bool Squarem { get; init; }

    /// <summary>Told how far the work has come. In a notebook, null shows a progress bar.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>
    /// Ends the search early with the best θ so far, as a notebook's stop button does too. Inside a transform or a receiver it throws
    /// an <see cref="OperationCanceledException"/> instead, so that an unfinished search is never averaged or stored.
    /// </summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>What Algorithm 1 found on a <see cref="RatioProblem"/>.</summary>
public sealed class RatioResult
{
    private readonly Vector<Complex> _theta;

    internal RatioResult(Vector<Complex> theta, IReadOnlyList<PhaseStep> history, StopReason stop) =>
        (_theta, History, Stop) = (theta, history, stop);

    /// <summary>A copy of the best θ.</summary>
    public Vector<Complex> Theta => _theta.Clone();

    /// <summary>The start, then every iteration.</summary>
    public IReadOnlyList<PhaseStep> History { get; }

    /// <summary>Why the search ended.</summary>
    public StopReason Stop { get; }

    /// <summary>f at the best θ, in bits.</summary>
    public double Objective => History[^1].Objective;

    /// <summary>The objective before and after, the steps, and why they ended.</summary>
    public override string ToString() => $"Objective: {Wording.Of(History, Stop)}";
}
