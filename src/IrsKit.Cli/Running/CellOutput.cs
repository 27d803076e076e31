using System.Text.Json.Nodes;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Running;

/// <summary>One output of a cell, in the three kinds that the notebook format has.</summary>
internal abstract record CellOutput
{
    public abstract JsonObject ToJson();
}

/// <summary>Text written to "stdout" or "stderr".</summary>
internal sealed record StreamOutput(string Name, string Text) : CellOutput
{
    public override JsonObject ToJson() => new() { ["name"] = Name, ["output_type"] = "stream", ["text"] = Text };
}

/// <summary>A displayed value. <paramref name="Id"/> lets the cell replace it later.</summary>
internal sealed record DisplayOutput(string MimeType, string Content, string? Id = null) : CellOutput
{
    /// <summary>The figure JSON, if this is a chart.</summary>
    public string? Chart => MimeType == "text/html" ? ChartHtml.JsonIn(Content) : null;

    public override JsonObject ToJson() => new()
    {
        ["data"] = new JsonObject { [MimeType] = MimeType.EndsWith("json", StringComparison.Ordinal) ? JsonNode.Parse(Content) : Content },
        ["metadata"] = MimeType == "image/png" ? new JsonObject { [MimeType] = new JsonObject { ["width"] = ChartBuilder.Width } } : [],
        ["output_type"] = "display_data",
    };
}

/// <summary>Why the cell failed.</summary>
internal sealed record ErrorOutput(string Message) : CellOutput
{
    public override JsonObject ToJson() =>
        new() { ["ename"] = "Error", ["evalue"] = Message, ["output_type"] = "error", ["traceback"] = new JsonArray(Message) };
}
