using IrsKit.Engine;

namespace IrsKit.Tests;

public class InterpolationTests
{
    private static readonly Scenario Long = Cases.Small with { AntennaRows = 3, BlockLength = 200 };

    private static readonly Dictionary<string, Scenario> Hard = new()
    {
        ["paper"] = Scenario.Paper with { Cells = 1 },
        ["500 km/h"] = Long with { SpeedKmh = 500 },
        ["mixed speeds"] = Long with { SpeedKmh = [0, 3, 500, 72, 250, 30] },
        ["very high SNR"] = Long.Ideal() with { ExtraLinkGainDb = 90, Cells = 1, SpeedKmh = 72 },
        ["very high SNR, mixed"] = Long.Ideal() with { ExtraLinkGainDb = 90, Cells = 1, SpeedKmh = [0, 500, 3] },
        ["long block"] = Long with { BlockLength = 1500, SpeedKmh = 144 },
        ["hardly moving"] = Long with { SpeedKmh = 1e-5 },
        ["Jakes"] = Long with { SpeedKmh = 300, Aging = AgingModel.Jakes },
        ["large array"] = Long with { AntennaRows = 10, AntennaColumns = 10, Cells = 1, UsersPerCell = 2, BlockLength = 60, SpeedKmh = 300 },
        ["a pole next to the first instant"] = Scenario.Load(Checkout.PathOf("data/scenarios/small.json")) with
        {
            Cells = 1,
            UsersPerCell = 1,
            AntennaRows = 1,
            SpeedKmh = 30,
            ExtraLinkGainDb = 80,
        },
    };

    public static TheoryData<string> Names { get; } = [.. Hard.Keys];

    private static void AssertPromiseKept(Scenario scenario, int seed, int trials)
    {
        var options = new EvaluationOptions { Trials = trials, Seed = seed };
        Receiver[] receivers = [.. Cases.AllReceivers, Receiver.Mmse("aging only", Awareness.Aging)];
        var pairs = scenario.Evaluate(options with { EveryInstant = true }, receivers).Rows.Zip(scenario.Evaluate(options, receivers).Rows);
        foreach ((TermsRow exact, TermsRow fitted) in pairs)
        {
            Assert.Equal(exact.Terms.Se, fitted.Terms.Se, 1e-3);
            double total = exact.Terms.ToArray().Sum();
            Assert.InRange(exact.Terms.ToArray().Zip(fitted.Terms.ToArray(), (a, b) => Math.Abs(a - b)).Max(), 0, 0.02 * total);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void StaysWithinAThousandthOfABit(string name) => AssertPromiseKept(Hard[name], 1, Hard[name].UsersPerCell == 1 ? 500 : 32);

    [Theory]
    [InlineData("daa-mmse", 10, 3, 500)]
    [InlineData("daa-mmse-ls", 5, 42, 32)]
    public void AlsoBesideThePoleBelowNoCorrelation(string receiver, int side, int seed, int trials)
    {
        Scenario fastAndClean = Scenario.Paper.Ideal() with
        {
            Cells = 1,
            UsersPerCell = 1,
            AntennaRows = side,
            AntennaColumns = side,
            IrsRows = 0,
            SpeedKmh = 500,
            BlockLength = 100,
            DirectLossDb = 20,
            AngularSpreadDeg = 5,
            Fading = Fading.Rayleigh,
        };
        BeyondThePaperTests.AssertInterpolated(
            fastAndClean.Drop(seed).Network, new EvaluationOptions { Seed = seed, Trials = trials }, Receiver.Parse(receiver));
    }

    [Theory]
    [InlineData(11)]
    [InlineData(15)]
    public void AlsoWhereAPredictedChannelDips(int seed)
    {
        Scenario scenario = Scenario.Paper with
        {
            Cells = 1,
            UsersPerCell = 2,
            AntennaRows = 2,
            AntennaColumns = 2,
            IrsRows = 3,
            IrsColumns = 3,
            ExtraLinkGainDb = 50,
            SpeedKmh = 250,
            BlockLength = 150,
            Aging = AgingModel.Jakes,
        };
        var options = new EvaluationOptions { Seed = seed, Trials = 16, NextPilots = 1 };
        BeyondThePaperTests.AssertInterpolated(scenario.Drop(seed).Network, options, Receiver.Mrc, Receiver.DaaMmse);
    }

    [Fact]
    public void AlsoInRandomScenarios()
    {
        var random = new Random(3);
        for (int i = 0; i < 60; i++)
        {
            int cells = random.Next(1, 3), users = random.Next(1, 4);
            double fastest = Math.Pow(900, random.NextDouble());
            Scenario scenario = Long with
            {
                Cells = cells,
                UsersPerCell = users,
                AntennaColumns = random.Next(1, 4),
                ExtraLinkGainDb = random.Next(20, 91),
                AdcBits = random.Next(1, 9),
                Aging = i % 5 == 4 ? AgingModel.Jakes : AgingModel.Paper,
                SpeedKmh = i % 2 == 0 ? fastest : Enumerable.Range(0, cells * users).Select(_ => fastest * random.NextDouble()).ToArray(),
            };
            AssertPromiseKept(i % 3 == 0 ? scenario.Ideal() : scenario, i, 16);
        }
    }

    [Fact]
    public void AFitThatLooksPerfectIsHeldToInstantsItHasNotUsed()
    {
        // The terms are constant but for a bump between the first two nodes, which no estimate from the nodes can see.
        Network network = (Cases.Small with { SpeedKmh = 30, BlockLength = 200 }).Drop().Network;
        var timeline = new Timeline(network, new EvaluationOptions().InstantsOf(network));
        var fit = new InstantInterpolator(timeline, [0], 1);
        static SinrTerms Terms(int position) => new(5 + (position < 60 ? Math.Pow(Math.Sin(position * Math.PI / 60), 4) : 0), 1, 1, 1, 0, 0, 0, 0, 0, 1);
        for (; fit.Wanted.Any(); fit.Fit())
            Assert.All(fit.Wanted, position => fit.SetExact(position, [Terms(position)]));
        Assert.All(Enumerable.Range(0, 197), position => Assert.Equal(Terms(position).Se, fit.TermsAt(position, 0).Se, 1e-3));
    }

    [Theory]
    [InlineData(false, 5, 15)]
    [InlineData(true, 195, 195)]
    public void SmoothTermsNeedFewInstantsAndRoughOnesGetAll(bool rough, int least, int most)
    {
        Network network = (Cases.Small with { SpeedKmh = 72, BlockLength = 198 }).Drop().Network;
        var timeline = new Timeline(network, new EvaluationOptions().InstantsOf(network));
        var fit = new InstantInterpolator(timeline, [0], 0.03);
        var random = new Random(1);
        int asked = 0;
        for (; fit.Wanted.Any(); fit.Fit())
        {
            foreach (int position in fit.Wanted)
            {
                double s = timeline.Kept[position][0];
                fit.SetExact(position, [new SinrTerms(rough ? 10 + (10 * random.NextDouble()) : 1 / (1.1 - s), 1, 1, 1 + s, 0, 0, 0, 0, 0, 1)]);
                asked++;
            }
        }

        Assert.InRange(asked, least, most);
    }
}
