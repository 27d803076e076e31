using IrsKit.Kernels;
using IrsKit.Symbols;
using MathNet.Numerics.Distributions;

namespace IrsKit.Tests.Symbols;

/// <summary>True quantizers, Jakes aging and decisions, on links simple enough to work out by hand.</summary>
public class SingleLinkTests
{
    private static readonly SymbolOptions Options = new() { Trials = 8000, Instants = [2] };

    [Theory]
    [InlineData(ConverterModel.LloydMax, 1, 0.3634)]
    [InlineData(ConverterModel.LloydMax, 4, 0.0095)]
    [InlineData(ConverterModel.Uniform, 4, 0.01154)]
    public void ATrueDacDistortsTheDataButNotAQpskPilot(ConverterModel model, int bits, double distortion) => AssertSinr(
        (1 - distortion) / distortion,
        Testbeds.OneLink(1) with { DacGain = [new Bits(bits).Gain] },
        Options with { Converters = model, Pilot = PilotSymbol.Qpsk });

    [Fact]
    public void AOneBitDacTurnsAPilotOfRandomPhaseByUpToAnEighthOfACircle() =>
        AssertSinr(16 / (Math.Pow(Math.PI, 3) - 16), Testbeds.OneLink(1) with { DacGain = [new Bits(1).Gain] }, Options);

    [Theory]
    [InlineData(PilotSymbol.RandomPhase)]
    [InlineData(PilotSymbol.Qpsk)]
    public void APilotLeavesATrueDacAtTheModelsPower(PilotSymbol kind)
    {
        var source = new PilotSource(kind);
        var pilots = new SplitMatrix(1, 16_000);
        source.Fill(pilots, new RandomStream(1));
        double[] none = new double[pilots.Row(0).Length];
        new Transmitter(Converter.Of(ConverterModel.LloydMax, 0.8825, $"dacGain"), 0, 3, source).Send(pilots.Row(0), none, none);
        Assert.Equal(3 * 0.8825, Spans.Dot(pilots.Row(0), pilots.Row(0)) / pilots.Columns, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void QpskLeavesATrueDacUndistortedAtTheModelsPower(int bits)
    {
        double gain = new Bits(bits).Gain;
        SymbolOptions qpsk = Options with { Modulation = Modulation.Qpsk, Pilot = PilotSymbol.Qpsk };
        AssertSinr(10 * gain, Testbeds.OneLink(1) with { DacGain = [gain], DataPowerW = [10] }, qpsk);
    }

    // The data keep the share 2/π, and the pilot's phase is off by up to π/4, which keeps 8/π² of that.
    // Ranging by the instant passes the fading on to r twice, and a Rayleigh channel has E|g|⁴ = 2.
    [Theory]
    [InlineData(1, GainControl.Instantaneous, 1)]
    [InlineData(0, GainControl.LongTerm, 1)]
    [InlineData(0, GainControl.Instantaneous, 2)]
    public void AOneBitAdcKeepsTheQuadrant(double losShare, GainControl control, double total)
    {
        double wanted = 16 / Math.Pow(Math.PI, 3);
        AssertSinr(wanted / (total - wanted), Testbeds.OneLink(losShare) with { AdcGain = [[new Bits(1).Gain]] },
            Options with { GainControl = control });
    }

    [Fact]
    public void BothGainControlsAgreeWithoutFading()
    {
        Network network = Testbeds.OneLink(1) with { AdcGain = [[new Bits(3).Gain]], DataPowerW = [3], PilotPowerW = [40], StationEvm = 0.3 };
        double Sinr(GainControl control) => network.SimulateSymbols(Options with { Trials = 100, GainControl = control }).Rows[0].MeasuredSinr;
        Assert.Equal(Sinr(GainControl.Instantaneous), Sinr(GainControl.LongTerm), 1e-9);
    }

    [Fact]
    public void UnderJakesTheEstimateAgesFromThePilotInstant()
    {
        double kept = Math.Pow(Jakes.Correlation(0.04, 5 - 1), 2);
        SymbolRow row = AssertSinr(
            kept / (1 - kept), Testbeds.OneLink(1) with { NormalizedDoppler = [0.04] }, Options with { Aging = AgingModel.Jakes, Instants = [5] });
        Assert.True(row.PredictedSinr > row.MeasuredSinr + (10 * row.StandardError));
    }

    [Theory]
    [InlineData(Modulation.Qpsk, 4, 4)]
    [InlineData(Modulation.Qam16, 16, 20)]
    public void ErrorRatesInNoiseAreTheTextbooks(Modulation modulation, int points, double snr)
    {
        double perAxis = 2 * (1 - (1 / Math.Sqrt(points))) * Normal.CDF(0, 1, -Math.Sqrt(3 * snr / (points - 1)));
        SymbolSimulation run = (Testbeds.OneLink(0.999999) with { DataPowerW = [snr] }).SimulateSymbols(Options with { Modulation = modulation });
        MeanInterval rate = run.SymbolErrorRate(Receiver.DaaMmse, 2);
        Assert.InRange(rate.HalfWidth95.Value, 0, 0.002);
        Assert.Equal(1 - Math.Pow(1 - perAxis, 2), rate.Mean, 2 * rate.HalfWidth95.Value);
        Assert.Equal(rate.Mean, run.Rows[^1].SymbolErrorRate);
    }

    [Fact]
    public void ACleanLinkReturnsItsSymbols()
    {
        var symbols = Testbeds.OneLink(1).SimulateSymbols(Options with { Modulation = Modulation.Qam16, Trials = 600 }).Symbols(Receiver.Mrc, 2, 0);
        Assert.Equal(500, symbols.Count);
        Assert.Equal(16, symbols.Select(symbol => symbol.Sent).Distinct().Count());
        Assert.All(symbols, symbol => Assert.InRange((symbol.Received - symbol.Sent).Magnitude, 0, 1e-3));
    }

    private static SymbolRow AssertSinr(double expected, Network network, SymbolOptions options)
    {
        SymbolRow row = Assert.Single(network.SimulateSymbols(options, Receiver.Mrc).Rows);
        Assert.InRange(row.StandardError.Value / expected, 0, 0.03);
        Assert.Equal(expected, row.MeasuredSinr, 4 * row.StandardError.Value);
        return row;
    }
}
