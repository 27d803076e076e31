using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace IrsKit.Cli.Tests;

[Collection(nameof(NotebookProject))]
public sealed class StandAloneSiteTests : NotebookProject
{
    private void Put(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(path)));
        File.WriteAllText(At(path), text);
    }

    private string Read(string path) => File.ReadAllText(At($"out/{path}"));

    /// <summary>The content of what the link with this text leads to.</summary>
    private string Follow(string page, string text) =>
        Read(Uri.UnescapeDataString(Regex.Match(page, $"href=\"([^\"#]*)[^>]*>{Regex.Escape(text)}</a>").Groups[1].Value));

    private Dictionary<string, string> Unzip(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(At($"out/downloads/a/{path}"));
        return archive.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }

    [Fact]
    public async Task EveryKindOfLinkStaysInside()
    {
        Put("docs/model.md", "# Model\n[task](../assignments/A1.ipynb) <a href='../data/a &amp; b.csv'>raw</a>");
        Put("src/Model/Theorem1.cs", "// one\nclass Theorem1<T>;");
        Put("notebooks/support/help.csx", "int helped = 1;");
        Put("data/a & b.csv", "1,2");
        Put("data/scenarios/paper.json", "{ }");
        Put("data/scenarios/.hidden", "");
        Put("assignments/A1.ipynb", """
            { "cells": [{ "cell_type": "code", "source": "Stored()", "outputs": [{ "data": { "text/markdown": ["**kept**"] } }] }] }
            """);
        await Execute(
            "# See [doc](../docs/model.md), [code](../src/Model/Theorem1.cs#L2) and [folder](../data/scenarios/)", "#!import support/help.csx");

        string page = Read("a.html"), doc = Follow(page, "doc");
        Assert.Matches("id=\"L2\".*class.*Theorem1&lt;T&gt;", Follow(page, "code"));
        Assert.Equal("// one\nclass Theorem1<T>;", Follow(Follow(page, "code"), "This file"));
        Assert.Contains("helped", Follow(page, "It imports help.csx"));
        Assert.Equal("{ }", Follow(Follow(page, "folder"), "paper.json"));
        Assert.DoesNotContain(".hidden", Follow(page, "folder"));
        Assert.Equal("1,2", Follow(doc, "raw"));
        Assert.Contains("<strong>kept</strong>", Follow(doc, "task"));
        Assert.All(Directory.GetFiles(At("out"), "*.html"), path => Assert.DoesNotContain("=\"../", File.ReadAllText(path)));
    }

    [Fact]
    public async Task SolutionsAndMissingFilesBecomePlainText()
    {
        Put("solutions/A1.md", "the answer");
        string error = await Execute("# [a](../solutions/A1.md) [b](../solutions) [c](../src/Model/Theorem1.cs) [d](typo.csv)");

        Assert.Equal(4, Regex.Count(Read("a.html"), "<a data-absent title=\"[^\"]*\">"));
        Assert.DoesNotContain(Directory.GetFiles(At("out"), "*", SearchOption.AllDirectories), path => path.Contains("A1"));
        Assert.Contains("typo.csv, which does not exist", error);
        Assert.DoesNotContain("Theorem1", error);
    }

    [Fact]
    public async Task RunOfALinkedNotebookReplacesItsStoredPage()
    {
        Put("notebooks/irskit-course.json", """{ "title": "C", "parts": [] }""");
        string other = Notebook("b", "6 * 7000");
        await Execute("# [next](b.ipynb)");
        Assert.Contains("not run", Follow(Read("a.html"), "next"));

        Assert.Equal(0, (await Tool.Run("run", other, "--out", At("out"))).Code);
        await Execute("# [next](b.ipynb)");
        Assert.Contains("42000", Follow(Read("a.html"), "next"));
    }

    [Fact]
    public async Task PageOffersItsNotebookItsDataAndItsSlides()
    {
        await Execute(Setup, """
            new[] { 5 }.ToFrame().Record("table", new { });
            new PlotGrid(2,
                new Plot("Speed, v", "SE").Line("A long name", new[] { 1.0, 2 }, new[] { 3.0, 4 }, new[] { 0.5, 0.25 }),
                new Plot("x", "y").HeatMap("Gain", new[] { 1.0, 2 }, new[] { 10.0, 20 }, (x, y) => x + y))
            """);

        Assert.Contains("\"cells\"", Follow(Read("a.html"), "This notebook"));
        Dictionary<string, string> data = Unzip("a-data.zip");
        Assert.Equal(Read("figures/table.csv"), data["a/figures/table.csv"]);
        Assert.StartsWith("# panel 1: x: Speed; v. y: SE\n", data["a/cell02.csv"]);
        Assert.Contains("\n1,A long name,2,4,3.75,4.25,\n", data["a/cell02.csv"]);
        Assert.Contains("\n2,Gain,2,10,,,12\n", data["a/cell02.csv"]);

        var slide = XElement.Parse(Unzip("a-slides.zip")["a/cell02.svg"]);
        Assert.Equal(("960pt", "540pt"), ((string)slide.Attribute("width"), (string)slide.Attribute("height")));

        // In Arial, these letters are 5.614 times as wide as the font's size of 13.
        Assert.Equal(5.614 * 13, (double)slide.Elements().Single(text => text.Value == "A long name").Attribute("textLength"), 0.1);

        await Execute("1");
        Assert.Empty(Directory.GetFiles(At("out/downloads/a")));
    }
}
