namespace IrsKit.Notebooks.Tests;

public class BeamViewTests
{
    // Plane waves at high SNR into a row of antennas, all but level with it.
    private static readonly Scenario Clean = new()
    {
        AntennaRows = 1,
        AntennaColumns = 16,
        IrsRows = 0,
        DirectLossDb = 20,
        AngularSpreadDeg = 0,
        HeightM = 1,
        AdcBits = Bits.Ideal,
        DacBits = Bits.Ideal,
        StationEvm = 0,
    };

    private static readonly SitePlan Square = new() { Stations = [new(5, 5, FacingDeg: 90)], Users = [At(90 + 20), At(90 - 13)] };
    private static readonly SitePlan Corner = new() { Stations = [new(5, 5)], Surfaces = [new(55, 55, FacingDeg: -90)], Users = [(55 + 20, 55 - (20 * Math.Sqrt(3)))] };

    [Fact]
    public void Mrc_has_the_pattern_of_a_uniform_row_and_mmse_a_null_on_the_interferer()
    {
        Plot beams = Clean.Drop(Square).PlotBeams(user: 0, instant: 6);
        foreach (int azimuth in new[] { 20, 24, 31, -13 })
        {
            double half = Math.PI / 2 * (double.SinPi(azimuth / 180.0) - double.SinPi(20 / 180.0));
            Assert.Equal(Decibel.From(azimuth == 20 ? 16 : Math.Pow(Math.Sin(16 * half) / Math.Sin(half), 2) / 16), GainDb(beams, "mrc", azimuth), 0.1);
        }

        Assert.True(GainDb(beams, "du-mmse", -13) < GainDb(beams, "mrc", -13) - 20);
        Assert.Equal([20, -13], Marks(beams));
    }

    [Fact]
    public void The_beam_points_at_its_user_with_any_spacing() => Assert.Equal(
        Decibel.From(16), GainDb((Clean with { AntennaSpacing = 0.3 }).Drop(Square).PlotBeams(0, 6, Receiver.Mrc), "mrc", 20), 0.1);

    [Fact]
    public void A_user_behind_the_array_is_marked_where_its_beam_is()
    {
        Plot beams = Clean.Drop(Square with { Users = [At(90 + 140)] }).PlotBeams(0, 6, Receiver.Mrc);
        Assert.Equal([40], Marks(beams));
        Assert.Equal(Decibel.From(16), GainDb(beams, "mrc", 40), 0.1);
    }

    [Fact]
    public void Every_other_user_is_marked_once()
    {
        Plot beams = new Scenario { AntennaRows = 2, AntennaColumns = 2, IrsRows = 0 }.Drop().PlotBeams(user: 7, instant: 6, Receiver.Mrc);
        Assert.Equal(["UE 6", "UE 7", "wanted", "UE 9", "UE 10"], beams.Layers.OfType<RuleLayer>().Select(rule => rule.Label));
        Assert.Equal(15, beams.Layers.OfType<ScatterLayer>().Single().X.Length);
    }

    [Fact]
    public void The_reflection_toward_the_station_is_the_power_that_the_model_delivers()
    {
        Drop drop = new Scenario { AntennaRows = 1, AntennaColumns = 2, IrsRows = 3, IrsColumns = 8, SurfaceLink = SurfaceLink.RankOne, DirectLossDb = 200 }.Drop(Corner);
        var paths = drop.Network.SurfaceToStation[0][0].Row(0).PointwiseMultiply(drop.Network.ToSurface[0][0].Los);
        Network chosen = drop.Network with { PhasesRad = [[.. paths.Select(path => -path.Phase)]] };
        Plot reflection = drop.PlotReflection(chosen);
        double Delivered(Network network) => Decibel.From(network.Station(0).Covariance(0)[0, 0].Real * network.NoisePowerW / 24)
            - drop.ToSurface[0][0].GainDb - drop.SurfaceToStation[0][0].GainDb;

        Assert.Equal([30, -45], Marks(reflection));
        Assert.Equal(Delivered(drop.Network), GainDb(reflection, "Random phases", -45), 1e-6);
        Assert.Equal(Delivered(chosen), GainDb(reflection, "Chosen phases", -45), 1e-6);
        Assert.InRange(Delivered(chosen), Decibel.From(24) - 1, Decibel.From(24));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Drop bare = Clean.Drop(Square), walled = (Clean with { IrsRows = 2 }).Drop(Corner);
        Assert.Contains("user is 2", Assert.Throws<ArgumentException>(() => bare.PlotBeams(2, 6)).Message);
        Assert.Contains("instant is 1", Assert.Throws<ArgumentException>(() => bare.PlotBeams(0, 1)).Message);
        Assert.Contains("no IRS", Assert.Throws<ArgumentException>(() => bare.PlotReflection()).Message);
        Assert.Contains("surface is 1", Assert.Throws<ArgumentException>(() => walled.PlotReflection(surface: 1)).Message);
        Assert.Contains("chosen has 0 surfaces", Assert.Throws<ArgumentException>(() => walled.PlotReflection(bare.Network)).Message);
    }

    private static Position At(double degrees) => (5 + (40 * double.CosPi(degrees / 180)), 5 + (40 * double.SinPi(degrees / 180)));

    private static IEnumerable<double> Marks(Plot plot) => plot.Layers.OfType<RuleLayer>().Select(rule => Math.Round(rule.At, 6));

    private static double GainDb(Plot plot, string name, double azimuth)
    {
        LineLayer line = plot.Layers.OfType<LineLayer>().Single(layer => layer.Name == name);
        return line.Y[Array.IndexOf(line.X, azimuth)];
    }
}
