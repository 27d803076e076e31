using System.Xml.Linq;

namespace IrsKit.Notebooks.Tests;

public sealed class SavingTests : IDisposable
{
    private static readonly Plot Line = new Plot("x", "y").Line("new", [1, 2], [3.0, 4]);
    private static readonly string Released = File.ReadAllText(Checkout.PathOf("tests/IrsKit.Notebooks.Tests/release-1.1.0.tex"));

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public static TheoryData<string> Papers => [@"\documentclass{article}", $"{Released}My own text.", $"My own text.\n{Released}", Released + Released];

    public static TheoryData<string> Figures => [Released, Released.ReplaceLineEndings("\r\n"), "\uFEFF" + Released, ""];

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private string Holding(string name, string text)
    {
        File.WriteAllText(Path.Combine(folder, name), text);
        return Path.Combine(folder, name);
    }

    private static List<string> WarningsOf(Action action)
    {
        List<string> warnings = [];
        using (Warnings.Listen(warnings.Add))
            action();
        return warnings;
    }

    [Theory]
    [MemberData(nameof(Papers))]
    public void ATexFileOfTheUsersIsNotReplaced(string text)
    {
        string path = Holding("paper.TEX", text);
        Assert.Contains("not a figure that IrsKit wrote", Assert.Throws<IOException>(() => Line.Save(path)).Message);
        Assert.Throws<IOException>(() => Line.Save(path, PrintStyle.TwoColumns));
        Assert.Throws<IOException>(() => new[] { 1.0 }.ToFrame().Save(path));
        if (!OperatingSystem.IsWindows())
            Assert.Throws<IOException>(() => Line.Save(File.CreateSymbolicLink(Path.Combine(folder, "link.svg"), path).FullName));
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Theory]
    [MemberData(nameof(Figures))]
    public void AFigureOfAnyReleaseIsReplaced(string text)
    {
        string path = Holding("figure.tex", text);
        Line.Save(path);
        (Line with { Title = "Again" }).Save(path);
        Assert.Contains("{Again}", File.ReadAllText(path));
    }

    [Fact]
    public void ATildeIsTheHomeFolder()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        Assert.Equal(Path.Combine(home, "x.pdf"), Files.Home.Expanded("~/x.pdf"));
        Assert.Equal(Files.AtomicFile.RealPath(Path.Combine(home, "n.json")), Files.AtomicFile.RealPath("~/n.json"));
        Assert.All(["~x.pdf", "a/~/x.pdf"], path => Assert.Equal(path, Files.Home.Expanded(path)));
    }

    [Fact]
    public void NoCharacterMakesMalformedSvg()
    {
        foreach (string text in (string[])["a\0\u0001\u001Bb", "a\uFFFE\uFFFFb", "a\uD800b", "a\uDC00b"])
        {
            Plot plot = new Plot(text, text) { Title = text }.Bar(text, [text], [1.0]).Point(0, 1, text);
            plot.Save(Path.Combine(folder, "a.svg"));
            Assert.Matches("a +b", XDocument.Load(Path.Combine(folder, "a.svg")).Root.Value);
            Assert.Matches("^a +b$", (string)ChartTests.Json(plot)["layout"]["title"]["text"]);
            Assert.Empty(WarningsOf(() => plot.Save(Path.Combine(folder, "a.tex"))));
        }
    }

    [Theory]
    [InlineData(@"Pilots $\tau_p$", 1)]
    [InlineData("Pilots $\tau_p$", 1)]
    [InlineData("$N$ antennas", 1)]
    [InlineData("$10^3$", 1)]
    [InlineData(@"\kappa (%)", 1)]
    [InlineData("SE_{sum}", 1)]
    [InlineData("From $5 to $10", 0)]
    [InlineData("Cost ($) over price ($)", 0)]
    [InlineData(@"C:\data\beta a_b τ<sub>p</sub>", 0)]
    public void TexInALabelIsWarnedOf(string label, int count)
    {
        Plot plot = Line with { XLabel = label };
        Assert.Equal(count, WarningsOf(() => plot.Save(Path.Combine(folder, "a.tex"))).Count);
        Assert.Equal(count, WarningsOf(() => Views.Html(plot)).Count);
    }

    [Fact]
    public void TuplesWithoutHeadersSayHowToNameThem()
    {
        var rows = new[] { (Speed: 1, Se: 2.0) };
        string path = Path.Combine(folder, "a.csv");
        Assert.All([rows, rows.ToFrame()], (object shown) => Assert.Contains("ToFrame(", Views.Of(shown).Text));
        Assert.Contains("ToFrame(", Assert.Single(WarningsOf(() => rows.ToFrame().Save(path))));
        Assert.DoesNotContain("ToFrame(", Views.Of(rows.ToFrame("Speed", "SE")).Text);
        Assert.Empty(WarningsOf(() => rows.ToFrame("Speed", "SE").Save(path)));
    }
}
