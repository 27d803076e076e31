using System.Net;
using System.Text.RegularExpressions;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Site;

/// <summary>A whole page: the head, the navigation, and under the title what can be downloaded and a list of contents.</summary>
/// <param name="Title">Plain text.</param>
/// <param name="Body">HTML.</param>
internal sealed partial record PageHtml(string Title, string Body)
{
    /// <summary>A page with fewer sections needs no list of them.</summary>
    private const int LeastSections = 4;

    /// <summary>What follows the link to the index in the navigation. The index itself has none.</summary>
    public string? Navigation { get; init; } = "";

    /// <summary>Links to the page's files.</summary>
    public IReadOnlyList<string> Offers { get; init; } = [];

    /// <summary>A path from the output folder as the value of an attribute.</summary>
    public static string Address(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    public static string Link(string path, string text) => $"<a href=\"{Address(path)}\">{WebUtility.HtmlEncode(text)}</a>";

    public static string Download(string path, string text) =>
        $"<a download href=\"{Address(path)}\">{WebUtility.HtmlEncode(text)}</a>";

    public string Write()
    {
        string navigation = Navigation is null ? "" : $"<nav>{Link("index.html", "All notebooks")}{Navigation}</nav>";
        string plotly = Body.Contains("data-figure=", StringComparison.Ordinal)
            ? PlotlyLibrary.Linked($"assets/{PlotlyLibrary.FileName}")
            : "";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(Title)}</title>
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="assets/katex/katex.min.css">
            <link rel="stylesheet" href="assets/site.css">
            <script defer src="assets/katex/katex.min.js"></script>{plotly}
            <script defer src="assets/site.js"></script>
            </head>
            <body>
            {navigation}
            <main>
            {(Navigation is null ? Body : WithOpening())}
            </main>
            {navigation}
            </body>
            </html>

            """;
    }

    private string WithOpening()
    {
        // Each cell names its headings by itself, so two cells may have chosen the same name.
        HashSet<string> names = [];
        List<string> sections = [];
        string body = Section().Replace(Body, heading =>
        {
            string name = heading.Groups["name"].Value, text = heading.Groups["text"].Value;
            for (int number = 1; !names.Add(name); number++)
                name = $"{heading.Groups["name"].Value}-{number}";
            sections.Add($"\n<li><a href=\"#{name}\">{Anchor().Replace(text, "")}</a></li>");
            return $"<h2 id=\"{name}\">{text}</h2>";
        });

        string offers = Offers is [] ? "" : $"\n<p class=\"offers\">{string.Join(' ', Offers)}</p>";
        string contents = sections.Count < LeastSections ? ""
            : $"\n<details class=\"sections\" open><summary>Contents</summary><ul>{string.Concat(sections)}</ul></details>";
        int title = body.IndexOf("</h1>", StringComparison.Ordinal);
        return body.Insert(title < 0 ? 0 : title + "</h1>".Length, offers + contents);
    }

    [GeneratedRegex("""<h2 id="(?<name>[^"]*)">(?<text>.*?)</h2>""")]
    private static partial Regex Section();

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex Anchor();
}
