using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>A table as one variable per column, from which pandas.DataFrame or MATLAB's struct2table makes it again.</summary>
/// <param name="store">Holds the fields meanwhile, so that only one column at a time is in memory.</param>
internal sealed partial class TableVariables(Stream store)
{
    /// <summary>What a short text takes in a cell array of a .mat file.</summary>
    private const int BytesPerText = 104;

    // For each block of rows: how many it has, and where each of its columns starts in the store, and the last one ends.
    private readonly List<(int Rows, long[] Starts)> _blocks = [];
    private string[]? _headers;

    private long Rows => _blocks.Sum(block => (long)block.Rows);

    /// <summary>Writes a table that is given as CSV: as arrays if the path ends in .mat or .npz, and else as it is.</summary>
    /// <param name="path">The file.</param>
    /// <param name="csv">The table.</param>
    /// <param name="textColumns">The columns, counted from 0, that are text even where they look like numbers.</param>
    public static void Save(string path, string csv, params IReadOnlyCollection<int> textColumns)
    {
        AtomicFile.CheckName(path);
        using var file = new TableFile(path) { TextColumns = textColumns };
        file.Write(csv);
        file.Commit();
    }

    /// <summary>Refuses a table that is too long for this file, before it is computed.</summary>
    public static void CheckRows(string path, double rows)
    {
        if (!Variable.IsArrayFile(path))
            return;
        Guard.That(!Variable.IsMatFile(path) || rows * BytesPerText < MatWriter.MostBytes,
            $"The table would have {rows} rows, but a .mat file allows 2 GB for a column. Save it as .npz or .csv.");
        Limits.CheckBytes(8 * rows, "Each column of the table", "Save it as .csv.");
    }

    /// <summary>The very first row has the headers.</summary>
    public void Add(string[][] rows)
    {
        if (_headers is null && rows.Length > 0)
            (_headers, rows) = (rows[0], rows[1..]);
        using var fields = new BinaryWriter(new MemoryStream());
        long[] starts = new long[(_headers?.Length ?? 0) + 1];
        starts[0] = store.Position;
        for (int column = 0; column + 1 < starts.Length; column++)
        {
            foreach (string[] row in rows)
                fields.Write(row[column]);
            starts[column + 1] = starts[0] + fields.BaseStream.Length;
        }

        ((MemoryStream)fields.BaseStream).WriteTo(store);
        _blocks.Add((rows.Length, starts));
    }

    public void Save(string path, IReadOnlyCollection<int> textColumns)
    {
        HashSet<string> taken = [];
        string[] names = Array.ConvertAll(_headers ?? [], header => Identifier(header, taken));
        Variable.Save(
            path,
            names.Select((name, column) => (textColumns.Contains(column) ? null : NumbersOf(name, column)) ?? TextsOf(name, column)),
            largestBytes: 8.0 * Rows);
    }

    private IEnumerable<string> Fields(int column)
    {
        foreach ((int rows, long[] starts) in _blocks)
        {
            byte[] bytes = new byte[starts[column + 1] - starts[column]];
            store.Position = starts[column];
            store.ReadExactly(bytes);
            using var fields = new BinaryReader(new MemoryStream(bytes), Encoding.UTF8);
            for (int row = 0; row < rows; row++)
                yield return fields.ReadString();
        }
    }

    /// <summary>Null unless every field is a number, or empty, which gives NaN.</summary>
    private Variable? NumbersOf(string name, int column)
    {
        if (!Fields(column).All(IsNumber))
            return null;
        double[] numbers = new double[Rows];
        bool whole = true;
        foreach ((int row, string field) in Fields(column).Index())
        {
            numbers[row] = field.Length == 0 ? double.NaN : double.Parse(field, CultureInfo.InvariantCulture);
            whole = whole && int.TryParse(field, CultureInfo.InvariantCulture, out _);
        }

        return new Variable(name, [numbers.Length], new Values(numbers)) { IsWhole = whole };
    }

    private Variable TextsOf(string name, int column)
    {
        // A long table repeats a few names, and each is held once.
        Dictionary<string, string> known = [];
        string[] texts = new string[Rows];
        foreach ((int row, string field) in Fields(column).Index())
            texts[row] = known.TryAdd(field, field) ? field : known[field];
        return new Variable(name, [texts.Length], null, texts);
    }

    /// <summary>No number is written as 007 or +49, so those are text. So is a long seed, whose last digits a double would lose.</summary>
    private static bool IsNumber(string field) => WrittenNumber().IsMatch(field)
        && (!Int128.TryParse(field, CultureInfo.InvariantCulture, out Int128 whole) || (Int128)(double)whole == whole
            || ((double)whole).ToString(CultureInfo.InvariantCulture) == field);

    /// <summary>A name that MATLAB allows: "SE (bit/s/Hz)" becomes SE_bit_s_Hz.</summary>
    private static string Identifier(string header, HashSet<string> taken)
    {
        string stem = Forbidden().Replace(header, "_").Trim('_');
        stem = stem.Length > 0 && char.IsAsciiLetter(stem[0]) ? stem : "x" + stem;
        stem = stem[..Math.Min(stem.Length, 56)];
        return Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? stem : FormattableString.Invariant($"{stem}_{n}")).First(taken.Add);
    }

    [GeneratedRegex(@"^(|NaN|-?Infinity|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)\z", RegexOptions.ExplicitCapture)]
    private static partial Regex WrittenNumber();

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Forbidden();
}
