using System.Globalization;

namespace IrsKit.Files;

/// <summary>Writes CSV in the invariant culture, with round-trip precision.</summary>
internal static class Csv
{
    /// <summary>Writes one line. Null is an empty field, and text is never taken for a formula.</summary>
    public static void WriteRow(this TextWriter writer, params ReadOnlySpan<object?> fields)
    {
        for (int i = 0; i < fields.Length; i++)
        {
            if (i > 0)
                writer.Write(',');
            writer.Write(fields[i] is string text ? Quoted(text) : Convert.ToString(fields[i], CultureInfo.InvariantCulture));
        }

        writer.Write('\n');
    }

    private static string Quoted(string text)
    {
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !Typed.TryNumber(text, out _))
            text = "'" + text;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
