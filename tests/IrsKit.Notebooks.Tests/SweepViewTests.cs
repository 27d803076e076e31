namespace IrsKit.Notebooks.Tests;

public class SweepViewTests
{
    private static readonly Scenario Tiny = Scenario.Paper with { Cells = 1, UsersPerCell = 2, AntennaRows = 1, IrsRows = 1, BlockLength = 8 };
    private static readonly SweepOptions Quick = new() { Drops = 3, Trials = 8, Receivers = [Receiver.Mrc, Receiver.Rzf] };

    [Fact]
    public void The_frame_is_tidy_and_numbers_stay_numbers()
    {
        SweepResult sweep = Tiny.Sweep(Quick, "speedKmh=90,0", "adcBits=1,ideal");
        var frame = sweep.SummaryFrame();
        Assert.Equal([90, 90, 90, 90, 0, 0, 0, 0], frame.GetColumn<double>("speedKmh").Values);
        Assert.Equal("ideal", frame.GetColumn<string>("adcBits").GetAt(3));
        Assert.Equal(sweep.Points[1].SumSePerCell(Receiver.Rzf), frame.GetColumn<MeanInterval>("Sum SE per cell (bit/s/Hz)").GetAt(3));
    }

    [Fact]
    public void Numbers_become_sorted_lines_and_words_become_bars()
    {
        SweepResult sweep = Tiny.Sweep(Quick, "speedKmh=90,0", "adcBits=1,ideal");
        Plot rzf = sweep.PlotSumSe().Panels[1];
        LineLayer ideal = Assert.IsType<LineLayer>(rzf.Layers[1]);
        Assert.Equal(("RZF", "Speed (km/h)", "ADC resolution: ideal"), (rzf.Title, rzf.XLabel, ideal.Name));
        Assert.Equal([0, 90], ideal.X);
        Assert.Equal([sweep.Points[3].SumSePerCell(Receiver.Rzf).Mean, sweep.Points[1].SumSePerCell(Receiver.Rzf).Mean], ideal.Y);

        Plot bars = Assert.IsType<Plot>(Tiny.Sweep(Quick, "adcBits=1,ideal").PlotSumSe());
        Assert.Equal(["mrc", "rzf"], bars.Layers.Cast<BarLayer>().Select(layer => layer.Name));
    }

    [Fact]
    public void Charts_name_the_downlink_once()
    {
        SweepOptions downlink = Quick with { Link = LinkDirection.Downlink, Receivers = [Receiver.Mrc] };
        SweepResult sweep = Tiny.Sweep(downlink, "stationPowerDbm=20,30");
        var lines = (Plot)sweep.PlotSumSe();
        Assert.Equal(("BS transmit power (dBm)", "mrc, downlink"), (lines.XLabel, ((LineLayer)lines.Layers[0]).Name));
        Assert.Equal("MRC, downlink", sweep.PlotSumSe(Receiver.Mrc).Title);

        Plot both = Tiny.Sweep(downlink, "speedKmh=0,90", "link=uplink,downlink").PlotSumSe(Receiver.Mrc);
        Assert.Equal(["MRC", "Link: uplink", "Link: downlink"], [both.Title, .. both.Layers.Cast<LineLayer>().Select(line => line.Name)]);
    }

    [Fact]
    public void Any_measure_has_its_column_its_chart_and_its_gains()
    {
        Measure loss = Measure.Of("Loss (bit/s/Hz)", at => -at.SumSePerCell);
        SweepResult sweep = Tiny.Sweep(
            Quick with { Measures = [loss, Measure.SumSeByInstant] }, Vary.Scenario("v", [30, 0], (s, v) => s with { SpeedKmh = 36 * v }, "dam/s"), "adcBits=1,ideal");
        MeanInterval last = sweep.At(0, "ideal").Estimate(loss, Receiver.Rzf);
        Assert.Equal(last, sweep.SummaryFrame().GetColumn<MeanInterval>(loss.Label).GetAt(7));

        Plot rzf = sweep.PlotMeasure(loss).Panels[1];
        Assert.Equal(("v (dam/s)", loss.Label, last.Mean), (rzf.XLabel, rzf.YLabel, ((LineLayer)rzf.Layers[1]).Y[0]));
        Assert.InRange(last.Low, rzf.YRange.Value.From, rzf.YRange.Value.To);
        var fast = (LineLayer)sweep.PlotMeasure(Measure.SumSeByInstant, Receiver.Mrc).Layers[0];
        Assert.Equal(sweep.Points[0].SumSePerCell(Receiver.Mrc).Mean, fast.Y.Sum() / 8, 1e-12);

        var gains = sweep.GainFrame(Measure.SumSe, sweep.Points[0]);
        Assert.Equal(sweep.Points[3].GainPercent(Receiver.Rzf, sweep.Points[0]), gains.GetColumn<MeanInterval>("Gain (%)").GetAt(7));
        Assert.DoesNotContain("Gain (%)", sweep.GainFrame(loss, sweep.Points[0]).ColumnKeys);
    }

    [Fact]
    public void Every_key_has_words()
    {
        var keys = Scenario.Paper.Parameters.Select(parameter => parameter.Key).Concat(Files.NetworkKey.All.Select(key => key.Name));
        Assert.All(keys, key => Assert.True(char.IsUpper(KeyLabels.Axis([key], "")[0]), $"{key} has no label"));
        Assert.Equal("Data power and pilot power (dBm)", KeyLabels.Axis(["powerDbm", "pilotPowerDbm"], "dBm"));
        Assert.Equal("ADC resolution and DAC resolution: 1 bit", KeyLabels.Setting(["adcBits", "dacBits"], "1", "bits"));
    }

    [Theory]
    [InlineData("speedKmh=0,90")]
    [InlineData("speedKmh=0,90", "adcBits=1,2")]
    public void The_chart_is_restyled_without_a_cast(params string[] vary)
    {
        Figure plain = Tiny.Sweep(Quick, vary).PlotSumSe(), styled = plain with { YRange = (1, 7), LogY = true, XLabel = "v" };
        Assert.All(styled.Panels, plot => Assert.Equal(((1, 7), true, "v", plain.Panels[0].YLabel), (plot.YRange.Value, plot.LogY, plot.XLabel, plot.YLabel)));
        Assert.Equal("log", (string)ChartTests.Json(styled)["layout"]["yaxis"]["type"]);
        Assert.All((styled with { LogY = false }).Panels, plot => Assert.False(plot.LogY));
    }
}
