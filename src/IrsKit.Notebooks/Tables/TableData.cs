using System.Globalization;
using Deedle;

namespace IrsKit.Notebooks;

/// <summary>
/// A table as headers and a way to read any cell, so that showing a few rows of a long one is cheap. Null is a missing value.
/// </summary>
internal sealed record TableData(IReadOnlyList<string> Headers, int RowCount, Func<int, int, object?> Cell)
{
    /// <summary>The frame's columns, after its row keys unless those are mere row numbers.</summary>
    public static TableData Of<TRow, TColumn>(Frame<TRow, TColumn> frame) => OfFrame(frame, withKeys: !AreRowNumbers(frame.RowKeys));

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

    private static TableData OfFrame<TRow, TColumn>(Frame<TRow, TColumn> frame, bool withKeys)
    {
        TRow[] keys = [.. frame.RowKeys];
        var columns = frame.ColumnKeys.Select(frame.GetColumn<object>).ToArray();
        string[] headers = [.. frame.ColumnKeys.Select(key => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "")];
        int shift = withKeys ? 1 : 0;
        return new(withKeys ? ["Key", .. headers] : headers, keys.Length, (row, column) =>
            column < shift ? keys[row] : columns[column - shift].TryGetAt(row) is { HasValue: true } value ? value.Value : null);
    }

    private static bool AreRowNumbers<TRow>(IEnumerable<TRow> keys) => keys is IEnumerable<int> numbers
        && (numbers.SequenceEqual(Enumerable.Range(1, numbers.Count())) || numbers.SequenceEqual(Enumerable.Range(0, numbers.Count())));
}
