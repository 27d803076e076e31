using System.Diagnostics;
using System.Text.RegularExpressions;
using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Tests;

[Collection(nameof(NotebookProject))]
public sealed class AssignmentTests : NotebookProject
{
    private static readonly int Students = int.TryParse(Environment.GetEnvironmentVariable("IRSKIT_STUDENTS"), out int count) ? count : 3;

    /// <summary>What the check must say of each typical mistake in the solution, in order.</summary>
    private static readonly Dictionary<string, string[]> Hints = new()
    {
        ["A1-null"] = ["The interferer gets through", "100% above", "A smaller array", "your loss in dB", "costs more"],
        ["A2-surface"] = ["or undo it", "mean of a magnitude", "falls short", "the measured gain", "A smaller surface"],
        ["A3-amplifier"] = ["not the root", "as it comes out", "ratio of powers", "ratio of powers"],
        ["A4-prediction"] = ["a noisy pilot", "independent things", "lasts longer", "before then"],
        ["A5-phase-only"] = ["mean of amplitudes", "not that of this block", "falls short", "lose power as it ages", "your mean gain", "falls short"],
        ["A6-cancelling"] = ["Whom does a UE still hear", "affected by the first", "Another order", "Another order"],
        ["A7-promise"] = ["How many drops", "promise too much", "could promise more"],
        ["A8-climbing"] = ["straight downhill", "50% below", "still raises", "as finite differences do"],
        ["A9-power"] = ["misses the target", "negative power", "the largest power is", "You give up"],
        ["A10-theorem1"] =
        [
            "no aging, Ψ is wrong between", "DACs, Ψ is wrong between", "ADCs, the diagonal", "age, another filter", "another filter",
            "your NMSE", "very loud pilots",
        ],
        ["A11-table2"] = ["DACs, your BU", "age, your MUI", "DACs, your DAC", "distort, your RRF", "ADCs, your NS", "before then"],
        ["A12-daa-mmse"] = ["no aging, your R", "age, your R", "ADCs, your combiner", "among the disturbances", "judged in one"],
    };

    public static TheoryData<string> Handouts =>
        [.. Directory.GetFiles(Checkout.PathOf("assignments"), "*.ipynb").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Handouts))]
    public async Task CheckPassesTheSolutionAndNamesWhatIsWrongWithTheStarterAndEachMistake(string name)
    {
        string[] handout = Code($"assignments/{name}.ipynb"), solution = Code($"solutions/{name}.ipynb");
        string[] checks = [.. solution.Where(cell => cell.Contains("mine.Check("))];
        int imports = handout.Count(cell => cell.StartsWith("#!import"));
        string variant = handout[imports].Split(';')[0].Split('=')[1].Replace("\"0000000\"", "$\"{number:0000000}\"");
        string ForAll(string check) => $"Enumerable.Range(0, {Students}).Select(number => {variant}).Select(mine =>\n{check}).ToArray()";
        Assert.Equal(handout[..imports], solution[..imports]);
        Assert.Equal(1 + Hints[name].Length, checks.Length);

        await Tool.Run("new", root);
        string path = Notebook("a", [.. handout, .. solution[imports..].Select(cell => checks.Contains(cell) ? ForAll(cell) : cell)]);
        ExecutedNotebook ran = await NotebookRunner.RunAsync(NotebookFile.Load(path), new BatchRun(Quality.Parse("quick"), default), TextWriter.Null);
        object[] shown = [.. ran.Outputs.Values.SelectMany(outputs => outputs).OfType<DisplayOutput>().Select(output => output.Value)];
        Feedback[][] marked = [.. shown.OfType<Feedback[]>()];

        Assert.True(ran.Failure is null, ran.Failure);
        Assert.Equal("Not started.", shown.OfType<Feedback>().Single().Fault);
        Assert.Equal(Enumerable.Repeat(Students, checks.Length), marked.Select(feedback => feedback.Length));
        Assert.All(marked[0], feedback => Assert.Null(feedback.Fault));
        foreach (var (mistake, hint) in marked[1..].Zip(Hints[name]))
            Assert.All(mistake, feedback => Assert.Contains(hint, feedback.Fault));
    }

    [Theory]
    [MemberData(nameof(Handouts))]
    public void AssignmentHasRoomForTheDerivationAndARubricAndComesAfterItsLecture(string name)
    {
        IReadOnlyList<Cell> handout = NotebookFile.Load(Checkout.PathOf($"assignments/{name}.ipynb")).Cells;
        Assert.Contains(handout, cell => cell.Source.StartsWith("## Your derivation"));
        string rubric = NotebookFile.Load(Checkout.PathOf($"solutions/{name}.ipynb")).Cells.Single(cell => cell.Source.StartsWith("## Rubric")).Source;
        Assert.Equal(10, Regex.Matches(rubric, @"\| (\d) \|").Sum(points => int.Parse(points.Groups[1].Value)));

        // Each row of the plan has the number, the lecture, its notebooks, and last the assignments that it sets.
        string[][] plan = [.. File.ReadLines(Checkout.PathOf("docs/teaching.md")).Where(line => Regex.IsMatch(line, @"^\| \d+ \|"))
            .Select(line => line.Split('|')[1..^1])];
        int set = Array.FindIndex(plan, row => row[^1].Split(',').Any(each => each.Trim() == name.Split('-')[0]));
        string[] taught = [.. plan[..(set + 1)].SelectMany(row => row[2].Split(',', StringSplitOptions.TrimEntries))];
        string[] needed = [.. Regex.Matches(handout[0].Source, @"notebooks/(\d+)").Select(link => link.Groups[1].Value)];
        Assert.NotEmpty(needed);
        Assert.Empty(needed.Except(taught));
    }

    [Fact]
    public void TestPointsDifferBetweenStudentsAndInMarkingWhileTheVariantStays()
    {
        Sampler[] variants = [new("1"), new("2"), new("1") { Shuffle = "marking" }];
        Assert.Equal(variants[0].Points(), new Sampler("1").Points());
        Assert.Equal(12, variants.SelectMany(variant => variant.Points()).Distinct().Count());
        Assert.Equal(variants[0].Number, variants[2].Number);
    }

    [Fact]
    public async Task HandoutHasNoSolutionsAndRunsAsItIs()
    {
        Assert.Equal(0, (await Tool.Run("new", root, "--no-solutions")).Code);
        Assert.Empty(Directory.GetDirectories(root, "solutions", SearchOption.AllDirectories));
        Assert.DoesNotContain(Directory.GetFiles(root, "*", SearchOption.AllDirectories),
            file => File.ReadAllBytes(file).AsSpan().IndexOf("// Mistake:"u8) >= 0 && !file.EndsWith(".Tests.dll"));
        using (Process own = Process.Start(new ProcessStartInfo("dotnet", [At(".irskit/tool/IrsKit.Cli.dll"), "new", At("again")])
        {
            RedirectStandardOutput = true,
        }))
        {
            Assert.Contains("The notebooks are in", await own.StandardOutput.ReadToEndAsync());
        }
        Assert.Equal((true, false), (Path.Exists(At("again/assignments")), Path.Exists(At("again/solutions"))));
        Assert.Equal(Hints.Count, Directory.GetFiles(At("assignments"), "*.ipynb").Length);
        Assert.DoesNotContain(NotebookFinder.Find([], At("assignments")), path => path.Contains("assignments"));

        var (code, _, error) = await Tool.Run("run", At("assignments/A1-null.ipynb"), "--out", At("out"));
        Assert.Equal(0, code);
        Assert.Contains("NullSteering, student 0000000: 0 of 3 parts pass.", error);
        Assert.Contains("| 2. The loss | Waits for part 1. |", File.ReadAllText(At("out/A1-null.ipynb")));

        await Tool.Run("new", root);
        (code, _, error) = await Tool.Run("new", root, "--no-solutions");
        Assert.Equal((2, Hints.Count), (code, Directory.GetFiles(At("solutions")).Length));
        Assert.Contains("deletes nothing", error);
    }

    [Fact]
    public async Task ImportedFileThatDoesNotCompileFailsItsCell()
    {
        File.WriteAllText(At("notebooks/bad.csx"), "int x = \"a\";");
        var (code, _, error) = await Tool.Run("run", Notebook("a", "#!import bad.csx"), "--out", At("out"));
        Assert.Equal(1, code);
        Assert.Matches("(?s)failed in cell 1.*CS0029", error);
    }

    private sealed class Sampler(string student) : Assignment(student)
    {
        public double Number => Draw("number", 0, 1e6);

        public List<int> Points()
        {
            List<int> points = [];
            AtRandom(4, random =>
            {
                points.Add(random.Next());
                return null;
            });
            return points;
        }
    }

    private static string[] Code(string notebook) =>
        [.. NotebookFile.Load(Checkout.PathOf(notebook)).Cells.Where(cell => cell.Type == "code").Select(cell => cell.Code)];
}
