using System.Net;
using System.Text;
using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Site;

/// <summary>The body of an executed notebook's page.</summary>
internal sealed class NotebookHtml(ExecutedNotebook notebook, Func<string, bool, string> relink)
{
    public string Write() => string.Join('\n', notebook.File.Cells.Select(cell => $"<section id=\"cell-{cell.Number}\">" + cell.Type switch
    {
        "markdown" => Prose(cell),
        "code" => CodeHtml.Write(cell.Source) + Outputs(new Place(cell.Number)),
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
        DisplayOutput { Chart: { } json } => ChartHtml.Holder(json),
        DisplayOutput { MimeType: "text/html" or "image/svg+xml" } shown => shown.Content,
        DisplayOutput { MimeType: "text/markdown" } shown => MarkdownHtml.Write(shown.Content, relink, allowHtml: false),
        DisplayOutput { MimeType: "image/png" or "image/jpeg" } shown =>
            $"<img alt=\"\" src=\"data:{shown.MimeType};base64,{WebUtility.HtmlEncode(shown.Content)}\">",
        DisplayOutput shown => Plain(shown.Content),
        StreamOutput stream => Plain(stream.Text),
        ErrorOutput error => $"<div class=\"failure\">{Plain(error.Message)}</div>",
        _ => "",
    };

    private static string Plain(string text) => $"<pre>{WebUtility.HtmlEncode(text)}</pre>";
}
