using System.Text.Json.Nodes;
using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Site;

/// <summary>Reads a notebook with the outputs that are stored in it, for the page of one that is linked to but not run.</summary>
internal static class StoredNotebook
{
    /// <exception cref="ArgumentException">The file is not a notebook.</exception>
    public static ExecutedNotebook Load(string path)
    {
        var file = NotebookFile.Load(path);
        JsonNode cells = JsonNode.Parse(File.ReadAllText(path))!["cells"]!;
        Dictionary<Place, List<CellOutput>> outputs = file.Cells.ToDictionary(
            cell => new Place(cell.Number),
            cell => (cells[cell.Number - 1]!["outputs"] as JsonArray ?? []).OfType<JsonObject>().Select(Output).ToList());
        return new(file, new BatchRun(Quality.Parse("quick"), default), outputs, null);
    }

    private static CellOutput Output(JsonObject output)
    {
        if (output["data"] is not JsonObject { Count: > 0 } data)
        {
            return output["evalue"] is { } error
                ? new ErrorOutput(Text(error))
                : new StreamOutput(Text(output["name"]), Text(output["text"]));
        }

        // The kit stores its charts and tables as Markdown with HTML in it.
        Dictionary<string, string> forms = data.ToDictionary(form => form.Key, form => Text(form.Value));
        return forms.TryGetValue(Mime.Markdown, out string? markdown)
            ? new DisplayOutput(forms, new AuthoredMarkdown(ChartHtml.ForPage(markdown)))
            : new DisplayOutput(forms);
    }

    private static string Text(JsonNode? text) => text is JsonArray lines ? string.Concat(lines.Select(Text)) : text?.ToString() ?? "";
}
