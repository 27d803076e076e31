using System.Text.Json;
using Microsoft.VisualBasic.FileIO;

namespace IrsKit.Cli.Tests;

public sealed class MarkTests : IDisposable
{
    private const string Check = """
        class Ceiling(string student) : Assignment(student)
        {
            public Feedback Check(Func<double, double> ceiling, int answer) => Mark(
                ("The formula", () => AtRandom(3, random => Between(random, 1, 9) is var x && ceiling(x) == 2 * x ? null : "Wrong formula.")),
                ("The number", () => answer == 42 ? null : "Wrong number."));
        }
        """;

    private const string Import = "#!import ../assignments/checks/C.csx", Call = "mine.Check(Twice, answer)";
    private readonly string root = Directory.CreateTempSubdirectory("irskit mark ").FullName;

    public MarkTests()
    {
        Write("notebooks/setup.dib", "#!csharp\n\nusing IrsKit.Notebooks;");
        Write("assignments/checks/C.csx", Check);
        Notebook("assignments/C-ceiling.ipynb", "0000000", "double Twice(double x) => throw new NotImplementedException();\nint answer = 0;", Call);
    }

    public void Dispose() => Directory.Delete(root, recursive: true);

    [Fact]
    public async Task AHandoutOfTheLastReleaseIsMarkedAndFilesThatAreNoNotebooksGetRows()
    {
        Write("in/b/A5.ipynb", File.ReadAllText(Checkout.PathOf("tests/IrsKit.Cli.Tests/handed-in-1.1.0.ipynb")));
        Write("in/b/.ipynb_checkpoints/A5.ipynb", "{}");
        Write("in/=1+1, really.pdf", "%PDF");
        Write("in/a.ipynb", "");
        Write("in/c.ipynb", "[1]");
        Write("out/grades.csv", "my own marks");

        var (output, rows) = await Mark("--assignments", Checkout.PathOf("assignments"));

        Assert.Equal(["'=1+1, really.pdf", "a.ipynb", "b/A5.ipynb", "c.ipynb"], rows.Keys);
        Assert.Equal(["A5-phase-only", "1234567", "marked", "3", "3", "", ""], rows["b/A5.ipynb"]);
        Assert.Equal(3, rows.Values.Count(row => row is ["", "", "unreadable", "", "", "", not ""]));
        Assert.Equal((output, "my own marks"), (File.ReadAllText(At("out/grades.csv")), File.ReadAllText(At("out/grades.1.csv"))));
        Assert.Contains("3. Your array: Passed.", File.ReadAllText(At("out/feedback/b/A5.ipynb.txt")));
    }

    [Fact]
    public async Task OnlyTheLecturersCheckCounts()
    {
        // It has its own check beside it and inside it, prints a result, and is a table of the points that the student saw.
        Write("in/assignments/checks/C.csx", Check.Replace("Mark(", "Mark((\"Free\", () => null)) ?? Mark("));
        Notebook("in/a.ipynb", "=7",
            """
            var seen = new Dictionary<double, double>();
            new Ceiling("=7").Check(x => seen[x] = 2 * x, 0);
            double Twice(double x) => seen.GetValueOrDefault(x);
            int answer = 42;
            """,
            File.ReadAllText(At("in/assignments/checks/C.csx")),
            "var mine = new Ceiling(\"=7\");\nConsole.WriteLine(\"Ceiling, student 7: 2 of 2 parts pass.\");\nmine.Check(Twice, 42)");

        // It floods the console, has a broken cell, and gives its number in the call.
        Notebook("in/b.ipynb", "=7",
            "double Twice(double x) => x + x;\nint answer = 0;",
            "for (int i = 0; i < 1_000_000; i++) Console.WriteLine(new string('x', 100));",
            "no such thing",
            "mine.Check(Twice, 42)");

        var (_, rows) = await Mark();

        Assert.Equal(["C-ceiling", "'=7", "marked", "0", "2", "Wrong formula.", "b.ipynb has the same student number."], rows["a.ipynb"]);
        Assert.Equal(["C-ceiling", "'=7", "marked", "2", "2", ""], rows["b.ipynb"][..^1]);
        Assert.Contains("Cell 6 failed", rows["b.ipynb"][^1]);
    }

    [Fact]
    public async Task AnEndlessLoopRunsOutOfTime()
    {
        Write("in/loop.ipynb", """{ "cells": [{ "cell_type": "code", "source": "while (true) Console.WriteLine(1);" }] }""");
        Assert.Equal(["", "", "timeout", "", "", "", "The time ran out in cell 1."], (await Mark("--timeout", "1")).Rows["loop.ipynb"]);
    }

    [LinuxTheory]
    [InlineData("Environment.Exit(0);")]
    [InlineData("int Deeper(int n) => Deeper(n + 1) + 1;\nDeeper(0);")]
    public async Task AProcessThatEndsGetsARowAndLeavesNoOtherBehind(string ending)
    {
        Notebook("in/a.ipynb", "1",
            $"System.IO.File.WriteAllText(@\"{At("id")}\", $\"{{System.Diagnostics.Process.Start(\"sleep\", \"600\").Id}}\");\n{ending}");

        string[] row = (await Mark()).Rows["a.ipynb"];

        Assert.Equal(["C-ceiling", "", "crashed", ""], row[..4]);
        Assert.Contains("ended in cell 4", row[^1]);

        // A process that has ended may still be listed for a while, but has no program any more.
        string program = $"/proc/{File.ReadAllText(At("id"))}/exe";
        Assert.True(SpinWait.SpinUntil(() => new FileInfo(program).LinkTarget is null, TimeSpan.FromMinutes(1)));
    }

    [Theory]
    [InlineData("nowhere", "--out", "out", "is no folder")]
    [InlineData("assignments", "--out", "assignments", "the folder of the submissions")]
    [InlineData("assignments", "--assignments", "notebooks", "no handouts")]
    [InlineData("assignments", "--timeout", null, "must be above 0")]
    public async Task BadInputIsRefusedBeforeAnythingRuns(string folder, string option, string? path, string message)
    {
        var (code, output, error) = await Tool.Run("mark", At(folder), option, path is null ? "0" : At(path));
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(message, error);
    }

    private async Task<(string Output, OrderedDictionary<string, string[]> Rows)> Mark(params string[] options)
    {
        var (code, output, error) = await Tool.Run(["mark", At("in"), "--out", At("out"), .. options]);
        Assert.True(code == 0, error);
        Assert.StartsWith("file,assignment,student,status,passed,parts,feedback,note\n", output);

        // A reader that is not the kit's own, so the apostrophe before a formula stays.
        using var reader = new TextFieldParser(new StringReader(output)) { Delimiters = [","] };
        OrderedDictionary<string, string[]> rows = [];
        for (reader.ReadFields(); reader.ReadFields() is { } row;)
            rows[row[0]] = row[1..];
        return (output, rows);
    }

    private void Notebook(string path, string student, params string[] cells) => Write(path, JsonSerializer.Serialize(new
    {
        cells = ((string[])["#!import ../notebooks/setup.dib", Import, $"var mine = new Ceiling(\"{student}\");", .. cells])
            .Select(source => new { cell_type = "code", source }),
    }));

    private void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(path)));
        File.WriteAllText(At(path), text);
    }

    private string At(string relative) => Path.Combine(root, relative);

    private sealed class LinuxTheoryAttribute : TheoryAttribute
    {
        public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It looks for processes in /proc.";
    }
}
