namespace IrsKit.Notebooks.Tests;

public class SymbolViewTests
{
    private static readonly Network Small = Network.Load(Checkout.PathOf("data/reference/everything.network.json"));

    private static readonly SymbolSimulation Run =
        Small.SimulateSymbols(new() { Trials = 40, Modulation = Modulation.Qpsk }, Receiver.Mrc, Receiver.DaaMmse);

    [Fact]
    public void AgreementHasThePredictionOnX()
    {
        var points = ChartTests.Json(Run.PlotAgreement())["data"].AsArray().Single(trace => (string)trace["name"] == "DAA-MMSE");
        SymbolRow last = Run.Rows[^1];
        Assert.Equal(10 * Math.Log10(last.PredictedSinr), ChartTests.Numbers(points["x"]).Last().Value, 4);
        Assert.Equal(10 * Math.Log10(last.MeasuredSinr), ChartTests.Numbers(points["y"]).Last().Value, 4);
    }

    [Fact]
    public void ASilentNetworkGivesAnEmptyChart()
    {
        SymbolSimulation silent = (Small with { DataPowerW = [0, 0, 0, 0] }).SimulateSymbols(new() { Trials = 2 });
        Assert.Single(ChartTests.Json(silent.PlotAgreement())["data"].AsArray());
    }

    [Fact]
    public void ConstellationsGoByInstantThenReceiver()
    {
        var panels = ChartTests.Json(Run.PlotConstellations(user: 2))["data"].AsArray();
        Assert.Equal(3 * 2, panels.Count);
        Assert.Equal(Run.Symbols(Receiver.Mrc, 21, 2)[0].Received.Real, ChartTests.Numbers(panels[2]["x"]).First().Value, 3);
    }

    [Fact]
    public void ErrorRatesAndSummaryAreMeansOfTheRows()
    {
        SymbolRow[] last = [.. Run.Rows.TakeLast(4)];
        var line = ChartTests.Json(Run.PlotSymbolErrorRate())["data"].AsArray().Single(trace => (string)trace["name"] == "DAA-MMSE");
        Assert.Equal(last.Average(row => row.SymbolErrorRate.Value), ChartTests.Numbers(line["y"]).Last().Value, 4);
        Assert.Equal(last.Sum(row => Math.Log2(1 + row.PredictedSinr)) / 2, Run.SummaryFrame()["Predicted (bit/s/Hz)"].Values.Last(), 12);
        Assert.Equal("The modulation's limit (bit/s/Hz)", Run.SummaryFrame().ColumnKeys.Last());
    }
}
