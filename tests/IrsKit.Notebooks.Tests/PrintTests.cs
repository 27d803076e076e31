using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace IrsKit.Notebooks.Tests;

public class PrintTests
{
    private static readonly int[] X = [.. Enumerable.Range(1, 50)];
    private static readonly Plot Lines = new Plot("x", "y").Line("a", X, X.Select(x => x / 8.0)).Line("b", X, X.Select(x => x / 4.0));

    private static string Saved(Figure figure, string path, PrintStyle style = null) =>
        Encoding.Latin1.GetString(FigureFile.Content(figure, path, style));

    private static double Millimetres(string text, string pattern) =>
        double.Parse(Regex.Match(text, pattern).Groups[1].Value, CultureInfo.InvariantCulture) * 25.4 / 72;

    [Fact]
    public void EveryFormatHasTheWidthAskedFor()
    {
        var style = new PrintStyle { WidthMm = 120, FontSizePt = 10 };
        Assert.Equal(120, Millimetres(Saved(Lines, "a.pdf", style), @"MediaBox\[0 0 ([\d.]+)"), 0.01);
        Assert.Equal(120, Millimetres(Saved(Lines, "a.svg", style), @"width=""([\d.]+)pt"), 0.01);
        Assert.Equal(120, Millimetres(Saved(Lines, "a.tex", style), @"boundingbox \(0,0\) rectangle \(([\d.]+)bp"), 0.01);
        Assert.Equal(2835, PalettePngTests.Decode(FigureFile.Content(Lines, "a.png", style)).Width);
        Assert.Contains(@"\fontsize{10}", Saved(Lines, "a.tex", style));
        Assert.Equal(88.5, Millimetres(Saved(Lines, "a.pdf"), @"MediaBox\[0 0 ([\d.]+)"), 0.01);
        Assert.Equal(181, Millimetres(Saved(new PlotGrid(2, Lines, Lines), "a.pdf"), @"MediaBox\[0 0 ([\d.]+)"), 0.01);
    }

    [Fact]
    public void PdfsTablePointsAtItsObjects()
    {
        string pdf = Saved(Lines, "a.pdf");
        int[] offsets = [.. Regex.Matches(pdf, @"(\d{10}) 00000 n").Select(entry => int.Parse(entry.Groups[1].Value))];
        Assert.InRange(offsets.Length, 8, 20);
        Assert.All(offsets.Index(), entry => Assert.StartsWith($"{entry.Index + 1} 0 obj", pdf[entry.Item..]));
        Assert.StartsWith("xref", pdf[int.Parse(Regex.Match(pdf, @"startxref\n(\d+)").Groups[1].Value)..]);
    }

    [Fact]
    public void TexHoldsTheDataAndColoursGetMarkersForGrey()
    {
        string tex = Saved(Lines, "a.tex");
        Assert.Contains("(1,0.125) (2,0.25) (3,0.375)", tex);
        Assert.Equal(["*", "square"], Regex.Matches(tex, @"addlegendimage.*?mark=([^,]*)").Select(mark => mark.Groups[1].Value));
        Assert.DoesNotContain("mark=", Saved(Lines, "a.tex", new() { LegibleInGrey = false }));
    }

    [Fact]
    public void InGreyALineWithSamplesHasNoMarkersAndHatchedBarsAreListed()
    {
        Plot plot = Lines.Scatter("", [1, 2, 3], [1.0, 2, 3], pen: new Pen { ColorKey = "a" }).Bar("", [1], [1.0], pen: new Pen { ColorKey = "b" });
        var looks = new Looks([plot], grey: true);
        Assert.Equal([false, true], plot.Layers.OfType<LineLayer>().Select(line => looks.Of(line).Marked(line).Any()));
        Assert.Equal((true, looks.Of((NamedLayer)plot.Layers[2]).Symbol), (looks.Of(looks.Legend[0]).MarkEvery > 0, looks.Of(looks.Legend[0]).Symbol));
        Assert.Equal(["a", "b", "b"], looks.Legend.Select(looks.NameOf));
    }

    [Fact]
    public void InGreyALonePointLeavesItsLineTheMarkers()
    {
        Plot plot = new Plot("x", "y").Line("MRC", X, X.Select(x => x / 8.0)).Line("DAA-MMSE", X, X.Select(x => x / 4.0))
            .Scatter("Paper, MRC", [9], [1.0]).Scatter("Paper, DAA-MMSE", [9], [2.0], pen: new Pen { Symbol = "square-open" });
        var looks = new Looks([plot], grey: true);
        Assert.All(plot.Layers.OfType<LineLayer>(), line => Assert.InRange(looks.Of(line).Marked(line).Count(), 5, 9));
        Assert.Equal(4, looks.Legend.Select(layer => looks.Of(layer).Symbol).Distinct().Count());
    }

    [Theory]
    [InlineData(3.25, 1e-7)]
    [InlineData(-3.25, 1e-4)]
    [InlineData(1e-200, 1e-200)]
    public void ANearlyFlatCurveIsWrittenFromTheAxisEndAndCanBeReadBack(double level, double rise)
    {
        string tex = Saved(new Plot("x", "y").Line("", [1, 2], [level, level + rise]), "a.tex");
        double[] Read(string pattern) =>
            [.. Regex.Match(tex, pattern).Groups.Values.Skip(1).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];
        double[] rule = Read(@"y stands for (\S+) \+ (\S+) \* y"), written = Read(@"\(1,(\S+)\) \(2,(\S+)\)");
        Assert.InRange(written[1] - written[0], 0.8, 1);
        Assert.Equal(level + rise, rule[0] + rule[1] * written[1], 1e-6 * rise);
    }

    [Theory]
    [InlineData(@"5% & a_b #{x} \input", @"{5\% \& a\_b \#\{x\} \textbackslash{}input}")]
    [InlineData("τ<sub>c</sub> < 10⁻³", @"{${\tau}$\textsubscript{c} ${<}$ 10\textsuperscript{${-}$}\textsuperscript{3}}")]
    [InlineData("ĝ<br>[<i>θ̂</i>]", @"{\^{g}\\{}[\textit{$\hat{{\theta}}$}]}")]
    public void LabelsBecomeTexThatShowsTheSame(string label, string tex) => Assert.Equal(tex, TexText.Of(label));

    [Theory]
    [InlineData(0, 8)]
    [InlineData(double.NaN, 8)]
    [InlineData(-88, -8)]
    [InlineData(3.5, 8)]
    public void ImpossibleSizeIsNamed(double widthMm, double fontSizePt) => Assert.Contains(
        "WidthMm", Assert.Throws<ArgumentException>(() => Saved(Lines, "a.pdf", new() { WidthMm = widthMm, FontSizePt = fontSizePt })).Message);

    [Theory]
    [InlineData("a.pdf")]
    [InlineData("a.tex")]
    public void LetterThatCannotBeSetIsWarnedOf(string path)
    {
        List<string> warnings = [];
        using (Warnings.Listen(warnings.Add))
            Saved(Lines with { Title = "速 τ ≤ ĝ" }, path);
        Assert.Contains(" 速,", Assert.Single(warnings));
    }
}
