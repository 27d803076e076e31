using IrsKit.Engine;
using IrsKit.Optimization;

namespace IrsKit.Tests;

public class PowerTests
{
    private static readonly Network Small = Cases.Small.Drop().Network;
    private static readonly Receiver Mrc = Receiver.Mrc, Daa = Receiver.DaaMmse;

    public static IEnumerable<object[]> Tiny =>
        from goal in Enum.GetValues<Goal>()
        from setting in new[] { ("mrc", 2), ("mrc", 3), ("daa-mmse", 2), ("rzf", 2) }
        select new object[] { goal, setting.Item1, setting.Item2 };

    [Theory]
    [InlineData(false, 1e-10)]
    [InlineData(true, 0.02)]
    public void Moments_at_some_powers_give_the_SE_of_MRC_at_any_others(bool sampled, double tolerance)
    {
        Network network = Cases.Irregular(3, aging: AgingModel.Jakes) with { NormalizedDoppler = [0, 0, 0, 0.004, 0.004, 0.002] };
        double[] measuredAt = [1, 0.01, 0.5, 1, 1e-6, 0.2], levels = [0.05, 1, 0.3, 0.9, 1, 0.1];
        Receiver receiver = sampled ? Receiver.Custom("copy", seen => seen.OwnEstimates) : Mrc;
        using var samplers = new SamplerPool();
        var forms = new PowerForms(PowerControl.At(network, measuredAt), measuredAt, receiver, trials: 40_000, seed: 1, samplers, new Workers());
        (double[] se, double[][] slopes) = forms.At(levels);
        foreach ((int u, double expected) in PowerControl.At(network, levels).Evaluate(Mrc).UserSe(Mrc)[0].Index())
        {
            Cases.Close(expected, se[u], sampled ? 2 * tolerance : tolerance);
            double[] Moved(double by) => forms.At([.. levels.Select((level, i) => i == u ? level * Math.Exp(by) : level)]).Se;
            Assert.All(Moved(1e-5).Zip(Moved(-1e-5), slopes), k => Assert.Equal((k.First - k.Second) / 2e-5, k.Third[u], 1e-8));
        }
    }

    [Theory, MemberData(nameof(Tiny))]
    public void It_reaches_the_best_of_an_exhaustive_search(Goal goal, string name, int users)
    {
        // Less power for all is worse for all, so one UE is at its limit.
        var receiver = Receiver.Parse(name);
        double[] steps = [0, .. Enumerable.Range(0, 16).Select(step => Math.Pow(10, -0.2 * step))];
        IEnumerable<double[]> grid = Enumerable.Range(0, users)
            .Aggregate<int, IEnumerable<double[]>>([[]], (rows, _) => from row in rows from step in steps select (double[])[.. row, step])
            .Where(levels => levels.Max() == 1);
        foreach (int seed in new[] { 1, 2, 3 })
        {
            Network network = (Cases.Small with { Cells = 1, UsersPerCell = users, AntennaColumns = 2, BlockLength = 12, ExtraLinkGainDb = 25 + (5 * seed) }).Drop(seed).Network;
            double best = grid.Max(levels => GoalTests.Score(PowerControl.At(network, levels), goal, receiver));
            double found = GoalTests.Score(network.OptimizePowers(new PowerOptions { Goal = goal, Receiver = receiver, Trials = 4096 }).Network, goal, receiver);
            Assert.True(found >= (name == "mrc" ? 0.999 : 0.97) * best, $"Seed {seed}: {found} against {best}");
        }
    }

    [Theory]
    [MemberData(nameof(GoalTests.GoalsAndReceivers), MemberType = typeof(GoalTests))]
    public void On_any_shape_no_power_rises_and_the_goal_does_alike_at_any_thread_count(Goal goal, string name)
    {
        Network network = Cases.Irregular(5, aging: AgingModel.Jakes) with { NoisePowerW = 0.01, DataPowerW = [30, 1, 0.1, 1, 0.5, 10] };
        var options = new PowerOptions { Goal = goal, Receiver = Receiver.Parse(name), Threads = 1 };
        PowerResult result = network.OptimizePowers(options), again = network.OptimizePowers(options with { Threads = 3 });
        Assert.All(result.Network.DataPowerW.Zip(network.DataPowerW), pair => Assert.InRange(pair.First, 0, pair.Second));
        Assert.Equal(network.PilotPowerW, result.Network.PilotPowerW);
        Assert.True(GoalTests.Score(result.Network, goal, options.Receiver) > GoalTests.Score(network, goal, options.Receiver));
        Assert.Equal(result.Network.DataPowerW, again.Network.DataPowerW);
        Assert.Equal(result.After, again.After);
    }

    [Fact]
    public void Under_max_min_the_SE_follows_the_weights()
    {
        double[] weights = [1, 2, 1, 0, 3, 1];
        PowerResult result = Small.OptimizePowers(new PowerOptions { Goal = Goal.MaxMin, Weights = weights });
        Assert.All(result.UserSeAfter.Zip(weights), pair => Cases.Close(pair.Second * result.After, pair.First, 0.02));
        Assert.Equal(0, result.Network.DataPowerW[3]);
        Assert.Contains("Least SE over weight of mrc", result.ToString());
        Assert.Contains("1 of 6 UEs silenced", result.ToString());
    }

    [Fact]
    public void A_receiver_of_the_user_gets_the_powers_of_the_built_in_one_that_it_restates()
    {
        var own = Receiver.Custom("own", seen => seen.ReceivedCovariance().Cholesky().Solve(seen.Station.AdcGain * seen.OwnEstimates), dependsOnInstant: true);
        var options = new PowerOptions { Goal = Goal.Fair, Receiver = Daa, Trials = 128 };
        Assert.All(
            Small.OptimizePowers(options).Network.DataPowerW.Zip(Small.OptimizePowers(options with { Receiver = own }).Network.DataPowerW),
            pair => Cases.Close(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void A_fit_to_few_draws_is_dropped_where_fresh_ones_do_not_bear_it_out()
    {
        Network even = Small.OptimizePowers(new PowerOptions { Goal = Goal.Fair, Receiver = Daa }).Network;
        PowerResult[] results = [.. Enumerable.Range(1, 8).Select(seed => even.OptimizePowers(new PowerOptions { Goal = Goal.Fair, Receiver = Daa, Trials = 8, Seed = seed }))];
        Assert.All(results, result => Assert.True(result.After >= result.Before));
        Assert.Contains(results, result => ReferenceEquals(result.Network, even));
    }

    [Fact]
    public void Powers_that_are_chosen_anew_never_fall_below_those_before()
    {
        var options = new PowerOptions { Goal = Goal.MaxMin, Receiver = Daa, Trials = 64 };
        PowerResult before = Small.OptimizePowers(options);
        Assert.True(Small.OptimizePowers(options with { MaxRounds = 1 }).After < before.After);
        Assert.Same(before.Network, PowerControl.Again(before.Network, Small.DataPowerW, options with { MaxRounds = 1 }).Network);
    }

    [Fact]
    public void A_user_that_cannot_be_served_is_left_out_with_a_warning()
    {
        List<string> heard = [];
        using IDisposable listening = Warnings.Listen(heard.Add);
        PowerResult result = (Small with { DataPowerW = [0, 1, 1, 1, 1, 1], PilotPowerW = [1, 1, 0, 1, 1, 1] }).OptimizePowers(Goal.MaxMin, Mrc);
        Assert.Contains("leaves out UE 1, 3", Assert.Single(heard));
        Assert.True(result.After > result.Before && result.Before > 0);
        foreach (Goal goal in Enum.GetValues<Goal>())
            Assert.Equal(0, (Small with { DataPowerW = new double[6] }).OptimizePowers(goal, Daa).After);
    }

    [Theory]
    [MemberData(nameof(GoalTests.GoalsAndReceivers), MemberType = typeof(GoalTests))]
    public void Extremes_give_finite_powers(Goal goal, string name)
    {
        Scenario[] scenarios =
        [
            Cases.Small.Ideal() with { SpeedKmh = 0, ExtraLinkGainDb = 90 },
            Cases.Small with { SpeedKmh = 1000, AdcBits = 1, DacBits = 1 },
            Cases.Small with { PowerDbm = -60, PilotPowerDbm = -60, ExtraLinkGainDb = 0 },
            Cases.Small with { Cells = 1, UsersPerCell = 1, AntennaColumns = 1, AngularSpreadDeg = 0, BlockLength = 2 },
        ];
        foreach (Network network in scenarios.Select(scenario => scenario.Drop().Network))
        {
            PowerResult result = network.OptimizePowers(new PowerOptions { Goal = goal, Receiver = Receiver.Parse(name), Trials = 64 });
            Assert.InRange(result.After, result.Before, 1e3);
            Assert.All(result.Network.DataPowerW, power => Assert.InRange(power, 0, network.DataPowerW[0]));
        }
    }

    [Fact]
    public void Cancelling_gives_the_best_so_far_but_throws_inside_a_transform()
    {
        var options = new PowerOptions { Goal = Goal.MaxMin, Receiver = Daa, Trials = 256 };
        using var source = new CancellationTokenSource();
        PowerResult result = Small.OptimizePowers(options with { Cancellation = source.Token, Progress = new CancelAt(2, source) });
        Assert.Equal(StopReason.Cancelled, result.Stop);
        Assert.Equal(Small.OptimizePowers(options with { MaxRounds = 1 }).Network.DataPowerW, result.Network.DataPowerW);
        Assert.Same(Small, Small.OptimizePhasesAndPowers(new PhaseOptions { Cancellation = source.Token }).Network);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Small.Evaluate(new EvaluationOptions { Transform = n => n.OptimizePowers(options with { Cancellation = source.Token }).Network }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void Fractional_control_shrinks_the_differences_in_dB_by_its_exponent(double exponent)
    {
        Network network = Cases.Irregular(2);
        double[] Arriving(Network n) => [.. n.ServingCell.Select((cell, u) => n.DataPowerW[u] * n.Station(cell).Covariance(u).Trace().Real)];
        double[] before = Arriving(network);
        Assert.All(before.Zip(Arriving(network.WithFractionalPowers(exponent))),
            pair => Cases.Close(before.Min() * Math.Pow(pair.First / before.Min(), 1 - exponent), pair.Second, 1e-9));
    }

    [Fact]
    public void Bad_options_are_refused_by_name()
    {
        string Refused(PowerOptions options) => Cases.Refused(() => Small.OptimizePowers(options));
        Assert.Contains("weights has 1 entry, but needs 6", Refused(new() { Weights = [1] }));
        Assert.Contains("max-min divides by it", Refused(new() { Goal = Goal.MaxMin, Weights = [1e-320, 0, 0, 0, 0, 0] }));
        Assert.Contains("goal is 7", Refused(new() { Goal = (Goal)7 }));
        Assert.Contains("receiver is null", Refused(new() { Receiver = null }));
        Assert.Contains("maxRounds is -1", Refused(new() { MaxRounds = -1 }));
        Assert.Contains("trials is 0", Refused(new() { Trials = 0 }));
        Assert.Contains("exponent is 2", Cases.Refused(() => Small.WithFractionalPowers(2)));
    }
}
