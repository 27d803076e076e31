using System.Globalization;
using System.Text.RegularExpressions;
using Deedle;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Notebooks.Tests;

public class FrameTests
{
    private static string[] Cells(object value) =>
        [.. Regex.Matches(Views.Html(value), "<td[^>]*>(.*?)</td>").Select(cell => cell.Groups[1].Value)];

    [Fact]
    public void ColumnsKeepTheirOrderAndType()
    {
        var frame = new[] { new { Name = "a", Bits = 2, Se = 0.1 }, new { Name = "b", Bits = 3, Se = 0.2 } }.ToFrame();
        Assert.Equal(["Name", "Bits", "Se"], frame.ColumnKeys);
        Assert.Equal([typeof(string), typeof(int), typeof(double)], frame.ColumnTypes);
        Assert.Equal(0.2, frame["Se"][2]);
    }

    [Fact]
    public void EmptyRowsKeepTheirHeaders() => Assert.Equal("A,B\n", Array.Empty<(int, double)>().ToFrame("A", "B").ToCsv());

    [Fact]
    public void WrongNumberOfHeadersListsTheColumns() =>
        Assert.Contains("A, B", Assert.Throws<ArgumentException>(() => new[] { new { A = 1, B = 2 } }.ToFrame("only")).Message);

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void LocaleChangesNothing(string locale)
    {
        var frame = new[] { (-1234.5, 1 / 3.0) }.ToFrame("a", "b");
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        try
        {
            Assert.Equal("a,b\n-1234.5,0.3333333333333333\n", frame.ToCsv());
            Assert.Equal("0.3333", Cells(frame)[1]);
            Assert.NotNull(ReceiverNames.Color("DAA-MMSE UNSCALED"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@name", "'@name")]
    [InlineData("-3", "-3")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    public void CsvTextStaysText(string text, string field) => Assert.Equal($"Value\n{field}\n", new[] { text }.ToFrame().ToCsv());

    [Fact]
    public void IntervalIsOneCellInATableAndTwoInCsv()
    {
        var frame = new[] { ("a", new MeanInterval(8.8123, 0.27, 4)), ("b", new MeanInterval(3, null, 1)) }.ToFrame("R", "SE");
        Assert.Equal("8.81 &#177; 0.27", Cells(frame)[1]);
        Assert.Equal("R,SE,SE halfWidth95\na,8.8123,0.27\nb,3,\n", frame.ToCsv());
    }

    [Fact]
    public void RecordedCsvReadsBackPastItsHeader()
    {
        var frame = new[] { ("MRC, #1", 0.1 + 0.2) }.ToFrame("Curve", "SE");
        string header = Recording.Header(
            Quality.Parse("full"), new { scenario = Scenario.Paper with { AdcBits = 2 }, options = new EvaluationOptions { Seed = 7 } });
        Assert.All(["# quality: full\n", "# kit: 1.", "# scenario.adcBits: 2\n", "# options.Seed: 7\n"], line =>
            Assert.Contains(line, header));
        Assert.Equal(frame.ToCsv(), CsvTable.Read(header + frame.ToCsv()).ToCsv());
    }

    [Fact]
    public void RecordedNameCannotLeaveItsFolder() => Assert.Throws<ArgumentException>(() => new Plot("x", "y").Record("../up"));

    [Fact]
    public void TableEscapesText() => Assert.Equal(["&lt;b&gt;"], Cells(new[] { "<b>" }.ToFrame("<i>")));

    [Fact]
    public void LongTableShowsItsEndsAndItsSize()
    {
        var frame = Enumerable.Range(1, 5000).ToFrame();
        Assert.Equal(("1", "5000", 17), (Cells(frame)[0], Cells(frame)[^1], Cells(frame).Length));
        Assert.Contains("5000 rows", Views.Html(frame));
    }

    [Fact]
    public void MeaningfulRowKeysAreShown() =>
        Assert.Equal("Key,Item2\nb,2\n", new[] { ("b", 2) }.ToFrame().IndexRows<string>("Item1").ToCsv());

    [Fact]
    public void ChosenKeysFromOneAreKeptAndRowNumbersAreNot()
    {
        var rows = new[] { (1, 0.5), (2, 0.75) }.ToFrame("Bits", "Gain");
        Assert.Equal("Key,Gain\n1,0.5\n2,0.75\n", rows.IndexRows<int>("Bits").ToCsv());
        Assert.Equal(4, Cells(rows.IndexRows<int>("Bits")).Length);
        Assert.Equal("Gain\n0.5\n0.75\n", rows.Columns[new[] { "Gain" }].ToCsv());
        Assert.Equal("A\n7\n", Frame.FromRecords(new[] { new { A = 7 } }).ToCsv());
        Assert.Equal("Lag,A\n0,7\n", Frame.FromRecords(new[] { new { A = 7 } }).ToCsv("Lag"));
        Assert.Equal("Row Key,Key\n1,a\n", new[] { (1, "a") }.ToFrame("Bits", "Key").IndexRows<int>("Bits").ToCsv());
        Assert.Throws<ArgumentException>(() => rows.ToCsv("Gain"));
    }

    [Fact]
    public void ListsAndMatricesInCellsKeepEveryNumber()
    {
        object[] cells =
        [
            new[] { 1 / 3.0, -2 }, new List<string> { "a\"", null }, new[,] { { 1, 2 }, { 3, 4 } }, (0.5, new[] { 1 }),
            Vector<double>.Build.Dense(30, 1), Matrix<double>.Build.DenseIdentity(2), new Dictionary<string, double> { ["mrc"] = 1.5 },
        ];
        Assert.Equal(
            ["[0.3333333333333333, -2]", "[\"a\\\"\", null]", "[[1, 2], [3, 4]]", "(0.5, [1])",
             $"[{string.Join(", ", Enumerable.Repeat(1, 30))}]", "[[1, 0], [0, 1]]", "{\"mrc\": 1.5}"],
            CsvTable.Read(cells.Select(cell => new { Cell = cell }).ToFrame().ToCsv()).GetColumn<string>("Cell").Values);
    }

    [Fact]
    public void AnyTextComesBackAsItWasAndNoneIsAFormula()
    {
        var random = new Random(1);
        string[] texts =
        [
            "+3 dB", "'+3 dB", "'tis", "", "a\n\nb", "#1",
            .. Enumerable.Range(0, 2000).Select(_ => random.GetString("'\"=+-@#,\r\n\t 3a", random.Next(5))),
        ];
        Assert.Equal(texts, CsvTable.Read(texts.ToFrame("-x").ToCsv()).GetColumn<string>("-x").Values);
        Assert.StartsWith("'-x\n'+3 dB\n''+3 dB\n'tis\n\"\"\n", texts.ToFrame("-x").ToCsv());
        Assert.Equal([1.0, 2.0], CsvTable.Read("# a: b\r\nx,y\r\n1,\r\n\r\n2,\r\n")["x"].Values);
        Assert.Throws<ArgumentException>(() => CsvTable.Read("x\n\"cut"));
    }

    [Fact]
    public void LikeSizedNumbersLineUpAndTinyOnesKeepTheirDigits()
    {
        Assert.Equal(["12.50", "1.23"], Cells(new[] { 12.5, 1.23456 }.ToFrame()));
        Assert.Equal(["12.5", "0.0"], Cells(new[] { 12.5, Math.Round(-0.001, 2) }.ToFrame()));
        Assert.Equal(["1.235e-14", "5"], Cells(new[] { 1.23456e-14, 5 }.ToFrame()));
    }

    [Fact]
    public void LargeValuesShowInAFewKilobytes()
    {
        Drop drop = (Scenario.Paper with { Cells = 1 }).Drop();
        object[] values =
        [
            drop, drop.Scenario, drop.Network, drop.Network.Direct, drop.Network.Direct[0][0], drop.Network.Direct[0][0].Scatter,
            Matrix<double>.Build.Dense(500, 500), Vector<double>.Build.Dense(5000), Enumerable.Repeat(1, int.MaxValue),
        ];
        Assert.All(values, value => Assert.True(Views.Covers(value.GetType()) && Views.Html(value).Length < 4000));
    }
}
