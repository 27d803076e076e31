using System.Numerics;
using IrsKit.Sweeps;

namespace IrsKit.Tests.Scenarios;

public class PropagationKeyTests
{
    private static readonly Scenario Small = Scenario.Paper with { Cells = 2, UsersPerCell = 2, AntennaRows = 1, AntennaColumns = 4, IrsRows = 1, IrsColumns = 3 };

    [Fact]
    public void The_normalized_Doppler_shift_stands_for_a_speed()
    {
        double doppler = (Small with { SpeedKmh = 250 }).Drop().Network.NormalizedDoppler[0];
        Assert.Equal(Digest(Small with { SpeedKmh = 250 }), Digest(Small with { NormalizedDoppler = doppler }));
    }

    [Fact]
    public void A_fixed_Rician_factor_splits_the_same_power()
    {
        (Drop cited, Drop three) = (Small.Drop(), (Small with { RicianFactorDb = 3 }).Drop());
        foreach ((int i, int u) in new[] { (0, 0), (1, 3) })
        {
            (Link before, Link after) = (cited.Network.ToSurface[i][u], three.Network.ToSurface[i][u]);
            static (double Los, double Scatter) Power(Link link) => (Math.Pow(link.Los.L2Norm(), 2), link.Scatter.Trace().Real);
            Assert.Equal(Math.Pow(10, 0.3), Power(after).Los / Power(after).Scatter, 1e-12);
            Assert.Equal(1, (Power(after).Los + Power(after).Scatter) / (Power(before).Los + Power(before).Scatter), 1e-12);
        }
    }

    [Fact]
    public void Twice_the_spacing_is_every_other_element()
    {
        Network wide = (Small with { AntennaSpacing = 1, IrsSpacing = 0.5, SurfaceLink = SurfaceLink.RankOne }).Drop().Network;
        Network dense = (Small with { AntennaColumns = 8, IrsColumns = 6, SurfaceLink = SurfaceLink.RankOne }).Drop().Network;
        static void Close(Complex expected, Complex actual) => Assert.True((actual - expected).Magnitude <= 1e-12 * expected.Magnitude);
        Close(dense.Direct[0][1].Scatter[0, 4], wide.Direct[0][1].Scatter[0, 2]);
        Close(dense.Direct[0][1].Los[6], wide.Direct[0][1].Los[3]);

        // An element has four times the area.
        Close(4 * dense.ToSurface[0][1].Scatter[0, 4], wide.ToSurface[0][1].Scatter[0, 2]);
        Close(2 * dense.SurfaceToStation[1][0][6, 4], wide.SurfaceToStation[1][0][3, 2]);
    }

    [Fact]
    public void Ten_times_the_carrier_costs_20_dB_on_each_hop()
    {
        static IEnumerable<double> Gains(Drop drop) =>
            drop.Direct.Concat(drop.ToSurface).Concat(drop.SurfaceToStation).SelectMany(row => row).Select(budget => budget.GainDb);
        Scenario high = Small with { CarrierGHz = 20, PathLossFollowsCarrier = true };
        Assert.All(Gains(Small.Drop()).Zip(Gains(high.Drop())), pair => Assert.Equal(pair.First - 20, pair.Second, 1e-9));
        Assert.Equal(0.1, high.Drop().Network.SurfaceToStation[0][0].FrobeniusNorm() / Small.Drop().Network.SurfaceToStation[0][0].FrobeniusNorm(), 1e-12);
        Assert.Equal(Gains(Small.Drop()), Gains((high with { PathLossFollowsCarrier = false }).Drop()));
        Assert.Equal(Digest(Small), Digest(Small with { PathLossFollowsCarrier = true }));
    }

    [Theory]
    [InlineData("normalizedDoppler=0.002 speedKmh=3", "speedKmh has no effect")]
    [InlineData("normalizedDoppler=133", "hertz")]
    [InlineData("ricianFactorDb=5 fading=rayleigh", "no effect")]
    [InlineData("antennaSpacing=0.075", "metres")]
    [InlineData("irsSpacing=2", "flatters")]
    [InlineData("normalizedDoppler=0.002 carrierGHz=28 pathLossFollowsCarrier=true ricianFactorDb=-3 irsSpacing=0.5", null)]
    public void Doubtful_values_draw_one_warning_and_files_keep_the_keys(string settings, string? word)
    {
        Scenario scenario = Set(settings);
        List<string> said = [];
        using (Warnings.Listen(said.Add))
            Assert.Equal(scenario, Scenario.Parse(scenario.ToJson()));
        Assert.Contains("\"version\": 3", IrsKit.Files.ScenarioFile.Write(scenario));
        Assert.Equal(word is null ? [] : [true], said.Select(warning => warning.Contains(word ?? "")));
    }

    [Fact]
    public void The_frozen_file_of_version_3_opens() => Assert.Equal(
        Scenario.Paper with
        {
            CarrierGHz = 3.5,
            InterferenceDbm = -85,
            NormalizedDoppler = 0.002,
            RicianFactorDb = 4,
            AntennaSpacing = 0.7,
            IrsSpacing = 0.125,
            PathLossFollowsCarrier = true,
        },
        Scenario.Load(Checkout.PathOf("tests/IrsKit.Tests/Files/version3/scenario.json")));

    [Fact]
    public void A_drop_lends_its_links_only_where_they_are_the_same()
    {
        string[] lent =
        [
            "speedKmh=3", "carrierGHz=3", "sampleTimeUs=20", "blockLength=9", "powerDbm=3", "pilotPowerDbm=3", "bandwidthMHz=2", "noiseFigureDb=1",
            "dacBits=1", "adcBits=1", "userEvm=0", "stationEvm=0", "pilotLength=3", "pilotSpreading=true", "aging=jakes", "interferenceDbm=-80",
            "normalizedDoppler=0.01",
        ];
        Assert.Equal(ScenarioKey.All.Where(key => key.KeepsLinks).Select(key => key.Name), lent.Select(setting => setting.Split('=')[0]));
        Drop earlier = Small.Drop();
        foreach (string setting in lent)
        {
            Network borrowed = Set(setting).Drop(null, 1, 0, earlier).Network;
            Assert.Same(earlier.Network.Direct[1][2], borrowed.Direct[1][2]);
            Assert.Equal(Digest(Set(setting)), NetworkDigest.Of(borrowed));
        }

        Scenario following = Small with { PathLossFollowsCarrier = true };
        Assert.All(
            [
                Small.Drop(null, 2, 0, earlier), Small.Drop(null, 1, 1, earlier), Set("heightM=11").Drop(null, 1, 0, earlier),
                Small.Drop(earlier.SitePlan with { WrapAroundM = null }, 1, 0, earlier),
            ],
            other => Assert.NotSame(earlier.Network.Direct[1][2], other.Network.Direct[1][2]));
        Assert.Equal(Digest(following with { CarrierGHz = 3 }), NetworkDigest.Of((following with { CarrierGHz = 3 }).Drop(null, 1, 0, following.Drop()).Network));
    }

    [Fact]
    public void A_drop_on_a_changed_layout_keeps_what_has_not_moved()
    {
        Drop drop = Small.Drop(seed: 7, index: 3);
        Assert.Equal(NetworkDigest.Of(drop.Network), NetworkDigest.Of(drop.With(drop.SitePlan).Network));
        Drop moved = drop.With(drop.SitePlan with { Surfaces = [new(150, 160, -90), drop.SitePlan.Surfaces[1]] });
        Assert.Equal([.. drop.Direct, drop.ToSurface[1]], [.. moved.Direct, moved.ToSurface[1]]);
        Assert.NotEqual(drop.ToSurface[0][0].DistanceM, moved.ToSurface[0][0].DistanceM);
    }

    private static Scenario Set(string settings) =>
        settings.Split(' ').Select(setting => setting.Split('=')).Aggregate(Small, (scenario, pair) => scenario.With(pair[0], pair[1]));

    private static string Digest(Scenario scenario) => NetworkDigest.Of(scenario.Drop().Network);
}
