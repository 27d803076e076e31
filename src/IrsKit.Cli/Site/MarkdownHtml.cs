using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;

namespace IrsKit.Cli.Site;

/// <summary>The address that a page uses for a link or an image of its source. Null if the site does not have it.</summary>
internal delegate string? Relink(string url, bool isImage);

/// <summary>
/// Markdown to HTML. As in Jupyter, maths is lifted out first, so that no underscore or bar in it is taken for Markdown;
/// the page's script typesets it.
/// </summary>
internal static partial class MarkdownHtml
{
    private static readonly MarkdownPipeline Authored = Builder().Build(), Computed = Builder().DisableHtml().Build();

    /// <param name="markdown">The text.</param>
    /// <param name="relink">Gives the addresses of links and images.</param>
    /// <param name="allowHtml">False for computed text, in which a user's angle brackets must stay text.</param>
    public static string Write(string markdown, Relink relink, bool allowHtml = true)
    {
        List<string> formulas = [];
        string lifted = CodeOrMath().Replace(markdown, match =>
        {
            if (!match.Groups["tex"].Success)
                return match.Value;
            string kind = match.Groups["display"].Success ? "math display" : "math";
            string tex = match.Groups["display"].Success ? QuoteMarks().Replace(match.Groups["tex"].Value, "\n") : match.Groups["tex"].Value;
            formulas.Add($"<span class=\"{kind}\">{WebUtility.HtmlEncode(tex)}</span>");
            return $"IRSKITMATH{formulas.Count - 1}X";
        });

        string html = Markdown.ToHtml(lifted, allowHtml ? Authored : Computed);
        html = CSharpBlock().Replace(html, match => CodeHtml.Write(WebUtility.HtmlDecode(match.Groups[1].Value)));
        html = Address().Replace(html, match =>
            relink(WebUtility.HtmlDecode(match.Groups["url"].Value), match.Groups["image"].Success) is { } url
                ? $"{match.Groups["tag"]}{match.Groups["name"]}=\"{WebUtility.HtmlEncode(url)}\""
                : $"{match.Groups["tag"]}data-absent title=\"Not in this site: {match.Groups["url"].Value.Replace('"', ' ')}\"");
        return Placeholder().Replace(html, match =>
            formulas.ElementAtOrDefault(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)) ?? match.Value);
    }

    private static MarkdownPipelineBuilder Builder() =>
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub);

    [GeneratedRegex("""
        ^[ ]*```math\n(?<display>)(?<tex>(?s:.*?))^[ ]*```
        | ^[ ]*```(?s:.*?)^[ ]*```
        | \$`(?<tex>[^`]+)`\$
        | (?<ticks>`+)[^`]+?\k<ticks>
        | \\\$
        | \$\$(?<display>)(?<tex>(?s:.+?))\$\$
        | \$(?<tex>(?:\\.|[^$\\\n]|\n(?!\n))+)\$
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CodeOrMath();

    [GeneratedRegex(@"\n> ?")]
    private static partial Regex QuoteMarks();

    [GeneratedRegex("""<pre><code class="language-(?:csharp|cs|[cC]#)">([^<]*)</code></pre>""")]
    private static partial Regex CSharpBlock();

    [GeneratedRegex("""
        (?<tag><(?:a|(?<image>img))\s(?:[^<>]*?\s)??) (?<name>href|src)=
        (?: "(?!data:)(?<url>[^"]*)" | '(?!data:)(?<url>[^']*)' )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Address();

    [GeneratedRegex(@"IRSKITMATH(\d{1,6})X")]
    private static partial Regex Placeholder();
}
