namespace IrsKit.Tests.Course;

/// <summary>
/// What notebooks 20 to 22 say in prose, where no cell computes the words. A failure here means that a sentence has to change.
/// </summary>
public class BeyondClaimTests
{
    private static readonly Receiver Mrc = Receiver.Mrc, Daa = Receiver.DaaMmse;
    private static readonly EvaluationOptions Runs = new() { Drops = 8, Trials = 32, Unbiased = true };

    private static readonly Scenario Small = Scenario.Paper with
    {
        Cells = 2,
        UsersPerCell = 3,
        AntennaRows = 4,
        AntennaColumns = 4,
        IrsRows = 6,
        IrsColumns = 6,
    };

    private static readonly Scenario Moving = Small with { Aging = AgingModel.Jakes };

    [Fact]
    public void OnePilotForgivesAWrongDopplerShift()
    {
        double[] se = SeBelieving(Small, Runs, 1, 0.75, 1.25, 0.5, 1.5, 2, 0);
        Assert.All(se[1..3], value => Assert.InRange(value / se[0], 0.99, 1));
        Assert.All(se[3..5], value => Assert.InRange(value / se[0], 0.98, 1));
        Assert.True(se[5] > se[6]);
    }

    [Fact]
    public void PastPilotsNeedTheDopplerShiftAndTheNextPilotDoesNot()
    {
        double one = SeBelieving(Moving, Runs, 1)[0];
        double[] past = SeBelieving(Moving, Runs with { PastPilots = 2 }, 1, 0.9, 1.1, 0.75, 1.25, 0.5, 1.5);
        double[] kept = [.. past.Select(se => (se - one) / (past[0] - one))];
        Assert.All(kept[1..3], share => Assert.InRange(share, 0.9, 1));
        Assert.All(kept[3..5], share => Assert.InRange(share, 0.68, 0.82));
        Assert.All(kept[5..], share => Assert.InRange(share, -0.1, 0.1));

        double[] next = SeBelieving(Moving, Runs with { NextPilots = 1 }, 1, 0.5, 1.5);
        Assert.All(next, se => Assert.InRange(se / next[0], 0.98, 1.01));
    }

    [Theory]
    [InlineData(72, 35, 50)]
    [InlineData(108, 35, 50)]
    [InlineData(135, 3, 12)]
    [InlineData(170, 12, 25)]
    public void TheGainOfPastPilotsDipsAtTheSamplingLimit(double speedKmh, double low, double high)
    {
        using IDisposable quiet = Warnings.Listen(_ => { });
        Scenario scenario = Moving with { SpeedKmh = speedKmh };
        Evaluation one = scenario.Evaluate(Runs, Daa);
        Assert.InRange(scenario.Evaluate(Runs with { PastPilots = 2 }, Daa).GainPercent(Daa, one).Mean, low, high);
        Assert.InRange(scenario.Evaluate(Runs with { NextPilots = 1 }, Daa).GainPercent(Daa, one).Mean, 75, 150);
    }

    [Fact]
    public void TheSurfaceTurnsHarmfulNearMinusThirtyDbm()
    {
        using IDisposable quiet = Warnings.Listen(_ => { });
        Evaluation bare = (Small with { IrsRows = 0 }).Evaluate(Runs, Daa);
        double Gain(double dbm) => (Small with { InterferenceDbm = dbm }).Evaluate(Runs, Daa).GainPercent(Daa, bare).Mean;
        Assert.True(Gain(-33) > 0 && Gain(-27) < 0);
    }

    [Fact]
    public void RaisingTheWeakestUserLeavesAllBelowTheTargetInMostDrops()
    {
        Evaluation equal = Small.Evaluate(Runs with { Transform = n => n.OptimizePowers(Goal.MaxMin, Mrc).Network }, Mrc);
        Assert.InRange(equal.UserSe(Mrc).Count(drop => drop.Max() < 0.75), 5, 8);
    }

    [Fact]
    public void OneRayleighAntennaStaysBelowOneBitAtAnyPower()
    {
        Scenario lone = Small with
        {
            Cells = 1,
            UsersPerCell = 1,
            AntennaRows = 1,
            AntennaColumns = 1,
            Fading = Fading.Rayleigh,
            SpeedKmh = 0,
            AdcBits = Bits.Ideal,
            DacBits = Bits.Ideal,
            UserEvm = 0,
            StationEvm = 0,
            ExtraLinkGainDb = 60,
        };
        Assert.InRange(lone.Evaluate(Mrc).Terms(Mrc, 50, 0).Se, 0.99, 1);
    }

    /// <summary>DAA-MMSE's sum SE per cell for each factor on the true Doppler shift.</summary>
    private static double[] SeBelieving(Scenario scenario, EvaluationOptions options, params double[] factors)
    {
        Receiver[] receivers = [.. factors.Select((factor, i) => Daa.Believing($"{i}", network =>
            network with { NormalizedDoppler = [.. network.NormalizedDoppler.Select(doppler => factor * doppler)] }))];
        Evaluation result = scenario.Evaluate(options, receivers);
        return [.. receivers.Select(receiver => result.SumSePerCell(receiver).Mean)];
    }
}
