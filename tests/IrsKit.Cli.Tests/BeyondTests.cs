using System.Globalization;
using System.Numerics;
using IrsKit.Arrays;

namespace IrsKit.Cli.Tests;

/// <summary>The options for several pilots, the downlink and few trials, and the verb draws.</summary>
public sealed class BeyondTests : IDisposable
{
    private static readonly string Slow = Checkout.PathOf("data/reference/slow.network.json");
    private readonly string folder = Directory.CreateTempSubdirectory("irskit test ").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task The_options_reach_the_evaluation()
    {
        (int code, string output, _) = await Tool.Run(
            "evaluate", Slow, "--receivers", "rzf", "--summary", "--trials", "64", "--unbiased",
            "--past-pilots", "2", "--next-pilots", "1", "--link", "downlink", "--station-power-dbm", "27");
        var options = new EvaluationOptions { Trials = 64, Unbiased = true, PastPilots = 2, NextPilots = 1, Link = LinkDirection.Downlink, StationPowerDbm = 27 };
        Assert.Equal(0, code);
        Assert.Equal(
            Network.Load(Slow).Evaluate(options, Receiver.Rzf).SumSePerCell(Receiver.Rzf).Mean,
            double.Parse(output.Split('\n')[1].Split(',')[1], CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_genie_comes_with_a_note()
    {
        (int code, _, string error) = await Tool.Run("evaluate", Slow, "--receivers", "mrc,daa-mmse-genie", "--summary");
        Assert.Equal((0, "note: daa-mmse-genie is told the true channel, so no BS can build it.\n"), (code, error));
    }

    [Theory]
    [InlineData("evaluate --set aging=paper --past-pilots 1", "need Jakes aging")]
    [InlineData("evaluate --past-pilots 1 --receivers mrc-ls", "only with the LMMSE estimator")]
    [InlineData("evaluate --link sideways", "must be uplink or downlink")]
    [InlineData("evaluate --station-power-dbm 30", "in the downlink only")]
    [InlineData("evaluate --link downlink --powers sum", "uplink")]
    [InlineData("evaluate --next-pilots 1 --phases lbfgs", "pilots")]
    [InlineData("symbols --receivers daa-mmse-genie", "no BS can build it")]
    [InlineData("optimize --receiver daa-mmse-genie", "genie")]
    [InlineData("draws --trials 2", "--save")]
    [InlineData("draws --set aging=paper --instants=-3 --save FOLDER/d.npz", "Only under Jakes aging")]
    [InlineData("draws --trials 100000000 --save FOLDER/d.npz", "fewer trials")]
    public async Task What_cannot_be_done_is_refused_with_its_reason(string command, string reason)
    {
        string[] words = [.. command.Split(' ').Select(word => word.Replace("FOLDER", folder))];
        (int code, string output, string error) = await Tool.Run([words[0], Slow, .. words[1..]]);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(reason, error);
        Assert.Empty(Directory.GetFileSystemEntries(folder));
    }

    [Theory]
    [InlineData("d.npz")]
    [InlineData("d.mat")]
    public async Task Draws_are_saved_in_the_documented_order_of_axes(string name)
    {
        string path = Path.Combine(folder, name);
        Assert.Equal(0, (await Tool.Run("draws", Slow, "--trials", "19", "--instants=30,-4", "--past-pilots", "1", "--seed", "5", "--save", path)).Code);
        Network network = Network.Load(Slow);
        JointTrial trial = network.JointTrials(19, [30, -4], new PilotBlocks(1), seed: 5).ElementAt(17);
        int n = network.Antennas;
        using var arrays = ArraySet.Open([path]);
        Complex Saved(string variable, int time, int column)
        {
            (Numbers array, Func<Values> read) = arrays.Get(variable);
            int[] index = [17, time, 1, column, 2];
            int at = Enumerable.Range(0, 5).Reverse().Aggregate(0, (inner, axis) => (inner * (int)array.Shape[axis]) + index[axis]);
            return new Complex(read().Re[at], read().Im[at]);
        }

        Assert.Equal(trial.ChannelsAt(-4)[n + 2, 3], Saved("channels", 1, 3));
        Assert.Equal(trial.EstimatesAt(30)[n + 2, 3], Saved("estimates", 0, 3));
        Assert.Equal(trial.At(1).Pilots[n + 2, 1], Saved("pilots", 1, 1));
    }
}
