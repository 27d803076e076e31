namespace IrsKit;

/// <summary>Builds lists that a caller cannot change.</summary>
internal static class Lists
{
    public static IReadOnlyList<T> Of<T>(int count, Func<int, T> item)
    {
        var items = new T[count];
        for (int i = 0; i < count; i++)
            items[i] = item(i);
        return items.AsReadOnly();
    }

    public static IReadOnlyList<IReadOnlyList<T>> Of<T>(int rows, int columns, Func<int, int, T> item) =>
        Of(rows, row => Of(columns, column => item(row, column)));

    public static IReadOnlyList<T> Copy<T>(string key, IReadOnlyList<T>? items) =>
        items is null ? throw Null(key) : Of(items.Count, i => items[i] ?? throw Null($"An entry of {key}"));

    public static IReadOnlyList<IReadOnlyList<T>> CopyRows<T>(string key, IReadOnlyList<IReadOnlyList<T>>? rows) =>
        rows is null ? throw Null(key) : Of(rows.Count, row => Copy(key, rows[row]));

    private static ArgumentException Null(string what) => Guard.Bad($"{what} is null, but needs a value.");
}
