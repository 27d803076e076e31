namespace IrsKit.Tests.Symbols;

public class SymbolSimulatorTests
{
    private static readonly Scenario Small = Scenario.Paper with
    {
        Cells = 2,
        UsersPerCell = 2,
        AntennaRows = 1,
        AntennaColumns = 3,
        IrsRows = 2,
        IrsColumns = 3,
    };

    private static readonly Dictionary<string, Func<Network>> Extremes = new()
    {
        ["silent UE"] = () => Testbeds.Mixed() with { DataPowerW = [0, 3, 1, 4], PilotPowerW = [0, 3, 0, 6] },
        ["all silent"] = () => Testbeds.Mixed() with { DataPowerW = [0, 0, 0, 0], PilotPowerW = [0, 0, 0, 0] },
        ["no IRS"] = () => (Small with { IrsRows = 0 }).Drop().Network,
        ["one antenna"] = () => (Small with { Cells = 1, UsersPerCell = 1, AntennaColumns = 1, BlockLength = 2 }).Drop().Network,
        ["speed 0"] = () => (Small with { SpeedKmh = 0, AngularSpreadDeg = 0 }).Drop().Network,
        ["zero of J0"] = () => Testbeds.OneLink(0.5) with { NormalizedDoppler = [2.404825557695773 / (2 * Math.PI * 48)] },
        ["no memory"] = () => Testbeds.OneLink(0.5) with { NormalizedDoppler = [1000] },
        ["1 bit"] = () => (Small with { AdcBits = 1, DacBits = 1 }).Drop().Network,
        ["12 and 24 bits"] = () => (Small with { AdcBits = 12, DacBits = 24 }).Drop().Network,
        ["90 dB"] = () =>
            (Small with { AdcBits = Bits.Ideal, DacBits = Bits.Ideal, UserEvm = 0, StationEvm = 0, ExtraLinkGainDb = 90 }).Drop().Network,
        ["-60 dBm"] = () => (Small with { PowerDbm = -60, PilotPowerDbm = -60 }).Drop().Network,
    };

    public static TheoryData<string> ExtremeNames => [.. Extremes.Keys];

    [Theory]
    [MemberData(nameof(ExtremeNames))]
    public void ExtremesGiveFiniteResults(string name)
    {
        SymbolOptions[] settings =
        [
            new() { Trials = 37, Converters = ConverterModel.Paper, Modulation = Modulation.Qpsk },
            new() { Trials = 2, Aging = AgingModel.Jakes },
            new() { Trials = 20, Converters = ConverterModel.Uniform, GainControl = GainControl.LongTerm, Modulation = Modulation.Qam16 },
        ];
        foreach (SymbolSimulation run in settings.Select(options => Extremes[name]().SimulateSymbols(options, [.. Receiver.BuiltIn])))
        {
            Assert.All(run.Rows.SelectMany(row => new[] { row.PredictedSinr, row.MeasuredSinr, row.StandardError.Value, row.SymbolErrorRate ?? 0 }),
                value => Assert.InRange(value, 0, 1e16));
            Assert.All(run.Symbols(Receiver.DaaMmse, run.Instants[^1], 0), symbol => Assert.True(double.IsFinite(symbol.Received.Magnitude)));
        }
    }

    [Fact]
    public void ThreadsChangeNoBitAndTheSeedDoes()
    {
        var options = new SymbolOptions { Trials = 531, Aging = AgingModel.Jakes, Modulation = Modulation.Qam16, Threads = 1 };
        SymbolSimulation one = Small.SimulateSymbols(options), three = Small.SimulateSymbols(options with { Threads = 3 });
        Assert.Equal(one.Rows, three.Rows);
        Assert.Equal(one.Symbols(Receiver.DuMmse, 200, 3), three.Symbols(Receiver.DuMmse, 200, 3));
        Assert.NotEqual(one.Rows[0].MeasuredSinr, Small.Drop().Network.SimulateSymbols(options with { Seed = 2 }).Rows[0].MeasuredSinr);
        Assert.Equal([3, 52, 101, 150, 200], one.Instants);
    }

    [Fact]
    public void ARowDoesNotDependOnWhatElseIsAskedFor()
    {
        var options = new SymbolOptions { Trials = 50, Instants = [30, 4] };
        var alone = Testbeds.Mixed().SimulateSymbols(options with { Instants = [30] }, Receiver.DaaMmse).Rows;
        Assert.All(alone.Zip(Testbeds.Mixed().SimulateSymbols(options).Rows.TakeLast(4)),
            pair => Assert.Equal(1, pair.First.MeasuredSinr / pair.Second.MeasuredSinr, 1e-9));
    }

    [Fact]
    public void FineQuantizersMeasureWhatIdealConvertersDoOnTheSameDraws()
    {
        IEnumerable<double> Sinr(Bits bits) =>
            (Small with { AdcBits = bits, DacBits = bits }).SimulateSymbols(new() { Trials = 200, Instants = [3] })
                .Rows.Select(row => row.MeasuredSinr);
        Assert.All(Sinr(12).Zip(Sinr(Bits.Ideal)), pair => Assert.Equal(1, pair.First / pair.Second, 1e-3));
    }

    [Fact]
    public void OneTrialHasNoStandardError()
    {
        SymbolSimulation run = Small.SimulateSymbols(new() { Trials = 1 });
        Assert.All(run.Rows, row => Assert.Null(row.StandardError));
        Assert.Null(run.SumSePerCell(Receiver.Mrc, 3).HalfWidth95);
    }

    [Fact]
    public void AGainOfNoBitCountNeedsThePapersConverters()
    {
        Network network = Testbeds.OneLink(0) with { AdcGain = [[0.8]] };
        string message = Assert.Throws<ArgumentException>(() => network.SimulateSymbols()).Message;
        Assert.Contains("adcGain[0][0] is 0.8", message);
        Assert.Contains("0.8825 for 2", message);
        Assert.NotEmpty(network.SimulateSymbols(new() { Trials = 2, Converters = ConverterModel.Paper }).Rows);
        Assert.NotEmpty((network with { AdcGain = [[0.99]] }).SimulateSymbols(new() { Trials = 2 }).Rows);
    }

    [Fact]
    public void BadRequestsAreNamed()
    {
        static void Refused(string words, Func<object> call) => Assert.Contains(words, Assert.Throws<ArgumentException>(call).Message);
        Refused("trials is 0", () => Small.SimulateSymbols(new() { Trials = 0 }));
        Refused("An instant is 2", () => Small.SimulateSymbols(new() { Instants = [2] }));
        Refused("instants is empty", () => Small.SimulateSymbols(new() { Instants = [] }));
        Refused("modulation is 7", () => Small.SimulateSymbols(new() { Modulation = (Modulation)7 }));
        Refused("fewer instants", () => (Small with { BlockLength = 100_000 })
            .SimulateSymbols(new() { Instants = [.. Enumerable.Range(3, 90_000)], Aging = AgingModel.Jakes }));

        SymbolSimulation run = Small.SimulateSymbols(new() { Trials = 2 }, Receiver.Mrc);
        Refused("Qpsk or Qam16", () => run.SymbolErrorRate(Receiver.Mrc, 3));
        Refused("rzf was not simulated", () => run.SumSePerCell(Receiver.Rzf, 3));
        Refused("user is 4", () => run.Symbols(Receiver.Mrc, 3, 4));
    }

    [Fact]
    public void ProgressRisesToOneAndCancellationStops()
    {
        List<double> seen = [];
        Small.SimulateSymbols(new() { Trials = 300, Progress = new Listener(seen.Add) });
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(1, seen[^1]);
        Assert.InRange(seen[^2], 0.99, 0.9999);

        seen.Clear();
        using var stop = new CancellationTokenSource();
        var halfway = new Listener(fraction =>
        {
            seen.Add(fraction);
            if (fraction > 0.5)
                stop.Cancel();
        });
        Assert.ThrowsAny<OperationCanceledException>(
            () => Small.SimulateSymbols(new() { Threads = 2, Progress = halfway, Cancellation = stop.Token }));
        Assert.InRange(seen[^1], 0.5, 0.6);
    }

    private sealed class Listener(Action<double> hear) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => hear(value.Fraction);
    }
}
