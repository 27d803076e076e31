using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Tests;

public class ReceiverTests
{
    private static Observation Seen(Network network, int instant)
    {
        Station station = network.Station(1);
        return station.Estimator().Observe(station.Trials(1).Single().Pilots, instant);
    }

    private static double Alignment(Vector<Complex> a, Vector<Complex> b) => a.ConjugateDotProduct(b).Magnitude / (a.L2Norm() * b.L2Norm());

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 20)]
    [InlineData(3, 40)]
    public void DaaMmseBeatsEveryOtherVectorInInstantaneousSinr(int seed, int instant)
    {
        Observation seen = Seen(Cases.Mixed(seed, 2, 2, 5, 3), instant);
        Vector<Complex> best = Receiver.DaaMmse.Combine(seen).Column(1);
        var rivals = new[] { Receiver.Mrc, Receiver.Rzf, Receiver.DuMmse }.Select(r => r.Combine(seen).Column(1))
            .Concat(Enumerable.Range(0, 200).Select(i => best + (Vector<Complex>.Build.Random(5, i) * best.L2Norm() * Math.Pow(10, (i % 5) - 3))));
        Assert.All(rivals, v => Assert.True(seen.InstantaneousSinr(v, 1) < seen.InstantaneousSinr(best, 1)));
        Assert.Equal(1, Alignment(best, Receiver.DaaMmseUnscaled.Combine(seen).Column(1)), 1e-12);
    }

    [Fact]
    public void DaaMmsePointsAsDuMmseOnlyWithIdealHardwareAndNoAging()
    {
        double Aligned(Scenario scenario)
        {
            Observation seen = Seen(scenario.Drop().Network, 50);
            return Alignment(Receiver.DaaMmse.Combine(seen).Column(0), Receiver.DuMmse.Combine(seen).Column(0));
        }

        Assert.Equal(1, Aligned(Cases.Small.Ideal() with { SpeedKmh = 0 }), 1e-12);
        Assert.InRange(Aligned(Cases.Small.Ideal()), 0, 0.999);
        Assert.InRange(Aligned(Cases.Small with { SpeedKmh = 0, AdcBits = 1 }), 0, 0.999);
    }

    [Fact]
    public void SampledMrcMatchesTheClosedFormTermByTerm()
    {
        Network network = Cases.Mixed(4, 2, 2, 3, 2) with { NormalizedDoppler = [0.05, 0.03, 0.02, 0.04] };
        Receiver[] receivers = [Receiver.Mrc, Receiver.Mrc.OnUnawareEstimates()];
        var options = new EvaluationOptions { Instants = [3, 6], Trials = 400_000 };
        var pairs = network.Evaluate(options, receivers).Rows.Zip(network.Evaluate(options with { SampleMrc = true }, receivers).Rows).ToArray();
        Assert.All(pairs, pair => Cases.Close(pair.First.Terms, pair.Second.Terms, 0.02));
        Assert.All(pairs, pair => Assert.NotEqual(pair.First.Terms, pair.Second.Terms));
    }

    [Fact]
    public void GainsNear1e14GiveTheSameSeAsGainsNearOne()
    {
        var options = new EvaluationOptions { Trials = 50 };
        var plain = Cases.Mixed(5, 2, 2, 4, 3).Evaluate(options, Cases.AllReceivers).Rows;
        var raw = Cases.Mixed(5, 2, 2, 4, 3, gain: 1e-14).Evaluate(options, Cases.AllReceivers).Rows;
        Assert.All(plain.Zip(raw), pair => Cases.Close(pair.First.Terms.Se, pair.Second.Terms.Se, 1e-7));
    }

    [Fact]
    public void AReceiverWrittenInACellRunsOnTheSameDraws()
    {
        var mine = Receiver.Custom("mine", seen => seen.ReceivedCovariance().Solve(seen.Station.AdcGain * seen.OwnEstimates), dependsOnInstant: true);
        Evaluation result = Cases.Mixed(6, 2, 2, 3, 2).Evaluate(new EvaluationOptions { Trials = 21, Instants = [3, 30] }, mine, Receiver.DaaMmse, mine.OnUnawareEstimates(), Receiver.DaaMmse.OnUnawareEstimates());
        Cases.Close(result.Terms(Receiver.DaaMmse, 30, 2), result.Terms(mine, 30, 2), 1e-10);
        Cases.Close(result.Terms(Receiver.Parse("DAA-MMSE-unaware"), 30, 2), result.Terms(mine.OnUnawareEstimates(), 30, 2), 1e-10);
    }

    [Fact]
    public void AFaultyReceiverIsNamed()
    {
        string Fault(Func<Observation, Matrix<Complex>> combine) => Cases.Refused(() => Cases.Small.Evaluate(Receiver.Custom("mine", combine)));
        Assert.Contains("mine returned a 5 × 6 matrix, but must return 5 × 3", Fault(seen => seen.Estimates));
        Assert.Contains("mine holds NaN", Fault(seen => seen.OwnEstimates * double.NaN));
        Assert.Contains("dependsOnInstant", Fault(seen => seen.ReceivedCovariance() * seen.OwnEstimates));
        Assert.Contains("daa-mmse", Cases.Refused(() => Receiver.Parse("mmse")));
        Assert.Contains("named mrc", Cases.Refused(() => Cases.Small.Evaluate(Receiver.Mrc, Receiver.Mrc)));
    }
}
