using System.Numerics;
using IrsKit.Engine;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Tests;

/// <summary>CI runs this category again with AVX-512, and then all intrinsics, turned off.</summary>
[Trait("Category", "Kernels")]
public class FastPathTests
{
    public static TheoryData<int, int, int, int> Shapes { get; } = new() { { 1, 1, 1, 0 }, { 2, 3, 5, 7 }, { 3, 2, 17, 1 }, { 1, 7, 6, 19 }, { 2, 1, 34, 3 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void SampledTermsEqualThePlainStatementOnTheSameDraws(int cells, int users, int antennas, int elements)
    {
        Network network = Cases.Mixed(antennas, cells, users, antennas, elements);
        int trials = antennas < 10 ? 139 : 19;
        var options = new EvaluationOptions { Trials = trials, Seed = 4, FirstDrop = 2, Instants = [9, 33], SampleMrc = true };
        Evaluation fast = network.Evaluate(options, Cases.AllReceivers);
        Station station = network.Station(cells - 1);
        Trial[] draws = [.. station.Trials(trials, seed: 4, drop: 2)];
        foreach (Receiver receiver in Cases.AllReceivers)
        {
            IReadOnlyList<Moments> plain = Moments.Sample(receiver, draws, 33);
            for (int k = 0; k < users; k++)
                Cases.Close(plain[k].Terms(33), fast.Terms(receiver, 33, station.OwnUsers[k]), 1e-8, receiver.Name);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void PoolingTheUesOfOneSpeedChangesNoTerm(int speeds)
    {
        Network network = Cases.Mixed(3, 3, 4, 5, 2) with { NormalizedDoppler = [.. Enumerable.Range(0, 12).Select(u => 0.002 * (1 + (u % speeds)))] };
        Station station = network.Station(1);
        foreach (Receiver receiver in new[] { Receiver.DuMmse, Receiver.DaaMmse })
        {
            Evaluation fast = network.Evaluate(new EvaluationOptions { Trials = 21, Instants = [25] }, receiver);
            IReadOnlyList<Moments> plain = Moments.Sample(receiver, station.Trials(21), 25);
            for (int k = 0; k < 4; k++)
                Cases.Close(plain[k].Terms(25), fast.Terms(receiver, 25, station.OwnUsers[k]), 1e-8, receiver.Name);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void TheClosedFormEqualsThePlainStatement(int cells, int users, int antennas, int elements)
    {
        Network network = Cases.Mixed(antennas, cells, users, antennas, elements);
        Station station = network.Station(cells - 1);
        foreach (Receiver receiver in new[] { Receiver.Mrc, Receiver.Mrc.OnUnawareEstimates() })
        {
            IReadOnlyList<Moments> plain = Moments.OfMrc(station.Estimator(receiver.Estimator));
            for (int k = 0; k < users; k++)
                Cases.Close(plain[k].Terms(20), network.Evaluate(receiver).Terms(receiver, 20, station.OwnUsers[k]), 1e-10);
        }
    }

    [Fact]
    public void TheClosedFormKeepsTheNegativeCrossTermsOfLosVectors()
    {
        Network mixed = Cases.Mixed(8, 3, 2, 4, 3);
        static Link[][] LosOnly(IReadOnlyList<IReadOnlyList<Link>> links) => [.. links.Select(row => row.Select(link => new Link(link.Los, 0 * link.Scatter)).ToArray())];
        Network network = mixed with { Direct = LosOnly(mixed.Direct), ToSurface = LosOnly(mixed.ToSurface) };
        Cases.Close(Moments.OfMrc(network.Station(0).Estimator())[1].Terms(9), network.Evaluate(Receiver.Mrc).Terms(Receiver.Mrc, 9, 1), 1e-10);
    }

    [Fact]
    public void ALargeSurfaceGivesTheSameCovarianceByItsSpectrumAndByLowRankFactors()
    {
        Network network = (Cases.Small with { IrsRows = 12, IrsColumns = 13, AngularSpreadDeg = 5 }).Drop().Network;
        Assert.InRange(network.ToSurface[0][0].Root.Rows, 2, 100);
        Network dense = network with { ToSurface = [.. network.ToSurface.Select(links => links.Select(z => new Link(z.Los, z.Scatter)).ToArray())] };
        foreach (Network form in new[] { network, dense })
            Cases.Close(network.Station(0).Scatter(4), ScatterOf(new StationModel(form, 0, new Workers()), 4), 1e-12);

        static Matrix<Complex> ScatterOf(StationModel station, int user) => station.Covariance[user].ToMatrix() - station.Los[user].Gram().ToMatrix();
    }

    [Theory]
    [InlineData(SurfaceLink.HighRank, true)]
    [InlineData(SurfaceLink.RankOne, false)]
    public void AmongManySurfacesALargeArrayLeavesOutOnlyWhatNoDrawFeels(SurfaceLink link, bool isShortened)
    {
        Scenario scenario = Scenario.Paper with
        {
            Cells = 9,
            UsersPerCell = 1,
            AntennaRows = 10,
            AntennaColumns = 13,
            IrsRows = 8,
            IrsColumns = 8,
            SurfaceLink = link,
            DirectLossDb = 120,
        };
        Network network = scenario.Drop().Network;
        var station = new StationModel(network, 4, new Workers());
        var shortWay = new ManySurfaces(network, station.Reflections);
        Assert.True(ManySurfaces.Suits(network));
        Assert.Equal(isShortened, shortWay.TryAddAndFactor(2, new SplitMatrix(130, 130)) is not null);

        Station plain = network.Station(4);
        Cases.Close(plain.Covariance(2), station.Covariance[2].ToMatrix(), isShortened ? 1e-9 : 1e-12);
        if (!isShortened)
            return;
        var block = new TrialBlock(station, 16);
        block.Draw(station, 1, 0, 0);
        Matrix<Complex> drawn = plain.Trials(1).First().Channels;
        for (int u = 0; u < network.Users; u++)
            Cases.Close(drawn.Column(u).ToColumnMatrix(), block.Channels[u].ToMatrix().SubMatrix(0, 130, 0, 1), 1e-6);
    }

    [Theory]
    [InlineData(35, 1e-30, true, 2e-4)]
    [InlineData(35, 1e25, true, 2e-4)]
    [InlineData(85, 1, false, 1e-6)]
    public void LargeArraysGetSinglePrecisionCombinersWhereTheConditioningAllows(double gainDb, double unit, bool single, double tolerance)
    {
        Network drop = (Cases.Small with { UsersPerCell = 17, AntennaRows = 7, AntennaColumns = 15, ExtraLinkGainDb = gainDb - 15, Cells = 1 }).Drop().Network;
        Network network = drop with { NoisePowerW = drop.NoisePowerW * unit, DataPowerW = [.. drop.DataPowerW.Select(p => p * unit)], PilotPowerW = [.. drop.PilotPowerW.Select(p => p * unit)] };
        var workers = new Workers();
        var estimator = new EstimatorModel(new StationModel(network, 0, workers), EstimatorKind.Aware, workers);
        foreach (Receiver receiver in single ? [Receiver.Rzf, Receiver.DuMmse, Receiver.DaaMmse] : new[] { Receiver.DuMmse })
        {
            CombinerPlan Plan(bool mayRound) => new(receiver, estimator, 30, [.. Enumerable.Repeat(0.8, 17)], mayRound);
            Assert.Equal(single, Plan(true).System is SingleSystem);
            MomentTable[] sums = new ChunkSampler(estimator.Station, new CombinerBench(estimator.Station)).Sample([Plan(false), Plan(true)], new Chunk(1, 0, 0, 11), default);
            for (int k = 0; k < 17; k++)
                Cases.Close(sums[0].BareTerms(k, Plan(false).Kept).Sinr, sums[1].BareTerms(k, Plan(false).Kept).Sinr, tolerance, receiver.Name);
        }
    }

    [Fact]
    public void EveryRegisterWidthGivesTheSameMoments()
    {
        var workers = new Workers();
        var station = new StationModel(Cases.Mixed(1, 2, 3, 7, 2), 1, workers);
        CombinerPlan[] plans = [new(Receiver.DaaMmseUnscaled, new EstimatorModel(station, EstimatorKind.Aware, workers), 9, [0.9, 0.5, 1, 0, 0.2, 0.7])];
        double[] Sums(ColumnSolver solver) => new ChunkSampler(station, new CombinerBench(station, solver)).Sample(plans, new Chunk(1, 0, 0, 27), default)[0].Values;
        double[] scalar = Sums(new LaneSolver<SimdScalar>(7, 6, 3));
        foreach (ColumnSolver solver in new[] { new LaneSolver<SimdNative>(7, 6, 3), ColumnSolver.For(7, 6, 3) })
            Assert.All(scalar.Zip(Sums(solver)), pair => Cases.Close(pair.First, pair.Second, 1e-10));
    }

    [Fact]
    public void AnyNumberOfThreadsGivesTheSameBits()
    {
        var options = new EvaluationOptions { Trials = 1100, Threads = 1 };
        Receiver[] receivers = [Receiver.Mrc, Receiver.Rzf, Receiver.DuMmse.OnUnawareEstimates(), Receiver.DaaMmse];
        TermsRow[] single = [.. Cases.Small.Evaluate(options, receivers).Rows];
        foreach (int threads in new[] { 2, 3, 16 })
            Assert.Equal(single, Cases.Small.Evaluate(options with { Threads = threads }, receivers).Rows);
    }
}
