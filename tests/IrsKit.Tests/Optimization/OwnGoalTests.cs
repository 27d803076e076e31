namespace IrsKit.Tests;

/// <summary>Searches for a function of the UEs' SE that a user wrote.</summary>
public class OwnGoalTests
{
    private static readonly Network Small = Cases.Small.Drop().Network;

    /// <summary>Negative, not separable by UE, and with the optimum of <see cref="Goal.Fair"/>.</summary>
    private static readonly SearchGoal Logs = SearchGoal.Custom("logs", se => Math.Log(se.Aggregate((a, b) => a * b)) - 50);

    [Theory]
    [InlineData("mrc")]
    [InlineData("daa-mmse")]
    public void A_restated_preset_finds_what_the_preset_does(string name)
    {
        var fair = SearchGoal.Preset(Goal.Fair, Small);
        var options = new PhaseOptions { Receiver = Receiver.Parse(name), Starts = 1, Trials = 32, MaxIterations = 15 };
        double Fair(PowerResult result) => fair.Score(result.UserSeAfter);
        (PhaseOptions preset, PhaseOptions own) = (options with { Goal = Goal.Fair }, options with { OwnGoal = Logs });
        Cases.Close(Small.OptimizePhases(preset).Objective, Math.Exp((Small.OptimizePhases(own).Objective + 50) / 6), 0.01);
        Cases.Close(Fair(Small.OptimizePowers(PowerOptions.Like(preset))), Fair(Small.OptimizePowers(PowerOptions.Like(own))), 0.01);
        Cases.Close(Fair(Small.OptimizePhasesAndPowers(preset)), Fair(Small.OptimizePhasesAndPowers(own)), 0.02);
    }

    [Theory]
    [InlineData(Goal.Sum)]
    [InlineData(Goal.MaxMin)]
    [InlineData(Goal.Fair)]
    public void A_preset_as_the_own_goal_is_the_enum(Goal goal)
    {
        double[] weights = [1, 2, 1, 0, 3, 1];
        PowerResult byEnum = Small.OptimizePhasesAndPowers(new PhaseOptions { Goal = goal, Weights = weights, MaxIterations = 6 });
        PowerResult own = Small.OptimizePhasesAndPowers(new PhaseOptions { OwnGoal = SearchGoal.Preset(goal, Small, weights), MaxIterations = 6 });
        Assert.Equal((byEnum.After, byEnum.ToString()), (own.After, own.ToString()));
    }

    [Theory]
    [InlineData("mrc", false)]
    [InlineData("mrc", true)]
    [InlineData("daa-mmse", false)]
    public void The_gradient_by_the_phases_matches_finite_differences(string name, bool given)
    {
        SearchGoal goal = SearchGoal.Custom(
            "mixed", se => (se[0] * se[1]) - Math.Sqrt(se[4]), given ? se => [se[1], se[0], 0, 0, -0.5 / Math.Sqrt(se[4]), 0] : null);
        SeamSearchTests.AssertGradientIsExact(Small, new PhaseOptions { OwnGoal = goal, Receiver = Receiver.Parse(name), Trials = 16 });
    }

    [Fact]
    public void Powers_meet_targets_that_need_less_than_full_power_from_everyone()
    {
        IReadOnlyList<double> Se(Network network) => network.Evaluate(Receiver.Mrc).UserSe(Receiver.Mrc)[0];
        double[] levels = [0.1, 0.02, 0.3, 0.05, 0.2, 0.01];
        IReadOnlyList<double> targets = Se(PowerControl.At(Small, levels));
        SearchGoal goal = SearchGoal.Custom("targets", se => -se.Zip(targets, (a, b) => Math.Pow((a / b) - 1, 2)).Sum());
        PowerResult result = Small.OptimizePowers(new PowerOptions { OwnGoal = goal });
        Assert.All(targets.Zip(Se(result.Network)), pair => Cases.Close(pair.First, pair.Second, 1e-3));
        Assert.Matches(@"^targets of mrc: from -[\d.]+ to \S+ \(converged\)$", result.ToString());
    }

    [Theory]
    [InlineData(PhaseMethod.Mm)]
    [InlineData(PhaseMethod.Lbfgs)]
    [InlineData(PhaseMethod.Adam)]
    public void Every_method_can_lower_an_SE_and_a_root_may_meet_a_silent_UE(PhaseMethod method)
    {
        Network network = Small with { DataPowerW = [.. Small.DataPowerW.Select((power, u) => u == 2 ? 0 : power)] };
        SearchGoal goal = SearchGoal.Custom("jam", se => Math.Sqrt(se[2]) - se[0], se => [-1, 0, 0.5 / Math.Sqrt(se[2]), 0, 0, 0]);
        PhaseResult result = network.OptimizePhases(new PhaseOptions { OwnGoal = goal, Method = method, Starts = 2 });
        Assert.InRange(result.Objective / result.History[0].Objective, 0, 0.8);
        Assert.DoesNotContain(" 0 of them", result.ToString());
    }

    [Fact]
    public void A_goal_that_cannot_be_climbed_is_refused_with_its_cause()
    {
        Network silent = Small with { DataPowerW = [0, 1, 1, 1, 1, 1] };
        foreach ((Network network, PhaseOptions options, string cause) in new (Network, PhaseOptions, string)[]
        {
            (silent, new() { OwnGoal = Logs }, "logs is -Infinity at the start"),
            (Small, new() { OwnGoal = SearchGoal.Custom("bad", se => Math.Sqrt(-se[0])) }, "bad is NaN for the SEs"),
            (Small, new() { OwnGoal = SearchGoal.Custom("short", se => se[0], _ => [1]) }, "has 1 entry, but needs 6"),
            (Small, new() { OwnGoal = SearchGoal.Custom("steep", se => se[0], se => [.. se.Select(x => x / 0)]) }, "must be finite"),
            (Small, new() { OwnGoal = Logs, Goal = Goal.Fair }, "must be left unset"),
            (Small, new() { OwnGoal = Logs, Weights = [1, 1, 1, 1, 1, 1] }, "must be left unset"),
            (Small, new() { OwnGoal = SearchGoal.Preset(Goal.Sum, (Cases.Small with { Cells = 1 }).Drop().Network) }, "made for 3 UEs"),
        })
        {
            Assert.Contains(cause, Cases.Refused(() => network.OptimizePhases(options)));
            Assert.Contains(cause, Cases.Refused(() => network.OptimizePowers(PowerOptions.Like(options))));
        }
    }
}
