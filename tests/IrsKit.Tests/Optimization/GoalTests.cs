namespace IrsKit.Tests;

/// <summary>Phases for each goal, alone and with the powers.</summary>
public class GoalTests
{
    private static readonly Network Small = (Cases.Small with { IrsRows = 4, IrsColumns = 4 }).Drop().Network;

    public static IEnumerable<object[]> GoalsAndReceivers =>
        from goal in Enum.GetValues<Goal>() from receiver in new[] { "mrc", "daa-mmse" } select new object[] { goal, receiver };

    /// <summary>The goal by its definition, from an evaluation.</summary>
    internal static double Score(Network network, Goal goal, Receiver receiver, int trials = 2000)
    {
        IReadOnlyList<double> se = network.Evaluate(new EvaluationOptions { Trials = trials, Threads = 1 }, receiver.Interpolated()).UserSe(receiver)[0];
        return goal switch { Goal.Sum => se.Sum() / network.Cells, Goal.MaxMin => se.Min(), _ => Math.Exp(se.Average(Math.Log)) };
    }

    [Theory, MemberData(nameof(BaselineTests.WithGradient), MemberType = typeof(BaselineTests))]
    public void The_gradient_matches_finite_differences(Goal goal, string receiver) => SeamSearchTests.AssertGradientIsExact(
        Cases.Irregular(6, surfaces: 2, AgingModel.Jakes),
        new PhaseOptions { Goal = goal, Receiver = Receiver.Parse(receiver), Trials = 16, Weights = [1, 2, 0, 0.5, 1, 1] });

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(1e9)]
    public void The_gradient_of_a_sharp_minimum_does_not_overflow(double weight) => SeamSearchTests.AssertGradientIsExact(
        Small, new PhaseOptions { Goal = Goal.MaxMin, Weights = [.. Enumerable.Repeat(weight, 6)] }, sharpness: 128);

    [Fact]
    public void Each_goal_is_served_best_by_its_own_phases_and_reports_its_own_value()
    {
        // Where the UEs are alike, the goals nearly agree, and the luck of a start decides.
        Network uneven = Small with { DataPowerW = [.. Small.DataPowerW.Select((power, u) => power * Math.Pow(0.1, u % 3))] };
        PhaseResult[] results = [.. Enum.GetValues<Goal>().Select(goal => uneven.OptimizePhases(new PhaseOptions { Goal = goal, Starts = 3 }))];
        foreach (PhaseResult result in results)
        {
            Assert.Same(result, results.MaxBy(other => Score(other.Network, result.Options.Goal, Receiver.Mrc)));
            Cases.Close(Score(uneven, result.Options.Goal, Receiver.Mrc), result.History[0].Objective, 1e-5);
            Cases.Close(Score(result.Network, result.Options.Goal, Receiver.Mrc), result.Objective, 1e-5);
            PhaseResult refined = result.Network.RefinePhases(2, result.Options);
            Assert.True(Score(refined.Network, result.Options.Goal, Receiver.Mrc) > Score(result.Network.WithRoundedPhases(2), result.Options.Goal, Receiver.Mrc));
        }
    }

    [Fact]
    public void Max_min_phases_reach_the_best_of_a_fine_grid()
    {
        Network network = Cases.Mixed(3, cells: 1, usersPerCell: 2, antennas: 2, elements: 3);
        double[] grid = [.. Enumerable.Range(0, 36).Select(step => step * Math.PI / 18)];
        double best = (from a in grid from b in grid select Score(network with { PhasesRad = [[0, a, b]] }, Goal.MaxMin, Receiver.Mrc)).Max();
        Assert.InRange(network.OptimizePhases(new PhaseOptions { Goal = Goal.MaxMin }).Objective / best, 0.997, 1.03);
    }

    [Theory, MemberData(nameof(GoalsAndReceivers))]
    public void Phases_and_powers_together_beat_either_alone(Goal goal, string name)
    {
        var options = new PhaseOptions { Goal = goal, Receiver = Receiver.Parse(name), Starts = 2 };
        PowerResult both = Small.OptimizePhasesAndPowers(options);
        double together = Score(both.Network, goal, options.Receiver);
        Assert.True(together > Score(Small.OptimizePhases(options).Network, goal, options.Receiver));
        Assert.True(together > Score(Small.OptimizePowers(goal, options.Receiver).Network, goal, options.Receiver));
        Assert.All(both.Network.DataPowerW.Zip(Small.DataPowerW), pair => Assert.InRange(pair.First, 0, pair.Second));
    }

    [Fact]
    public void Without_an_IRS_the_joint_design_is_power_control()
    {
        Network network = Cases.Mixed(1, cells: 2, usersPerCell: 2, antennas: 3, elements: 0);
        Cases.Close(network.OptimizePowers(Goal.MaxMin, Receiver.Mrc).After, network.OptimizePhasesAndPowers(new PhaseOptions { Goal = Goal.MaxMin }).After, 1e-3);
    }
}
