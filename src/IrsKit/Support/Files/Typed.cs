using System.Globalization;
using System.Text.Json;

namespace IrsKit.Files;

/// <summary>Reads numbers and names as people type them, alike in every locale.</summary>
internal static class Typed
{
    /// <summary>A finite number with a decimal point. A comma is refused: it may mark decimals, thousands or a list.</summary>
    public static double Number(string key, string text, string allowed = "a finite number")
    {
        if (TryNumber(text, out double value))
            return value;
        string shown = text.Trim().Length == 0 ? "empty" : Excerpt(text.Trim());
        throw text.Contains(',', StringComparison.Ordinal) && TryNumber(text.Replace(",", "", StringComparison.Ordinal), out _)
            ? Guard.Bad($"{key} is {shown}, which is ambiguous: it must be {allowed}, with a point for decimals and no thousands separator.")
            : text.Trim().EndsWith('%') && TryNumber(text.Trim()[..^1], out double percent)
            ? Guard.Bad($"{key} is {shown}, but must be {allowed}, not a percentage: for {percent}% write {percent / 100:G15}.")
            : Guard.Bad($"{key} is {shown}, but must be {allowed}.");
    }

    public static bool TryNumber(string text, out double value) =>
        double.TryParse(text.Trim().Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public static int Whole(string key, double value, double least, double most)
    {
        Guard.That(double.IsInteger(value) && value >= least && value <= most,
            $"{key} is {value}, but must be a whole number from {least} to {most}.");
        return (int)value;
    }

    /// <summary>The known key that is meant, in any letter case. An unknown one is refused, with a hint.</summary>
    public static string Key(string typed, IReadOnlyCollection<string> known, string prefix = "")
    {
        return known.FirstOrDefault(name => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Guard.Bad($"There is no key \"{prefix}{Excerpt(typed)}\". {KeyHints.For(Excerpt(typed), known)}");
    }

    /// <summary>An enum's value as it is typed, such as rank-one.</summary>
    public static string Word(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>Text in brackets as a list of such texts or lists, as JSON would give it; other text as it is.</summary>
    public static object Nested(string text, int depth = 0) => text is ['[', .., ']'] && depth < 4
        ? (text[1..^1].Trim().TrimEnd(',') is { Length: > 0 } inside ? List(inside) : []).Select(item => Nested(item, depth + 1)).ToArray()
        : text;

    /// <summary>Splits at the commas that are outside brackets.</summary>
    public static IReadOnlyList<string> List(string text)
    {
        List<string> items = [];
        for (int at = 0, start = 0, depth = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == ',' && depth == 0))
            {
                items.Add(text[start..at].Trim());
                start = at + 1;
            }
            else
            {
                depth += text[at] switch { '[' => 1, ']' => -1, _ => 0 };
            }
        }

        return items;
    }

    /// <summary>The two sides of KEY=VALUE.</summary>
    public static (string Key, string Value) Assignment(string text, string example) => text.Split('=', 2) is [string key, string value]
        ? (key, value)
        : throw Guard.Bad($"\"{Excerpt(text)}\" has no = sign, but must have the form {example}.");

    /// <summary>Text that is short and plain enough for a message.</summary>
    public static string Excerpt(string text) =>
        string.Concat(text.Take(60).Select(c => char.IsControl(c) ? '?' : c)) + (text.Length > 60 ? "…" : "");
}
