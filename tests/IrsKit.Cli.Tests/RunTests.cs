using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Tests;

[Collection(nameof(NotebookProject))]
public sealed class RunTests : NotebookProject
{
    [Fact]
    public async Task WritesALinkedSiteAndLeavesTheSourcesAlone()
    {
        string first = Notebook("01-a", "# First <one>\nSee [b](02-b.ipynb#top) and $a_1 < b_2$.", Setup,
            "Say($\"Drops: **{quality.Pick(4, 64)}** <i>\"); Console.Write(\"printed\"); Show(HTML(\"<hr>\")); 1.5",
            "new[] { new { Se = 2.5 } }.ToFrame().Record(\"table\", new { seed = 7 })",
            Answer("new Plot(\"x\", \"y\").Curve(\"sine\", Math.Sin, 0, 1)"));
        Notebook("02-b", "#r \"nuget: IrsKit.Notebooks, 1.0.0\"", "Scenario.Paper");
        string before = File.ReadAllText(first);

        var (code, output, error) = await Tool.Run("run", At("notebooks"), "--out", At("out"), "--quality", "full");

        Assert.True(code == 0, error);
        Assert.Contains(At("out/index.html"), output);
        string page = File.ReadAllText(At("out/01-a.html"));
        string[] expected =
        [
            "href=\"02-b.html#top\"", "<span class=\"math\">a_1 &lt; b_2</span>", "<strong>64</strong> &lt;i&gt;", "<pre>printed</pre>",
            "<hr>", "<pre>1.5</pre>", "<td>2.5</td>",
        ];
        Assert.All(expected, part => Assert.Contains(part, page));
        Assert.Matches("(?s)<details>.*irskit-chart.*</details>", page);
        Assert.DoesNotMatch("http|irskit-assets", page);
        Assert.Contains("Paper scenario", File.ReadAllText(At("out/02-b.ipynb")));
        Assert.Matches("(?s)First &lt;one&gt;.*02-b.html", File.ReadAllText(At("out/index.html")));
        Assert.EndsWith("# seed: 7\nSe\n2.5\n", File.ReadAllText(At("out/figures/table.csv")));
        Assert.True(File.Exists(At("out/assets/katex/fonts/KaTeX_Main-Regular.woff2")));
        Assert.Equal(before, File.ReadAllText(first));
        Assert.False(Directory.Exists(At("data")));
    }

    [Fact]
    public async Task FailuresAreNamedAndTheOthersStillRun()
    {
        Notebook("a", "# Title", "int secret = 1;", "throw new InvalidOperationException(\"boom\");", "Console.Write(\"un\" + \"reached\");");
        Notebook("b", "secret");
        Notebook("c", Answer("int.Parse(\"x\")"));
        Notebook("d", "1 + 1");

        var (code, _, error) = await Tool.Run("run", At("notebooks"), "--out", At("out"));

        Assert.Equal(1, code);
        Assert.Matches("a.ipynb failed in cell 3.*\n.*boom", error);
        Assert.Matches("b.ipynb failed in cell 1.*\n.*CS0103", error);
        Assert.Contains("c.ipynb failed in cell 1, answer 1", error);
        Assert.Contains("failed: a, b, c.", error);
        Assert.DoesNotContain("unreached", File.ReadAllText(At("out/a.ipynb")));

        Assert.Equal(0, (await Tool.Run("run", At("notebooks/d.ipynb"), "--out", At("out"))).Code);
        Assert.Contains("a · failed", File.ReadAllText(At("out/index.html")));
    }

    [Fact]
    public async Task NoNameOfTheKitClashesWithAnImport()
    {
        var names = typeof(Scenario).Assembly.GetExportedTypes().Concat(typeof(Plot).Assembly.GetExportedTypes())
            .Where(type => !type.IsNested && !type.IsGenericType).Select(type => $"typeof({type.Name})");
        var (code, _, error) = await Tool.Run("run", Notebook("a", Setup, $"_ = new[] {{ {string.Join(", ", names)} }};"), "--out", At("out"));
        Assert.True(code == 0, error);
    }

    [Fact]
    public async Task BadInputExitsWithTwoAndLosesNothing()
    {
        string good = Notebook("good", "1"), before = File.ReadAllText(good);
        File.WriteAllText(At("broken.ipynb"), "{\"cells\": 3}");
        (string[] Arguments, string Message)[] cases =
        [
            ([good, "--out", At("notebooks")], "would overwrite"),
            ([good, "--out", good], "is a file"),
            ([good, "--quality", "best"], "'best'"),
            ([At("broken.ipynb")], "not a Jupyter notebook"),
            ([At("absent.ipynb")], "no notebook"),
        ];
        foreach (var (arguments, message) in cases)
        {
            var (code, _, error) = await Tool.Run(["run", .. arguments]);
            Assert.Equal(2, code);
            Assert.Contains(message, error);
        }
        Assert.Equal(before, File.ReadAllText(good));
    }

    [Fact]
    public void NotebookIsFoundByNumberOrTopic()
    {
        string a = Notebook("07-fig1a-aging"), b = Notebook("08-fig1b-receivers");
        Assert.Equal([b, a], NotebookFinder.Find(["08", "FIG1A", "07-fig1a-aging.ipynb"], root));
        Assert.Equal([a, b], NotebookFinder.Find([], At("notebooks")));
        Assert.Contains("07-fig1a-aging, 08-fig1b", Assert.Throws<ArgumentException>(() => NotebookFinder.Find(["fig1"], root)).Message);
    }

    [Fact]
    public async Task NewKeepsTheUsersFilesAndBringsWhatSetupReferences()
    {
        string setup = File.ReadAllText(At("notebooks/setup.dib"));
        File.WriteAllText(At("environment.md"), "mine");

        var (code, output, _) = await Tool.Run("new", root);

        Assert.Equal(0, code);
        Assert.Equal("mine", File.ReadAllText(At("environment.md")));
        Assert.Equal(["Kept your environment.md"], output.Split('\n').Where(line => line.StartsWith("Kept")));
        Assert.True(File.Exists(At("data/reference/everything.network.json")) && File.Exists(At(".config/dotnet-tools.json")));
        string[] references = setup.Split("string[] names =")[1].Split(';')[0].Split('"').Where((_, index) => index % 2 == 1).ToArray();
        Assert.Contains("Plotly.NET.CSharp", references);
        Assert.All(references, reference => Assert.True(File.Exists(At($".irskit/lib/{reference}.dll")), reference));
    }

    [Fact]
    public async Task NewRenewsAReleasedSetupScriptButNotAnEditedOne()
    {
        string released = File.ReadAllText(Checkout.PathOf("tests/IrsKit.Cli.Tests/setup-1.1.0.dib"));
        string current = File.ReadAllText(At("notebooks/setup.dib"));
        foreach (var (before, after) in new[] { (released, current), (released + "// mine", released + "// mine") })
        {
            File.WriteAllText(At("notebooks/setup.dib"), before);
            await Tool.Run("new", root);
            Assert.Equal(after, File.ReadAllText(At("notebooks/setup.dib")));
        }
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("study/deep", null)]
    [InlineData("", "#!import setup.dib")]
    public async Task ANotebookAnywhereUnderTheKitLoadsItAndDrawsWithPlotly(string folder, string? firstCell)
    {
        static string Manual(string heading) =>
            File.ReadAllText(Checkout.PathOf("docs/notebooks.md")).Split($"\n## {heading}\n")[1].Split("```csharp\n")[1].Split("\n```")[0];
        File.Copy(Checkout.PathOf("setup.dib"), At("setup.dib"));
        string path = Path.Combine(Directory.CreateDirectory(At(folder)).FullName, "own.ipynb");
        File.Move(Notebook("own", firstCell ?? Manual("A notebook of your own"), Manual("Plotly.NET and Deedle directly"),
            "new Plot(\"x\", \"y\").Save(\"charts/a.svg\");"), path);

        var (code, _, error) = await Tool.Run("run", path, "--out", At("out"));

        Assert.True(code == 0, error);
        Assert.Contains("SE of a UE", ChartHtml.JsonIn(Outputs("out/own.ipynb")[1][0]["text/markdown"]));
        Assert.Equal("Saved charts/a.svg, from the notebook's folder", Outputs("out/own.ipynb")[2][0]["text/plain"]);
        Assert.True(File.Exists(Path.Combine(At(folder), "charts", "a.svg")));
    }

    [Fact]
    public void PackageAndCheckoutImportTheSameNames() => Assert.Equal(
        File.ReadAllText(At("notebooks/setup.dib")).Split("#!csharp")[^1],
        ChartHtml.Resource(typeof(Plot), "extension.dib").Split("#!csharp")[^1]);
}
