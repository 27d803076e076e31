using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Arrays.Tests;

public class CompactTests : ArrayTest
{
    [Theory]
    [InlineData("everything")]
    [InlineData("any-shape")]
    [InlineData("jakes")]
    [InlineData("ideal-rayleigh")]
    public void A_network_loads_back_bit_for_bit(string name) => LoadsBack(Network.Load(Checkout.PathOf($"data/reference/{name}.network.json")));

    [Theory]
    [InlineData(1, 1, 1, 1)]
    [InlineData(3, 1, 1, 1)]
    [InlineData(1, 2, 3, 1)]
    [InlineData(2, 1, 1, 3)]
    public void So_does_one_with_sizes_of_1(int cells, int users, int antennas, int elements) =>
        LoadsBack(OfSize(cells, users, antennas, elements));

    [Theory]
    [InlineData("network.mat")]
    [InlineData("network.npz")]
    public void Version_1_stays_readable(string file) =>
        Assert.Equal(Json(Network.Load(Frozen("network.json"))), Json(Import.Load(Checkout.PathOf($"tests/IrsKit.Arrays.Tests/frozen/version1-{file}"))));

    [Fact]
    public void Version_2_stays_readable() => Assert.Equal(
        Json(Network.Load(Checkout.PathOf("data/reference/jakes.network.json"))),
        Json(Import.Load(Checkout.PathOf("tests/IrsKit.Arrays.Tests/frozen/version2-network.npz"))));

    [Theory]
    [InlineData(2, 2, 3, 4)]
    [InlineData(1, 2, 3, 4)]
    [InlineData(3, 1, 1, 1)]
    [InlineData(1, 1, 1, 1)]
    public void Noise_at_the_surfaces_and_own_EVMs_load_back(int cells, int users, int antennas, int elements)
    {
        Network plain = OfSize(cells, users, antennas, elements);
        LoadsBack(plain with
        {
            SurfaceNoiseW = [.. plain.ToSurface.Select(links => links[0].Scatter * 1e-6)],
            UserEvms = [.. Enumerable.Range(1, plain.Users).Select(u => 0.01 * u)],
            StationEvms = [.. plain.AdcGain.Select((gains, j) => gains.Select((_, n) => (0.1 * j) + (0.01 * n)).ToArray())],
        });
    }

    [Theory]
    [InlineData("mat")]
    [InlineData("npz")]
    public void Version_3_stays_readable(string ending)
    {
        string stem = Checkout.PathOf("tests/IrsKit.Arrays.Tests/frozen/version3-network.");
        Network network = Import.Load(stem + ending);
        Assert.Equal(Json(Network.Load(stem + "json")), Json(network));
        Assert.Equal(new System.Numerics.Complex(0, 2e-12), network.SurfaceNoiseW[1][0, 1]);
        Assert.Equal((0.03, 0.12), (network.UserEvms[2], network.StationEvms[1][2]));
    }

    [Fact]
    public void An_edited_file_is_held_to_the_rules_of_a_network_file()
    {
        IReadOnlyList<Variable> sound = CompactNetwork.VariablesOf(Network.Load(Frozen("network.json")));
        void Edited(string without, Variable[] added, params string[] words)
        {
            Variable.Save(In("edited.npz"), [.. sound.Where(variable => variable.Name != without), .. added]);
            Refused(() => Import.Load(In("edited.npz")), ["edited.npz", .. words]);
        }

        Edited("version", [Variable.Of("version", 99), sound[^1] with { Name = "more" }], "version is 99", "Update");
        Edited("", [Variable.Of("noisePower", 1)], "noisePowerW");
        Edited("userEvm", [Variable.Of("userEvm", double.NaN)], "userEvm is NaN");
        Edited("toSurfaceLos", [], "no array toSurfaceLos");
        Edited("format", [], "irskit import");
    }

    [Theory]
    [InlineData("everything")]
    [InlineData("any-shape")]
    [InlineData("jakes")]
    public void A_file_that_is_cut_off_between_two_variables_is_refused(string name)
    {
        Network.Load(Checkout.PathOf($"data/reference/{name}.network.json")).SaveArrays(In("whole.mat"));
        byte[] whole = File.ReadAllBytes(In("whole.mat"));
        int cuts = 0;
        for (int end = 128; (end += 8 + BitConverter.ToInt32(whole, end + 4)) < whole.Length; cuts++)
            Refused(() => Import.Load(Saved("cut.mat", whole[..end])), "is cut off");
        Assert.Equal(Import.List(In("whole.mat")).Count - 1, cuts);
    }

    [Fact]
    public void A_table_has_one_variable_per_column()
    {
        TableVariables.Save(In("table.mat"), "SE (bit/s/Hz),SE bit s Hz,2nd,name\n0.1,,3,\"a,b\"\n-2e-300,1,4,'=µ\n");
        Assert.Equal(["SE_bit_s_Hz", "SE_bit_s_Hz_2", "x2nd", "name{1}", "name{2}"], Import.List(In("table.mat")).Select(info => info.Name));
        Assert.Equal([0.1, -2e-300], Import.ReadMatrix(In("table.mat"), "SE_bit_s_Hz").Real().Column(0));
        Assert.Equal([double.NaN, 1], Import.ReadMatrix(In("table.mat"), "SE_bit_s_Hz_2").Real().Column(0));
        using var source = ArraySource.Open(In("table.mat"));
        Assert.Equal(new Text("=µ"), ArrayPaths.Find(source.Root, "name{2}"));
    }

    [Theory]
    [InlineData("007")]
    [InlineData("+49")]
    [InlineData(" 7")]
    [InlineData("infinity")]
    [InlineData("9007199254740993")]
    public void What_a_number_would_not_give_back_stays_text(string field)
    {
        TableVariables.Save(In("table.mat"), $"guessed,known,number\n{field},7,7\n8,8,-Infinity\n", textColumns: 1);
        using var source = ArraySource.Open(In("table.mat"));
        Assert.Equal(new Text(field), ArrayPaths.Find(source.Root, "guessed{1}"));
        Assert.Equal(new Text("7"), ArrayPaths.Find(source.Root, "known{1}"));
        Assert.Equal([7, double.NegativeInfinity], Import.ReadMatrix(In("table.mat"), "number").Real().Column(0));

        TableVariables.Save(In("table.npz"), $"guessed\n{field}\n");
        Assert.Contains("text", Assert.Single(Import.List(In("table.npz"))).Type);
    }

    [Fact]
    public void The_textbooks_closed_form_is_met_through_the_import()
    {
        string file = Checkout.PathOf("data/import/textbook.mat");
        Network network = Import.FromArrays(file, ["direct.scatter=R:antenna,antenna,user,cell,bs"], "noisePowerDbm=0", "pilotSpreading=true");
        Assert.Equal(Import.ReadMatrix(file, "SE").Real().ToColumnMajorArray(), network.Evaluate(Receiver.Mrc).UserSe(Receiver.Mrc)[0],
            (theirs, ours) => Math.Abs(theirs - ours) < 1e-13);
    }

    private static string Json(Network network)
    {
        using var text = new StringWriter();
        network.Save(text);
        return text.ToString();
    }

    private void LoadsBack(Network network)
    {
        foreach (string path in new[] { In("network.mat"), In("network.NPZ") })
        {
            network.SaveArrays(path);
            Assert.Equal(Json(network), Json(Import.Load(path)));
        }
    }

    private static Network OfSize(int cells, int users, int antennas, int elements) => (Scenario.Paper with
    {
        Cells = cells,
        UsersPerCell = users,
        AntennaRows = 1,
        AntennaColumns = antennas,
        IrsRows = 1,
        IrsColumns = elements,
        ExtraLinkGainDb = 60,
    }).Drop().Network;
}
