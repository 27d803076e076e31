using System.Buffers.Binary;

namespace IrsKit.Cli.Tests;

[Collection(nameof(NotebookProject))]
public sealed class NotebookOutputTests : NotebookProject
{
    private const string Sine = "new Plot(\"x\", \"y\").Curve(\"sine\", Math.Sin, 0, 1)";

    [Fact]
    public async Task NoOutputHasAFormThatRestrictedModeLeavesBlank()
    {
        string[] values =
        [
            "new[] { new { Se = 2.5 } }.ToFrame()", "new { Se = 2.5 }", "new Row(2.5)", "(2.5, 1)", "2.5", "new[] { new Row(2.5) }",
            "Matrix<double>.Build.Dense(2, 2, 2.5)", "Vector<double>.Build.Dense(2, 2.5)", "new MeanInterval(2.5, 0.1, 3)",
            "Scenario.Paper with { SpeedKmh = 2.5 }", "new Dictionary<string, double> { [\"a\"] = 2.5 }", "new Pair(2.5, 1)",
        ];
        await Execute(Setup, "record Row(double Se); record struct Pair(double Se, int N);",
            string.Concat(values.Select(value => $"Show({value});")), Sine);

        var outputs = Outputs("out/a.ipynb");
        Assert.Empty(outputs[0]);
        Assert.Equal(values.Length, outputs[2].Length);
        Assert.All(outputs[2], forms => Assert.Equal(["text/markdown", "text/plain"], forms.Keys));
        Assert.All(outputs[2].SelectMany(forms => forms.Values), text => Assert.Contains("2.5", text));
        Assert.Equal("| Se |\n| --: |\n| 2.5 |", outputs[2][0]["text/markdown"]);
        Assert.Equal(["image/png", "text/markdown", "text/plain"], outputs[3].Single().Keys);
        Assert.Matches("^<div [^\n]*data-figure=[^\n]*<img [^\n]*onload=[^\n]*$", outputs[3][0]["text/markdown"]);
    }

    [Fact]
    public async Task QueryRunsOnceForAllItsFormsAndAUsersFormatterIsObeyed()
    {
        await Execute(Setup, "int runs = 0; Show(Enumerable.Range(0, 3).Select(_ => runs++)); runs", "record Mine(int A);",
            "Microsoft.DotNet.Interactive.Formatting.Formatter.Register<Mine>((_, to) => to.Write(\"<b>own</b>\"), \"text/html\"); new Mine(1)",
            "HTML(\"<hr>\")", "\"**bold**\".Display(\"text/markdown\")");

        var outputs = Outputs("out/a.ipynb");
        Assert.Equal(["[0, 1, 2]", "3"], outputs[1].Select(forms => forms["text/plain"]));
        Assert.Contains("<b>own</b>", outputs[3][0]["text/markdown"]);
        Assert.Equal("<hr>", outputs[4][0]["text/html"]);
        Assert.Equal("**bold**", outputs[5].Single()["text/markdown"]);
    }

    [Fact]
    public async Task TypesThatBuildOnThoseOfEarlierCellsAreShownAsTables()
    {
        await Execute(Setup, "record Base(int A); record struct Part(int B);",
            "record Derived(int A, int C) : Base(A); record Whole(Part P, Complex Z); Show(new Derived(1, 2)); new Whole(new(3), 4)");
        Assert.All(Outputs("out/a.ipynb")[2], forms => Assert.StartsWith("| ", forms["text/markdown"]));
    }

    [Fact]
    public async Task WarningIsOneLineInEachCellThatCausesIt()
    {
        const string Doubtful = "new Plot(\"速\", \"y\").Save(\"a.pdf\");";
        string error = await Execute(Setup, Doubtful + Doubtful, "1", Doubtful);

        var outputs = Outputs("out/a.ipynb");
        Assert.All([outputs[1], outputs[3]], cell => Assert.Matches(
            "^warning: a.pdf [^\n]*速[^\n]*\n$", cell.Single(forms => forms.ContainsKey("stderr"))["stderr"]));
        Assert.Matches("(?m)^warning: a.pdf .*\\(a, cell 2\\)$", error);
        Assert.Equal(2, File.ReadAllText(At("out/a.html")).Split("<pre class=\"warning\">warning: a.pdf").Length - 1);
    }

    [Fact]
    public async Task LinesEndAlikeOnEveryPlatform()
    {
        await Execute("""Console.Write("a\r\nb\r"); Console.Write("\n"); "c\r\nd" """);
        Assert.Equal(["a\nb\n", "c\nd"], Outputs("out/a.ipynb")[0].Select(forms => forms.Values.Single()));
    }

    [Fact]
    public async Task MagicCellsRunAsInTheEditors()
    {
        await Execute("#!import setup.dib\n#!time\nint six = 6; six * 7", "#!markdown\n## Prose <i>here</i> $x$",
            "#!html\n<hr id=\"mine\">", "#!c#\nsix", "#!who",
            "#!value --name word\nkept", "#!set --name word --value @value:word\nword.Length", "#!js\nconsole.log(1)");

        var outputs = Outputs("out/a.ipynb");
        Assert.Matches("^42 Wall time: [0-9.]+ms$", string.Join(' ', outputs[0].Select(forms => forms.Values.Last())));
        Assert.Contains("six", outputs[4][0].Values.First());
        string page = File.ReadAllText(At("out/a.html"));
        Assert.Contains("Prose <i>here</i> <span class=\"math\">x</span></h2>", page);
        Assert.Contains("<hr id=\"mine\">", page);
        Assert.Contains("<script type=\"module\">\nconsole.log(1)", page);
    }

    [Fact]
    public async Task CellRunsInTheLanguageThatPolyglotNotedAndAnotherLanguageIsNamed()
    {
        File.WriteAllText(At("notebooks/a.ipynb"), """
            {"cells": [
              {"cell_type": "code", "metadata": {"polyglot_notebook": {"kernelName": "html"}}, "source": "<hr id=\"mine\">"},
              {"cell_type": "code", "metadata": {"polyglot_notebook": {"kernelName": "fsharp"}}, "source": "let x = 1"}]}
            """);
        var (code, _, error) = await Tool.Run("run", At("notebooks/a.ipynb"), "--out", At("out"));

        Assert.Equal(1, code);
        Assert.Matches("(?s)cell 2.*#!fsharp.*needs an editor", error);
        Assert.Contains("<hr id=\"mine\">", File.ReadAllText(At("out/a.html")));
    }

    [Fact]
    public async Task RefreshIsAtFullQualityAndStoresPicturesWithoutScriptsOrLocalPaths()
    {
        string path = Notebook("a", Setup, Sine + ".Record(\"sine\")", "Console.Write(Path.GetFullPath(\"file.csv\"));",
            "new[] { new { File = Path.GetFullPath(\"file.csv\") } }", "new[] { quality.Pick(4, 64) }.ToFrame().Record(\"drops\", new { })");
        var (code, _, error) = await Tool.Run("run", path, "--refresh", "--out", At("out"));

        Assert.True(code == 0, error);
        Assert.EndsWith("# quality: full\nValue\n64\n", File.ReadAllText(At("data/figures/drops.csv")));
        Assert.True(File.Exists(At("docs/images/sine.png")) && File.Exists(At("out/pictures/a/cell02.png")));
        var chart = Outputs("notebooks/a.ipynb")[1].Single();
        Assert.Matches("^<div [^>]*><img [^>]*width=\"860\"[^>]*></div>$", chart["text/markdown"]);
        Assert.Equal(860, BinaryPrimitives.ReadInt32BigEndian(Convert.FromBase64String(chart["image/png"]).AsSpan(16)));
        Assert.DoesNotMatch("onload|data-figure|irskit.run", File.ReadAllText(path));
    }
}
