namespace IrsKit.Cli.Tests;

public sealed class SweepTests : IDisposable
{
    private static readonly string Small = Checkout.PathOf("data/scenarios/small.json");
    private readonly string folder = Directory.CreateTempSubdirectory("irskit-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task Named_measures_come_from_shares_as_from_one_process()
    {
        string[] measures = ["--measures", "SHAREca,sePercentile20"];
        await Sweep("shares", [.. measures, "--share", "2/2"]);
        await Sweep("shares", [.. measures, "--share", "1/2"]);
        SweepOptions options = new() { Drops = 2, Trials = 64, Receivers = [Receiver.Rzf], Measures = [Measure.Share("CA"), Measure.Percentile(20)] };
        Assert.Equal(Scenario.Load(Small).Sweep(options, "adcBits=2,4").ToCsv(), File.ReadAllText(Path.Combine(folder, "shares", "results.csv")));
        Assert.Contains("Share of CA", File.ReadAllText(Path.Combine(folder, "shares", "chart.html")));
    }

    [Theory]
    [InlineData("--unbiased")]
    [InlineData("--link", "downlink", "--station-power-dbm", "30")]
    [InlineData("--set", "aging=jakes", "--past-pilots", "2", "--next-pilots", "1")]
    public async Task An_option_means_what_it_does_in_evaluate(params string[] args)
    {
        string swept = (await Sweep("options", args)).Output.Split('\n')[1];
        string evaluated = (await Tool.Run(
            ["evaluate", Small, "--summary", "--set", "adcBits=2", "--drops", "2", "--trials", "64", "--receivers", "rzf", .. args])).Output.Split('\n')[1];
        Assert.StartsWith($"2,{evaluated},", swept);
        Assert.Contains("\"version\": 3", File.ReadAllText(Path.Combine(folder, "options", "sweep.json")));
    }

    [Theory]
    [InlineData("does not go with --link downlink", "--phases", "mm", "--link", "downlink")]
    [InlineData("does not go with --link downlink", "--powers", "sum", "--link", "downlink")]
    [InlineData("does not go with --past-pilots", "--phases", "lbfgs", "--set", "aging=jakes", "--next-pilots", "1")]
    [InlineData("jakes", "--past-pilots", "1")]
    [InlineData("no measure \"energy\"", "--measures", "energy")]
    [InlineData("cannot design phases for daa-mmse-genie", "--phases", "lbfgs", "--receivers", "mrc,daa-mmse-genie")]
    public async Task What_cannot_be_done_is_refused_before_any_work(string reason, params string[] args)
    {
        (int code, string output, string error) = await Sweep("refused", args);
        Assert.True(code != 0 && output == "" && error.Contains(reason), error);
        Assert.Empty(Directory.GetFiles(folder, "*", SearchOption.AllDirectories));
        if (args[0] == "--measures")
            return;
        (code, output, error) = await Tool.Run(["evaluate", Small, .. args]);
        Assert.True(code != 0 && output == "" && error.Contains(reason), output + error);
    }

    private Task<(int Code, string Output, string Error)> Sweep(string name, params string[] more) => Tool.Run(
    [
        "sweep", Small, "--vary", "adcBits=2,4", "--drops", "2", "--trials", "64", "--out", Path.Combine(folder, name),
        .. more.Contains("--receivers") ? more : [.. more, "--receivers", "rzf"],
    ]);
}
