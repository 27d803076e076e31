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
        Assert.Equal(("rzf", "speedKmh (km/h)", "adcBits = ideal"), (rzf.Title, rzf.XLabel, ideal.Name));
        Assert.Equal([0, 90], ideal.X);
        Assert.Equal([sweep.Points[3].SumSePerCell(Receiver.Rzf).Mean, sweep.Points[1].SumSePerCell(Receiver.Rzf).Mean], ideal.Y);

        Plot bars = Assert.IsType<Plot>(Tiny.Sweep(Quick, "adcBits=1,ideal").PlotSumSe());
        Assert.Equal(["mrc", "rzf"], bars.Layers.Cast<BarLayer>().Select(layer => layer.Name));
    }
}
