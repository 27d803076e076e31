using System.Net;
using System.Text;
using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Site;

/// <summary>The body of an executed notebook's page.</summary>
internal sealed class NotebookHtml(ExecutedNotebook notebook, Relink relink, Slide[] slides)
{
    public string Write() => string.Join('\n', notebook.File.Cells.Select(cell => $"<section id=\"cell-{cell.Number}\">" + cell.Type switch
    {
        "markdown" => Prose(cell),
        "code" => $"<details class=\"source\" open><summary>Code</summary>{CodeHtml.Write(cell.Source)}</details>{Outputs(new Place(cell.Number))}",
        _ => Plain(cell.Source),
    } + "</section>"));

    /// <summary>A Markdown cell, with each folded answer's outputs under its code.</summary>
    private string Prose(Cell cell)
    {
        int[] ends = [.. Answers.In(cell.Source).Select(answer => answer.End)];
        var marked = new StringBuilder(cell.Source);
        for (int answer = ends.Length; answer > 0; answer--)
        {
            string fence = cell.Source[(cell.Source.LastIndexOf('\n', ends[answer - 1] - 1) + 1)..ends[answer - 1]];
            marked.Insert(ends[answer - 1], "\n" + fence[..fence.IndexOf('`', StringComparison.Ordinal)] + Marker(answer));
        }
        return Enumerable.Range(1, ends.Length).Aggregate(MarkdownHtml.Write(marked.ToString(), relink), (html, answer) =>
            html.Replace(Marker(answer), Outputs(new Place(cell.Number, answer)), StringComparison.Ordinal));
    }

    private static string Marker(int answer) => $"<!-- outputs of answer {answer} -->";

    private string Outputs(Place place) =>
        string.Concat((notebook.Outputs.GetValueOrDefault(place) ?? []).Select(output => $"\n<div class=\"output\">{Output(output)}</div>"));

    private string Output(CellOutput output) => output switch
    {
        DisplayOutput { Value: AuthoredMarkdown prose } => MarkdownHtml.Write(prose.Text, relink),
        DisplayOutput { Value: Figure figure } shown when shown.Forms.TryGetValue(Mime.Html, out string? html) =>
            $"<div class=\"figure\">{html}{(figure is Slider ? "" : PagePictures.Narrow(figure))}{SlideLink(shown)}</div>",
        DisplayOutput shown => Best(shown.Forms),
        StreamOutput { Name: "stderr" } stream => $"<pre class=\"warning\">{WebUtility.HtmlEncode(stream.Text)}</pre>",
        StreamOutput stream => Plain(stream.Text),
        ErrorOutput error => $"<div class=\"failure\">{Plain(error.Message)}</div>",
        _ => "",
    };

    /// <summary>The picture is in the link, because a page that is opened as a file may turn no other into a PNG.</summary>
    private string SlideLink(DisplayOutput chart) => slides.FirstOrDefault(slide => ReferenceEquals(slide.Output, chart)) is { } slide
        ? $"<p class=\"slide\">For a slide: <a download=\"{WebUtility.HtmlEncode(notebook.File.Name)}-{slide.Name}.svg\" "
            + $"href=\"{PagePictures.Embedded(slide.Svg)}\">SVG</a></p>"
        : "";

    private string Best(IReadOnlyDictionary<string, string> forms)
    {
        string type = ((string[])[Mime.Html, "image/svg+xml", Mime.Markdown, Mime.Png, "image/jpeg"])
            .FirstOrDefault(forms.ContainsKey, forms.Keys.First());
        return type switch
        {
            Mime.Html or "image/svg+xml" => forms[type],
            Mime.Markdown => MarkdownHtml.Write(forms[type], relink, allowHtml: false),
            Mime.Png or "image/jpeg" => $"<img alt=\"\" src=\"data:{type};base64,{WebUtility.HtmlEncode(forms[type])}\">",
            _ => Plain(forms[type]),
        };
    }

    private static string Plain(string text) => $"<pre>{WebUtility.HtmlEncode(text)}</pre>";
}
