using MathNet.Numerics.Statistics;

namespace IrsKit.Tests.Symbols;

/// <summary>With the paper's converters and aging, the samples must show the SINR that the ten terms predict.</summary>
public class AgreementTests
{
    // In standard errors of the measurement. The prediction's own error widens the difference by at most 12%, so this is 4 of the difference's.
    private const double Limit = 4.5;
    private static readonly SymbolOptions PaperModel = new() { Converters = ConverterModel.Paper, Trials = 6000, Instants = [3, 12, 32] };

    [Theory]
    [InlineData(Modulation.Gaussian)]
    [InlineData(Modulation.Qpsk)]
    [InlineData(Modulation.Qam16)]
    public void EveryReceiverMeasuresWhatIsPredicted(Modulation modulation)
    {
        Receiver[] all = [.. Receiver.BuiltIn, .. Receiver.BuiltIn.Select(receiver => receiver.OnUnawareEstimates())];
        SymbolSimulation run = Testbeds.Mixed().SimulateSymbols(PaperModel with { Modulation = modulation, Seed = 1 + (int)modulation }, all);
        Assert.Equal(10 * 3 * 4, run.Rows.Count);
        Assert.All(run.Rows, row => Assert.InRange(Score(row), -Limit, Limit));
        Assert.InRange(run.Rows.Select(row => row.StandardError.Value / row.PredictedSinr).Median(), 0, 0.03);
    }

    [Fact]
    public void SoDoesAReceiverOfTheUsers()
    {
        var phaseOnly = Receiver.Custom("phase-only", seen => seen.OwnEstimates.Map(entry => entry / entry.Magnitude));
        var timed = Receiver.Custom("timed", Receiver.DaaMmse.Combine, dependsOnInstant: true);
        SymbolSimulation run = Testbeds.Mixed().SimulateSymbols(PaperModel with { Trials = 500 }, phaseOnly, timed, Receiver.DaaMmse);
        Assert.All(run.Rows, row => Assert.InRange(Score(row), -Limit, Limit));
        Assert.All(run.Rows.Skip(12).Zip(run.Rows.Skip(24)), pair => Assert.Equal(1, pair.First.MeasuredSinr / pair.Second.MeasuredSinr, 1e-8));
    }

    [Fact]
    public void SoDoesThePaperScenario()
    {
        // The unscaled receiver's power comes from rare draws. A few hundred trials can miss them, and then understate their own error.
        SymbolSimulation run = Scenario.Paper.SimulateSymbols(PaperModel with { Trials = 1600, Instants = [6] }, [.. Receiver.BuiltIn]);
        Assert.Equal(5 * 20, run.Rows.Count);
        Assert.All(run.Rows, row => Assert.InRange(Score(row), -Limit, Limit));
    }

    [Theory]
    [InlineData("userEvm")]
    [InlineData("stationEvm")]
    [InlineData("noise")]
    [InlineData("speed")]
    [InlineData("phases")]
    public void APredictionForAnotherNetworkIsCaught(string wrong)
    {
        Network believed = Testbeds.Mixed(), real = wrong switch
        {
            "userEvm" => believed with { UserEvm = 0.3 },
            "stationEvm" => believed with { StationEvm = 0.3 },
            "noise" => believed with { NoisePowerW = 2 * believed.NoisePowerW },
            "speed" => believed with { NormalizedDoppler = [.. believed.NormalizedDoppler.Select(doppler => 1.05 * doppler)] },
            _ => believed with { PhasesRad = [[0, 0, 0], [0, 0, 0]] },
        };
        var measured = real.SimulateSymbols(PaperModel, Receiver.DaaMmse).Rows;
        var predicted = believed.Evaluate(new EvaluationOptions { Trials = 4 * PaperModel.Trials, Instants = PaperModel.Instants }, Receiver.DaaMmse).Rows;
        Assert.Contains(measured.Zip(predicted),
            pair => Math.Abs(Score(pair.First with { PredictedSinr = pair.Second.Terms.Sinr })) > Limit);
    }

    [Fact]
    public void StandardErrorsAreTheSpreadBetweenSeeds()
    {
        Network network = Testbeds.Mixed();
        var runs = Lists.Of(100, seed => network.SimulateSymbols(new() { Trials = 200, Instants = [8], Seed = seed, Threads = 1 }, Receiver.DaaMmse));

        // A deviation from 100 values is itself uncertain by 7%.
        for (int u = 0; u < network.Users; u++)
        {
            double spread = runs.Select(run => run.Rows[u].MeasuredSinr).StandardDeviation();
            Assert.Equal(1, runs.Select(run => run.Rows[u].StandardError.Value).RootMeanSquare() / spread, 0.25);
        }

        MeanInterval[] sums = [.. runs.Select(run => run.SumSePerCell(Receiver.DaaMmse, 8))];
        Assert.Equal(2, sums.Select(sum => sum.HalfWidth95.Value).RootMeanSquare() / sums.Select(sum => sum.Mean).StandardDeviation(), 0.5);
    }

    private static double Score(SymbolRow row) => (row.MeasuredSinr - row.PredictedSinr) / row.StandardError.Value;
}
