using IrsKit.Cli.Site;

namespace IrsKit.Cli.Tests;

[Collection(nameof(NotebookProject))]
public sealed class OutputFolderTests : NotebookProject
{
    private void Put(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(path)));
        File.WriteAllText(At(path), text);
    }

    [Theory]
    [InlineData("index.html")]
    [InlineData("a.html")]
    [InlineData("a.ipynb")]
    [InlineData("assets/site.css")]
    [InlineData("assets/katex/katex.min.js")]
    [InlineData("assets")]
    public async Task UsersFileStopsTheRunBeforeAnythingIsWritten(string file)
    {
        Put($"out/{file}", "mine");
        var (code, _, error) = await Tool.Run("run", Notebook("a", "1"), "--out", At("out"));

        Assert.Equal(2, code);
        Assert.Contains(At($"out/{file}"), error);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(At("out"), "*", SearchOption.AllDirectories))));
    }

    [Fact]
    public async Task UsersFilesThatOnlyTheRunRevealsAreKeptAndNamed()
    {
        // The first is what `--out data` would meet.
        string[] theirs = ["out/figures/table.csv", "out/doc-notes.html", "out/pictures/a/cell03.png"];
        foreach (string file in theirs.Append("out/pictures/a/cell99.png"))
            Put(file, "# format: irskit-figure\n");
        Put("notebooks/notes.md", "Notes");
        string notebook = Notebook("a", "# See [notes](notes.md)", Setup,
            "new[] { 1 }.ToFrame().Record(\"table\", new { }); new Plot(\"x\", \"y\")");

        var (code, _, error) = await Tool.Run("run", notebook, "--out", At("out"), "--pictures");

        Assert.Equal(2, code);
        Assert.All(theirs, file => Assert.Contains(At(file), error));
        Assert.All(theirs.Append("out/pictures/a/cell99.png"), file => Assert.Equal("# format: irskit-figure\n", File.ReadAllText(At(file))));
        Assert.True(File.Exists(At("out/a.html")));
    }

    [Fact]
    public async Task OwnFilesAreReplacedUntilSomeoneEditsThem()
    {
        await Execute("1");
        File.AppendAllText(At("out/a.ipynb"), "\n\n");
        await Execute("40 + 2");
        Assert.Contains("42", File.ReadAllText(At("out/a.html")));

        Put("out/a.ipynb", File.ReadAllText(At("out/a.ipynb")).Replace("40 + 2", "my work"));
        File.AppendAllText(At("out/index.html"), "my note");
        var (code, _, error) = await Tool.Run("run", At("notebooks/a.ipynb"), "--out", At("out"));

        Assert.Equal(2, code);
        Assert.Contains($"{At("out/index.html")}, {At("out/a.ipynb")}", error);
    }

    [Fact]
    public async Task RunsThatShareAFolderKnowEachOthersFiles()
    {
        OutputFolder[] runs = [.. Enumerable.Range(0, 4).Select(_ => new OutputFolder(At("out")))];
        await Task.WhenAll(runs.Select((run, number) => Task.Run(() =>
        {
            for (int version = 0; version < 10; version++)
                run.Write("index.html", $"{number} {version}");
        })));

        Assert.All(runs, run => Assert.Empty(run.Kept));
        Assert.Equal(40, File.ReadLines(At($"out/{OutputFolder.ListName}")).Count(line => line.EndsWith(" index.html")));
    }

    [Fact]
    public async Task IndexListsThePagesOfARunThatEndedMeanwhile()
    {
        var file = Running.NotebookFile.Load(Notebook("slow", "1"));
        var site = new SiteWriter(new OutputFolder(At("out")), [file], null);
        await Execute("2");
        site.Add(await Running.NotebookRunner.RunAsync(file, new Notebooks.BatchRun(Notebooks.Quality.Parse("quick"), default), TextWriter.Null));

        Assert.All(["\"a.html", "\"slow.html"], page => Assert.Contains(page, File.ReadAllText(At("out/index.html"))));
    }

    [Theory]
    [InlineData("1.0.0")]
    [InlineData("1.1.0")]
    public async Task FolderOfAReleaseIsRenewedInTwoRuns(string release)
    {
        string sample = Checkout.PathOf($"tests/IrsKit.Cli.Tests/site-{release}");
        foreach (string file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories))
            Put($"out/{Path.GetRelativePath(sample, file)}", File.ReadAllText(file));

        Assert.Equal(0, (await Tool.Run("run", Notebook("b", "1"), "--out", At("out"))).Code);
        await Execute(Setup, "new[] { 77 }.ToFrame().Record(\"table\", new { })");

        Assert.EndsWith("77\n", File.ReadAllText(At("out/figures/table.csv")));
        Assert.Contains(".offers", File.ReadAllText(At("out/assets/site.css")));
        Assert.Contains("index.html", File.ReadAllText(At($"out/{OutputFolder.ListName}")));
    }

    [Fact]
    public async Task FirstPageIsAnnouncedBeforeTheSecondNotebookRuns()
    {
        Notebook("a", "1");
        Notebook("b", $"System.IO.File.ReadAllText(@\"{At("out/index.html")}\")");
        var (code, _, error) = await Tool.Run("run", At("notebooks"), "--out", At("out"));

        Assert.Equal(0, code);
        Assert.InRange(error.IndexOf(At("out/index.html")), 1, error.IndexOf("Running b"));
    }
}
