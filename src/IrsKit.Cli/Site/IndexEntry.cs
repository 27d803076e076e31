using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using IrsKit.Cli.Running;

namespace IrsKit.Cli.Site;

/// <summary>A notebook in the index: its file name, its first heading, a line of Markdown, and what its run noted, if it has run.</summary>
internal sealed partial record IndexEntry(string Name, string Title, string Line, JsonNode? Note)
{
    private const int LineLength = 150;

    public bool Failed => Note?["failed"]?.ToString() == "true";

    public bool HasPreview => Note?["preview"]?.ToString() == "true";

    public string Status => Note is null ? "not run yet" : Failed ? "failed" : Note["quality"]?.ToString() == "full" ? "full quality" : "quick quality";

    public string PreviewPath => $"assets/previews/{Name}.svg";

    public static IndexEntry Of(NotebookFile file, JsonNode? note)
    {
        string prose = string.Join("\n\n", file.Cells.Where(cell => cell.Type == "markdown").Select(cell => cell.Source));
        return new(file.Name, Link().Replace(Heading(prose) ?? file.Name, "$1"), LineOf(prose), note);
    }

    public static string? Heading(string markdown) =>
        FirstHeading().Match(markdown) is { Success: true } match ? Anchor().Replace(match.Groups[1].Value, "").Trim() : null;

    /// <summary>The first sentence of the first paragraph, and as many more as keep the line short.</summary>
    internal static string LineOf(string markdown)
    {
        string paragraph = markdown.Split("\n\n", StringSplitOptions.TrimEntries).Select(block => FirstHeading().Replace(block, "").Trim())
            .FirstOrDefault(block => Paragraph().IsMatch(block)) ?? "";
        string[] sentences = SentenceEnd().Split(Link().Replace(paragraph.Replace('\n', ' '), "$1"));
        return string.Join(' ', sentences.TakeWhile((_, index) => index == 0 || sentences[..(index + 1)].Sum(text => text.Length + 1) <= LineLength));
    }

    [GeneratedRegex("^# +(.+)$", RegexOptions.Multiline)]
    private static partial Regex FirstHeading();

    [GeneratedRegex("<a id=[^>]*></a>")]
    private static partial Regex Anchor();

    [GeneratedRegex(@"^(?![#|<>!]|[-*+] |\d+\. |\$\$|```|---)\S")]
    private static partial Regex Paragraph();

    [GeneratedRegex(@"(?<=[.?!]) +(?=\p{Lu})")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"!?\[([^\]]*)\]\([^)]*\)")]
    private static partial Regex Link();
}
