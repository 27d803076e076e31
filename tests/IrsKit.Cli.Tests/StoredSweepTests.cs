namespace IrsKit.Cli.Tests;

[Collection(nameof(NotebookProject))]
public sealed class StoredSweepTests : NotebookProject
{
    private const string Study = """
        var small = Scenario.Paper with { Cells = 1, AntennaRows = 2, AntennaColumns = 2, IrsRows = 2, IrsColumns = 2, BlockLength = 20 };
        var options = new SweepOptions { Drops = 120, Receivers = [Receiver.Mrc] };
        void Study(Scenario scenario, SweepOptions how, double evm = 0.1, string name = "mine")
        {
            var vary = Vary.Network("case", ("changed", n => n with { StationEvm = evm }));
            var study = Studies.StoredSweep(name, quality, scenario, how, "adcBits=4,2", vary);
            Console.Write($"{study.Drops} {study.Points[0].SumSePerCell(Receiver.Mrc).Mean}");
            if (quality.IsFull)
                study.Save($"../data/figures/drops/{name}.json.gz");
        }
        """;

    [Fact]
    public async Task QuickRunGivesTheFullRunsDigitsUnlessSettingsOrCodeHaveChanged()
    {
        var (code, _, error) = await Tool.Run(
            "run", Notebook("full", Setup, Study, "Study(small, options);", "Study(small, options, 0.5, \"other\");"),
            "--quality", "full", "--out", At("out"));
        Assert.True(code == 0, error);
        string full = Outputs("out/full.ipynb")[2].Single()["stdout"];

        error = await Execute(Setup, Study, "Study(small, options);", "Study(small with { SpeedKmh = 5 }, options);",
            "Study(small, options with { Drops = 30 });", "Study(small, options, evm: 0.5);", "Study(small, options, name: \"new\");");

        string[] said = [.. Outputs("out/a.ipynb")[2..].Select(cell => string.Join('\n', cell.SelectMany(forms => forms.Values)))];
        Assert.StartsWith("120 ", full);
        Assert.Contains("read 120 stored drops. A spot check on 2 of them", said[0]);
        Assert.EndsWith(full, said[0]);
        Assert.Matches(@"(?s)afresh with \*\*12 drops\*\*, since .*speedKmh.*Full quality takes 120.*\n12 ", said[1]);
        Assert.Matches(@"(?s)afresh with \*\*30 drops\*\*.*\n30 ", said[2]);
        Assert.Matches(@"(?s)afresh with \*\*12 drops\*\*, since the code no longer gives", said[3]);
        Assert.Contains("warning: The stored drops of mine are not used", error);
        Assert.Contains("no drops are stored", said[4]);
    }

    [Fact]
    public async Task FullRunSharesAStudyOnlyWhileItsCodeIsTheSame()
    {
        const string Counting = """
            int calls = 0;
            var counted = options with { Transform = n => { Interlocked.Increment(ref calls); return n; } };
            """;
        string Call(double evm) => FormattableString.Invariant($"calls = 0; Study(small, counted, {evm}, \"shared\"); calls");
        var (code, _, error) = await Tool.Run(
            "run", Notebook("a", Setup, Study, Counting, Call(0.1), Call(0.1), Call(0.5)), "--quality", "full", "--out", At("out"));

        Assert.True(code == 0, error);
        var cells = Outputs("out/a.ipynb")[3..];
        Assert.Equal(["240", "1", "241"], cells.Select(cell => cell[1]["text/plain"]));
        Assert.Equal(cells[0][0]["stdout"], cells[1][0]["stdout"]);
        Assert.NotEqual(cells[0][0]["stdout"], cells[2][0]["stdout"]);
    }
}
