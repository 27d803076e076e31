using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Tests;

/// <summary>Algorithm 1 as a notebook runs it: on a gradient of its own, or on a network's.</summary>
public class Algorithm1Tests
{
    private static readonly Network Small = Cases.Small.Drop().Network;
    private static readonly Vector<Complex> H = Vector<Complex>.Build.Random(8, 5), Ones = Vector<Complex>.Build.Dense(8, 1);

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e3)]
    public void It_aligns_the_phases_with_a_channel_from_any_first_mu(double mu)
    {
        double[] values = [.. Algorithm1.Steps(Gain, Ones, mu, tolerance: 0).Select(step => step.Value)];
        Assert.Equal(values.Distinct().Order(), values);
        Cases.Close(H.L1Norm() * H.L1Norm(), values[^1], 1e-10);
    }

    [Theory]
    [InlineData("mrc")]
    [InlineData("daa-mmse")]
    public void A_loop_on_the_public_objective_takes_the_steps_of_the_search(string receiver)
    {
        PhaseOptions options = PhaseOptions.Algorithm1 with { Receiver = Receiver.Parse(receiver), MaxIterations = 12, Trials = 32 };
        var objective = new PhaseObjective(Small, options);
        var steps = Algorithm1.Steps(objective.At, objective.Start, objective.FirstMu).Take(12).ToArray();
        PhaseResult search = Small.OptimizePhases(options);
        Assert.Equal(13, search.History.Count);
        Assert.Equal(search.History.Skip(1).Select(step => step.Objective), steps.Select(step => step.Value), (a, b) => Math.Abs(a - b) < 1e-10);
        Assert.InRange((new PhaseObjective(search.Network).Start - steps[^1].Theta).L2Norm(), 0, 1e-8);
    }

    [Fact]
    public void The_public_gradient_is_that_of_Evaluate()
    {
        var objective = new PhaseObjective(Small);
        (Vector<Complex> theta, Vector<Complex> gradient) = (objective.Start, objective.At(objective.Start).Gradient);
        foreach (int m in new[] { 0, 7, 12 })
        {
            double Se(double by) => GoalTests.Score(
                objective.NetworkAt(theta.MapIndexed((i, entry) => i == m ? entry * Complex.FromPolarCoordinates(1, by) : entry)), Goal.Sum, Receiver.Mrc);
            Assert.Equal((Se(1e-4) - Se(-1e-4)) / 2e-4, 2 * (Complex.Conjugate(theta[m]) * gradient[m]).Imaginary, 1e-5 * gradient.InfinityNorm());
        }
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Assert.Contains("not the angle", Cases.Refused(() => Algorithm1.Steps(Gain, 2 * Ones)));
        Assert.Contains("mu is 0", Cases.Refused(() => Algorithm1.Steps(Gain, Ones, mu: 0)));
        Assert.Contains("objective is NaN", Cases.Refused(() => Algorithm1.Steps(_ => (double.NaN, H), Ones).ToList()));
        Assert.Contains("not a finite number", Cases.Refused(() => Algorithm1.Steps(_ => (1, H / 0), Ones).ToList()));
        Assert.Contains("has 2 entries, but needs 8", Cases.Refused(() => Algorithm1.Update(Ones, H.SubVector(0, 2), 1)));
        Assert.Contains("has 8 entries, but needs 18", Cases.Refused(() => new PhaseObjective(Small).At(Ones)));
    }

    /// <summary>|hᴴθ|².</summary>
    private static (double, Vector<Complex>) Gain(Vector<Complex> theta) =>
        (Math.Pow(H.ConjugateDotProduct(theta).Magnitude, 2), H * H.ConjugateDotProduct(theta));
}
