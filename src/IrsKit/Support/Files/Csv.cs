using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Files;

/// <summary>
/// Writes CSV in the invariant culture, with round-trip precision, and reads it back. Text that a spreadsheet would take for a formula
/// gets an apostrophe before it, which reading takes off again.
/// </summary>
internal static class Csv
{
    private const int MostItems = 1 << 24, MostDepth = 16;

    /// <summary>Writes one line. Null is an empty field, and a list or a matrix is one field in brackets.</summary>
    public static void WriteRow(this TextWriter writer, params ReadOnlySpan<object?> fields)
    {
        for (int i = 0; i < fields.Length; i++)
        {
            if (i > 0)
                writer.Write(',');
            string text = Text(fields[i], 0);

            // Readers skip a blank line, so a lone empty field is quoted.
            writer.Write(fields[i] is double or float or int or long ? text : text == "" && fields.Length == 1 ? "\"\"" : Quoted(text));
        }

        writer.Write('\n');
    }

    /// <summary>The fields of each line, after any lines at the start that begin with #. Blank lines are skipped.</summary>
    public static IEnumerable<string[]> ReadRows(string csv)
    {
        int at = 0;
        while (at < csv.Length && csv[at] == '#')
            at = csv.IndexOf('\n', at) is >= 0 and int end ? end + 1 : csv.Length;
        List<string> row = [];
        var field = new StringBuilder();
        bool inQuotes = false;
        for (int start = at, line = at; at <= csv.Length; at++)
        {
            char letter = at < csv.Length ? csv[at] : '\n';
            if (letter == '"' && csv[start] == '"')
            {
                // Of two quotes in a row, the first closes the field and the second opens it again.
                if ((inQuotes = !inQuotes) && at > start)
                    field.Append('"');
            }
            else if (inQuotes || letter is not (',' or '\r' or '\n'))
            {
                field.Append(letter);
            }
            else
            {
                string text = field.ToString();
                row.Add(text.StartsWith('\'') && NeedsApostrophe(text[1..]) ? text[1..] : text);
                (start, field.Length) = (at + 1, 0);
                if (letter == ',')
                    continue;
                if (at > line)
                    yield return [.. row];
                row.Clear();
                line = start;
            }
        }

        Guard.That(!inQuotes, $"The CSV ends inside a quoted field, so it was cut off or a quote is missing.");
    }

    /// <summary>Apostrophes that the text has already do not count, so that reading can tell them from the one that is added.</summary>
    private static bool NeedsApostrophe(string text) =>
        text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !Typed.TryNumber(text, out _);

    private static string Quoted(string text)
    {
        if (NeedsApostrophe(text))
            text = "'" + text;
        return text.AsSpan().ContainsAny(",\"\r\n#") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private static string Text(object? value, int depth) => value switch
    {
        null => depth == 0 ? "" : "null",
        string text when depth == 0 => text,
        string text => $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"",
        IFormattable and not (IEnumerable or Matrix<double> or Matrix<Complex>) => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        Matrix<double> matrix => Text(matrix.ToRowArrays(), depth),
        Matrix<Complex> matrix => Text(matrix.ToRowArrays(), depth),
        Array { Rank: > 1 } array => Text(Nested(array, []), depth),
        IDictionary pairs => $"{{{Joined(pairs.Keys.Cast<object>().Select(key => $"{Text(key, depth + 1)}: {Text(pairs[key], depth + 1)}"), depth)}}}",
        IEnumerable items => $"[{Joined(items.Cast<object?>().Select(item => Text(item, depth + 1)), depth)}]",
        ITuple tuple => $"({Joined(Enumerable.Range(0, tuple.Length).Select(i => tuple[i] as string ?? Text(tuple[i], depth + 1)), depth)})",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Joined(IEnumerable<string> texts, int depth)
    {
        Guard.That(depth < MostDepth, $"A cell holds lists nested over {MostDepth} deep, which cannot be written as CSV.");
        string[] all = [.. texts.Take(MostItems + 1)];
        Guard.That(all.Length <= MostItems, $"A cell holds a list of over {MostItems} items, which cannot be written as CSV.");
        return string.Join(", ", all);
    }

    private static object? Nested(Array array, int[] index) => index.Length == array.Rank
        ? array.GetValue(index)
        : Enumerable.Range(array.GetLowerBound(index.Length), array.GetLength(index.Length)).Select(i => Nested(array, [.. index, i]));
}
