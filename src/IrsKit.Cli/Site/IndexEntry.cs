using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using IrsKit.Cli.Running;

namespace IrsKit.Cli.Site;

/// <summary>A notebook's line in the index: its file name, its first heading, and how its run went.</summary>
internal sealed partial record IndexEntry(string Name, string Title, string Status)
{
    public static IndexEntry Of(NotebookFile file, JsonNode note) => new(
        file.Name,
        file.Cells.Where(cell => cell.Type == "markdown").Select(cell => Heading(cell.Source)).FirstOrDefault(heading => heading is not null)
            ?? file.Name,
        note["failed"]?.ToString() == "true" ? "failed" : note["quality"]?.ToString() == "full" ? "full quality" : "quick quality");

    public static string? Heading(string markdown) =>
        FirstHeading().Match(markdown) is { Success: true } match ? match.Groups[1].Value.Trim() : null;

    [GeneratedRegex("^# +(.+)$", RegexOptions.Multiline)]
    private static partial Regex FirstHeading();
}
