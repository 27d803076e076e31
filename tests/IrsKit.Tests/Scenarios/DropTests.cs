using System.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace IrsKit.Tests;

public class DropTests
{
    private static readonly Scenario Tiny = new() { AntennaRows = 1, AntennaColumns = 1, IrsRows = 1, IrsColumns = 1 };
    private static readonly Drop[] Many = [.. Enumerable.Range(0, 300).Select(i => Tiny.Drop(3, i))];

    [Fact]
    public void ALinkBudgetWorkedOutInDecibels()
    {
        Drop drop = (Tiny with { Cells = 1 }).Drop();
        Position ue = drop.Users[0];
        double d = Math.Sqrt(Math.Pow(ue.X - 250, 2) + Math.Pow(ue.Y - 125, 2) + 100);

        // One element and one antenna: 20 dBm, 20 dB extra, two hops with −1.049 dB of aperture each, noise at −107 dBm.
        double toIrs = -30.18 - (26 * Math.Log10(d)) + drop.ToSurface[0][0].ShadowingDb - 1.0491, toBs = -84.6997 - 1.0491;
        double reflectedSnrDb = 20 + 20 + toIrs + toBs + 107;
        double directSnrDb = 20 + 20 - 70 + drop.Direct[0][0].PathGainDb + drop.Direct[0][0].ShadowingDb + 107;
        double snr = drop.Network.DataPowerW[0] * drop.Network.Station(0).Covariance(0)[0, 0].Real;
        Assert.Equal(10 * Math.Log10(Math.Pow(10, reflectedSnrDb / 10) + Math.Pow(10, directSnrDb / 10)), 10 * Math.Log10(snr), 1e-3);

        Link z = drop.Network.ToSurface[0][0];
        Assert.Equal(13 - (0.03 * d), 10 * Math.Log10(Math.Pow(z.Los[0].Magnitude, 2) / z.Scatter[0, 0].Real), 1e-9);
        // 20 m/s at a wavelength of 14.99 cm, for 10 µs.
        Assert.Equal(1.33426e-3, drop.Network.NormalizedDoppler[0], 1e-8);
    }

    [Fact]
    public void LineOfSightAndShadowingHaveTheCitedStatistics()
    {
        LinkBudget[] links = [.. Many.SelectMany(drop => drop.Direct.SelectMany(row => row))];
        Assert.Equal(links.Average(l => Math.Max(0, 1 - (l.DistanceM / 300))), links.Average(l => l.LineOfSight ? 1.0 : 0), 0.01);
        Assert.Equal(4, links.Where(l => l.LineOfSight).Select(l => l.ShadowingDb).RootMeanSquare(), 0.12);
        Assert.Equal(10, links.Where(l => !l.LineOfSight).Select(l => l.ShadowingDb).RootMeanSquare(), 0.25);
        Assert.All(links.Where(l => !l.LineOfSight), l => Assert.Equal((0, -34.53 - (38 * Math.Log10(l.DistanceM))), (l.LosShare, l.PathGainDb)));
        Assert.All(Many, drop => Assert.All(Enumerable.Range(0, 20), u => Assert.True(drop.ToSurface[u / 5][u].LineOfSight)));
    }

    [Fact]
    public void UesAreUniformInTheTriangleTowardsTheIrs()
    {
        var offsets = Many.SelectMany(drop => drop.Users.Select((ue, u) => (X: ue.X - drop.Stations[u / 5].X, Y: ue.Y - drop.Stations[u / 5].Y))).ToArray();
        Assert.All(offsets, p => Assert.True(p.X <= 125 && Math.Abs(p.Y) <= p.X && double.Hypot(p.X, p.Y) >= 20));
        // The triangle's centroid, less a quarter disc of 20 m whose centroid is 12 m out.
        Assert.Equal(((15625 * 250.0 / 3) - (314.16 * 12)) / (15625 - 314.16), offsets.Average(p => p.X), 1.0);
    }

    [Fact]
    public void DistancesAreToTheNearestWrappedImage()
    {
        Drop drop = Many[0];
        double[] shifts = [-500, 0, 500];
        for (int j = 0; j < 4; j++)
        {
            for (int u = 0; u < 20; u++)
            {
                double nearest = shifts.SelectMany(x => shifts.Select(y => double.Hypot(drop.Users[u].X + x - drop.Stations[j].X, drop.Users[u].Y + y - drop.Stations[j].Y))).Min();
                Assert.Equal(double.Hypot(nearest, 10), drop.Direct[j][u].DistanceM, 1e-9);
            }
        }
    }

    [Fact]
    public void ComparisonsArePaired()
    {
        Drop drop = Tiny.Drop(5, 2), changed = (Tiny with { SpeedKmh = 500, AdcBits = 1, IrsRows = 4, AntennaRows = 3, IrsDistanceM = 80 }).Drop(5, 2);
        Assert.Equal(drop.Users, changed.Users);
        Assert.Equal(drop.Direct, changed.Direct);
        static IEnumerable<double> Shadows(Drop d) => d.ToSurface.SelectMany(row => row).Select(l => Math.Round(l.ShadowingDb / (l.LineOfSight ? 4 : 10), 9));
        Assert.Equal(Shadows(drop), Shadows(changed));
        Assert.Equal(drop.Users.Take(5), (Tiny with { Cells = 1 }).Drop(5, 2).Users);
        Assert.NotEqual(drop.Users, Tiny.Drop(5, 3).Users);
    }

    [Fact]
    public void LocalScatteringIsTheMeanOverTheDeviations()
    {
        const double Az = 0.7, El = -0.5, Sigma = 0.26;
        Matrix<Complex> r = new PlanarArray(3, 4, 0.5).Scatter(SpatialCorrelation.LocalScattering, new Direction(Az, El), Sigma, 1).ToMatrix();
        foreach ((int m, int n) in new[] { (11, 0), (1, 8), (6, 7), (4, 0) })
        {
            double y = Math.PI * ((m % 4) - (n % 4)), z = Math.PI * ((m / 4) - (n / 4));
            double Phase(double d, double e) => (y * (Math.Sin(Az) + (d * Math.Cos(Az))) * (Math.Cos(El) - (e * Math.Sin(El)))) + (z * (Math.Sin(El) + (e * Math.Cos(El))));
            double Mean(Func<double, double> part) => GaussLegendreRule.Integrate(
                (d, e) => part(Phase(d, e)) * Math.Exp(-((d * d) + (e * e)) / (2 * Sigma * Sigma)) / (2 * Math.PI * Sigma * Sigma), -2, 2, -2, 2, 96);
            Assert.InRange((r[m, n] - new Complex(Mean(Math.Cos), Mean(Math.Sin))).Magnitude, 0, 1e-9);
        }
    }

    [Fact]
    public void TheOtherCorrelationModels()
    {
        static Link Z(Scenario scenario) => (scenario with { IrsRows = 2, IrsColumns = 3 }).Drop().Network.ToSurface[0][0];
        static Matrix<Complex> Unit(Matrix<Complex> matrix) => matrix / matrix[0, 0];
        Link narrow = Z(Tiny with { AngularSpreadDeg = 0 });
        Cases.Close(Unit(narrow.Los.OuterProduct(narrow.Los.Conjugate())), Unit(narrow.Scatter), 1e-12);
        Cases.Close(Matrix<Complex>.Build.DenseIdentity(6), Unit(Z(Tiny with { Correlation = SpatialCorrelation.Uncorrelated }).Scatter), 1e-15);
        Matrix<Complex> isotropic = Unit(Z(Tiny with { Correlation = SpatialCorrelation.Isotropic }).Scatter);
        Assert.Equal(2 / Math.PI, isotropic[0, 1].Real, 1e-12);
        Assert.Equal(0, isotropic[0, 2].Magnitude, 1e-12);
        Assert.Equal(0, Z(Tiny with { Fading = Fading.Rayleigh }).Los.L2Norm());
    }

    [Theory]
    [InlineData(SurfaceLink.HighRank, 9)]
    [InlineData(SurfaceLink.RankOne, 1)]
    public void XHasItsRankAndEqualGains(SurfaceLink kind, int rank)
    {
        Drop drop = new Scenario { AntennaRows = 3, AntennaColumns = 3, IrsRows = 4, IrsColumns = 4, SurfaceLink = kind }.Drop();
        Matrix<Complex> x = drop.Network.SurfaceToStation[0][3] / Math.Pow(10, drop.SurfaceToStation[0][3].GainDb / 20);
        Assert.All(x.Enumerate(), entry => Assert.Equal(1, entry.Magnitude, 1e-12));
        Assert.Equal(rank, x.Svd(false).S.Count(value => value.Real > 1e-6));
    }

    [Fact]
    public void ParametersKnowTheirOrigin()
    {
        Assert.Equal(["extraLinkGainDb"], Scenario.Paper.Parameters.Where(p => p.Origin == Origin.Calibrated).Select(p => p.Key));
        Assert.Equal(typeof(Scenario).GetProperties().Count(p => p.CanWrite), Scenario.Paper.Parameters.Count);
        Assert.Equal("Paper scenario with speedKmh = 144.5, adcBits = ideal", new Scenario { SpeedKmh = 144.5, AdcBits = Bits.Ideal }.ToString());
        Assert.Equal(Scenario.Paper, new Scenario { SpeedKmh = 72 });
    }
}
