using System.Numerics;
using IrsKit.Kernels;
using IrsKit.Symbols;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Tests.Symbols;

public class PropagationTests
{
    private const int Blocks = 1000;
    private const double Doppler = 0.02;

    // Four standard errors of a mean of products of unit power.
    private static readonly double Tolerance = 4 / Math.Sqrt(Blocks * Draws.Trials);
    private static readonly int[] Instants = [1, 2, 5, 12, 13, 21, 33, 50];

    [Theory]
    [InlineData(AgingModel.Jakes, 0)]
    [InlineData(AgingModel.Jakes, 0.6)]
    [InlineData(AgingModel.Jakes, 1)]
    [InlineData(AgingModel.Paper, 0)]
    [InlineData(AgingModel.Paper, 1)]
    public void EveryPairOfInstantsHasItsCorrelation(AgingModel model, double losShare)
    {
        static double J0(int lag) => SpecialFunctions.BesselJ(0, 2 * Math.PI * Doppler * Math.Abs(lag));
        var paths = Instants.ToDictionary(n => n, n => Samples(Testbeds.OneLink(losShare) with { NormalizedDoppler = [Doppler] }, model, 0, 0, n));
        foreach ((int n, int other) in Instants.SelectMany(n => Instants.Select(other => (n, other))))
        {
            double expected = model == AgingModel.Jakes || n == other ? J0(n - other) : J0(n - 2) * J0(other - 2);
            Assert.InRange((Covariance(paths[n], paths[other])[0, 0] - expected).Magnitude, 0, Tolerance);
        }
    }

    [Fact]
    public void AJakesPhasorKeepsItsLengthAndJakesScatterIsGaussian()
    {
        Matrix<Complex> At(double losShare, int n) =>
            Samples(Testbeds.OneLink(losShare) with { NormalizedDoppler = [Doppler] }, AgingModel.Jakes, 0, 0, n);
        Assert.All(At(1, 33).Enumerate(), g => Assert.Equal(1, g.Magnitude, 1e-12));

        // Jointly Gaussian values have E|a|²|b|² = 1 + correlation².
        double product = At(0, 5).Enumerate().Zip(At(0, 13).Enumerate(), (a, b) => a.Power() * b.Power()).Average();
        Assert.Equal(1 + Math.Pow(Jakes.Correlation(Doppler, 8), 2), product, 4 * Tolerance);
    }

    [Theory]
    [InlineData(AgingModel.Paper, 0, 1)]
    [InlineData(AgingModel.Jakes, 1, 3)]
    public void ReflectedDrawsHaveTheCovarianceOfTheAnalysis(AgingModel model, int cell, int user)
    {
        Network network = Testbeds.Mixed();
        Matrix<Complex> g = Samples(network, model, cell, user, 12), expected = network.Station(cell).Covariance(user);
        Assert.InRange((Covariance(g, g) - expected).FrobeniusNorm() / expected.Trace().Real, 0, Tolerance);
    }

    private static Matrix<Complex> Covariance(Matrix<Complex> a, Matrix<Complex> b) => a.ConjugateTransposeAndMultiply(b) / a.ColumnCount;

    private static Matrix<Complex> Samples(Network network, AgingModel model, int cell, int user, int instant)
    {
        var propagation = new Propagation(network, cell, AgingProcess.Of(network, model, Instants));
        var block = new SplitMatrix(network.Antennas, Draws.Trials);
        Matrix<Complex> all = Matrix<Complex>.Build.Dense(network.Antennas, Blocks * Draws.Trials);
        for (int b = 0; b < Blocks; b++)
        {
            propagation.Draw(new Draws(1, b), user, instant, block);
            all.SetSubMatrix(0, b * Draws.Trials, block.ToMatrix());
        }

        return all;
    }
}
