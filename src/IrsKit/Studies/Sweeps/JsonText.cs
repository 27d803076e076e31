using System.Text.Encodings.Web;
using System.Text.Json;
using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>The pieces of sweep.json, whose spacing is fixed because a folder's id is a digest of that text.</summary>
internal static class JsonText
{
    public static string Of(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public static string Of(IEnumerable<string> texts) => List(texts.Select(Of));

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>A list with one item to a line.</summary>
    public static string Lines(IEnumerable<string> items) => $"[\n  {string.Join(",\n  ", items)}\n]";

    public static string Object(params (string Key, string Json)[] members) => $"{{{string.Join(", ", members.Select(Member))}}}";

    /// <summary>An object with one member to a line.</summary>
    public static string Document(IEnumerable<(string Key, string Json)> members) =>
        $"{{\n  {string.Join(",\n", members.Select(Member)).Replace("\n", "\n  ", StringComparison.Ordinal)}\n}}\n";

    public static Field[] Entries(this Field list) => list.Items(list.Count, "entry");

    public static string[] Texts(this Field list) => Array.ConvertAll(list.Entries(), item => item.Text());

    private static string Member((string Key, string Json) member) => $"{Of(member.Key)}: {member.Json.TrimEnd()}";
}
