using IrsKit.Engine;
using IrsKit.Optimization;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Tests;

/// <summary>Searches on a model with a replaced step: each serves it, or says before it starts that it cannot.</summary>
public class SeamSearchTests
{
    private static readonly Network Plain = Cases.Irregular(6, surfaces: 2, AgingModel.Jakes);

    public static IEnumerable<object[]> SeamsAndReceivers =>
        from seam in new[] { "evm", "law", "noise" }
        from receiver in new[] { "mrc", "rzf", "du-mmse", "du-mmse-naive", "daa-mmse", "declared" }
        select new object[] { seam, receiver };

    public static TheoryData<string> WithoutGradient =>
    [
        "daa-mmse-genie", "mrc-ls", "mrc-elementwise", "mrc-perfect", "daa-mmse-ls", "daa-mmse-perfect",
        "own filter", "mrc believing", "daa-mmse believing",
    ];

    [Theory, MemberData(nameof(SeamsAndReceivers))]
    public void The_gradient_by_the_phases_matches_finite_differences(string seam, string receiver) =>
        AssertGradientIsExact(With(seam), new PhaseOptions { Receiver = Named(receiver), Trials = 16 });

    [Theory, MemberData(nameof(SeamsAndReceivers))]
    public void The_objective_is_the_SE_of_Evaluate(string seam, string name)
    {
        (Network network, Receiver receiver, var one) = (With(seam), Named(name), new Workers(1));
        double Objective(int seed) => new PhaseObjective(network, new PhaseOptions { Receiver = receiver, Trials = 2048, Seed = seed }, one, stages: 6)
            .At(PhaseOptimizer.Flat(network), one).Value;
        double expected = GoalTests.Score(network, Goal.Sum, receiver, trials: 16_384);
        Cases.Close(expected, Enumerable.Range(1, 8).Average(Objective), name == "mrc" ? 1e-7 : 0.02);
        Assert.True(Math.Abs((GoalTests.Score(Plain, Goal.Sum, receiver, trials: 16_384) / expected) - 1) > 0.05, "The seam must matter.");
    }

    [Theory]
    [InlineData(3, "mrc")]
    [InlineData(3, "daa-mmse")]
    [InlineData(12, "mrc")]
    [InlineData(12, "daa-mmse")]
    public void Phases_turn_correlated_noise_away_even_where_they_cannot_help_the_signal(int side, string name)
    {
        Network network = (Cases.Small with { IrsRows = side, IrsColumns = side, Correlation = SpatialCorrelation.Uncorrelated, Fading = Fading.Rayleigh })
            .Drop().Network;
        double loud = 10 * network.NoisePowerW * network.Antennas / Math.Pow(network.SurfaceToStation[0][0].FrobeniusNorm(), 2);
        Matrix<Complex> jammer = Matrix<Complex>.Build.Dense(network.Elements, network.Elements, loud);
        network = network with { SurfaceNoiseW = [jammer, 0 * jammer] };
        var options = new PhaseOptions { Receiver = Named(name), Starts = 1, MaxIterations = 10, Trials = 128 };
        Network found = network.OptimizePhases(options).Network;
        Assert.True(GoalTests.Score(found, Goal.Sum, options.Receiver) > 1.01 * GoalTests.Score(network, Goal.Sum, options.Receiver));
    }

    [Theory, MemberData(nameof(WithoutGradient))]
    public void Phases_are_refused_before_any_work_for_a_receiver_without_a_gradient(string name)
    {
        using var told = new CancellationTokenSource();
        var options = new PhaseOptions { Receiver = Named(name), Progress = new CancelAt(1, told) };
        string reason = $"receiver {options.Receiver}, because the kit has no gradient";
        Assert.Contains(reason, Cases.Refused(() => Plain.OptimizePhases(options)));
        Assert.Contains(reason, Cases.Refused(() => Plain.OptimizePhasesAndPowers(options)));
        Assert.Contains(reason, Cases.Refused(() => Plain.RefinePhases(2, options)));
        Assert.Contains(reason, Cases.Refused(() => new PhaseObjective(Plain, options)));
        Assert.False(told.IsCancellationRequested);
    }

    [Theory, MemberData(nameof(WithoutGradient))]
    [InlineData("mrc")]
    [InlineData("daa-mmse")]
    public void Powers_serve_every_receiver_on_a_network_with_every_seam(string name)
    {
        (Network network, Receiver receiver) = (With("evm", With("law", With("noise"))), Named(name));
        double[] levels = [1, 0.3, 0.5, 1, 0.1, 0.2];
        using var samplers = new SamplerPool();
        Network lowered = PowerControl.At(network, levels);
        double[] fitted = new PowerForms(lowered, levels, receiver, trials: 16_384, seed: 1, samplers, new Workers(1)).At(levels).Se;
        Cases.Close(GoalTests.Score(lowered, Goal.Sum, receiver, 16_384), fitted.Sum() / network.Cells, PowerForms.IsExact(receiver) ? 1e-9 : 0.03);

        Network found = network.OptimizePowers(Goal.MaxMin, receiver).Network;
        Assert.True(GoalTests.Score(found, Goal.MaxMin, receiver) > 1.1 * GoalTests.Score(network, Goal.MaxMin, receiver));
    }

    internal static void AssertGradientIsExact(Network network, PhaseOptions options, double sharpness = 8)
    {
        var one = new Workers(1);
        var objective = new PhaseObjective(network, options, one);
        double[] phases = PhaseOptimizer.Flat(network), gradient = objective.At(phases, one, sharpness).Gradient();
        Assert.True(gradient.Max(Math.Abs) > 0);
        for (int m = 0; m < phases.Length; m++)
        {
            double At(double by) => objective.At([.. phases.Select((phase, i) => i == m ? phase + by : phase)], one, sharpness).Value;
            Assert.Equal((At(1e-4) - At(-1e-4)) / 2e-4, gradient[m], 1e-6 * gradient.Max(Math.Abs));
        }
    }

    private static Network With(string seam, Network network = null)
    {
        network ??= Plain;
        Matrix<Complex> Noise(int seed) => Matrix<Complex>.Build.Random(network.Elements, 2, seed) is var root ? root * root.ConjugateTranspose() : null;
        return seam switch
        {
            "evm" => network with
            {
                UserEvms = [0.8, 0, 0.5, 0.1, 0.7, 0.3],
                StationEvms = [.. network.AdcGain.Select((gains, j) => gains.Select((_, m) => 0.3 * ((j + m) % 4)).ToArray())],
            },
            "law" => network with { AgingLaw = new("ar1", (doppler, lag) => Math.Pow(0.95 - doppler, lag)) },
            _ => network with { SurfaceNoiseW = [Noise(1), Noise(2)] },
        };
    }

    private static Receiver Named(string name) => name switch
    {
        "declared" => Receiver.Mmse(name, Awareness.Adc, interferers: 1),
        "own filter" => Receiver.DaaMmse.On(Estimator.Linear("own", (station, user) => station.Covariance(user) / 10)),
        _ when name.Split(' ') is [var plain, "believing"] =>
            Receiver.Parse(plain).Believing("quiet", network => network with { SurfaceNoiseW = [], UserEvm = 0 }),
        _ => Receiver.Parse(name),
    };
}
