using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Tests;

public class RatioProblemTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory, MemberData(nameof(Seeds))]
    public void The_surrogate_touches_the_objective_with_its_gradient_and_lies_below_it(int seed)
    {
        var (pairs, theta, random) = Draw(seed);
        var problem = new RatioProblem(pairs);
        Surrogate bound = problem.SurrogateAt(theta);
        Cases.Close(Objective(pairs, theta), problem.Objective(theta), 1e-12);
        Cases.Close(Objective(pairs, theta), bound.At(theta), 1e-9);
        for (int m = 0; m < theta.Count; m++)
        {
            Vector<Complex> Turned(double by) => theta.MapIndexed((i, entry) => i == m ? entry * Complex.FromPolarCoordinates(1, by) : entry);
            double Slope(Func<Vector<Complex>, double> f) => (f(Turned(1e-5)) - f(Turned(-1e-5))) / 2e-5;
            Assert.Equal(Slope(x => Objective(pairs, x)), Slope(bound.At), 1e-6);
        }

        for (int i = 0; i < 100; i++)
        {
            Vector<Complex> other =
                theta.Map(entry => entry * Complex.FromPolarCoordinates(1, Math.Pow(10, 1 - (i % 4)) * (random.NextDouble() - 0.5)));
            Assert.True(bound.At(other) <= Objective(pairs, other) + 1e-10);
            Assert.True(bound.At(other) <= bound.At(bound.Maximizer) + 1e-10);
        }
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Repeating_the_update_never_lowers_the_objective_and_is_what_Maximize_does(int seed)
    {
        var (pairs, start, _) = Draw(seed);
        var problem = new RatioProblem(pairs);
        Vector<Complex> theta = start;
        for (int i = 0; i < 20; i++)
        {
            Vector<Complex> next = problem.SurrogateAt(theta).Maximizer;
            Assert.True(Objective(pairs, next) >= Objective(pairs, theta) - 1e-12);
            theta = next;
        }

        RatioResult result = problem.Maximize(start, new RatioOptions { MaxIterations = 20, Tolerance = 0 });
        Assert.Equal(StopReason.IterationLimit, result.Stop);
        Assert.InRange((result.Theta - theta).L2Norm(), 0, 1e-9);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void On_a_true_ratio_the_network_method_makes_the_same_update(int seed)
    {
        var (pairs, theta, _) = Draw(seed);
        Surrogate bound = new RatioProblem(pairs).SurrogateAt(theta);

        // Only the value and the gradient are handed over, as for a network.
        (double, Vector<Complex>) At(Vector<Complex> x)
        {
            Vector<Complex> Pull(Matrix<Complex> q) => q * x / x.ConjugateDotProduct(q * x) / Math.Log(2);
            return (Objective(pairs, x), pairs.Select(pair => Pull(pair.A + pair.B) - Pull(pair.B)).Aggregate((a, b) => a + b));
        }

        Assert.InRange((Algorithm1.Steps(At, theta, bound.Mu).First().Theta - bound.Maximizer).L2Norm(), 0, 1e-10);
    }

    [Fact]
    public void One_user_in_white_noise_gets_the_phases_of_its_channel_and_sooner_with_Squarem()
    {
        Vector<Complex> h = Vector<Complex>.Build.Random(12, 5), start = Theta(new double[12]);
        var problem = new RatioProblem((h.OuterProduct(h.Conjugate()), Matrix<Complex>.Build.DenseIdentity(12)));
        RatioResult plain = problem.Maximize(start), fast = problem.Maximize(start, new RatioOptions { Squarem = true });
        foreach (RatioResult result in new[] { plain, fast })
        {
            Assert.Equal(StopReason.Converged, result.Stop);
            Cases.Close(Math.Log2(1 + (h.L1Norm() * h.L1Norm() / 12)), result.Objective, 1e-9);
        }

        Assert.True(2 * fast.History[^1].Evaluations < plain.History[^1].Evaluations);
    }

    [Fact]
    public void A_cancelled_search_returns_its_start()
    {
        var (pairs, theta, _) = Draw(1);
        RatioResult result = new RatioProblem(pairs).Maximize(theta, new RatioOptions { Cancellation = new CancellationToken(true) });
        Assert.Equal(StopReason.Cancelled, result.Stop);
        Assert.InRange((result.Theta - theta).L2Norm(), 0, 1e-12);
    }

    [Fact]
    public void Bad_pairs_and_points_are_refused_by_name()
    {
        Matrix<Complex> eye = Matrix<Complex>.Build.DenseIdentity(2), skew = Matrix<Complex>.Build.DenseOfRowArrays([1, 1], [0, 1]);
        Assert.Contains("at least one pair", Cases.Refused(() => new RatioProblem()));
        Assert.Contains("A of pair 1 is not Hermitian", Cases.Refused(() => new RatioProblem((eye, eye), (skew, eye))));
        Assert.Contains("B of pair 0 has the eigenvalue -1", Cases.Refused(() => new RatioProblem((eye, -eye))));
        Assert.Contains("B of pair 0 is 3 × 3", Cases.Refused(() => new RatioProblem((eye, Matrix<Complex>.Build.DenseIdentity(3)))));
        Assert.Contains("noise term", Cases.Refused(() => new RatioProblem((eye, 0 * eye)).Objective(Theta([0, 1]))));
        Assert.Contains("must be 1", Cases.Refused(() => new RatioProblem((eye, eye)).Maximize(2 * Theta([0, 1]))));
    }

    private static Vector<Complex> Theta(double[] phases) =>
        Vector<Complex>.Build.Dense(phases.Length, m => Complex.FromPolarCoordinates(1, phases[m]));

    private static double Objective((Matrix<Complex> A, Matrix<Complex> B)[] pairs, Vector<Complex> x) =>
        pairs.Sum(pair => Math.Log2(1 + (x.ConjugateDotProduct(pair.A * x).Real / x.ConjugateDotProduct(pair.B * x).Real)));

    private static ((Matrix<Complex> A, Matrix<Complex> B)[] Pairs, Vector<Complex> Theta, Random Random) Draw(int seed)
    {
        var random = new Random(seed);
        int size = random.Next(3, 10);
        Matrix<Complex> Semidefinite(int rank)
        {
            Matrix<Complex> root = Matrix<Complex>.Build.Random(size, rank, random.Next()) * Math.Pow(10, random.NextDouble() - 0.5);
            return root * root.ConjugateTranspose();
        }

        return (
            [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => (Semidefinite(random.Next(1, 4)), Semidefinite(size + 2)))],
            Theta([.. Enumerable.Range(0, size).Select(_ => 7 * random.NextDouble())]),
            random);
    }
}
