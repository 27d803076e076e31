using System.Collections;
using System.Globalization;
using static System.FormattableString;

namespace IrsKit.Files;

/// <summary>
/// A value in a JSON file, with the path that messages name it by. The value is null, a bool, a double, a string, a list or a dictionary.
/// MATLAB and Octave write a list of one entry as the entry alone, so a value and a list of just that value count as the same.
/// </summary>
internal readonly record struct Field(string Path, object? Value)
{
    /// <summary>The value without the lists of one entry around it.</summary>
    public object? Bare
    {
        get
        {
            object? value = Value;
            while (value is IList { Count: 1 } list)
                value = list[0];
            return value;
        }
    }

    /// <summary>The entries of the outermost list that has not just one.</summary>
    public int Count => Bare is IList list ? list.Count : 1;

    /// <summary>The first entry that is no list.</summary>
    public Field First => Value is IList { Count: > 0 } list ? new Field(Path + "[0]", list[0]).First : this;

    public bool IsEmpty => Value is null || Count == 0;

    /// <summary>How many lists lie around <see cref="First"/>.</summary>
    public int Depth => Value is IList { Count: > 0 } list ? 1 + (this with { Value = list[0] }).Depth : 0;

    /// <summary>A member of an object, in any letter case, or null if there is none.</summary>
    public Field? Find(string key) => Members.TryGetValue(key, out object? value) ? new Field(Prefix + key, value) : null;

    public Field Get(string key) => Find(key) ?? throw Guard.Bad($"The key \"{Prefix}{key}\" is missing.");

    /// <summary>Refuses an object with any other key than these.</summary>
    public Field WithKeys(params IReadOnlyCollection<string> known)
    {
        foreach (string key in Members.Keys)
            Typed.Key(key, known, Prefix);
        return this;
    }

    public string Text() => Bare as string ?? throw Wrong("a text in quotes");

    public double Number(string allowed = "a finite number") => Bare switch
    {
        double number => number,
        string text => Typed.Number(Path, text, allowed),
        null => throw Wrong($"{allowed} (MATLAB and Octave write NaN and Inf as null)"),
        _ => throw Wrong(allowed),
    };

    public int Whole(double least, double most) => Typed.Whole(Path, Number(Invariant($"a whole number from {least} to {most}")), least, most);

    /// <summary>One of an enum's values. Letter case, hyphens and spaces do not count.</summary>
    public Enum Choice(Type type)
    {
        Enum[] choices = [.. Enum.GetValues(type).Cast<Enum>()];
        string typed = string.Concat((Bare as string ?? "").Where(c => c is not ('-' or '_' or ' ')));
        return choices.FirstOrDefault(choice => choice.ToString().Equals(typed, StringComparison.OrdinalIgnoreCase))
            ?? throw Wrong($"one of {string.Join(", ", choices.Select(Typed.Word))}");
    }

    /// <summary>A list with one entry per <paramref name="what"/>, whose entries are lists nested <paramref name="inner"/> deep.</summary>
    public Field[] Items(int count, string what, int inner = 0)
    {
        string path = Path;
        if (count == 1 && (Count == 1 || Value is IList { Count: 1 } || Depth <= inner))
            return [new Field(path + "[0]", Value is IList { Count: 1 } single ? single[0] : Value)];
        if (Bare is null)
            throw Wrong($"a list with one entry per {what}");
        Guard.Count(path, Value is IList { Count: 1 } && Depth == inner + 1 ? 1 : Count, count, what);
        return [.. ((IList)Bare).Cast<object?>().Select((item, i) => new Field(Invariant($"{path}[{i}]"), item))];
    }

    /// <summary>A list with one number per <paramref name="what"/>.</summary>
    public double[] Numbers(int count, string what) =>
        Value is double[] numbers && numbers.Length == count ? numbers : Array.ConvertAll(Items(count, what), item => item.Number());

    /// <summary>A matrix as a list of rows.</summary>
    public double[][] Rows(int rows, string row, int columns, string column) =>
        Array.ConvertAll(Items(rows, row, inner: 1), item => item.Numbers(columns, column));

    public ArgumentException Wrong(string allowed) => Guard.Bad($"{(Path.Length == 0 ? "The JSON" : Path)} is {Bare switch
    {
        null => "null",
        bool truth => truth ? "true" : "false",
        IList list => Invariant($"a list of {list.Count} entries"),
        IDictionary => "an object",
        var other => Typed.Excerpt(Convert.ToString(other, CultureInfo.InvariantCulture)!),
    }}, but must be {allowed}.");

    private Dictionary<string, object?> Members => Bare as Dictionary<string, object?> ?? throw Wrong("an object: { \"key\": value }");

    private string Prefix => Path.Length == 0 ? "" : Path + ".";
}
