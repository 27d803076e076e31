using IrsKit.Tests.Files;
using static IrsKit.Tests.Sweeps.SweepTests;

namespace IrsKit.Tests.Sweeps;

/// <summary>Sweeps that were stored in version 3, with drops of version 2. The files are never written anew.</summary>
public class FrozenSweepTests : ScratchFolder
{
    private static readonly string Samples = Checkout.PathOf("tests/IrsKit.Tests/Files/version3");

    private static readonly SweepOptions Downlink = new()
    {
        Drops = 2,
        FirstDrop = 4,
        Receivers = [Receiver.Mrc],
        Unbiased = true,
        Link = LinkDirection.Downlink,
        StationPowerDbm = 23,
        Measures = [Measure.Share("CA"), Measure.Percentile(20), Measure.OfMany("κ \"own\"", at => at.UserSe.Take(2))],
    };

    private static SweepDefinition OnLayout(SweepOptions options) => new(
        Tiny, new SitePlan { Stations = [new(0, 0)], Surfaces = [new(60, 15, -90)], Users = [(40, -4), (70, 5)] }, options,
        Vary.Scenario("N", [2, 4], (s, n) => s with { AntennaColumns = n, PowerDbm = 24 - n }),
        Vary.Layout("x", [50], (plan, x) => plan with { Surfaces = [new(x, 15, -90)] }, "m"),
        Vary.Network("phases", ("zero, all", n => n.WithZeroPhases())), "adcBits=2");

    private static SweepDefinition OnNetwork() => new(
        Network.Load(Frozen("network.json")).With("aging", "jakes").With("pilotSpreading", "true"),
        new SweepOptions { Drops = 2, Trials = 256, Receivers = [Receiver.Rzf], PastPilots = 2, NextPilots = 1, Measures = [Measure.SumSeByInstant] },
        "pilotPowerDbm=0,10");

    [Fact]
    public void The_folder_opens_and_goes_on()
    {
        string folder = Path.Combine(Samples, "sweep");
        SweepResult stored = SweepResult.Load(folder);
        string[][] table = [.. File.ReadLines(Path.Combine(folder, "results.csv")).Select(line => line.Replace("zero, all", "").Split(','))];
        Assert.Equal((4, 20.0), (stored.FirstDrop, stored.Points[1].Scenario.PowerDbm));
        Assert.Equal(string.Join(',', table[0]), stored.ToCsv().Split('\n')[0]);
        Assert.Equal([table[2][5], table[2][11], table[2][13], table[2][15]],
            stored.Measures.Select(measure => FormattableString.Invariant($"{stored.Points[1].Estimate(measure, Receiver.Mrc).Mean}")));

        Directory.CreateDirectory(In("drops"));
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            File.Copy(file, In(Path.GetRelativePath(folder, file)));
        Assert.Equal(3, OnLayout(Downlink with { Folder = Root, Drops = 3 }).Run().Drops);
    }

    [Fact]
    public void The_single_file_opens_and_belongs_to_its_definition()
    {
        SweepResult stored = SweepResult.Load(Path.Combine(Samples, "sweep.json.gz"));
        Assert.Empty(OnNetwork().DifferencesFrom(stored));
        Assert.Equal([[0.0384126, 0.179056], [0.0198451, 0.0691581]], stored.At(10).UserSe(Receiver.Rzf));
        Assert.Equal(0.0382104, stored.At(0).ByDrop(Measure.SumSeByInstant, Receiver.Rzf)[1][1]);
    }
}
