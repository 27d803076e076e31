using System.Reflection;
using System.Runtime.CompilerServices;
using Deedle;
using IrsKit.Arrays;

namespace IrsKit.Notebooks;

/// <summary>Makes Deedle frames from rows, and writes frames as CSV.</summary>
public static class Frames
{
    // Deedle hands a frame's index on to the frames that keep its rows, such as a choice of its columns.
    private static readonly ConditionalWeakTable<object, object?> RowNumbers = [];

    /// <summary>
    /// A frame with one row per record, anonymous object or tuple, keyed from 1, and one column per property in the order declared.
    /// </summary>
    /// <param name="rows">The rows.</param>
    /// <param name="headers">A name for every column, such as "SE (bit/s/Hz)". Without any, the properties' names are used.</param>
    public static Frame<int, string> ToFrame<T>(this IEnumerable<T> rows, params string[] headers)
    {
        T[] all = [.. rows];
        var columns = ColumnsOf(typeof(T) == typeof(object) && all.Length > 0 ? all[0]!.GetType() : typeof(T));
        if (headers.Length > 0 && (headers.Length != columns.Length || headers.Distinct().Count() != headers.Length))
        {
            throw new ArgumentException(
                $"Give {columns.Length} different headers, one for each of {string.Join(", ", columns.Select(column => column.Name))}.",
                nameof(headers));
        }
        return Create(columns.Select((column, index) =>
            (headers.Length > 0 ? headers[index] : column.Name, all.Select(row => column.Read(row!)).ToArray())));
    }

    /// <summary>
    /// The frame as CSV: invariant culture, round-trip precision, and text that a spreadsheet will not take for a formula.
    /// A column of <see cref="MeanInterval"/> becomes two: NAME and "NAME halfWidth95".
    /// A list or a matrix in a cell is written in brackets. The row keys are the first column, "Key", unless they are the numbers that
    /// <see cref="ToFrame"/> gave the rows, or count from 0 as Deedle's own do.
    /// </summary>
    public static string ToCsv<TRow, TColumn>(this Frame<TRow, TColumn> frame) => CsvTable.Write(TableData.Of(frame));

    /// <summary>The frame as CSV, always with its row keys, which stand first under this header.</summary>
    public static string ToCsv<TRow, TColumn>(this Frame<TRow, TColumn> frame, string keyHeader) =>
        CsvTable.Write(TableData.OfFrame(frame, keyHeader));

    /// <summary>Writes the frame as CSV in UTF-8, or with one variable per column if the path ends in .mat or .npz. Its folder is made if need be.</summary>
    public static void Save<TRow, TColumn>(this Frame<TRow, TColumn> frame, string path) => Save(path, TableData.Of(frame));

    /// <summary>Writes the frame to a file in the same way, but always with its row keys, which stand first under this header.</summary>
    public static void Save<TRow, TColumn>(this Frame<TRow, TColumn> frame, string path, string keyHeader) =>
        Save(path, TableData.OfFrame(frame, keyHeader));

    private static void Save(string path, TableData table)
    {
        SavedFile.Write(path, meant => TableVariables.Save(meant, CsvTable.Write(table)));
        if (table.HasTupleHeaders)
            Warnings.Raise($"{path} has the columns Item1, Item2 and so on. {TableData.TupleHint}");
    }

    /// <summary>Whether the keys only number the rows. Keys from 1 that the user chose, such as bits, are data.</summary>
    internal static bool HasRowNumbers<TRow, TColumn>(Frame<TRow, TColumn> frame) => RowNumbers.TryGetValue(frame.RowIndex, out _)
        || (frame.RowKeys is IEnumerable<int> keys && keys.SequenceEqual(Enumerable.Range(0, frame.RowCount)));

    /// <summary>A frame of equally long columns. Null is a missing value.</summary>
    internal static Frame<int, string> Create(IEnumerable<(string Name, object?[] Values)> columns)
    {
        Frame<int, string>? frame = null;
        foreach (var (name, values) in columns)
        {
            int[] keys = [.. Enumerable.Range(1, values.Length)];
            frame ??= Frame.FromRowKeys(keys);
            if (values.All(value => value is double or null))
                frame.AddColumn(name, new Series<int, double>(keys, values.Select(value => (double?)value ?? double.NaN)));
            else if (values.All(value => value is int))
                frame.AddColumn(name, new Series<int, int>(keys, values.Cast<int>()));
            else if (values.All(value => value is string or null))
                frame.AddColumn(name, new Series<int, string?>(keys, values.Cast<string?>()));
            else
                frame.AddColumn(name, new Series<int, object?>(keys, values));
        }
        frame ??= Frame.CreateEmpty<int, string>();
        RowNumbers.AddOrUpdate(frame.RowIndex, null);
        return frame;
    }

    /// <summary>The readable parts of a row type; a number or a text is one column by itself.</summary>
    internal static (string Name, Func<object, object?> Read)[] ColumnsOf(Type type)
    {
        if (type.IsPrimitive || type.IsEnum || type == typeof(string) || type == typeof(decimal))
            return [("Value", row => row)];
        if (type.IsAssignableTo(typeof(ITuple)))
            return [.. Enumerable.Range(0, TupleLength(type))
                .Select(index => ($"Item{index + 1}", (Func<object, object?>)(row => ((ITuple)row)[index])))];
        return [.. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanRead && property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike)
            .OrderBy(property => property.MetadataToken)
            .Select(property => (property.Name, (Func<object, object?>)property.GetValue))];
    }

    // A tuple keeps its eighth and later items in a nested tuple.
    private static int TupleLength(Type type) =>
        type.GenericTypeArguments is { Length: 8 } items ? 7 + TupleLength(items[7]) : type.GenericTypeArguments.Length;
}
