namespace IrsKit.Tests.Course;

/// <summary>The reasons that notebooks 4 to 6 and 13 give in prose. A failure here means that a sentence has to change.</summary>
public class TeachingClaimTests
{
    private static readonly Receiver Du = Receiver.DuMmse, Daa = Receiver.DaaMmse, Genie = Receiver.DaaMmseGenie;
    private static readonly EvaluationOptions Options = new() { Drops = 3, Trials = 32, Unbiased = true };

    [Theory]
    [InlineData(1, 0.8, 1.3)]
    [InlineData(4, 2, 20)]
    public void ACoarseDacIsWorseThanCoarseAdcsOnlyOnAnArray(int side, double least, double most)
    {
        Scenario clean = Scenario.Paper with
        {
            AntennaRows = side,
            AntennaColumns = side,
            IrsRows = 8,
            IrsColumns = 8,
            DacBits = Bits.Ideal,
            AdcBits = Bits.Ideal,
        };
        static double Nmse(Scenario scenario)
        {
            Station station = scenario.Drop().Network.Station(0);
            return station.OwnUsers.Average(u => station.Estimator().Nmse(u));
        }

        double harm = (Nmse(clean with { DacBits = 1 }) - Nmse(clean)) / (Nmse(clean with { AdcBits = 1 }) - Nmse(clean));
        Assert.InRange(harm, least, most);
    }

    [Fact]
    public void ContaminationIsSmallOnlyIfTheEstimatorKnowsDirections()
    {
        Receiver blind = Receiver.Mrc.On(Estimator.Elementwise);
        Evaluation result = Scenario.Paper.Evaluate(new EvaluationOptions { Instants = [6] }, Receiver.Mrc, blind);
        Assert.InRange(Share(result, blind, terms => terms.PC) / Share(result, Receiver.Mrc, terms => terms.PC), 4, 40);
    }

    [Fact]
    public void DaaMmsesNullsLastAgainstTheNoiseButNotAgainstTheSignal()
    {
        Evaluation result = Scenario.Paper.Evaluate(new EvaluationOptions { Trials = 128, Instants = [6, 200] }, Du, Daa);
        double RiseDb(Receiver receiver, Func<SinrTerms, double> other)
        {
            double Ratio(SinrTerms terms) => (terms.MUI + terms.PC) / other(terms);
            return Decibel.From(Ratio(result.Terms(receiver, 200, 1)) / Ratio(result.Terms(receiver, 6, 1)));
        }

        Assert.InRange(RiseDb(Daa, terms => terms.NS), -1, 1);
        Assert.InRange(RiseDb(Du, terms => terms.NS), 7, 10);
        Assert.InRange(RiseDb(Daa, terms => terms.DS) / RiseDb(Du, terms => terms.DS), 0.75, 1);
    }

    [Fact]
    public void TheTrueChannelLosesOnlyOnTheStrongLinkWithItsOwnEstimateInTheMatrix()
    {
        Receiver withoutOwn = Receiver.DaaMmseUnscaled.WithTrueChannel();
        Evaluation strong = Scenario.Paper.Evaluate(Options, Daa, Genie, withoutOwn);
        Evaluation weak = Scenario.Printed.Evaluate(Options, Daa, Genie);
        Assert.True(weak.GainPercent(Genie, Daa).Mean > 20);
        Assert.True(strong.GainPercent(Genie, Daa).Mean < -5);
        Assert.True(strong.GainPercent(withoutOwn, Daa).Mean > 5);
    }

    [Fact]
    public void AmongFourCellsALargerSurfaceWinsBackLessThanHalfOfTheFourthBit()
    {
        static double Se(Scenario scenario) => scenario.Evaluate(Options, Daa).SumSePerCell(Daa).Mean;
        Scenario coarse = Scenario.Paper with { AdcBits = 3 };
        double before = Se(coarse);
        Assert.InRange((Se(coarse with { IrsRows = 12, IrsColumns = 12 }) - before) / (Se(Scenario.Paper) - before), 0, 0.5);
    }

    /// <summary>A term's share of the output power at the first data instant, in the first drop.</summary>
    private static double Share(Evaluation result, Receiver receiver, Func<SinrTerms, double> term) =>
        Enumerable.Range(0, result.Users).Select(u => result.Terms(receiver, 6, u)).Average(terms => term(terms) / terms.ToArray().Sum());
}
