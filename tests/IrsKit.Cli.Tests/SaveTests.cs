using IrsKit.Arrays;
using IrsKit.Notebooks;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Cli.Tests;

public sealed class SaveTests : IDisposable
{
    private static readonly string Small = Checkout.PathOf("data/scenarios/small.json");
    private readonly string folder = Directory.CreateTempSubdirectory("irskit test ").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("evaluate --summary --trials 64 --set adcBits=2")]
    [InlineData("optimize --iterations 2")]
    [InlineData("symbols --trials 200 --summary --receivers mrc")]
    [InlineData("sweep --vary adcBits=2,4 --drops 1 --receivers mrc --out")]
    public async Task Every_verb_reads_the_compact_form(string command)
    {
        List<string> outputs = [];
        foreach (string name in new[] { "n.json", "n.mat", "n.npz" })
        {
            Assert.Equal((0, "", ""), await Tool.Run("network", Small, "--save", In(name)));
            string[] words = command.Split(' ');
            (int code, string output, _) = await Tool.Run([words[0], In(name), .. words[1..], .. words[^1] == "--out" ? [In("sweep")] : Array.Empty<string>()]);
            Assert.Equal(0, code);
            outputs.Add(output);
        }

        Assert.NotEmpty(Assert.Single(outputs.Distinct()));
    }

    [Fact]
    public async Task Optimized_phases_are_saved_alone_and_with_their_network()
    {
        var printed = Network.Parse((await Tool.Run("optimize", Small, "--iterations", "2")).Output);
        await Tool.Run("optimize", Small, "--iterations", "2", "--save", In("n.npz"), "--save-phases", In("p.mat"));
        Assert.Equal(printed.PhasesRad[1], Import.Load(In("n.npz")).PhasesRad[1]);
        Assert.Equal(printed.PhasesRad[1], Import.ReadMatrix(In("p.mat"), "phasesRad").Real().Row(1));
    }

    [Fact]
    public async Task A_table_is_saved_in_place_of_being_printed()
    {
        string[] command = ["evaluate", Small, "--receivers", "mrc", "--summary"];
        string printed = (await Tool.Run(command)).Output;
        foreach (string name in new[] { "t.csv", "t.mat" })
            Assert.Equal("", (await Tool.Run([.. command, "--save", In(name)])).Output);
        Assert.Equal(printed, File.ReadAllText(In("t.csv")));
        Assert.Contains(FormattableString.Invariant($"mrc,{Import.ReadMatrix(In("t.mat"), "sumSePerCell")[0, 0].Real},"), printed);

        new[] { new { Se = 1.5 }, new { Se = 2.5 } }.ToFrame().Save(In("frame.npz"));
        Assert.Equal([1.5, 2.5], Import.ReadMatrix(In("frame.npz"), "Se").Real().Column(0));
    }

    [Fact]
    public async Task Any_drop_is_exported_with_its_positions()
    {
        await Tool.Run("network", Small, "--seed", "7", "--drop", "3", "--save", In("n.npz"), "--save-positions", In("p.npz"));
        string[] options = ["--receivers", "mrc", "--instants", "9"];
        static string[] Terms(string csv, string drop) => [.. csv.Split('\n').Where(line => line.StartsWith(drop)).Select(line => line[2..])];
        string[] third = Terms((await Tool.Run(["evaluate", Small, "--seed", "7", "--drops", "3", .. options])).Output, "3,");
        Assert.NotEmpty(third);
        Assert.Equal(third, Terms((await Tool.Run(["evaluate", In("n.npz"), .. options])).Output, "1,"));

        Drop drop = Scenario.Load(Small).Drop(7, 2);
        Assert.Equal([.. drop.Stations, .. drop.Surfaces, .. drop.Users], Import.ReadMatrix(In("p.npz"), "xM").Column(0)
            .Zip(Import.ReadMatrix(In("p.npz"), "yM").Column(0), (x, y) => new Position(x.Real, y.Real)));
        Assert.Contains("needs a scenario", (await Tool.Run("network", In("n.npz"), "--drop", "2")).Error);
        Assert.Contains("needs a scenario", (await Tool.Run("network", In("n.npz"), "--save-positions", In("q.csv"))).Error);
    }

    [Fact]
    public async Task A_wrong_ending_or_a_failure_writes_nothing()
    {
        (int code, _, string error) = await Tool.Run("network", Small, "--save", In("n.npy"));
        Assert.Equal(2, code);
        Assert.Contains(".json or .mat or .npz", error);
        Assert.Equal(2, (await Tool.Run("evaluate", Small, "--instants", "1", "--save", In("t.mat"))).Code);
        Assert.Empty(Directory.GetFiles(folder));
    }

    private string In(string name) => Path.Combine(folder, name);
}
