using MathNet.Numerics;

namespace IrsKit.Tests;

public class ExtremeTests
{
    private static readonly EvaluationOptions Few = new() { Trials = 24 };

    private static readonly Dictionary<string, Scenario> Extremes = new()
    {
        ["speed 0"] = Cases.Small with { SpeedKmh = 0 },
        ["1 bit"] = Cases.Small with { AdcBits = 1, DacBits = 1 },
        ["ideal"] = Cases.Small.Ideal(),
        ["one cell"] = Cases.Small with { Cells = 1 },
        ["one UE"] = Cases.Small with { Cells = 1, UsersPerCell = 1 },
        ["one antenna"] = Cases.Small with { AntennaColumns = 1 },
        ["one element"] = Cases.Small with { IrsRows = 1, IrsColumns = 1 },
        ["no IRS"] = Cases.Small with { IrsRows = 0 },
        ["no spread"] = Cases.Small with { AngularSpreadDeg = 0 },
        ["rank one"] = Cases.Small with { AngularSpreadDeg = 0, SurfaceLink = SurfaceLink.RankOne, DirectLossDb = 1000 },
        ["90 dB"] = Cases.Small with { ExtraLinkGainDb = 90 },
        ["90 dB, ideal"] = Cases.Small.Ideal() with { ExtraLinkGainDb = 90, Cells = 1, SpeedKmh = 0 },
        ["-60 dBm"] = Cases.Small with { PowerDbm = -60, PilotPowerDbm = -60 },
        ["one data instant"] = Cases.Small with { BlockLength = 4 },
    };

    public static TheoryData<string> Names { get; } = [.. Extremes.Keys];

    private static void AssertSound(Evaluation result) =>
        Assert.All(result.Rows, row => Assert.All(row.Terms.ToArray().Append(row.Terms.Se), value => Assert.True(double.IsFinite(value) && value >= 0)));

    [Theory]
    [MemberData(nameof(Names))]
    public void ExtremesAreFiniteAndAgreeWithThePlainStatement(string name)
    {
        Network network = Extremes[name].Drop().Network;
        AssertSound(network.Evaluate(Few, Cases.AllReceivers));
        int last = network.BlockLength;
        Evaluation result = network.Evaluate(Few with { Instants = [last], SampleMrc = true }, [.. Receiver.BuiltIn]);
        Trial[] trials = [.. network.Station(0).Trials(Few.Trials)];
        foreach (Receiver receiver in Receiver.BuiltIn)
            Cases.Close(Moments.Sample(receiver, trials, last)[0].Terms(last).Se, result.Terms(receiver, last, 0).Se, 1e-4, receiver.Name);
    }

    [Fact]
    public void WithoutMotionNothingAges()
    {
        Evaluation result = Extremes["speed 0"].Evaluate(Few);
        Assert.All(result.Receivers, r => Assert.Equal(result.Terms(r, 4, 1), result.Terms(r, 60, 1)));
        Assert.All(result.Rows, row => Assert.Equal(0, row.Terms.CA));
    }

    [Fact]
    public void IdealHardwareAddsNoDistortion() =>
        Assert.All(Extremes["ideal"].Evaluate(Few).Rows, row => Assert.Equal(0, row.Terms.DAC + row.Terms.TRF + row.Terms.RRF + row.Terms.ADC));

    [Fact]
    public void AtAZeroOfJ0TheSeIsZeroAndComesBack()
    {
        Network network = Cases.Small.Drop().Network with { NormalizedDoppler = Generate.Repeat(6, 2.404825557695773 / (2 * Math.PI * 20)) };
        Evaluation result = network.Evaluate(Few, Cases.AllReceivers);
        AssertSound(result);
        Assert.All(result.Receivers, r => Assert.InRange(result.SumSePerCell(r, 24).Mean, 0, 1e-25));
        Assert.All(result.Receivers, r => Assert.InRange(result.SumSePerCell(r, 36).Mean, 0.01, 10));
    }

    [Fact]
    public void ASilentUeHasNoSeAndDisturbsNobody()
    {
        Network network = Cases.Mixed(1, 2, 2, 4, 0) with { DataPowerW = [1, 0, 1, 1], PilotPowerW = [1, 0, 1, 1] };
        Network moved = network with { Direct = [.. network.Direct.Select(links => links.Select((link, u) => u == 1 ? links[0] : link).ToArray())] };
        Evaluation result = network.Evaluate(Few, Cases.AllReceivers);
        AssertSound(result);
        Assert.All(result.Receivers, r => Assert.Equal(0, result.UserSe(r)[0][1]));
        Assert.Equal(result.Rows, moved.Evaluate(Few, Cases.AllReceivers).Rows);
        Assert.All((network with { DataPowerW = [0, 0, 0, 0] }).Evaluate(Few, Cases.AllReceivers).Rows, row => Assert.Equal(0, row.Terms.Se));
    }

    [Fact]
    public void FarBelowTheNoiseTheSeGoesWithBothPowers()
    {
        double Se(double dbm) => (Cases.Small with { PowerDbm = dbm, PilotPowerDbm = dbm }).Evaluate(Receiver.Mrc).SumSePerCell(Receiver.Mrc).Mean;
        Cases.Close(100, Se(-60) / Se(-70), 1e-3);
    }

    [Fact]
    public void RandomScenariosKeepTheModelsProperties()
    {
        var random = new Random(7);
        for (int i = 0; i < 60; i++)
        {
            var scenario = new Scenario
            {
                Cells = random.Next(1, 5),
                UsersPerCell = random.Next(1, 4),
                AntennaRows = random.Next(1, 4),
                AntennaColumns = random.Next(1, 4),
                IrsRows = random.Next(0, 4),
                IrsColumns = random.Next(1, 4),
                BlockLength = random.Next(5, 50),
                SpeedKmh = random.Next(0, 600),
                ExtraLinkGainDb = random.Next(-20, 90),
                AdcBits = random.Next(1, 9),
                DacBits = random.Next(1, 9),
                AngularSpreadDeg = random.Next(0, 40),
                SectorDeg = random.Next(1, 361),
                Correlation = (SpatialCorrelation)random.Next(3),
                Fading = (Fading)random.Next(2),
                SurfaceLink = (SurfaceLink)random.Next(2),
            };
            Network network = scenario.Drop(i).Network;
            Evaluation result = network.Evaluate(Few, Cases.AllReceivers);
            AssertSound(result);

            // A UE's own DAC and RF distortion take the same path as its signal, which caps the SINR.
            double alpha = network.DacGain[0], cap = alpha / (1 - alpha + (scenario.UserEvm * scenario.UserEvm));
            Assert.All(result.Rows, row => Assert.InRange(row.Terms.Sinr, 0, cap));

            // More data power for all never lowers an SINR of MRC.
            Evaluation louder = (network with { DataPowerW = [.. network.DataPowerW.Select(p => 2 * p)] }).Evaluate(Receiver.Mrc);
            Assert.All(result.Rows.Zip(louder.Rows), pair => Assert.True(pair.Second.Terms.Sinr >= pair.First.Terms.Sinr));
            Assert.InRange(network.Station(0).Estimator().Nmse(0), 0, 1);
        }
    }
}
