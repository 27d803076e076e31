using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Tests;

public class EstimationTests
{
    private static readonly Station Station = (Cases.Mixed(1, 2, 2, 3, 2) with { NormalizedDoppler = [0.05, 0.1, 0.02, 0.08] }).Station(1);
    private static readonly Trial[] Trials = [.. Station.Trials(20_000)];

    private static Matrix<Complex> Outer(Func<Trial, Matrix<Complex>> left, Func<Trial, Matrix<Complex>> right = null) =>
        Trials.Select(t => left(t) * (right ?? left)(t).ConjugateTranspose()).Aggregate((a, b) => a + b) / Trials.Length;

    private static Matrix<Complex> Column(Matrix<Complex> matrix, int column) => matrix.Column(column).ToColumnMatrix();

    [Fact]
    public void SampleCovariancesMatchTheoremOne()
    {
        ChannelEstimator estimator = Station.Estimator();
        Cases.Close(Station.Covariance(2), Outer(t => Column(t.Channels, 2)), 0.03);
        Cases.Close(estimator.PilotCovariance(0), Outer(t => Column(t.Pilots, 0)), 0.03);
        Cases.Close(estimator.EstimateCovariance(2), Outer(t => Column(estimator.Estimate(t.Pilots), 2)), 0.03);
        // The error is orthogonal to the estimate.
        Cases.Close(estimator.EstimateCovariance(2), Outer(t => Column(t.Channels, 2), t => Column(estimator.Estimate(t.Pilots), 2)), 0.03);
    }

    [Theory]
    [InlineData(EstimatorKind.Aware)]
    [InlineData(EstimatorKind.Unaware)]
    public void ErrorCovarianceMatchesTheSamples(EstimatorKind kind)
    {
        ChannelEstimator estimator = Station.Estimator(kind);
        Matrix<Complex> sampled = Outer(t => Column(t.Channels - estimator.Estimate(t.Pilots), 1));
        Cases.Close(estimator.ErrorCovariance(1), sampled, 0.03);
        Cases.Close(estimator.Nmse(1), sampled.Trace().Real / Station.Covariance(1).Trace().Real, 0.02);
    }

    [Fact]
    public void UnawareEstimatorIsWorseUnlessThereIsNothingToBeAwareOf()
    {
        Assert.All(Enumerable.Range(0, 4), u => Assert.True(Station.Estimator(EstimatorKind.Unaware).Nmse(u) > Station.Estimator().Nmse(u)));
        Station ideal = (Cases.Small.Ideal() with { SpeedKmh = 0 }).Drop().Network.Station(0);
        Cases.Close(ideal.Estimator().Filter(1), ideal.Estimator(EstimatorKind.Unaware).Filter(1), 1e-10);
    }

    [Fact]
    public void AgedChannelsKeepTheirCovarianceAndCorrelateByJ0()
    {
        Cases.Close(Station.Covariance(0), Outer(t => Column(t.ChannelsAt(6), 0)), 0.03);
        // J0(2π · 0.05 · 3), from its power series.
        Cases.Close(0.789962 * Station.Covariance(0), Outer(t => Column(t.ChannelsAt(6), 0), t => Column(t.Channels, 0)), 0.03);
    }

    [Fact]
    public void OneAntennaWithoutImpairmentsHasTheTextbookNmse()
    {
        Network network = (Cases.Small.Ideal() with { Cells = 1, AntennaColumns = 1, SpeedKmh = 0 }).Drop().Network;
        double snr = network.PilotPowerW[0] * network.Station(0).Covariance(0)[0, 0].Real;
        Cases.Close(1 / (1 + snr), network.Station(0).Estimator().Nmse(0), 1e-10);
    }
}
