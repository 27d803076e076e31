using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Optimization;

/// <summary>An objective f and its derivative at one θ.</summary>
/// <param name="Phases">The angles φ of θ.</param>
/// <param name="Value">f.</param>
/// <param name="Slope">
/// θ_m* · ∂f/∂θ_m*: half the derivative by |θ_m| in the real part, and half that by φ_m in the imaginary part.
/// </param>
/// <param name="Mu">The first μ for <see cref="Algorithm1"/> to try.</param>
internal sealed record PhasePoint(double[] Phases, double Value, Complex[] Slope, double Mu) : IPoint
{
    /// <summary>The goal itself, where f is a smooth stand-in for it.</summary>
    public double Unsmoothed { get; init; } = Value;

    double[] IPoint.Position => Phases;

    /// <summary>∂f/∂φ.</summary>
    public double[] Gradient() => Array.ConvertAll(Slope, slope => 2 * slope.Imaginary);

    public Vector<Complex> Theta() => Algorithm1.ThetaOf(Phases);

    /// <summary>∂f/∂θ*.</summary>
    public Vector<Complex> ByTheta() => Theta().PointwiseMultiply(Vector<Complex>.Build.Dense(Slope));
}
