using System.Globalization;

namespace IrsKit.Cli.Tests;

public sealed class EvaluateTests : IDisposable
{
    private static readonly string Small = Checkout.PathOf("data/scenarios/small.json");
    private static readonly string Reference = Checkout.PathOf("data/reference/everything.network.json");
    private readonly string folder = Directory.CreateTempSubdirectory("irskit test ").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task The_table_holds_the_librarys_numbers_to_the_last_digit()
    {
        string[][] rows = await Rows(
            "evaluate", Small, "--drops", "2", "--seed", "-7", "--trials", "1e1",
            "--instants", "50, 6", "--set", "SPEEDKMH=144", "--set", "adcBits=ideal");
        Assert.Equal("drop,receiver,instant,cell,user,DS,BU,CA,MUI,PC,DAC,TRF,RRF,ADC,NS,sinr,se", string.Join(',', rows[0]));
        Evaluation expected = (Scenario.Load(Small) with { SpeedKmh = 144, AdcBits = Bits.Ideal })
            .Evaluate(new EvaluationOptions { Drops = 2, Seed = -7, Trials = 10, Instants = [6, 50] });
        Assert.Equal(expected.Rows.Select(row => $"{row.Drop} {row.Receiver} {row.Instant} {row.Cell} {row.User}"),
            rows[1..].Select(row => string.Join(' ', row[..5])));
        Assert.Equal(expected.Rows.SelectMany(row => row.Terms.ToArray().Append(row.Terms.Sinr).Append(row.Terms.Se)),
            rows[1..].SelectMany(row => row[5..]).Select(Number));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task The_summary_has_an_interval_from_two_drops_on(int drops)
    {
        string[][] rows = await Rows("evaluate", Small, "--summary", "--receivers",
            "RZF,mrc", "--sampled", "--trials", "20", "--drops", $"{drops}");
        MeanInterval mrc = Scenario.Load(Small)
            .Evaluate(new EvaluationOptions { Drops = drops, Trials = 20, SampleMrc = true }, Receiver.Mrc).SumSePerCell(Receiver.Mrc);
        Assert.Equal(["receiver", "sumSePerCell", "halfWidth95", "drops", "trials"], rows[0]);
        Assert.Equal("rzf", rows[1][0]);
        Assert.Equal(FormattableString.Invariant($"mrc,{mrc.Mean},{mrc.HalfWidth95},{drops},20"), string.Join(',', rows[2]));
    }

    [Fact]
    public async Task The_printed_network_is_the_one_that_evaluate_uses_first()
    {
        string file = Path.Combine(folder, "n.json");
        File.WriteAllText(file, (await Tool.Run("network", Small, "--seed", "4", "--set", "irsRows=2")).Output);
        string[] common = ["--seed", "4", "--trials", "16", "--instants", "3,40"];
        Assert.Equal(await Rows(["evaluate", Small, "--set", "irsRows=2", .. common]),
            await Rows(["evaluate", file, "--threads", "1", .. common]));
    }

    [Fact]
    public async Task Phases_are_chosen_as_in_the_library()
    {
        var network = Network.Load(Reference);
        var options = new EvaluationOptions { Trials = 16 };
        async Task Check(string phases, Func<Receiver, Network> expected) => Assert.Equal(
            new[] { Receiver.Mrc, Receiver.DuMmse }
                .Select(receiver => expected(receiver).Evaluate(options, receiver).SumSePerCell(receiver).Mean),
            (await Rows("evaluate", Reference, "--summary", "--receivers", "mrc,du-mmse", "--trials", "16", "--phases", phases))[1..]
                .Select(row => Number(row[1])));

        await Check("given", _ => network);
        await Check("random", _ => network.WithRandomPhases(1));
        await Check("Zero", _ => network.WithZeroPhases());
        await Check("mm", _ => network.OptimizePhases(PhaseOptions.Algorithm1).Network);
        await Check("lbfgs", receiver => network.OptimizePhases(receiver).Network);
    }

    [Theory]
    [InlineData("--set speed=3", "speedKmh")]
    [InlineData("--set speedKmh", "KEY=VALUE")]
    [InlineData("--set speedKmh=1,500", "ambiguous")]
    [InlineData("--set blockLength=2", "blockLength is 2")]
    [InlineData("--trials 1,500", "--trials is 1,500")]
    [InlineData("--trials 1.000", "--trials is 1.000")]
    [InlineData("--drops 0", "--drops is 0")]
    [InlineData("--threads 0", "--threads is 0")]
    [InlineData("--seed x", "--seed is x")]
    [InlineData("--receivers mmse", "daa-mmse")]
    [InlineData("--instants 2", "from 3 to 100")]
    [InlineData("--instants 6 --summary", "all instants")]
    [InlineData("--phases best", "lbfgs")]
    [InlineData("--trails 5", "--trails")]
    public async Task A_bad_option_exits_2_and_prints_no_table(string options, string words) =>
        await Refused(words, ["evaluate", Small, .. options.Split(' ')]);

    [Fact]
    public async Task A_bad_file_exits_2()
    {
        await Refused("no file", "evaluate", Path.Combine(folder, "missing.json"));
        await Refused("folder", "network", folder);
        await Refused("network file", "evaluate", Reference, "--set", "cells=1");
        await Refused("network file", "sweep", Reference, "--vary", "cells=1", "--out", folder);
    }

    [Fact]
    public async Task A_sweep_prints_its_table_and_two_shares_write_the_same()
    {
        string[] Sweep(string name, params string[] more) =>
            ["sweep", Small, "--vary", "adcBits=1,ideal", "--vary", "speedKmh=0,99",
                "--drops", "2", "--trials", "8", "--out", Path.Combine(folder, name), .. more];
        string Read(string name) => File.ReadAllText(Path.Combine(folder, name));

        string printed = (await Tool.Run(Sweep("one", "--share", "1/1"))).Output;
        Assert.Equal(13, printed.TrimEnd().Split('\n').Length);
        Assert.Equal(printed, Read("one/results.csv"));
        Assert.Contains("last share", (await Tool.Run(Sweep("two", "--share", "2/2"))).Error);
        Assert.Equal("", (await Tool.Run(Sweep("two", "--share", "1/2"))).Output);
        Assert.Equal((printed, Read("one/chart.html")), (Read("two/results.csv"), Read("two/chart.html")));
        Assert.Contains("NOT reached", (await Tool.Run(Sweep("one", "--precision", "1e-6"))).Error);
        await Refused("phases is random there and zero here", Sweep("one", "--phases", "zero"));
        await Refused("--share", Sweep("one", "--share", "0/2"));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static async Task<string[][]> Rows(params string[] args)
    {
        var (code, output, error) = await Tool.Run(args);
        Assert.True(code == 0, error);
        return [.. output.TrimEnd().Split('\n').Select(line => line.Split(','))];
    }

    private static async Task Refused(string words, params string[] args)
    {
        var (code, output, error) = await Tool.Run(args);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(words, error);
    }
}
