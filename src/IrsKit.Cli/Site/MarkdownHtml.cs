using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace IrsKit.Cli.Site;

/// <summary>
/// Markdown to HTML. As in Jupyter, maths is lifted out first, so that no underscore or bar in it is taken for Markdown;
/// the page's script typesets it.
/// </summary>
internal static partial class MarkdownHtml
{
    private static readonly MarkdownPipeline Authored = Builder().Build(), Computed = Builder().DisableHtml().Build();

    /// <param name="markdown">The text.</param>
    /// <param name="relink">Gives the address to use for a link, or for an image if its second argument is true.</param>
    /// <param name="allowHtml">False for computed text, in which a user's angle brackets must stay text.</param>
    public static string Write(string markdown, Func<string, bool, string> relink, bool allowHtml = true)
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

        MarkdownPipeline pipeline = allowHtml ? Authored : Computed;
        MarkdownDocument document = Markdown.Parse(lifted, pipeline);
        foreach (LinkInline link in document.Descendants<LinkInline>())
            link.Url = relink(link.Url ?? "", link.IsImage);
        string html = CSharpBlock().Replace(document.ToHtml(pipeline), match => CodeHtml.Write(WebUtility.HtmlDecode(match.Groups[1].Value)));
        html = RawImage().Replace(html, match => relink(match.Value, true));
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

    [GeneratedRegex("""(?<=<img [^>]*src=")(?!data:)[^"]+""")]
    private static partial Regex RawImage();

    [GeneratedRegex(@"IRSKITMATH(\d{1,6})X")]
    private static partial Regex Placeholder();
}
