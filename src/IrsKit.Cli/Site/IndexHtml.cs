using System.Net;
using IrsKit.Cli.Running;

namespace IrsKit.Cli.Site;

/// <summary>The body of the index: the course's paths, and a card for each notebook under its part's heading.</summary>
internal sealed class IndexHtml(Course? course, IReadOnlyDictionary<string, IndexEntry> entries, Relink relink)
{
    private const string Reference = "../docs/api/IrsKit.md";

    public string Title => course?.Title ?? "IrsKit notebooks";

    public string Write()
    {
        Course.Group[] parts = course?.Parts ?? [];
        var rest = new Course.Group(parts is [] ? "" : "More notebooks", [.. entries.Keys.Except(parts.SelectMany(part => part.Notebooks))]);
        string paths = string.Concat((course?.Paths ?? []).Where(path => path.Notebooks.Length > 0 && path.Notebooks.All(entries.ContainsKey))
            .Select(Path));
        return $"<h1>{WebUtility.HtmlEncode(Title)}</h1>\n{MarkdownHtml.Write(course?.About ?? "", relink)}"
            + (paths == "" ? "" : $"<div class=\"paths\">{paths}</div>") + string.Concat(parts.Append(rest).Select(Part))
            + (course is not null && File.Exists(System.IO.Path.Combine(course.Folder, Reference))
                ? MarkdownHtml.Write($"## Reference\n\n[The API reference]({Reference}) lists every type and member of the library.", relink)
                : "");
    }

    private string Link(IndexEntry entry)
    {
        string heading = MarkdownHtml.Write($"# {entry.Title}", relink, allowHtml: false);
        string title = heading[(heading.IndexOf('>', StringComparison.Ordinal) + 1)..heading.LastIndexOf('<')];
        return entry.Note is null ? title : $"<a href=\"{Uri.EscapeDataString(entry.Name)}.html\">{title}</a>";
    }

    private string Opening(Course.Group group) =>
        (group.Title == "" ? "" : $"\n<h2>{WebUtility.HtmlEncode(group.Title)}</h2>\n") + MarkdownHtml.Write(group.About, relink);

    private string Path(Course.Group path) =>
        $"<section>{Opening(path)}<ol>{string.Concat(path.Notebooks.Select(name => $"\n<li>{Link(entries[name])}</li>"))}</ol></section>";

    private string Part(Course.Group part) => string.Concat(part.Notebooks.Where(entries.ContainsKey).Select(name => Card(entries[name]))) is
        not "" and var cards ? $"{Opening(part)}<ul class=\"contents\">{cards}</ul>" : "";

    private string Card(IndexEntry entry) => $"\n<li{(entry.Failed ? " class=\"failed\"" : "")}>"
        + (entry.HasPreview ? $"<img alt=\"\" src=\"{PageHtml.Address(entry.PreviewPath)}\">" : "")
        + $"<h3>{Link(entry)}</h3>{MarkdownHtml.Write(entry.Line, relink, allowHtml: false)}"
        + $"<small>{WebUtility.HtmlEncode(entry.Name)} · {entry.Status}</small></li>";
}
