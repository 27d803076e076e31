using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace IrsKit.Tests.Course;

/// <summary>The README and the page on what reproduces give the stored ledger's numbers and verdicts.</summary>
public class LedgerTests
{
    private static readonly string Page = Read("docs/reproduction.md"), Readme = Read("README.md");

    // The columns are reading, id, claim, quoted, ours, its half-width, measure, drops and verdict.
    private static readonly string[][] Ledger =
    [
        .. Read("data/figures/ledger.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#').Skip(1)
            .Select(line => Regex.Matches(line, "(?<=^|,)(\"[^\"]*\"|[^,]*)").Select(cell => cell.Value.Trim('"')).ToArray()),
    ];

    [Fact]
    public void PageHasEachClaimWithBothReadings()
    {
        var claims = Ledger.GroupBy(row => row[2]).ToArray();
        Assert.Equal(24, claims.Length);
        Assert.All(claims, claim => Assert.Matches(
            $@"\| {Regex.Escape(claim.Key)} \|[^|]*\| {Regex.Escape(string.Join(" | ", claim.Select(row => $"{Ours(row)} | {row[8]}")))} \|",
            Page));
    }

    [Fact]
    public void ReadmeHasTheSixNumbersAndCountsTheVerdicts()
    {
        Assert.All(Ledger.Where(row => row[3] != "").GroupBy(row => row[3]),
            number => Assert.Contains($"| {number.Key} | {string.Join(" | ", number.Select(Ours))} |", Readme));

        string[] verdicts = ["reproduced", "trend only", "inconclusive", "not reproduced"];
        Assert.All(Ledger.GroupBy(row => (row[0], Kind: row[3] == "" ? "trends" : "numbers")), claims => Assert.Contains(
            $"{claims.Count()} {claims.Key.Kind} | {string.Join(" | ", verdicts.Select(one => claims.Count(row => row[8] == one)))} |",
            Readme));
    }

    [Fact]
    public void EveryIntervalOnThePageIsOneThatANotebookShows()
    {
        string shown = string.Concat(
            from path in Directory.GetFiles(Checkout.PathOf("notebooks"), "*.ipynb")
            from cell in JsonNode.Parse(File.ReadAllText(path))["cells"].AsArray()
            from output in cell["outputs"]?.AsArray() ?? []
            let text = output["data"]?["text/plain"] ?? output["data"]?["text/markdown"]
            select text is JsonArray lines ? string.Concat(lines.Select(line => (string)line)) : (string)text);
        Assert.Subset(Intervals(shown), Intervals(Page));

        static HashSet<string> Intervals(string text) => [.. Regex.Matches(text, @"-?[\d.]*\d ± [\d.]*\d").Select(match => match.Value)];
    }

    [Fact]
    public void PrintedScenarioHasTheGainThatFitsBest()
    {
        string notebook = File.ReadAllText(Directory.GetFiles(Checkout.PathOf("notebooks"), "*-open-points.ipynb").Single());
        Assert.Contains(FormattableString.Invariant($"The best gain is **{Scenario.Printed.ExtraLinkGainDb} dB**"), notebook);
    }

    private static string Read(string path) => File.ReadAllText(Checkout.PathOf(path)).Replace('−', '-');

    private static string Ours(string[] row) =>
        new MeanInterval(double.Parse(row[4], CultureInfo.InvariantCulture), double.Parse(row[5], CultureInfo.InvariantCulture), 0).ToString();
}
