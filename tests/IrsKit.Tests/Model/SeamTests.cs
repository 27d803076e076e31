using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Tests;

/// <summary>Each step that a user can replace: against something independent, and on the engine against the plain model.</summary>
public class SeamTests
{
    private static readonly Estimator OwnLmmse = Estimator.Linear("own", (station, user) =>
        station.PilotCovariance(station.Network.Pilot[user]).Solve(station.CrossCovariance(user)).ConjugateTranspose());

    private static readonly AgingLaw Ar1 = new("ar1", (doppler, lag) => Math.Pow(Jakes.Correlation(8 * doppler, 1), lag));

    private static readonly Receiver FromPilots = Receiver.Custom("from-pilots", seen =>
        Receiver.DaaMmse.Combine(seen.WithEstimates(seen.Estimator.Estimate(seen.Pilots))), dependsOnInstant: true);

    public static TheoryData<string, LinkDirection, int, int> Settings { get; } = new()
    {
        { "paper", LinkDirection.Uplink, 0, 0 },
        { "noisy", LinkDirection.Uplink, 0, 0 },
        { "ar1", LinkDirection.Downlink, 0, 0 },
        { "jakes", LinkDirection.Downlink, 1, 1 },
        { "noisy", LinkDirection.Uplink, 2, 0 },
        { "ar1", LinkDirection.Uplink, 0, 1 },
    };

    /// <summary>Irregular, with an EVM of its own for every UE and antenna.</summary>
    public static Network Uneven(string kind)
    {
        Network network = Cases.Irregular(5, aging: kind == "paper" ? AgingModel.Paper : AgingModel.Jakes);
        Matrix<Complex> Noise(int seed) => Matrix<Complex>.Build.Random(4, 4, seed) is var root ? 0.1 * root * root.ConjugateTranspose() : null;
        return network with
        {
            UserEvms = [0.02, 0.3, 0, 0.1, 0.2, 0.15],
            StationEvms = [[0.1, 0.2, 0, 0.3, 0.05], [0, 0, 0, 0, 0], [0.25, 0, 0.1, 0.1, 0.2]],
            AgingLaw = kind == "ar1" ? Ar1 : AgingLaw.Jakes,
            SurfaceNoiseW = kind == "noisy" ? [Noise(1), Noise(2)] : [],
        };
    }

    [Theory]
    [Trait("Category", "Kernels")]
    [MemberData(nameof(Settings))]
    public void The_engine_gives_the_plain_models_terms(string kind, LinkDirection link, int past, int next)
    {
        Receiver[] any =
        [
            Receiver.Mrc, Receiver.DuMmseNaive, Receiver.DaaMmse, Receiver.DaaMmseUnscaled, FromPilots,
            Receiver.Mrc.Believing("misled", Misled), Receiver.DaaMmse.Believing("misled", Misled), FromPilots.Believing("misled", Misled),
            Receiver.DaaMmse.Believing("still", network => network.With("normalizedDoppler", "0")),
        ];
        Receiver[] ofOneBlock =
        [
            Receiver.DaaMmseGenie, Receiver.DuMmse.WithTrueChannel(), Receiver.DaaMmseUnscaled.WithTrueChannel(),
            Receiver.DaaMmseGenie.On(Estimator.Perfect).Believing("misled", Misled),
            .. from estimator in new[] { Estimator.Unaware, Estimator.LeastSquares, Estimator.Elementwise, Estimator.Perfect, OwnLmmse }
               from receiver in new[] { Receiver.Mrc, Receiver.DaaMmse }
               select receiver.On(estimator),
        ];
        Receiver[] receivers = past + next > 0 ? any : [.. any, .. ofOneBlock];
        var options = new EvaluationOptions { Trials = 37, Seed = 3, Instants = [7, 31], Link = link, PastPilots = past, NextPilots = next, Unbiased = next > 0 };
        using IDisposable quiet = Warnings.Listen(_ => { });
        Evaluation fast = Uneven(kind).Evaluate(options, receivers), plain = Uneven(kind).Evaluate(options with { Plain = true }, receivers);
        foreach ((TermsRow expected, TermsRow actual) in plain.Rows.Zip(fast.Rows))
            Cases.Close(expected.Terms, actual.Terms, 1e-7, expected.Receiver);
        Assert.Equal(receivers.Length * 2 * 6, fast.Rows.Count());
    }

    [Fact]
    public void Theorem_1_written_by_a_user_is_the_built_in_one()
    {
        Receiver[] own = [Receiver.Mrc.On(OwnLmmse), Receiver.DaaMmse.On(OwnLmmse), Receiver.DaaMmse.Believing("right", network => network), FromPilots];
        Evaluation result = Uneven("noisy").Evaluate(new EvaluationOptions { Trials = 200, Instants = [20] }, [Receiver.Mrc, Receiver.DaaMmse, .. own]);
        foreach (Receiver receiver in own)
            Cases.Close(result.Terms(receiver == own[0] ? Receiver.Mrc : Receiver.DaaMmse, 20, 3), result.Terms(receiver, 20, 3), 1e-8, receiver.Name);
    }

    [Fact]
    public void Least_squares_works_for_a_singular_covariance()
    {
        Network network = Cases.Mixed(2, 1, 1, 4, 0) with { UserEvm = 0, StationEvm = 0, DacGain = [1], AdcGain = [[1, 1, 1, 1]], NormalizedDoppler = [0] };
        Link los = new(network.Direct[0][0].Los, Matrix<Complex>.Build.Dense(4, 4));
        ChannelEstimator ls = (network with { Direct = [[los]] }).Station(0).Estimator(Estimator.LeastSquares);
        Cases.Close(Matrix<Complex>.Build.DenseIdentity(4) / network.PilotPowerW[0], ls.ErrorCovariance(0), 1e-12);
    }

    [Theory]
    [InlineData("mrc-ls", 0)]
    [InlineData("mrc-elementwise", 0)]
    [InlineData("mrc-unaware", 0)]
    [InlineData("mrc-perfect", 0)]
    [InlineData("misled", 0)]
    [InlineData("mrc", 2)]
    [InlineData("misled", 2)]
    public void The_NMSE_at_an_instant_is_that_of_drawn_channels(string name, int past)
    {
        Network network = Uneven("noisy");
        Receiver receiver = name == "misled" ? Receiver.Mrc.Believing(name, n => Misled(n) with { NoisePowerW = n.NoisePowerW }) : Receiver.Parse(name);
        double error = network.Station(2).Trials(new PilotBlocks(past), 3000).Average(trial =>
        {
            Observation seen = receiver.Observe(trial, 25);
            return Math.Pow((trial.ChannelsAt(25).Column(3) - (seen.Aging(3) * seen.Estimates.Column(3))).L2Norm(), 2);
        });
        Cases.Close(error / network.Station(2).Covariance(3).Trace().Real, network.Nmse(25, receiver, new PilotBlocks(past))[3], 0.04);
    }

    [Fact]
    public void A_UE_without_a_pilot_gets_no_estimate_from_any_filter()
    {
        Network network = Uneven("paper") with { PilotPowerW = [1, 1, 0, 1, 1, 1] };
        foreach (string name in new[] { "mrc-ls", "daa-mmse-ls", "rzf-elementwise" })
        {
            IReadOnlyList<double> se = network.Evaluate(Receiver.Parse(name)).UserSe(Receiver.Parse(name))[0];
            Assert.Equal([2], Enumerable.Range(0, 6).Where(u => !(se[u] > 0)));
        }
    }

    [Fact]
    public void Believing_in_ideal_hardware_and_no_aging_is_the_unaware_DU_MMSE()
    {
        string[][] ideal = [["adcBits", "ideal"], ["dacBits", "ideal"], ["userEvm", "0"], ["stationEvm", "0"], ["normalizedDoppler", "0"]];
        Receiver believing = Receiver.DaaMmse.Believing("ideal", network => ideal.Aggregate(network, (n, set) => n.With(set[0], set[1])));
        Evaluation result = Uneven("paper").Evaluate(believing, Receiver.DuMmse.OnUnawareEstimates());
        Cases.Close(result.Terms(result.Receivers[1], 30, 1), result.Terms(believing, 30, 1), 1e-9);
    }

    [Fact]
    public void An_own_law_gives_the_scalar_closed_form()
    {
        // One antenna, Rayleigh fading, ideal hardware and MRC: SINR = p ϑ² γ / (p β + 1), with γ = p̃ ϑ̃² β² / (p̃ β + 1).
        var link = new Link(MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(1), Matrix<Complex>.Build.Dense(1, 1, 2));
        Network network = Cases.Mixed(1, 1, 1, 1, 0) with
        {
            Direct = [[link]],
            UserEvm = 0,
            StationEvm = 0,
            DacGain = [1],
            AdcGain = [[1]],
            DataPowerW = [3],
            PilotPowerW = [5],
            AgingLaw = new("0.9", (_, lag) => Math.Pow(0.9, lag)),
        };
        double gamma = 5 * 0.81 * 4 / 11;
        Cases.Close(3 * Math.Pow(0.9, 2 * 8) * gamma / 7, network.Evaluate(Receiver.Mrc).Terms(Receiver.Mrc, 10, 0).Sinr, 1e-12);
    }

    [Theory]
    [InlineData("ar1")]
    [InlineData("bump")]
    [InlineData("faster")]
    [InlineData("estimators")]
    public void Interpolation_keeps_its_bound_with_a_replaced_step(string step)
    {
        Network network = (Cases.Small with { BlockLength = 150, SpeedKmh = 100, Aging = AgingModel.Jakes }).Drop().Network;
        var bump = new AgingLaw("bump", (doppler, lag) => Jakes.Correlation(doppler, lag) * (lag is 71 or 72 ? 0.5 : 1));
        network = network with { AgingLaw = step == "ar1" ? Ar1 : step == "bump" ? bump : AgingLaw.Jakes };
        Receiver[] receivers = step switch
        {
            "faster" => [Receiver.DaaMmse.Believing(step, n => n.With("normalizedDoppler", "0.012"))],
            "estimators" => [Receiver.Parse("daa-mmse-ls"), Receiver.Parse("daa-mmse-elementwise"), Receiver.Parse("daa-mmse-perfect"), Receiver.DaaMmseGenie],
            _ => [Receiver.DaaMmse],
        };
        BeyondThePaperTests.AssertInterpolated(network, new EvaluationOptions { Trials = 64 }, receivers);
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("ar1")]
    public void Sent_symbols_agree_with_the_terms_of_replaced_steps(string kind)
    {
        Receiver[] receivers = [Receiver.Mrc.On(Estimator.LeastSquares), Receiver.DaaMmse.Believing("misled", Misled)];
        Network network = Uneven(kind) with { AgingModel = AgingModel.Paper };
        var options = new SymbolOptions { Trials = 6000, Instants = [12], Converters = ConverterModel.Paper };
        foreach (SymbolRow row in network.SimulateSymbols(options, receivers).Rows)
            Cases.Close(row.PredictedSinr, row.MeasuredSinr, 0.1, row.Receiver);
    }

    [Fact]
    public void Interference_in_a_scenario_is_isotropic_and_leaves_the_drop_as_it_was()
    {
        Network quiet = Cases.Small.Drop().Network, noisy = Cases.Small.With("interferenceDbm", "0").Drop().Network;
        Matrix<Complex> n = noisy.SurfaceNoiseW[1];
        Cases.Close(1e-3, n[4, 4].Real, 1e-12);
        Cases.Close(1e-3 * Math.Sin(Math.PI / 2) / (Math.PI / 2), n[4, 5].Real, 1e-12);
        Assert.Equal(quiet.Station(0).Covariance(2), noisy.Station(0).Covariance(2));
        Assert.Equal(Cases.Small, Cases.Small.With("interferenceDbm", "0").With("interferenceDbm", "none"));
        Assert.True(noisy.Evaluate(Receiver.Mrc).SumSePerCell(Receiver.Mrc).Mean < 0.9 * quiet.Evaluate(Receiver.Mrc).SumSePerCell(Receiver.Mrc).Mean);
    }

    [Fact]
    public void Faint_interference_changes_no_other_draw() => Cases.Close(
        Cases.Small.Evaluate(Receiver.DaaMmse).Terms(Receiver.DaaMmse, 20, 4),
        (Cases.Small with { InterferenceDbm = -200 }).Evaluate(Receiver.DaaMmse).Terms(Receiver.DaaMmse, 20, 4), 1e-9);

    [Fact]
    public void Version_3_of_the_network_file_is_written_only_where_needed_and_loads_whole()
    {
        static string Json(Network network)
        {
            var text = new StringWriter();
            network.Save(text);
            return text.ToString();
        }

        Network network = Uneven("noisy"), loaded = Network.Parse(Json(network));
        Assert.Contains("\"version\": 3", Json(network));
        Assert.Equal(network.Evaluate(Receiver.Mrc).Rows, loaded.Evaluate(Receiver.Mrc).Rows);
        Assert.Equal(network.StationEvms, loaded.StationEvms);
        Assert.Contains("\"version\": 2", Json(network with { SurfaceNoiseW = [], UserEvm = 0.1, StationEvm = 0 }));
        Assert.Contains("cannot be stored", Cases.Refused(() => Json(Uneven("ar1"))));
    }

    [Fact]
    public void Every_suffix_goes_on_every_receiver_and_the_five_stay()
    {
        foreach (string stem in Receiver.BuiltIn.Select(r => r.Name).Append("daa-mmse-genie").Append("du-mmse-naive"))
        {
            foreach (string suffix in new[] { "", "-unaware", "-ls", "-elementwise", "-perfect" })
            {
                Receiver receiver = Receiver.Parse((stem + suffix).ToUpperInvariant());
                Assert.Equal((stem + suffix, suffix == "-unaware"), (receiver.Name, receiver.Estimator == EstimatorKind.Unaware));
            }
        }

        Assert.Equal(5, Receiver.BuiltIn.Count);
        Assert.Equal(Receiver.Parse("daa-mmse-perfect"), Receiver.DaaMmse.On(Estimator.LeastSquares).On(Estimator.Perfect));
    }

    [Fact]
    public void A_step_that_cannot_be_served_or_is_wrong_is_refused_with_its_cause()
    {
        Network network = Uneven("paper");
        string Evaluating(Receiver receiver, Network? other = null) => Cases.Refused(() => (other ?? network).Evaluate(receiver));
        Assert.Contains("is 2 × 2, but must be 5 × 5", Evaluating(Receiver.Mrc.On(Estimator.Linear("x", (_, _) => Matrix<Complex>.Build.Dense(2, 2)))));
        Assert.Contains("holds NaN", Evaluating(Receiver.Rzf.On(Estimator.Linear("x", (_, _) => Matrix<Complex>.Build.Dense(5, 5, double.NaN)))));
        Assert.Contains("must keep those", Evaluating(Receiver.Mrc.Believing("x", n => n with { BlockLength = 41 })));
        Assert.Contains("from −1 to 1", Evaluating(Receiver.Mrc, network with { AgingLaw = new("x", (_, _) => 1.5) }));
        Assert.Contains("userEvm has 2 entries", Evaluating(Receiver.Mrc, network with { UserEvms = [0, 0.1] }));
        Assert.Contains("surfaceNoiseW has 1 entry", Evaluating(Receiver.Mrc, network with { SurfaceNoiseW = [Matrix<Complex>.Build.DenseIdentity(4)] }));
        Assert.Contains("needs the true channels", Evaluating(Receiver.Custom("x", Receiver.DaaMmseGenie.Combine, dependsOnInstant: true)));
        Assert.Contains("no BS can build", Cases.Refused(() => network.SimulateSymbols(null, Receiver.DaaMmseGenie)));
        Assert.Contains("no BS can build", Cases.Refused(() => network.SimulateSymbols(null, Receiver.Parse("mrc-perfect"))));
        Assert.Contains("no noise at the surfaces", Cases.Refused(() => Uneven("noisy").SimulateSymbols()));
        Assert.Contains("no BS can build", network.Evaluate(Receiver.DaaMmseGenie).ToString());
    }

    private static Network Misled(Network network) => network with
    {
        NormalizedDoppler = [.. network.NormalizedDoppler.Select(doppler => 1.5 * doppler)],
        NoisePowerW = 2 * network.NoisePowerW,
        AdcGain = [.. network.AdcGain.Select(gains => gains.Select(Math.Sqrt).ToArray())],
        PhasesRad = [.. network.PhasesRad.Select(phases => phases.Select(phase => 1.05 * phase).ToArray())],
    };
}
