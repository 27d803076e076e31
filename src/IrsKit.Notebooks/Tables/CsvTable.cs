using System.Globalization;
using System.Text;
using Deedle;

namespace IrsKit.Notebooks;

/// <summary>Writes tables as CSV, and reads back the ones that notebooks record.</summary>
internal static class CsvTable
{
    public static string Write(TableData table)
    {
        var text = new StringBuilder().AppendJoin(',', table.Headers.Select(Field)).Append('\n');
        for (int row = 0; row < table.RowCount; row++)
            text.AppendJoin(',', Enumerable.Range(0, table.Headers.Count).Select(column => Field(table.Cell(row, column)))).Append('\n');
        return text.ToString();
    }

    /// <summary>Reads CSV that may start with # lines. Columns of numbers become doubles, and the others text.</summary>
    public static Frame<int, string> Read(string csv)
    {
        string body = string.Join('\n', csv.Split('\n').SkipWhile(line => line.StartsWith('#')));
        using var parser = new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(body)) { Delimiters = [","], TrimWhiteSpace = false };
        string[] headers = parser.ReadFields() ?? [];
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        return Frames.Create(headers.Select((header, column) => (header, Typed([.. rows.Select(row => row.ElementAtOrDefault(column) ?? "")]))));
    }

    private static object?[] Typed(string[] fields) => fields.All(field => field == "" || Number(field) is not null)
        ? [.. fields.Select(field => (object?)Number(field))]
        : [.. fields];

    private static double? Number(string field) => double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static string Field(object? value)
    {
        string text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        if (value is null || value is not char && value.GetType().IsPrimitive || value is decimal)
            return text;
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && Number(text) is null)
            text = "'" + text;
        return text.AsSpan().ContainsAny(",\"\r\n#") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
