using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The paper's Algorithm 1, which raises a smooth f(θ) over vectors θ with every |θ_m| = 1. The vector r̄ of
/// Proposition 2 equals ∂f/∂θ* + μθ, so the algorithm needs only the gradient and a μ that is large enough.
/// </summary>
public static class Algorithm1
{
    /// <summary>The next θ. The larger μ is, the shorter the step.</summary>
    /// <param name="theta">θᵐ.</param>
    /// <param name="gradient">∂f/∂θ* at θᵐ.</param>
    /// <param name="mu">μ.</param>
    public static Vector<Complex> Update(Vector<Complex> theta, Vector<Complex> gradient, double mu)
    {
        ArgumentNullException.ThrowIfNull(theta);
        ArgumentNullException.ThrowIfNull(gradient);
        Guard.Count("The gradient", gradient.Count, theta.Count, "entry of θ");
        Guard.That(gradient.ForAll(Complex.IsFinite), $"The gradient has an entry that is not a finite number.");

        Vector<Complex> r = gradient + (mu * theta);
        return r.Map(entry => Complex.FromPolarCoordinates(1, entry.Phase), Zeros.Include); // (22): exp(j∠r̄)
    }

    /// <summary>
    /// Each θ that the algorithm moves to, with its f, which rises at every step.
    /// A step is computed when it is asked for, so <c>Take(60)</c> limits the iterations. Proposition 2 gives μ
    /// only for a ratio of quadratic forms, so here μ doubles whenever f would fall, and shrinks after each success.
    /// </summary>
    /// <param name="objective">Gives f and ∂f/∂θ* at a θ.</param>
    /// <param name="start">θ⁰, with entries on the unit circle. It is not among the steps.</param>
    /// <param name="mu">The first μ to try, above 0.</param>
    /// <param name="tolerance">ε: the steps end once ‖θᵐ⁺¹ − θᵐ‖ is below it.</param>
    public static IEnumerable<(Vector<Complex> Theta, double Value)> Steps(
        Func<Vector<Complex>, (double Value, Vector<Complex> Gradient)> objective,
        Vector<Complex> start,
        double mu = 1,
        double tolerance = 1e-3)
    {
        ArgumentNullException.ThrowIfNull(objective);
        CheckTheta(start);
        Guard.That(mu > 0 && double.IsFinite(mu), $"mu is {mu}, but must be a number above 0.");
        Guard.InRange(nameof(tolerance), tolerance, 0, 1000);
        return Climb(ThetaOf(AnglesOf(start)), mu);

        IEnumerable<(Vector<Complex>, double)> Climb(Vector<Complex> theta, double mu)
        {
            (double value, Vector<Complex> gradient) = objective(theta);
            Guard.That(double.IsFinite(value), $"The objective is {value} at the start, but must be a finite number.");
            for (double moved = double.PositiveInfinity; moved >= Math.Max(tolerance, 1e-12);)
            {
                Vector<Complex> next = Update(theta, gradient, mu);
                moved = (next - theta).L2Norm();
                (double Value, Vector<Complex> Gradient) there = objective(next);
                if (there.Value > value)
                {
                    (theta, value, gradient, mu) = (next, there.Value, there.Gradient, 0.8 * mu);
                    yield return (theta.Clone(), value);
                }
                else
                {
                    mu *= 2;
                }
            }
        }
    }

    /// <summary>θ = exp(jφ).</summary>
    internal static Vector<Complex> ThetaOf(double[] angles) =>
        Vector<Complex>.Build.Dense(angles.Length, m => Complex.FromPolarCoordinates(1, angles[m]));

    /// <summary>φ = ∠θ.</summary>
    internal static double[] AnglesOf(Vector<Complex> theta) => [.. theta.Select(entry => entry.Phase)];

    internal static void CheckTheta(Vector<Complex> theta)
    {
        ArgumentNullException.ThrowIfNull(theta);
        foreach ((int m, Complex entry) in theta.Index())
        {
            Guard.That(Math.Abs(entry.Magnitude - 1) <= 1e-6,
                $"|θ[{m}]| is {entry.Magnitude}, but must be 1: an entry is exp(jφ), not the angle φ.");
        }
    }
}
