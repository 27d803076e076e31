using Deedle;

namespace IrsKit.Notebooks.Tests;

public class ModelViewTests
{
    private static readonly Scenario Small = Scenario.Paper with
    {
        Cells = 2,
        UsersPerCell = 2,
        AntennaRows = 2,
        AntennaColumns = 2,
        IrsRows = 2,
        IrsColumns = 2,
        BlockLength = 8,
    };

    private static readonly Evaluation Result =
        Small.Evaluate(new EvaluationOptions { Drops = 3, Trials = 20 }, Receiver.Mrc, Receiver.DaaMmse);

    [Fact]
    public void ChartsOfTheDownlinkSaySo()
    {
        Evaluation down = Small.Evaluate(new EvaluationOptions { Link = LinkDirection.Downlink, Trials = 20 }, Receiver.Mrc);
        Plot both = Result.PlotSeOverTime().SeOverTime(down).SeOverTime(down, "Downlink again");
        Assert.Equal(["mrc", "daa-mmse", "mrc, downlink", "mrc, Downlink again"], both.Layers.Cast<LineLayer>().Select(line => line.Name));
        Assert.Contains("mrc, downlink", down.PlotUserSeCdf().Labels);
        Assert.Equal("MRC, downlink", down.PlotTermsOverTime(Receiver.Mrc).Title);
    }

    [Fact]
    public void CurveAndSummaryFollowFromTheTermsTable()
    {
        var rows = Result.TermsFrame().Rows.Values.Where(row => row.GetAs<string>("receiver") == "daa-mmse").ToArray();
        double[] curve =
            [.. rows.GroupBy(row => row.GetAs<int>("instant")).Select(instant => instant.Sum(row => row.GetAs<double>("se")) / (2 * 3))];

        var line = ChartTests.Json(Result.PlotSeOverTime())["data"].AsArray().Single(trace => (string)trace["name"] == "DAA-MMSE");
        Assert.Equal([3, 4, 5, 6, 7, 8], ChartTests.Numbers(line["x"]));
        Assert.All(curve.Zip(ChartTests.Numbers(line["y"])), pair => Assert.Equal(pair.First, pair.Second.Value, 12));
        Assert.Equal(curve.Sum() / 8, Result.SummaryFrame().GetColumn<MeanInterval>("Sum SE per cell (bit/s/Hz)")[2].Mean, 12);
    }

    [Fact]
    public void SharesAddUpAndTheSignalsFollowsFromTheSinr()
    {
        double[] shares = [.. Result.TermShareFrame(5)["mrc (%)"].Values];
        var sinrs = Result.Rows.Where(row => row is { Receiver: "mrc", Instant: 5 }).Select(row => row.Terms.Sinr);
        Assert.Equal(100, shares.Sum(), 10);
        Assert.Equal(sinrs.Average(sinr => 100 * sinr / (1 + sinr)), shares[0], 10);
    }

    [Fact]
    public void IdealHardwareHasNoDistortionCurves()
    {
        Evaluation ideal = (Small with { AdcBits = Bits.Ideal, DacBits = Bits.Ideal, UserEvm = 0, StationEvm = 0 }).Evaluate(Receiver.Mrc);
        Assert.Equal(
            ["DS", "BU", "CA", "MUI", "PC", "NS"],
            ChartTests.Json(ideal.PlotTermsOverTime(Receiver.Mrc))["data"].AsArray().Select(trace => (string)trace["name"]));
    }

    [Fact]
    public void SomeInstantsShowPerInstant() =>
        Assert.Equal([4, 7],
            Small.Evaluate(new EvaluationOptions { Instants = [4, 7] }, Receiver.Mrc).SummaryFrame().GetColumn<int>("Instant").Values);

    [Theory]
    [InlineData(2, 5, 4)]
    [InlineData(0, 2, 3)]
    public void DropShowsItsLinksAndPlaces(int irsRows, int links, int legendEntries)
    {
        Drop drop = (Small with { IrsRows = irsRows }).Drop();
        Assert.Equal(links, drop.LinkBudgetFrame(1).RowCount);
        Assert.Equal(drop.Direct[1][3].GainDb, drop.LinkBudgetFrame(1)["Gain (dB)"][2]);
        Assert.Equal(legendEntries, ChartTests.Json(drop.PlotMap())["data"].AsArray().Count(trace => (bool)trace["showlegend"]));
    }

    [Fact]
    public void ASingleRowIsMappedOnASquareWithAMargin()
    {
        Plot map = Small.Drop(new SitePlan { Stations = [new(0, 7)], Users = [(40, 7), (100, 7)] }).PlotMap();
        var ((left, right), (bottom, top)) = (map.XRange.Value, map.YRange.Value);
        Assert.True(left < 0 && right > 100);
        Assert.Equal(right - left, top - bottom, 1e-9);
        Assert.Equal(7, (top + bottom) / 2, 1e-9);
    }

    [Fact]
    public void ParameterTableMarksWhatWasChanged() => Assert.Contains("cells,2,,changed,", Small.ParameterFrame().ToCsv());

    [Fact]
    public void WarmUpReachesEveryDefaultReceiver() =>
        Assert.Equal([Receiver.Mrc, Receiver.DuMmse, Receiver.DaaMmse], WarmUp.Work().Receivers);
}
