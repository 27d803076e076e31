using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Deedle;

namespace IrsKit.Notebooks;

/// <summary>Results that take minutes, and so are kept in data/figures instead of being computed in every run.</summary>
public static partial class Studies
{
    /// <summary>
    /// The rows of data/figures/NAME.csv, or with <paramref name="again"/> those computed anew, which are then recorded under that name.
    /// </summary>
    /// <typeparam name="TRow">See <see cref="Read"/>.</typeparam>
    /// <param name="name">The file's name without extension.</param>
    /// <param name="again">Whether to compute.</param>
    /// <param name="settings">An object whose properties repeat the run, such as <c>new { scenario, options }</c>.</param>
    /// <param name="compute">The study.</param>
    public static TRow[] Stored<TRow>(string name, bool again, object settings, Func<IEnumerable<TRow>> compute)
    {
        ArgumentNullException.ThrowIfNull(compute);
        if (!again)
            return Read<TRow>(name);
        Recording.CheckName(name);
        string[] headers = [.. Constructor<TRow>().GetParameters().Select(part => JsonNamingPolicy.CamelCase.ConvertName(part.Name!))];
        TRow[] rows = [.. compute()];
        rows.ToFrame(headers).Record(name, settings);
        return rows;
    }

    /// <summary>The rows of data/figures/NAME.csv. Intervals come back with a count of 0, which the file does not keep.</summary>
    /// <typeparam name="TRow">A positional record of numbers, texts and <see cref="MeanInterval"/>s, named as the columns in any letter case.</typeparam>
    /// <exception cref="ArgumentException">The file lacks a column of the record.</exception>
    public static TRow[] Read<TRow>(string name)
    {
        Frame<int, string> table = Notebook.Recorded(name);
        object?[] Column(string wanted)
        {
            Series<int, object> column = table.GetColumn<object>(
                table.ColumnKeys.FirstOrDefault(key => key.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? throw Guard.Bad($"figures/{name}.csv has no column {wanted}. It has {string.Join(", ", table.ColumnKeys)}."));
            return [.. table.RowKeys.Select(row => column.TryGet(row).ValueOrDefault)];
        }

        object?[] Values(ParameterInfo part) => part.ParameterType == typeof(MeanInterval)
            ? [.. Column(part.Name!).Zip(Column(part.Name + " halfWidth95"), (mean, halfWidth) => new MeanInterval((double)mean!, (double?)halfWidth, 0))]
            : Array.ConvertAll(Column(part.Name!), cell => Convert.ChangeType(cell, part.ParameterType, CultureInfo.InvariantCulture));
        ConstructorInfo create = Constructor<TRow>();
        object?[][] columns = Array.ConvertAll(create.GetParameters(), Values);
        return [.. Enumerable.Range(0, table.RowCount).Select(row => (TRow)create.Invoke(Array.ConvertAll(columns, column => column[row])))];
    }

    private static ConstructorInfo Constructor<TRow>() => typeof(TRow).GetConstructors().Where(one => one.GetParameters().Length > 0).MaxBy(one => one.GetParameters().Length)
        ?? throw Guard.Bad($"{typeof(TRow).Name} has no constructor with parameters, but must be a positional record.");
}
