using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace IrsKit.Tests;

public class AnalysisTests
{
    private static readonly Scenario Aging = Cases.Small with { SpeedKmh = 200, BlockLength = 200 };
    private static readonly EvaluationOptions Few = new() { Drops = 6, Trials = 16 };

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void TheBootstrapOfAMeanIsStudentsInterval(int count)
    {
        double[] values = [.. Normal.Samples(new Random(count), 5, 2).Take(count)];
        MeanInterval expected = MeanInterval.Of(values), actual = Bootstrap.Of(values, some => some.Average());
        Assert.Equal(expected.Mean, actual.Mean, 12);
        // 500 resamples know a deviation to 3%.
        Assert.InRange(actual.HalfWidth95!.Value / expected.HalfWidth95!.Value, 0.9, 1.1);
    }

    [Fact]
    public void APercentilesIntervalCoversTheTruthThoughADropsUsersAreAlike()
    {
        var random = new Random(1);
        double truth = Normal.InvCDF(0, 1, 0.2);
        int byDrop = 0, byUser = 0;
        for (int run = 0; run < 200; run++)
        {
            double[][] drops =
            [
                .. Normal.Samples(random, 0, 0.8).Take(16).Select(shared => Normal.Samples(random, shared, 0.6).Take(8).ToArray()),
            ];
            MeanInterval whole = Bootstrap.Of(drops, some => some.SelectMany(users => users).Quantile(0.2), run);
            MeanInterval pooled = Bootstrap.Of(drops.SelectMany(users => users), some => some.Quantile(0.2), run);
            byDrop += whole.Low < truth && truth < whole.High ? 1 : 0;
            byUser += pooled.Low < truth && truth < pooled.High ? 1 : 0;
        }

        Assert.InRange(byDrop, 180, 199);
        Assert.InRange(byUser, 0, 170);
    }

    [Fact]
    public void TheBootstrapIsSeededAndRefusesWhatItCannotJudge()
    {
        double[] values = [1, 4, 2, 8, 5];
        Assert.Equal(Bootstrap.Of(values, Statistics.Median, 3), Bootstrap.Of(values, Statistics.Median, 3));
        Assert.NotEqual(Bootstrap.Of(values, Statistics.Median, 3), Bootstrap.Of(values, Statistics.Median, 4));
        Assert.Equal(new MeanInterval(1, null, 1), Bootstrap.Of(values.Take(1), Statistics.Median));
        Assert.Throws<ArgumentException>(() => Bootstrap.Of(values.Take(0), Statistics.Median));
        Assert.Throws<ArgumentException>(() => Bootstrap.Of(values, some => 1 / (some.Max() - 5)));
    }

    [Fact]
    public void TheCrossingIsTheFirstFallEvenIfTheSeRecovers()
    {
        Evaluation result = Aging.Evaluate(Few, Receiver.Mrc);
        double Se(int instant) => result.SumSePerCell(Receiver.Mrc, instant).Mean;
        double required = 0.5 * Se(170);
        MeanInterval crossing = result.LastInstantAbove(Receiver.Mrc, required);
        int last = (int)crossing.Mean;
        Assert.InRange(last, 50, 110);
        Assert.All(result.Instants.Where(instant => instant <= last), instant => Assert.True(Se(instant) >= required));
        Assert.True(Se(last + 1) < required);
        Assert.True(crossing.HalfWidth95 > 0);
        Assert.Equal(Aging.UsersPerCell, result.LastInstantAbove(Receiver.Mrc, 1000).Mean);
    }

    [Fact]
    public void ACrossingThatCannotBeSeenIsRefused()
    {
        Evaluation still = (Aging with { SpeedKmh = 0 }).Evaluate(Few, Receiver.Mrc);
        Assert.Contains("blockLength", Assert.Throws<ArgumentException>(() => still.LastInstantAbove(Receiver.Mrc, 1e-6)).Message);
        Assert.Throws<ArgumentException>(() => still.LastInstantAbove(Receiver.Mrc, double.NaN));
        Evaluation sparse = Aging.Evaluate(Few with { Instants = [10, 100] }, Receiver.Mrc);
        Assert.Contains("all data instants", Assert.Throws<ArgumentException>(() => sparse.LastInstantAbove(Receiver.Mrc, 1)).Message);
    }

    [Theory]
    [InlineData(2, 1.0, Verdict.Reproduced)]
    [InlineData(1, 1.0, Verdict.Inconclusive)]
    [InlineData(-0.5, 1.0, Verdict.Inconclusive)]
    [InlineData(-2, 1.0, Verdict.NotReproduced)]
    [InlineData(0, 0.0, Verdict.NotReproduced)]
    [InlineData(9, null, Verdict.Inconclusive)]
    public void ATrendNeedsItsWholeIntervalAboveZero(double effect, double? halfWidth, Verdict expected) =>
        Assert.Equal(expected, VerdictRule.OfTrend(new MeanInterval(effect, halfWidth, 8)));

    [Theory]
    [InlineData(52, 2.0, Verdict.NotReproduced, Verdict.Reproduced)]
    [InlineData(50, 20.0, Verdict.Reproduced, Verdict.Inconclusive)]
    [InlineData(56, 2.0, Verdict.Reproduced, Verdict.Inconclusive)]
    [InlineData(58, 2.0, Verdict.Reproduced, Verdict.TrendOnly)]
    [InlineData(42, 2.0, Verdict.Reproduced, Verdict.TrendOnly)]
    [InlineData(42, 2.0, Verdict.Inconclusive, Verdict.NotReproduced)]
    [InlineData(50, null, Verdict.Reproduced, Verdict.Inconclusive)]
    public void ANumberNeedsItsWholeIntervalWithinTheTolerance(double ours, double? halfWidth, Verdict trend, Verdict expected) =>
        Assert.Equal(expected, new VerdictRule().OfNumber(new MeanInterval(ours, halfWidth, 8), 50, trend));

    [Fact]
    public void AToleranceIsAFraction()
    {
        Assert.Equal(Verdict.Reproduced, new VerdictRule { Tolerance = 0.25 }.OfNumber(new(58, 2, 8), 50, Verdict.Inconclusive));
        Assert.Throws<ArgumentException>(() => new VerdictRule { Tolerance = 10 });
    }

    [Fact]
    public void EveryQuotedNumberNamesAClaimedTrend()
    {
        JsonNode claims = JsonNode.Parse(File.ReadAllText(Checkout.PathOf("data/paper-claims.json")))!;
        JsonObject numbers = claims["numbers"]!.AsObject(), trends = claims["trends"]!.AsObject();
        Assert.Equal(6, numbers.Count);
        Assert.All(numbers, number => Assert.True(trends.ContainsKey((string)number.Value!["trend"]!)));
    }
}
