using IrsKit.Optimization;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Tests;

public class OptimizerTests
{
    private static readonly Network Small = (Cases.Small with { IrsRows = 4, IrsColumns = 4 }).Drop().Network;

    public static IEnumerable<object[]> MethodsAndReceivers =>
        from method in Enum.GetValues<PhaseMethod>()
        from receiver in new[] { "mrc", "rzf", "du-mmse", "daa-mmse" }
        select new object[] { method, receiver };

    [Theory, MemberData(nameof(MethodsAndReceivers))]
    public void The_SE_rises_on_unseen_draws_and_alike_at_any_thread_count(PhaseMethod method, string name)
    {
        var options = new PhaseOptions { Method = method, Receiver = Receiver.Parse(name), Trials = 64, MaxIterations = 20, Threads = 1 };
        PhaseResult result = Small.OptimizePhases(options), again = Small.OptimizePhases(options with { Threads = 3 });
        Assert.True(Se(result.Network, options.Receiver) > 1.05 * Se(Small, options.Receiver));
        Assert.All(result.History.Zip(result.History.Skip(1)), pair => Assert.True(pair.Second.Objective > pair.First.Objective));
        Assert.Equal(result.History, again.History);
        Assert.Equal(result.Network.PhasesRad, again.Network.PhasesRad);
    }

    [Theory]
    [InlineData(PhaseMethod.Mm)]
    [InlineData(PhaseMethod.Lbfgs)]
    public void A_lone_LoS_path_is_brought_into_phase(PhaseMethod method)
    {
        Network network = Cases.Mixed(2, cells: 1, usersPerCell: 1, antennas: 1, elements: 9);
        Vector<Complex> z = network.ToSurface[0][0].Los, x = network.SurfaceToStation[0][0].Row(0);
        network = network with
        {
            Direct = [[new Link(Vector<Complex>.Build.Dense(1), Matrix<Complex>.Build.Dense(1, 1))]],
            ToSurface = [[new Link(z, Matrix<Complex>.Build.Dense(9, 9))]],
        };
        PhaseResult result = network.OptimizePhases(new PhaseOptions { Method = method, MaxIterations = 500, Tolerance = 1e-6 });
        Assert.Equal(StopReason.Converged, result.Stop);
        Cases.Close(
            Se(network with { PhasesRad = [[.. x.PointwiseMultiply(z).Select(path => -path.Phase)]] }, Receiver.Mrc), result.Objective, 1e-8);
    }

    [Fact]
    public void Algorithm_1_does_not_stall_at_a_very_high_SINR()
    {
        Network network =
            (Cases.Small.Ideal() with { Cells = 1, UsersPerCell = 1, SpeedKmh = 0, ExtraLinkGainDb = 70, DirectLossDb = 200 }).Drop().Network;
        network = network with { ToSurface = [[new Link(network.ToSurface[0][0].Los, Matrix<Complex>.Build.Dense(9, 9))]] };
        PhaseResult mm = network.OptimizePhases(PhaseOptions.Algorithm1);
        Assert.True(mm.History[0].Objective > 15 && mm.Objective > mm.History[0].Objective + 0.2, mm.ToString());
    }

    [Fact]
    public void The_result_holds_the_phases_of_its_objective_and_the_limit_holds()
    {
        PhaseResult result = Small.OptimizePhases(new PhaseOptions { MaxIterations = 4 });
        Assert.Equal((StopReason.IterationLimit, 5), (result.Stop, result.History.Count));
        Cases.Close(Se(Small, Receiver.Mrc), result.History[0].Objective, 1e-7);
        Cases.Close(Se(result.Network, Receiver.Mrc), result.Objective, 1e-7);
        Assert.Equal(Small.PhasesRad, Small.OptimizePhases(new PhaseOptions { MaxIterations = 0 }).Network.PhasesRad);
    }

    [Fact]
    public void A_weight_favours_its_user()
    {
        double[] UserSe(PhaseOptions options) => [.. Small.OptimizePhases(options).Network.Evaluate(Receiver.Mrc).UserSe(Receiver.Mrc)[0]];
        double[] equal = UserSe(new PhaseOptions());
        int weakest = Array.IndexOf(equal, equal.Min());
        double[] favoured = UserSe(new PhaseOptions { Weights = [.. equal.Select((_, u) => u == weakest ? 1.0 : 0)] });
        Assert.True(favoured[weakest] > equal[weakest] && favoured.Sum() < equal.Sum(),
            $"{string.Join(' ', equal)} became {string.Join(' ', favoured)}");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Refined_phases_lie_on_the_levels_and_beat_rounded_ones(int bits)
    {
        Network best = Small.OptimizePhases().Network, rounded = best.WithRoundedPhases(bits);
        PhaseResult refined = best.RefinePhases(bits);
        double spacing = 2 * Math.PI / (1 << bits);
        foreach (Network network in new[] { rounded, refined.Network })
            Assert.All(PhaseOptimizer.Flat(network), phase => Assert.Equal(0, Math.IEEERemainder(phase, spacing), 1e-12));
        Assert.All(
            PhaseOptimizer.Flat(best).Zip(PhaseOptimizer.Flat(rounded)),
            pair => Assert.InRange(Math.IEEERemainder(pair.First - pair.Second, 2 * Math.PI), -spacing / 2, spacing / 2));
        Cases.Close(Se(rounded, Receiver.Mrc), refined.History[0].Objective, 1e-7);
        Assert.True(Se(refined.Network, Receiver.Mrc) > Se(rounded, Receiver.Mrc));
    }

    [Fact]
    public void Baselines_are_zero_or_seeded()
    {
        Assert.Equal(new double[32], PhaseOptimizer.Flat(Small.WithZeroPhases()));
        Assert.Equal(Small.PhasesRad, Small.WithZeroPhases().WithRandomPhases(1).PhasesRad);
        Assert.NotEqual(Small.PhasesRad, Small.WithRandomPhases(2).PhasesRad);
    }

    [Theory, MemberData(nameof(MethodsAndReceivers))]
    public void Where_phases_cannot_matter_they_are_left_alone(PhaseMethod method, string receiver)
    {
        Scenario[] scenarios =
        [
            Cases.Small with { IrsRows = 0 },
            Cases.Small with { IrsRows = 1, IrsColumns = 1 },
            Cases.Small with { Correlation = SpatialCorrelation.Uncorrelated, Fading = Fading.Rayleigh },
        ];
        var options = new PhaseOptions { Method = method, Receiver = Receiver.Parse(receiver) };
        foreach (Network network in scenarios.Select(scenario => scenario.Drop().Network))
        {
            PhaseResult result = network.OptimizePhases(options);
            Assert.Equal(StopReason.PhasesDoNotMatter, result.Stop);
            Assert.Equal(network.PhasesRad, result.Network.PhasesRad);
            Assert.True(result.Objective > 0);
            Assert.Equal(network.WithRoundedPhases(2).PhasesRad, network.RefinePhases(2, options).Network.PhasesRad);
            Cases.Close(Se(network, Receiver.Mrc), Se(network.WithZeroPhases(), Receiver.Mrc), 1e-9);
        }
    }

    [Theory, MemberData(nameof(MethodsAndReceivers))]
    public void Extremes_give_finite_phases(PhaseMethod method, string receiver)
    {
        Scenario[] scenarios =
        [
            Cases.Small.Ideal() with { SpeedKmh = 0, ExtraLinkGainDb = 90 },
            Cases.Small with { SpeedKmh = 1000, AdcBits = 1, DacBits = 1 },
            Cases.Small with { PowerDbm = -60, PilotPowerDbm = -60, ExtraLinkGainDb = 0 },
            Cases.Small with { Cells = 1, UsersPerCell = 1, AntennaColumns = 1, AngularSpreadDeg = 0, BlockLength = 2 },
        ];
        Network[] silent =
            [Small with { DataPowerW = [0, 1, 1, 1, 1, 1], PilotPowerW = [1, 0, 1, 1, 1, 1] }, Small with { DataPowerW = new double[6] }];
        var options = new PhaseOptions { Method = method, Receiver = Receiver.Parse(receiver), MaxIterations = 5, Trials = 1 };
        foreach (Network network in scenarios.Select(scenario => scenario.Drop().Network).Concat(silent))
        {
            PhaseResult result = network.OptimizePhases(options), refined = result.Network.RefinePhases(1, options);
            Assert.True(double.IsFinite(result.Objective + refined.Objective));
            Assert.Equal(network.DataPowerW.Sum() > 0, result.Objective > result.History[0].Objective);
            Assert.All(PhaseOptimizer.Flat(result.Network), phase => Assert.InRange(phase, -Math.PI, Math.PI));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Cancelling_gives_the_best_phases_so_far(int steps)
    {
        using var source = new CancellationTokenSource();
        var progress = new Recorder(count => count == steps, source);
        if (steps == 0)
            source.Cancel();
        PhaseResult result = Small.OptimizePhases(new PhaseOptions { Progress = progress, Cancellation = source.Token });
        Assert.Equal(StopReason.Cancelled, result.Stop);
        Assert.Equal(Small.OptimizePhases(new PhaseOptions { MaxIterations = steps }).Network.PhasesRad, result.Network.PhasesRad);
        Assert.Equal(progress.Fractions.Order(), progress.Fractions);
    }

    [Fact]
    public void Bad_options_are_refused_by_name()
    {
        string Refused(PhaseOptions options) => Cases.Refused(() => Small.OptimizePhases(options));
        Assert.Contains("weights has 1 entry, but needs 6", Refused(new() { Weights = [1] }));
        Assert.Contains("A weight is NaN", Refused(new() { Weights = [1, 1, 1, 1, 1, double.NaN] }));
        Assert.Contains("All weights are 0", Refused(new() { Weights = new double[6] }));
        Assert.Contains("maxIterations is -1", Refused(new() { MaxIterations = -1 }));
        Assert.Contains("tolerance is NaN", Refused(new() { Tolerance = double.NaN }));
        Assert.Contains("trials is 0", Refused(new() { Trials = 0 }));
        Assert.Contains("receiver daa-mmse-unscaled", Refused(new() { Receiver = Receiver.DaaMmseUnscaled }));
        Assert.Contains("receiver mrc", Refused(new() { Receiver = Receiver.Custom("mrc", seen => seen.OwnEstimates) }));
        Assert.Contains("receiver null", Refused(new() { Receiver = null }));
        Assert.Contains("bits is 0", Cases.Refused(() => Small.RefinePhases(0)));
        Assert.Contains("SNR", Cases.Refused(() => (Small with { NoisePowerW = 1e-30 }).OptimizePhases()));
    }

    private static double Se(Network network, Receiver receiver) => network.Evaluate(receiver).SumSeByDrop(receiver)[0];

    private sealed class Recorder(Func<int, bool> cancelAt, CancellationTokenSource source) : IProgress<WorkProgress>
    {
        public List<double> Fractions { get; } = [];

        public void Report(WorkProgress value)
        {
            Fractions.Add(value.Fraction);
            if (cancelAt(Fractions.Count))
                source.Cancel();
        }
    }
}
