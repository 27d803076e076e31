using System.Globalization;
using System.Text;
using Deedle;

namespace IrsKit.Notebooks;

/// <summary>Writes tables as CSV, and reads back the ones that notebooks record.</summary>
internal static class CsvTable
{
    public static string Write(TableData table)
    {
        table = WithSplitIntervals(table);
        var text = new StringBuilder().AppendJoin(',', table.Headers.Select(Field)).Append('\n');
        for (int row = 0; row < table.RowCount; row++)
            text.AppendJoin(',', Enumerable.Range(0, table.Headers.Count).Select(column => Field(table.Cell(row, column)))).Append('\n');
        return text.ToString();
    }

    /// <summary>Reads CSV that may start with # lines. Columns of numbers become doubles, and the others text.</summary>
    public static Frame<int, string> Read(string csv)
    {
        string body = string.Join('\n', csv.Split('\n').SkipWhile(line => line.StartsWith('#')));
        using var parser =
            new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(body)) { Delimiters = [","], TrimWhiteSpace = false };
        string[] headers = parser.ReadFields() ?? [];
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        return Frames.Create(
            headers.Select((header, column) => (header, Typed([.. rows.Select(row => row.ElementAtOrDefault(column) ?? "")]))));
    }

    /// <summary>A column of intervals becomes two columns of numbers: the means, and the half-widths.</summary>
    private static TableData WithSplitIntervals(TableData table)
    {
        (int Source, bool IsHalfWidth)[] columns = [.. Enumerable.Range(0, table.Headers.Count).SelectMany(column =>
            Enumerable.Range(0, table.RowCount).Select(row => table.Cell(row, column))
                .FirstOrDefault(cell => cell is not null) is MeanInterval
                ? new[] { (column, false), (column, true) }
                : [(column, false)])];
        return new TableData(
            [.. columns.Select(column => table.Headers[column.Source] + (column.IsHalfWidth ? " halfWidth95" : ""))],
            table.RowCount,
            (row, column) => (table.Cell(row, columns[column].Source), columns[column].IsHalfWidth) switch
            {
                (MeanInterval interval, var isHalfWidth) => isHalfWidth ? interval.HalfWidth95 : interval.Mean,
                (var other, var isHalfWidth) => isHalfWidth ? null : other,
            });
    }

    private static object?[] Typed(string[] fields) => fields.All(field => field == "" || Number(field) is not null)
        ? [.. fields.Select(field => (object?)Number(field))]
        : [.. fields];

    private static double? Number(string field) =>
        double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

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
