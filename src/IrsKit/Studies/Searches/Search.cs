using System.Numerics;

namespace IrsKit.Optimization;

/// <summary>An objective f and its derivative at one θ.</summary>
/// <param name="Phases">The angles φ of θ.</param>
/// <param name="Value">f.</param>
/// <param name="Slope">θ_m* · ∂f/∂θ_m*: half the derivative by |θ_m| in the real part, and half that by φ_m in the imaginary part.</param>
/// <param name="Mu">Where <see cref="MmAscent"/> starts its μ.</param>
internal sealed record PhasePoint(double[] Phases, double Value, Complex[] Slope, double Mu)
{
    /// <summary>The goal itself, where f is a smooth stand-in for it.</summary>
    public double Unsmoothed { get; init; } = Value;

    /// <summary>∂f/∂φ.</summary>
    public double[] Gradient() => Array.ConvertAll(Slope, slope => 2 * slope.Imaginary);

    /// <summary>The angles of ∂f/∂θ* + μθ: the update (22).</summary>
    public IEnumerable<double> MmUpdate(double mu) => Phases.Zip(Slope, (phase, slope) => phase + (slope + mu).Phase);
}

/// <summary>What all methods share: the best point so far, which only a better one replaces, the history and the rule for stopping.</summary>
internal sealed class Search(Func<double[], PhasePoint> objective, PhasePoint start, int iterations, double tolerance)
{
    private int _evaluations = 1;
    private double _lastStep = double.PositiveInfinity;

    public PhasePoint Best { get; private set; } = start;

    public List<PhaseStep> History { get; } = [new(0, 1, start.Value)];

    public int Iterations => iterations;

    public double Tolerance => tolerance;

    public Action? Stepped { get; init; }

    /// <summary>Null while there is more to do.</summary>
    public StopReason? Stop => _lastStep < tolerance ? StopReason.Converged : History.Count > iterations ? StopReason.IterationLimit : null;

    /// <summary>‖θ − θ′‖.</summary>
    public static double Distance(double[] phases, double[] others) =>
        2 * Math.Sqrt(phases.Zip(others, (a, b) => Math.Pow(Math.Sin((a - b) / 2), 2)).Sum());

    public static string Describe(StopReason stop) => stop switch
    {
        StopReason.Converged => "converged",
        StopReason.IterationLimit => "iteration limit",
        StopReason.Cancelled => "cancelled",
        _ => "phases cannot matter in this network",
    };

    public static string Describe(IReadOnlyList<PhaseStep> history, StopReason stop)
    {
        string steps = history[^1].Iteration == 1 ? "iteration" : "iterations";
        return FormattableString.Invariant(
            $"from {history[0].Objective:G4} to {history[^1].Objective:G4} bit/s/Hz in {history[^1].Iteration} {steps} ({Describe(stop)})");
    }

    /// <summary>The objective at these angles, brought into [−π, π].</summary>
    public PhasePoint At(IEnumerable<double> phases)
    {
        _evaluations++;
        return objective([.. phases.Select(phase => Math.IEEERemainder(phase, 2 * Math.PI))]);
    }

    /// <summary>Whether a point is so near the best that a shorter step is not worth trying.</summary>
    public bool IsNear(PhasePoint point) => !(Distance(point.Phases, Best.Phases) >= Math.Max(tolerance, 1e-12));

    /// <summary>Moves to the point if it is better.</summary>
    public bool TryAccept(PhasePoint point)
    {
        if (!(point.Value > Best.Value))
            return false;
        (_lastStep, Best) = (Distance(point.Phases, Best.Phases), point);
        History.Add(new PhaseStep(History.Count, _evaluations, point.Value));
        Stepped?.Invoke();
        return true;
    }
}
