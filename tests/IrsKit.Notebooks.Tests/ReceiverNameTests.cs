using System.Text.Json.Nodes;
using Plotly.NET;

namespace IrsKit.Notebooks.Tests;

public class ReceiverNameTests
{
    private static readonly string[] Names =
    [
        .. from name in (string[])["mrc", "rzf", "du-mmse", "du-mmse-naive", "daa-mmse", "daa-mmse-unscaled", "daa-mmse-genie"]
           from suffix in (string[])["", "-unaware", "-ls", "-elementwise", "-perfect"]
           select name + suffix,
    ];

    [Theory]
    [InlineData("daa-mmse-genie", "DAA-MMSE, true channel (genie)")]
    [InlineData("du-mmse-naive-ls, M = 225", "DU-MMSE, naive, LS estimates, M = 225")]
    [InlineData("daa-mmse-no-doppler-perfect", "DAA-MMSE, no-doppler, perfect estimates")]
    [InlineData("4 bits (mrc) over rzf", "4 bits (MRC) over RZF")]
    [InlineData("near-perfect", "near-perfect")]
    [InlineData("my-mrc from data/mrc and mrc.csv", "my-mrc from data/mrc and mrc.csv")]
    public void CodeNamesAreWrittenOut(string name, string label) => Assert.Equal(label, ReceiverNames.Readable(name));

    [Fact]
    public void EachReceiverHasOneColourByNameAndByLabel()
    {
        Assert.Equal(Names.Length, Names.Select(ReceiverNames.Color).Distinct().Count());
        Assert.All(Names, name => Assert.Equal(ReceiverNames.Color(name), ReceiverNames.Color($"2 bits: {ReceiverNames.Readable(name)}, M = 9")));
        Assert.All(["MRC, perfect hardware", "MRC-like", "mrc, lsq"], name => Assert.Equal("#D55E00", ReceiverNames.Color(name)));
    }

    [Fact]
    public void ADerivedReceiverHasOneColourOfItsOwn()
    {
        string still = ReceiverNames.Color("daa-mmse-still");
        Assert.Equal(still, new Palette(["other", "daa-mmse-still, M = 9"])["daa-mmse-still, M = 9"]);
        Assert.DoesNotContain(still, Names.Select(ReceiverNames.Color));
    }

    [Fact]
    public void ASeriesIsShownByItsLabelAndFoundByItsName()
    {
        Plot plot = new Plot("x", "y").Line("mrc-ls", [1, 2], [1.0, 2]).Band("mrc-ls", [1, 2], [0, 1], [2, 3]);
        Assert.Equal("MRC, LS estimates", Assert.Single(new FigureLayout(plot, Sheet.Screen(plot)).Legend).Text);
        Assert.Equal("MRC, LS estimates", (string)ChartTests.Json(plot)["data"][0]["name"]);
        Assert.Equal("mrc-ls", (string)JsonNode.Parse(GenericChart.toFigureJson(plot.ToChart()))["data"][0]["name"]);
    }
}
