using System.Net;
using System.Text.RegularExpressions;
using IrsKit.Cli.Site;

namespace IrsKit.Cli.Tests;

public class SiteTests
{
    [Theory]
    [InlineData("The $n$-th *one* $a*b*c$", "<span class=\"math\">n</span>-th <em>one</em> <span class=\"math\">a*b*c</span>")]
    [InlineData("$$\na \\\\\n- b\n$$", "<span class=\"math display\">\na \\\\\n- b\n</span>")]
    [InlineData("```math\nx_1\n```", "<span class=\"math display\">x_1\n</span>")]
    [InlineData("| a | b |\n|---|---|\n| $|x|$ | 2 |", "<td><span class=\"math\">|x|</span></td>")]
    [InlineData("`$\"{a}\"` and `$b`", "<code>$&quot;{a}&quot;</code> and <code>$b</code>")]
    [InlineData("From \\$5 to \\$6", "From $5 to $6")]
    public void MathsAndMarkdownLeaveEachOtherAlone(string markdown, string html) =>
        Assert.Contains(html, MarkdownHtml.Write(markdown, (url, _) => url));

    [Fact]
    public void ContentsLeadToEachSectionThoughTwoHaveOneName()
    {
        string Page(params string[] cells) =>
            new PageHtml("T", string.Concat(cells.Select(cell => MarkdownHtml.Write(cell, (url, _) => url)))).Write();
        string page = Page("# T", "## Recap", "## See [this](b.html)", "## Recap", "## End");

        Assert.Equal(["recap", "see-this", "recap-1", "end"], Regex.Matches(page, "<h2 id=\"([^\"]*)").Select(id => id.Groups[1].Value));
        Assert.Matches("(?s)</h1>.*Contents.*#recap.>Recap<.*#see-this.>See this<.*#recap-1.>Recap<.*#end.>End<.*<h2", page);
        Assert.DoesNotContain("Contents", Page("# T", "## One", "## Two"));
    }

    [Theory]
    [InlineData("#!import setup.dib\nvar a = b < c; // <b>")]
    [InlineData("Say($\"{x:F1} & {(y ? \"a\" : \"b\")}\");\n/* open")]
    [InlineData("#r \"nuget: IrsKit\"\nvar s = $$\"\"\"\\tau_{p} {{k}}\"\"\";")]
    public void HighlightingKeepsEveryCharacter(string code) =>
        Assert.Equal(code, WebUtility.HtmlDecode(Regex.Replace(CodeHtml.Write(code), "<[^>]*>", "")));
}
