using IrsKit.Tests.Files;

namespace IrsKit.Tests.Sweeps;

public class NetworkSweepTests : ScratchFolder
{
    private static readonly Scenario Tiny = Scenario.Paper with { Cells = 2, UsersPerCell = 2, AntennaRows = 1, AntennaColumns = 4, IrsRows = 1, IrsColumns = 4 };
    private static readonly SweepOptions Quick = new() { Drops = 2, Trials = 64, Receivers = [Receiver.Mrc, Receiver.DuMmse] };
    private static readonly Network Mine = Tiny.Drop().Network.WithZeroPhases();

    [Theory]
    [InlineData("powerDbm=7")]
    [InlineData("adcBits=2", "dacBits=ideal", "userEvm=0.2", "stationEvm=0", "blockLength=30", "aging=jakes")]
    [InlineData("pilotPowerDbm=3", "pilotSpreading=true")]
    [InlineData("pilotSpreading=true", "PILOTPOWERDBM=3", "pilotSpreading=true")]
    [InlineData("pilotSpreading=true", "adcBits=3", "pilotSpreading=false")]
    public void A_key_means_what_it_does_in_a_scenario(params string[] settings)
    {
        string[][] pairs = [.. settings.Select(setting => setting.Split('='))];
        Assert.Equal(
            Text(pairs.Aggregate(Tiny, (scenario, pair) => scenario.With(pair[0], pair[1])).Drop().Network),
            Text(pairs.Aggregate(Tiny.Drop().Network, (network, pair) => network.With(pair[0], pair[1]))));
    }

    [Theory]
    [InlineData("irsDistanceM", "50", "geometry")]
    [InlineData("speedKmh", "50", "geometry", "normalizedDoppler")]
    [InlineData("noisePower", "1", "Did you mean", "noisePowerW")]
    [InlineData("noisePowerW", "-94", "noisePowerDbm")]
    [InlineData("blockLength", "2", "pilots")]
    public void A_key_or_value_that_cannot_be_is_refused(string key, string value, params string[] words)
    {
        Refused(() => Mine.With(key, value), words);
        Refused(() => Mine.Sweep($"{key}={value}"), words);
    }

    [Fact]
    public void Each_point_is_the_changed_network_with_its_own_phases()
    {
        SweepResult sweep = Mine.Sweep(Quick, "adcBits=2,ideal", "noisePowerDbm=-110:10:-100");
        Assert.Equal(["adcBits = 2, noisePowerDbm = -110", "adcBits = ideal, noisePowerDbm = -100"], [$"{sweep.Points[0]}", $"{sweep.Points[3]}"]);
        Network changed = Mine with { NoisePowerW = 1e-13, AdcGain = [[1, 1, 1, 1], [1, 1, 1, 1]] };
        Evaluation second = changed.Evaluate(new EvaluationOptions { Trials = 64, FirstDrop = 1 }, Receiver.DuMmse);
        Assert.Equal(second.SumSeByDrop(Receiver.DuMmse)[0], sweep.Points[3].SumSeByDrop(Receiver.DuMmse)[1], 1e-12);
        Assert.Throws<InvalidOperationException>(() => sweep.Scenario);
    }

    [Fact]
    public void A_folder_resumes_for_the_same_numbers_only()
    {
        SweepOptions stored = Quick with { Folder = Root };
        Mine.Sweep(stored with { Drops = 1 }, "adcBits=2,4");
        Assert.Equal(Mine.Sweep(Quick, "adcBits=2,4").ToCsv(), Network.Parse(Text(Mine)).Sweep(stored, "adcBits=2,4").ToCsv());
        Assert.Equal(File.ReadAllText(In("results.csv")), SweepResult.Load(Root).ToCsv());
        foreach (Network other in new[] { Mine.WithRandomPhases(1), Mine.With("userEvm", "0"), Tiny.Drop(2).Network.WithZeroPhases() })
            Refused(() => other.Sweep(stored, "adcBits=2,4"), "the network's digest");
        Refused(() => Tiny.Sweep(stored, "adcBits=2,4"), "a network there and a scenario here");
    }

    [Fact]
    public void Spread_pilots_are_told_from_plain_ones_of_the_same_power()
    {
        Network spread = Mine.With("pilotSpreading", "true"), plain = Mine with { PilotPowerW = spread.PilotPowerW };
        SweepResult Run(Network network, string folder, string vary = "pilotPowerDbm=-10") => network.Sweep(Quick with { Folder = In(folder) }, vary);
        string csv = Run(spread, "spread").ToCsv();
        Assert.NotEqual(csv, Run(plain, "plain").ToCsv());
        Refused(() => Run(plain, "spread"), "pilotSpreading is true there and false here");
        Refused(() => Run(spread, "plain"), "pilotSpreading");

        // The releases stored no such key.
        string plan = In("spread/sweep.json");
        File.WriteAllText(plan, File.ReadAllText(plan).Replace(", \"pilotSpreading\": true", "").Replace("\"version\": 3", "\"version\": 2"));
        Assert.Equal(csv, Run(spread, "spread").ToCsv());
        Refused(() => Run(plain, "spread"), "other setting of pilotSpreading");

        Assert.Equal(Run(spread, "either", "adcBits=2").ToCsv(), Run(plain, "either", "adcBits=2").ToCsv());
        Assert.Contains("\"version\": 2", File.ReadAllText(In("either/sweep.json")));
    }

    [Fact]
    public void Version_2_stays_readable_and_is_written_only_for_a_network()
    {
        string frozen = Checkout.PathOf("tests/IrsKit.Tests/Files/version2/sweep");
        Assert.Equal(File.ReadAllText(Path.Combine(frozen, "results.csv")), SweepResult.Load(frozen).ToCsv());

        // The digest is a part of the format: the network that began the folder still opens it.
        Directory.CreateDirectory(In("old"));
        File.Copy(Path.Combine(frozen, "sweep.json"), In("old/sweep.json"));
        Assert.Equal(2, Network.Load(Frozen("network.json")).Sweep(Quick with { Folder = In("old") }, "adcBits=2,ideal").Drops);

        Tiny.Sweep(Quick with { Folder = In("new") }, "adcBits=2");
        Assert.Contains("\"irskit-sweep\",\n  \"version\": 1,", File.ReadAllText(In("new/sweep.json")));
    }

    private static string Text(Network network)
    {
        using var text = new StringWriter();
        network.Save(text);
        return text.ToString();
    }
}
