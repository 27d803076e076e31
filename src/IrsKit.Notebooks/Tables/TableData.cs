using System.Globalization;
using Deedle;

namespace IrsKit.Notebooks;

/// <summary>
/// A table as headers and a way to read any cell, so that showing a few rows of a long one is cheap. Null is a missing value.
/// </summary>
internal sealed record TableData(IReadOnlyList<string> Headers, int RowCount, Func<int, int, object?> Cell)
{
    public const string TupleHint =
        "C# does not keep a tuple's names. Give them as rows.ToFrame(\"Speed\", \"SE\"), or make the rows with new { speed, se }.";

    /// <summary>Whether the columns came from tuples, and were given no names.</summary>
    public bool HasTupleHeaders => Headers.Contains("Item1") && Headers.Contains("Item2");

    /// <summary>The frame's columns, after its row keys unless those are mere row numbers.</summary>
    public static TableData Of<TRow, TColumn>(Frame<TRow, TColumn> frame) => OfFrame(frame, Frames.HasRowNumbers(frame) ? null : FreeHeader(frame));

    public static TableData OfSeries<TKey, TValue>(Series<TKey, TValue> series)
    {
        TKey[] keys = [.. series.Keys];
        return new(["Key", "Value"], keys.Length, (row, column) =>
            column == 0 ? keys[row] : series.TryGetAt(row) is { HasValue: true } value ? value.Value : null);
    }

    /// <summary>One row per object and one column per property.</summary>
    public static TableData OfRows(IReadOnlyList<object> rows)
    {
        var columns = Frames.ColumnsOf(rows[0].GetType());
        return new([.. columns.Select(column => column.Name)], rows.Count, (row, column) => columns[column].Read(rows[row]));
    }

    /// <summary>The frame's columns, after its row keys if those have a header.</summary>
    public static TableData OfFrame<TRow, TColumn>(Frame<TRow, TColumn> frame, string? keyHeader)
    {
        TRow[] keys = [.. frame.RowKeys];
        var columns = frame.ColumnKeys.Select(frame.GetColumn<object>).ToArray();
        string[] headers = Names(frame);
        Guard.That(!headers.Contains(keyHeader), $"The frame has a column {keyHeader} already. Give its keys another header.");
        int shift = keyHeader is null ? 0 : 1;
        return new(keyHeader is null ? headers : [keyHeader, .. headers], keys.Length, (row, column) =>
            column < shift ? keys[row] : columns[column - shift].TryGetAt(row) is { HasValue: true } value ? value.Value : null);
    }

    private static string[] Names<TRow, TColumn>(Frame<TRow, TColumn> frame) =>
        [.. frame.ColumnKeys.Select(key => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "")];

    private static string FreeHeader<TRow, TColumn>(Frame<TRow, TColumn> frame) =>
        Enumerable.Range(0, frame.ColumnCount + 1).Select(rows => string.Concat(Enumerable.Repeat("Row ", rows)) + "Key").Except(Names(frame)).First();
}
