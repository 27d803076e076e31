namespace IrsKit.Tests;

/// <summary>No search ends below its start, its simpler stages alone and in turn, or a common scale of the powers.</summary>
public class BaselineTests
{
    private static readonly Scenario Tiny = Scenario.Load(Checkout.PathOf("tests/IrsKit.Tests/Optimization/cases/tiny.json"));

    public static IEnumerable<object[]> WithGradient => Each("mrc", "rzf", "du-mmse", "daa-mmse");

    public static IEnumerable<object[]> AnyReceiver => Each("mrc", "rzf", "du-mmse", "daa-mmse", "daa-mmse-unscaled", "rzf-unaware");

    [Fact]
    public void Max_min_phases_and_powers_reach_what_phases_and_then_powers_do()
    {
        PowerResult both = Tiny.Drop(24).Network.OptimizePhasesAndPowers(new PhaseOptions { Goal = Goal.MaxMin, Seed = 24 });
        Assert.InRange(GoalTests.Score(both.Network, Goal.MaxMin, Receiver.Mrc), 0.7135, 2);
    }

    [Fact]
    public void RZF_is_turned_down_where_everyone_is_too_loud()
    {
        Network loud = Network.Load(Checkout.PathOf("tests/IrsKit.Tests/Optimization/cases/too-loud.json"));
        Network found = loud.OptimizePowers(Goal.Sum, Receiver.Rzf).Network;
        double Score(Network network) => GoalTests.Score(network, Goal.Sum, Receiver.Rzf, trials: 20_000);
        Assert.InRange(Score(found), Math.Max(0.668, Score(loud with { DataPowerW = [1e-4, 1e-4] })), 2);
    }

    [Theory, MemberData(nameof(WithGradient))]
    public void Phases_and_powers_together_end_no_lower_than_their_stages(Goal goal, string name)
    {
        foreach (int seed in Enumerable.Range(1, name == "mrc" ? 6 : 2))
        {
            Network start = Drawn(seed + (10 * (int)goal));
            var options = new PhaseOptions { Goal = goal, Receiver = Receiver.Parse(name), Trials = 32, Starts = 2, Seed = seed, Threads = 1 };
            PowerOptions powers = PowerOptions.Like(options);
            Network Phases(Network network) => network.OptimizePhases(options).Network;
            Network Powers(Network network) => network.OptimizePowers(powers).Network;

            // A search of no rounds only scores, on the draws that score every result of this seed.
            double Score(Network network) => network.OptimizePowers(powers with { MaxRounds = 0 }).Before;
            using IDisposable silenced = Warnings.Listen(_ => { });
            PowerResult both = start.OptimizePhasesAndPowers(options);
            Assert.Equal(Score(both.Network), both.After);
            Assert.All(
                [start, Phases(start), Powers(start), Powers(Phases(start)), Phases(Powers(start))],
                stage => Assert.InRange(Score(stage), 0, both.After));
        }
    }

    [Fact]
    public void On_a_large_network_the_shortened_stages_still_reach_phases_and_then_powers()
    {
        Network start = AdamTests.Costly;
        var options = new PhaseOptions { Goal = Goal.Fair, Receiver = Receiver.DaaMmse, MaxIterations = 3 };
        PhaseResult phases = start.OptimizePhases(options);
        PowerResult inTurn = phases.Network.OptimizePowers(PowerOptions.Like(options));
        Assert.True(phases.IsLarge);
        Assert.InRange(start.OptimizePhasesAndPowers(options).After, inTurn.After, 10);

        // The first phases report four times, so this stops the first powers.
        using var source = new CancellationTokenSource();
        PowerResult stopped = start.OptimizePhasesAndPowers(options with { Cancellation = source.Token, Progress = new CancelAt(6, source) });
        Assert.Equal(StopReason.Cancelled, stopped.Stop);
        Assert.InRange(stopped.After, inTurn.Before, 10);
    }

    [Theory, MemberData(nameof(AnyReceiver))]
    public void Powers_end_no_lower_than_a_common_scale(Goal goal, string name)
    {
        foreach (int seed in Enumerable.Range(1, 5))
        {
            var options = new PowerOptions { Goal = goal, Receiver = Receiver.Parse(name), Seed = seed, Threads = 1 };
            Network start = Drawn(seed + (10 * (int)goal));
            AssertNoScaleIsBetter(start, start.OptimizePowers(options));
        }
    }

    [Theory, MemberData(nameof(WithGradient))]
    public void Phases_and_powers_together_end_no_lower_than_a_common_scale(Goal goal, string name)
    {
        Network start = Drawn(3 + (10 * (int)goal));
        var options = new PhaseOptions { Goal = goal, Receiver = Receiver.Parse(name), MaxIterations = 6, Threads = 1 };
        AssertNoScaleIsBetter(start, start.OptimizePhasesAndPowers(options));
    }

    /// <summary>These scales lie between those that the search tries, and only MRC's scores are free of sampling error.</summary>
    private static void AssertNoScaleIsBetter(Network start, PowerResult result)
    {
        using IDisposable silenced = Warnings.Listen(_ => { });
        double allowed = result.Options.Receiver == Receiver.Mrc ? 1 + 1e-9 : 1.02;
        foreach (int db in Enumerable.Range(0, 11).Select(step => 6 * step))
        {
            Network scaled = start with { DataPowerW = [.. start.DataPowerW.Select(power => power * Math.Pow(10, -db / 10.0))] };
            double baseline = scaled.OptimizePowers(result.Options with { MaxRounds = 0 }).Before;
            Assert.True(baseline <= allowed * result.After, $"Seed {result.Options.Seed}: {db} dB less gives {baseline}, but {result}");
        }
    }

    /// <summary>From noise-limited to far too loud, with fewer or more antennas than UEs.</summary>
    private static Network Drawn(int seed)
    {
        var random = new Random(seed);
        return (Tiny with
        {
            UsersPerCell = random.Next(1, 4),
            AntennaRows = 1,
            AntennaColumns = random.Next(1, 5),
            IrsRows = 2,
            IrsColumns = 3,
            BlockLength = 10,
            ExtraLinkGainDb = random.Next(15, 70),
        }).Drop(seed).Network;
    }

    private static IEnumerable<object[]> Each(params string[] receivers) =>
        from goal in Enum.GetValues<Goal>() from receiver in receivers select new object[] { goal, receiver };
}
