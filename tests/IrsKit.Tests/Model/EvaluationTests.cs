namespace IrsKit.Tests;

public class EvaluationTests
{
    private static readonly EvaluationOptions Few = new() { Trials = 20, Drops = 3, Seed = 9 };

    [Fact]
    public void SeSummariesFollowFromTheRows()
    {
        Evaluation result = Cases.Small.Evaluate(Few);
        TermsRow[] rows = [.. result.Rows.Where(row => row.Receiver == "daa-mmse")];
        Assert.Equal(3 * 57 * 6, rows.Length);
        Cases.Close(rows.Sum(row => Math.Log2(1 + row.Terms.Sinr)) / (3 * 2 * 60), result.SumSePerCell(Receiver.DaaMmse).Mean, 1e-12);
        Cases.Close(rows.Where(row => row.Instant == 9).Sum(row => row.Terms.Se) / (3 * 2), result.SumSePerCell(Receiver.DaaMmse, 9).Mean, 1e-12);
        Cases.Close(rows.Where(row => row is { Drop: 2, Cell: 2, User: 1 }).Sum(row => row.Terms.Se) / 60, result.UserSe(Receiver.DaaMmse)[1][3], 1e-12);
    }

    [Fact]
    public void ADropIsTheSameAloneOrAmongOthers()
    {
        TermsRow[] third = [.. Cases.Small.Evaluate(Few).Rows.Where(row => row.Drop == 3)];
        EvaluationOptions alone = Few with { Drops = 1, FirstDrop = 2 };
        Assert.Equal(third, Cases.Small.Evaluate(alone).Rows);
        Assert.Equal(third, Cases.Small.Drop(9, 2).Network.Evaluate(alone).Rows);
        Assert.NotEqual(third, Cases.Small.Evaluate(alone with { Seed = 10 }).Rows);
    }

    [Fact]
    public void TransformChangesEachDrop() =>
        Assert.Equal(
            (Cases.Small with { UserEvm = 0.2 }).Evaluate(Few).Rows,
            Cases.Small.Evaluate(Few with { Transform = network => network with { UserEvm = 0.2 } }).Rows);

    [Fact]
    public void IntervalsUseStudentsT()
    {
        var mean = MeanInterval.Of([1, 2, 3, 4, 5]);
        Assert.Equal(3, mean.Mean);
        Assert.Equal(2.776445 * Math.Sqrt(2.5 / 5), mean.HalfWidth95.Value, 1e-5);
        Assert.Equal("3.0 ± 2.0", mean.ToString());
        Assert.Null(MeanInterval.Of([1]).HalfWidth95);
        Assert.Equal(new MeanInterval(100, 0, 3), MeanInterval.OfGainPercent([2, 6, 10], [1, 3, 5]));
    }

    [Fact]
    public void TheIntervalOfAGainCoversTheTruth()
    {
        var random = new Random(1);
        int covered = Enumerable.Range(0, 1000).Count(_ =>
        {
            double[] baseline = [.. Enumerable.Range(0, 12).Select(_ => 2 + random.NextDouble())];
            var gain = MeanInterval.OfGainPercent(baseline.Select(value => value + random.NextDouble()), baseline);
            return gain.Low <= 20 && 20 <= gain.High;
        });
        Assert.InRange(covered, 925, 970);
    }

    [Fact]
    public void ProgressRisesToOne()
    {
        List<double> seen = [];
        Cases.Small.Evaluate(Few with { Progress = new Watcher(seen.Add) });
        Assert.Equal(seen.Order(), seen);
        Assert.InRange(seen[0], 0, 0.2);
        Assert.InRange(seen[^2], 0.99, 0.9999);
        Assert.Equal(1, seen[^1]);
    }

    [Fact]
    public void CancellingStopsTheWork()
    {
        using var stop = new CancellationTokenSource();
        var options = new EvaluationOptions { Trials = 100_000_000, Cancellation = stop.Token, Progress = new Watcher(_ => stop.Cancel()) };
        Assert.Throws<OperationCanceledException>(() => Cases.Small.Evaluate(options));
    }

    private sealed class Watcher(Action<double> see) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => see(value.Fraction);
    }
}
