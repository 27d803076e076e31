using IrsKit.Optimization;

namespace IrsKit.Tests;

[Trait("Category", "Kernels")]
public class ObjectiveTests
{
    private static readonly Workers One = new(1);

    public static IEnumerable<object[]> ReceiversAndNetworks =>
        from receiver in new[] { "mrc", "rzf", "du-mmse", "daa-mmse", "declared" }
        from network in new[] { "everything", "odd", "wide", "small", "irregular" }
        select new object[] { receiver, network };

    [Theory, MemberData(nameof(ReceiversAndNetworks))]
    public void The_gradient_matches_finite_differences(string receiver, string name)
    {
        Network network = Named(name);
        var random = new Random(3);
        double[] weights = [.. network.DacGain.Select(_ => random.NextDouble())];
        var options = new PhaseOptions { Receiver = ReceiverNamed(receiver), Trials = 20, Weights = weights };
        var objective = new PhaseObjective(network, options, One);
        double[] phases = PhaseOptimizer.Flat(network), gradient = objective.At(phases, One).Gradient();
        for (int m = 0; m < phases.Length; m += 1 + (phases.Length / 8))
        {
            double At(double by) => objective.At([.. phases.Select((phase, i) => i == m ? phase + by : phase)], One).Value;
            Assert.Equal((At(1e-4) - At(-1e-4)) / 2e-4, gradient[m], 1e-6 * gradient.Max(Math.Abs));
        }
    }

    [Fact]
    public void The_slope_off_the_unit_circle_is_that_of_a_stronger_element()
    {
        Network network = Named("odd");
        double Se(double scale) => (network with
        {
            SurfaceToStation =
                [.. network.SurfaceToStation.Select(row => new[] { row[0].MapIndexed((_, m, x) => m == 2 ? scale * x : x), row[1], row[2] })],
        }).Evaluate(Receiver.Mrc).SumSeByDrop(Receiver.Mrc)[0];
        Cases.Close((Se(1 + 1e-4) - Se(1 - 1e-4)) / 2e-4, 2 * Point(network, new PhaseOptions()).Slope[2].Real, 1e-5);
    }

    [Theory]
    [InlineData("everything")]
    [InlineData("odd")]
    [InlineData("small")]
    [InlineData("irregular")]
    [InlineData("faint")]
    [InlineData("loud")]
    [InlineData("large surface")]
    public void The_MRC_objective_is_the_weighted_SE_of_Evaluate(string name)
    {
        Network network = Named(name);
        double[] weights = [.. Enumerable.Range(0, network.Users).Select(u => u % 3 * 0.7)];
        double expected = network.Evaluate(Receiver.Mrc).UserSe(Receiver.Mrc)[0].Zip(weights, (se, weight) => se * weight).Sum() / network.Cells;
        Cases.Close(expected, Point(network, new PhaseOptions { Weights = weights }).Value, name == "faint" ? 1e-5 : 1e-7);
    }

    [Theory, MemberData(nameof(ReceiversAndNetworks))]
    public void An_objective_agrees_with_Evaluate_within_sampling_error(string receiverName, string name)
    {
        (Network network, Receiver receiver) = (Named(name), ReceiverNamed(receiverName));
        MeanInterval theirs = network.Evaluate(new EvaluationOptions { Drops = 12, Trials = 1024, Threads = 1 }, receiver).SumSePerCell(receiver);
        var ours = MeanInterval.Of(Enumerable.Range(1, 12).Select(seed =>
            Point(network, new PhaseOptions { Receiver = receiver, Trials = 1024, Seed = seed }, stages: 6).Value));

        // One and a half 95% intervals are over 3 standard errors.
        double allowed = (1.5 * double.Hypot(theirs.HalfWidth95.Value, ours.HalfWidth95.Value)) + 1e-6;
        Assert.InRange(allowed, 0, 0.03 * theirs.Mean);
        Assert.Equal(theirs.Mean, ours.Mean, allowed);
    }

    [Fact]
    public void Designing_DAA_in_a_few_stages_loses_little()
    {
        Network network = Named("small");
        var options = new PhaseOptions { Receiver = Receiver.DaaMmse, Trials = 512 };
        double staged = new PhaseObjective(network, options, One).At(PhaseOptimizer.Flat(network), One).Value;
        Assert.InRange(staged / Point(network, options, stages: 10_000).Value, 0.98, 1);
    }

    private static PhasePoint Point(Network network, PhaseOptions options, int stages = 1) =>
        new PhaseObjective(network, options, One, stages).At(PhaseOptimizer.Flat(network), One);

    private static Receiver ReceiverNamed(string name) =>
        name == "declared" ? Receiver.Mmse(name, Awareness.Aging | Awareness.Rf, interferers: 1, regularization: 3) : Receiver.Parse(name);

    private static Network Named(string name) => name switch
    {
        "everything" => Network.Load(Checkout.PathOf("data/reference/everything.network.json")),
        "odd" => Cases.Mixed(4, cells: 3, usersPerCell: 1, antennas: 7, elements: 5),
        "wide" => Cases.Mixed(5, cells: 1, usersPerCell: 2, antennas: 19, elements: 18, gain: 1e-14),
        "irregular" => Cases.Irregular(6, surfaces: 4, AgingModel.Jakes),
        "faint" => (Cases.Small with { ExtraLinkGainDb = -10, IrsRows = 8 }).Drop().Network,
        "loud" => (Cases.Small with { ExtraLinkGainDb = 90 }).Drop().Network,
        "large surface" => (Cases.Small with { IrsRows = 12, IrsColumns = 11 }).Drop().Network,
        _ => Cases.Small.Drop().Network,
    };
}
