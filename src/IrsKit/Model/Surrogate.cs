using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The bound J + 2 Re(r̄ᴴ θ) of Proposition 2, equation (20), in bits. For unit-modulus θ it lies below the objective,
/// and it touches the objective, with the same gradient, at the θᵐ that it was made at.
/// </summary>
public sealed class Surrogate
{
    private readonly Vector<Complex> _r;

    internal Surrogate(double objective, double j, Vector<Complex> r, double mu) =>
        (Objective, J, _r, Mu) = (objective, j, r, mu);

    /// <summary>The constant, summed over the pairs.</summary>
    public double J { get; }

    /// <summary>A copy of r̄, the sum of the pairs' r.</summary>
    public Vector<Complex> R => _r.Clone();

    /// <summary>μ = Σ β̄ λ_max, with which r̄ = ∂f/∂θ* + μ θᵐ. The larger it is, the shorter the step.</summary>
    public double Mu { get; }

    /// <summary>exp(j∠r̄), equation (22): where the bound is highest, and so θᵐ⁺¹.</summary>
    public Vector<Complex> Maximizer => _r.Map(entry => Complex.FromPolarCoordinates(1, entry.Phase), Zeros.Include);

    /// <summary>f(θᵐ).</summary>
    internal double Objective { get; }

    /// <summary>The bound at a θ with entries on the unit circle.</summary>
    public double At(Vector<Complex> theta)
    {
        CheckTheta(theta, _r.Count);
        return J + (2 * _r.ConjugateDotProduct(theta).Real);
    }

    internal static void CheckTheta(Vector<Complex> theta, int size)
    {
        Algorithm1.CheckTheta(theta);
        Guard.Count("θ", theta.Count, size, "row of A");
    }
}
