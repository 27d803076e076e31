using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Vec = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace IrsKit.Tests;

/// <summary>Joint draws, pilots of several blocks, the downlink, and the SE from few trials.</summary>
public class BeyondThePaperTests
{
    private static readonly Network Moving = SeamTests.Uneven("jakes");

    internal static void AssertInterpolated(Network network, EvaluationOptions options, params Receiver[] receivers)
    {
        using IDisposable quiet = Warnings.Listen(_ => { });
        var pairs = network.Evaluate(options, receivers).Rows.Zip(network.Evaluate(options with { EveryInstant = true }, receivers).Rows);
        Assert.InRange(pairs.Max(pair => Math.Abs(pair.First.Terms.Se - pair.Second.Terms.Se)), 0, 1e-3);
    }

    [Fact]
    public void Joint_draws_have_Jakes_correlation_between_all_instants_and_share_the_surfaces()
    {
        int[] instants = [-45, 20, 21, 90];
        JointTrial[] trials = [.. Moving.JointTrials(4000, instants)];
        Matrix<Complex> Covariance(int first, int second) => trials
            .Select(trial => trial.ChannelsAt(first).Column(4).OuterProduct(trial.ChannelsAt(second).Column(4).Conjugate()))
            .Aggregate((a, b) => a + b) / trials.Length;

        // The covariance over all BSs: the direct links are independent, and each z is common.
        Matrix<Complex> Of(Link link) => link.Scatter + link.Los.OuterProduct(link.Los.Conjugate());
        Matrix<Complex> expected = Moving.Direct.Select(links => Of(links[4])).Aggregate((a, b) => a.DiagonalStack(b));
        for (int i = 0; i < 2; i++)
        {
            Matrix<Complex> x = Moving.SurfaceToStation.Select(row => row[i]).Aggregate((a, b) => a.Stack(b))
                * Matrix<Complex>.Build.DenseOfDiagonalArray([.. Moving.PhasesRad[i].Select(phase => Complex.FromPolarCoordinates(1, phase))]);
            expected += x * Of(Moving.ToSurface[i][4]) * x.ConjugateTranspose();
        }

        Assert.True(expected.SubMatrix(0, 5, 5, 5).FrobeniusNorm() > 0.15 * expected.FrobeniusNorm());
        foreach ((int first, int second) in new[] { (20, 20), (20, 21), (-45, 20), (21, 90), (-45, 90) })
        {
            double rho = Jakes.Correlation(Moving.NormalizedDoppler[4], second - first);
            Assert.InRange((Covariance(first, second) - (rho * expected)).FrobeniusNorm() / expected.FrobeniusNorm(), 0, 0.05);
        }
    }

    [Fact]
    public void Joint_draws_do_not_depend_on_the_threads_or_on_how_many_are_read()
    {
        JointTrial one = Moving.JointTrials(20, [9], new(1, 0), threads: 1).Last(), other = Moving.JointTrials(50, [9], new(1, 0), threads: 3).ElementAt(19);
        Assert.Equal(one.ChannelsAt(9), other.ChannelsAt(9));
        Assert.Equal(one.At(2).Pilots, other.At(2).Pilots);
    }

    [Theory]
    [InlineData("paper", 0, 0)]
    [InlineData("noisy", 1, 1)]
    public void Each_BS_by_itself_on_joint_draws_gets_the_terms_of_an_evaluation(string kind, int past, int next)
    {
        Network network = SeamTests.Uneven(kind);
        var options = new EvaluationOptions { Trials = 40_000, Instants = [30], PastPilots = past, NextPilots = next };
        Evaluation expected = network.Evaluate(options, Receiver.DaaMmse);
        IReadOnlyList<SinrTerms> terms = network.JointTrials(6000, [30], new(past, next)).Terms(30, trial => trial.LocalCombiners(Receiver.DaaMmse, 30));
        for (int u = 0; u < network.Users; u++)
        {
            SinrTerms wanted = expected.Terms(Receiver.DaaMmse, 30, u);
            Assert.All(wanted.ToArray().Zip(terms[u].ToArray()), pair => Assert.Equal(pair.First, pair.Second, (0.08 * pair.First) + (0.02 * wanted.Impairments)));
        }
    }

    [Fact]
    public void Symbols_sent_over_predicted_channels_have_the_predicted_SINR()
    {
        var (random, n) = (new Random(1), 28);
        Evaluation expected = Moving.Evaluate(new EvaluationOptions { Trials = 40_000, Instants = [n], PastPilots = 1, NextPilots = 1 }, Receiver.DaaMmse);
        double[] a = [.. Moving.AdcGain.SelectMany(gains => gains)], kappa = [.. Moving.StationEvms.SelectMany(evms => evms)];
        var meter = new SinrMeter(Moving.Users);
        foreach (JointTrial trial in Moving.JointTrials(5000, [n], new(1, 1)))
        {
            Matrix<Complex> g = trial.ChannelsAt(n), v = trial.LocalCombiners(Receiver.DaaMmse, n);
            double[] heard = [.. g.EnumerateRows().Select(row => row.Select((x, u) => Moving.RadiatedPowerW(u) * Power(x)).Sum())];
            for (int burst = 0; burst < 8; burst++)
            {
                Vec symbols = Vec.Build.Dense(Moving.Users, _ => Gaussian(random, 1));
                Vec sent = symbols.MapIndexed((u, x) => Transmit(random, Math.Sqrt(Moving.DataPowerW[u]) * x, Moving.DataPowerW[u], Moving.DacGain[u], Moving.UserEvms[u]));
                Vec y = (g * sent).MapIndexed((m, x) => Receive(random, x, heard[m], a[m], kappa[m]));
                meter.Add(symbols, v.ConjugateTransposeThisAndMultiply(y));
            }
        }

        meter.AssertCloseTo(expected, Receiver.DaaMmse, n);
    }

    [Fact]
    public void Symbols_sent_in_the_downlink_have_the_predicted_SINR()
    {
        var (random, n) = (new Random(2), 15);
        var options = new EvaluationOptions { Trials = 40_000, Instants = [n], Link = LinkDirection.Downlink, StationPowerDbm = 36 };
        double[] a = [.. Moving.AdcGain.SelectMany(gains => gains)], kappa = [.. Moving.StationEvms.SelectMany(evms => evms)];
        (Matrix<Complex> G, Matrix<Complex> V)[] trials = [.. Moving.JointTrials(6000, [n]).Select(trial => (trial.ChannelsAt(n), trial.LocalCombiners(Receiver.DaaMmse, n)))];
        double[] scale = [.. Enumerable.Range(0, Moving.Users).Select(u =>
            Math.Sqrt(Decibel.ToWatts(36) / Moving.ServingCell.Count(cell => cell == Moving.ServingCell[u]) / trials.Average(trial => trial.V.Column(u).Sum(Power))))];
        var meter = new SinrMeter(Moving.Users);
        foreach ((Matrix<Complex> g, Matrix<Complex> v) in trials)
        {
            Matrix<Complex> w = v.MapIndexed((_, u, x) => scale[u] * x);
            double[] load = [.. w.EnumerateRows().Select(row => row.Sum(Power))];
            Matrix<Complex> through = g.ConjugateTransposeThisAndMultiply(w.MapIndexed((m, _, x) => a[m] * x));
            double[] heard = [.. Enumerable.Range(0, Moving.Users).Select(u =>
                through.Row(u).Sum(Power) + g.Column(u).Select((x, m) => Power(x) * load[m] * a[m] * (1 - a[m] + (kappa[m] * kappa[m]))).Sum())];
            for (int burst = 0; burst < 8; burst++)
            {
                Vec symbols = Vec.Build.Dense(Moving.Users, _ => Gaussian(random, 1));
                Vec sent = (w * symbols).MapIndexed((m, x) => Transmit(random, x, load[m], a[m], kappa[m]));
                meter.Add(symbols, g.ConjugateTransposeThisAndMultiply(sent).MapIndexed((u, x) => Receive(random, x, heard[u], Moving.DacGain[u], Moving.UserEvms[u])));
            }
        }

        meter.AssertCloseTo(Moving.Evaluate(options, Receiver.DaaMmse), Receiver.DaaMmse, n);
    }

    [Fact]
    public void With_ideal_hardware_the_same_total_power_gives_every_UE_its_uplink_SINR_in_the_downlink()
    {
        Network network = Moving.With("adcBits", "ideal").With("dacBits", "ideal") with { UserEvm = 0, StationEvm = 0 };
        Moments[] moments = [.. new[] { 0, 2 }.SelectMany(j => Moments.Sample(Receiver.DaaMmse, network.Station(j).Trials(60), 20)).OrderBy(m => m.User)];
        double[] uplink = [.. moments.Select(m => m.Terms(20).Sinr)];

        // The downlink's terms are linear in q, so SINR_u · (interference + 1) = DS_u is a linear system.
        Matrix<double> system = Matrix<double>.Build.DenseOfColumns(Enumerable.Range(0, 6).Select(k =>
            Downlink.Terms(moments, 20, [.. Enumerable.Range(0, 6).Select(u => u == k ? 1.0 : 0)]).Select((t, u) => (t.DS / uplink[u]) - (t.Impairments - 1))));
        double[] q = [.. system.Solve(MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(6, 1))];
        Cases.Close(network.DataPowerW.Sum(), q.Sum(), 1e-10);
        Assert.All(Downlink.Terms(moments, 20, q).Zip(uplink), pair => Cases.Close(pair.Second, pair.First.Sinr, 1e-10));
    }

    [Fact]
    public void For_a_standing_UE_three_pilots_are_one_of_three_times_the_power()
    {
        Network still = (Cases.Small.Ideal() with { SpeedKmh = 0, Aging = AgingModel.Jakes, ExtraLinkGainDb = 15 }).Drop().Network;
        Network louder = still with { PilotPowerW = [.. still.PilotPowerW.Select(p => 3 * p)] };
        Assert.All(louder.Nmse(30).Zip(still.Nmse(30, blocks: new(1, 1))), pair => Cases.Close(pair.First, pair.Second, 1e-8));
        Evaluation three = still.Evaluate(new EvaluationOptions { PastPilots = 1, NextPilots = 1, Trials = 20_000 }, Receiver.Mrc);
        Cases.Close(louder.Evaluate(Receiver.Mrc).SumSePerCell(Receiver.Mrc).Mean, three.SumSePerCell(Receiver.Mrc).Mean, 0.015);
        Assert.All(three.Rows, row => Assert.InRange(row.Terms.CA, 0, 1e-9 * row.Terms.DS));
    }

    [Theory]
    [InlineData(1, 30, 2, 0, LinkDirection.Uplink, false)]
    [InlineData(2, 100, 0, 1, LinkDirection.Uplink, true)]
    [InlineData(3, 300, 1, 1, LinkDirection.Downlink, false)]
    [InlineData(4, 150, 0, 0, LinkDirection.Downlink, true)]
    public void Interpolation_keeps_its_bound(int seed, double speed, int past, int next, LinkDirection link, bool unbiased) => AssertInterpolated(
        (Cases.Small with { SpeedKmh = speed, BlockLength = 140, Aging = AgingModel.Jakes }).Drop(seed).Network,
        new EvaluationOptions { Trials = 48, PastPilots = past, NextPilots = next, Link = link, Unbiased = unbiased },
        Receiver.Mrc, Receiver.DaaMmse);

    [Fact]
    public void A_sweep_varies_the_pilots_and_the_link_like_keys()
    {
        string folder = Path.Combine(Directory.CreateTempSubdirectory("irskit test ").FullName, "sweep");
        Scenario scenario = Cases.Small with { Aging = AgingModel.Jakes };
        scenario.Sweep(new SweepOptions { Drops = 1, Trials = 200, Folder = folder, Receivers = [Receiver.Rzf] }, "pastPilots=0,1", "adcBits=2", "LINK=uplink,downlink");
        SweepResult stored = SweepResult.Load(folder);
        Assert.Contains("\"version\": 3", File.ReadAllText(Path.Combine(folder, "sweep.json")));
        Directory.Delete(Path.GetDirectoryName(folder), recursive: true);

        var options = new EvaluationOptions { Trials = 200, PastPilots = 1, Link = LinkDirection.Downlink };
        Assert.Equal(["1", "2", "downlink"], stored.Points[3].Values);
        Assert.Equal((scenario with { AdcBits = 2 }).Evaluate(options, Receiver.Rzf).UserSe(Receiver.Rzf)[0], stored.Points[3].UserSe(Receiver.Rzf)[0]);
        Assert.Contains("in the downlink only", Cases.Refused(() => scenario.Sweep("link=downlink,uplink", "stationPowerDbm=30")));
    }

    [Fact]
    public void The_threads_change_no_bit()
    {
        var options = new EvaluationOptions { Trials = 300, PastPilots = 1, Link = LinkDirection.Downlink, Unbiased = true, Threads = 1 };
        Assert.Equal(Moving.Evaluate(options).Rows, Moving.Evaluate(options with { Threads = 5 }).Rows);
    }

    [Fact]
    public void Few_trials_with_the_bias_taken_out_give_the_closed_form_on_average()
    {
        using IDisposable quiet = Warnings.Listen(_ => { });
        Network network = (Cases.Small with { BlockLength = 12, AntennaRows = 3 }).Drop().Network;
        double exact = network.Evaluate(Receiver.Mrc).SumSePerCell(Receiver.Mrc).Mean;
        var options = new EvaluationOptions { Trials = 16, Drops = 1500, SampleMrc = true };
        MeanInterval biased = network.Evaluate(options, Receiver.Mrc).SumSePerCell(Receiver.Mrc);
        MeanInterval unbiased = network.Evaluate(options with { Unbiased = true }, Receiver.Mrc).SumSePerCell(Receiver.Mrc);
        Assert.InRange(biased.Low, 1.01 * exact, 1.1 * exact);
        Assert.InRange(Math.Abs(unbiased.Mean - exact), 0, 0.2 * (biased.Mean - exact));
    }

    [Fact]
    public void A_sweep_warns_once_of_too_few_trials_and_names_the_point()
    {
        List<string> warnings = [];
        using IDisposable listening = Warnings.Listen(warnings.Add);
        Scenario fading = Cases.Small.Ideal() with { Cells = 1, UsersPerCell = 1, IrsRows = 0, SpeedKmh = 0, DirectLossDb = 0, Fading = Fading.Rayleigh };
        fading.Sweep(new SweepOptions { Drops = 8, Receivers = [Receiver.DaaMmse] }, "antennaColumns=16,1");
        Assert.Contains("sampled SE at antennaColumns = 1 too high", Assert.Single(warnings));
    }

    [Fact]
    public void What_does_not_go_together_is_refused_before_the_work()
    {
        var several = new EvaluationOptions { PastPilots = 1 };
        Assert.Contains("need Jakes aging", Cases.Refused(() => Cases.Small.Evaluate(several)));
        Assert.Contains("only with the LMMSE estimator", Cases.Refused(() => Moving.Evaluate(several, Receiver.Parse("mrc-ls"))));
        Assert.Contains("is a genie", Cases.Refused(() => Moving.Evaluate(several, Receiver.DaaMmseGenie)));
        Assert.Contains("nextPilots is -1", Cases.Refused(() => Moving.Evaluate(new EvaluationOptions { NextPilots = -1 })));
        Assert.Contains("noise at the surfaces", Cases.Refused(() => SeamTests.Uneven("noisy").Evaluate(new EvaluationOptions { Link = LinkDirection.Downlink })));
        Assert.Contains("in the downlink only", Cases.Refused(() => Moving.Evaluate(new EvaluationOptions { StationPowerDbm = 30 })));
        Assert.Contains("Only under Jakes aging", Cases.Refused(() => SeamTests.Uneven("paper").JointTrials(1, [41])));
        Assert.Contains("was not drawn", Cases.Refused(() => Moving.JointTrials(1, [20]).First().ChannelsAt(21)));

        Network impossible = Moving with { AgingLaw = new("box", (_, lag) => lag <= 45 ? 0.99 : 0) };
        Assert.Contains("not positive semidefinite", Cases.Refused(() => impossible.Evaluate(several with { PastPilots = 2 })));
        Assert.Contains("not positive semidefinite", Cases.Refused(() => impossible.JointTrials(1, [40, 80])));
    }

    private static double Power(Complex x) => x.Magnitude * x.Magnitude;

    private static Complex Gaussian(Random random, double power) => Math.Sqrt(power / 2) * new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));

    /// <summary>A DAC, then an RF chain.</summary>
    private static Complex Transmit(Random random, Complex x, double power, double gain, double evm) =>
        (gain * x) + Gaussian(random, gain * (1 - gain) * power) + Gaussian(random, evm * evm * gain * power);

    /// <summary>An RF chain and thermal noise, then an ADC.</summary>
    private static Complex Receive(Random random, Complex x, double power, double gain, double evm) =>
        (gain * (x + Gaussian(random, evm * evm * power) + Gaussian(random, 1))) + Gaussian(random, gain * (1 - gain) * (((1 + (evm * evm)) * power) + 1));

    /// <summary>The SINR from sent and received symbols alone.</summary>
    private sealed class SinrMeter(int users)
    {
        private readonly (Complex Cross, double Sent, double Received)[] _sums = new (Complex, double, double)[users];

        public void Add(Vec sent, Vec received)
        {
            for (int u = 0; u < users; u++)
                _sums[u] = (_sums[u].Cross + (received[u] * Complex.Conjugate(sent[u])), _sums[u].Sent + Power(sent[u]), _sums[u].Received + Power(received[u]));
        }

        public void AssertCloseTo(Evaluation expected, Receiver receiver, int instant) => Assert.All(_sums, (sum, u) =>
        {
            double signal = Power(sum.Cross) / sum.Sent;
            Cases.Close(expected.Terms(receiver, instant, u).Sinr, signal / (sum.Received - signal), 0.07, $"UE {u}");
        });
    }
}
