using System.Collections;
using System.Text;
using static System.FormattableString;

namespace IrsKit.Files;

/// <summary>Reads and writes the keys of <see cref="ScenarioKey.All"/>, in files and as typed on a command line.</summary>
internal static class ScenarioFile
{
    private static readonly string[] Names = [.. ScenarioKey.All.Select(key => key.Name)];

    public static ScenarioKey Key(string typed) => ScenarioKey.All[Array.IndexOf(Names, Typed.Key(typed, Names))];

    public static Scenario Read(Field root)
    {
        Scenario scenario = ReadUnchecked(root);
        scenario.Validate();
        return scenario;
    }

    /// <summary>Checks each key by itself, but not against the others.</summary>
    public static Scenario ReadUnchecked(Field root)
    {
        FileFormat.Scenario.Check(root, Names);
        return ScenarioKey.All.Aggregate(
            Scenario.Paper, (scenario, key) => root.Find(key.Name) is { } field ? key.Set(scenario, Value(key, field)) : scenario);
    }

    /// <summary>A typed value, such as 144, ideal, rank-one or [3, 72].</summary>
    public static object? Value(ScenarioKey key, string text) => Value(key, new Field(key.Name, text));

    /// <summary>Every key of the earliest version that suffices, so that the file means the same whatever the defaults.</summary>
    public static string Write(Scenario scenario)
    {
        int version = ScenarioKey.All.Max(key => key.IsChangedIn(scenario) ? key.Since : 1);
        var text = new StringBuilder(Invariant($"{{\n  \"format\": \"{FileFormat.Scenario.Name}\",\n  \"version\": {version}"));
        foreach (ScenarioKey key in ScenarioKey.All.Where(key => key.Since <= version))
        {
            key.Check(key.Get(scenario));
            text.Append(Invariant($",\n  \"{key.Name}\": {Json(key.Get(scenario))}"));
        }

        return text.Append("\n}\n").ToString();
    }

    public static string Json(object? value) => value is null or Enum or Bits { Count: null } ? $"\"{ScenarioKey.Format(value)}\"" : ScenarioKey.Format(value);

    private static object? Value(ScenarioKey key, Field field)
    {
        if (field.Bare is string typed)
        {
            typed = typed.Trim().Trim('"', '\'').Trim();
            field = field with { Value = key.Type.IsValueType ? typed : Typed.Nested(typed) };
        }

        bool Is(string word) => field.Bare is string text && text.Equals(word, StringComparison.OrdinalIgnoreCase);
        object? value = key.Type switch
        {
            _ when key.IsOptional && (field.Value is null || Is("auto") || (Is("none") && key.Type == typeof(double))) => null,
            _ when key.Type == typeof(int) => field.Whole(key.Least, key.Most),
            _ when key.Type == typeof(double) => field.Number(key.Allowed),
            _ when key.Type == typeof(bool) => field.Bare is true or 1.0 || Is("true") || Is("1") || (field.Bare is false or 0.0 || Is("false") || Is("0") ? false : throw field.Wrong(key.Allowed)),
            _ when key.Type == typeof(Bits) => Is("ideal") ? Bits.Ideal : BitsOf(field, key.Allowed),
            _ when key.Type == typeof(Speeds) => field.Bare is IList { Count: > 0 } ? field.Numbers(field.Count, "UE") : (Speeds)field.Number(key.Allowed),
            { IsEnum: true } => field.Choice(key.Type),
            _ => PointsOf(field, key.Allowed),
        };
        key.Check(value);
        return value;
    }

    private static Bits BitsOf(Field field, string allowed) =>
        field.Number(allowed) is >= 1 and <= Bits.Most and var count && double.IsInteger(count) ? new Bits((int)count) : throw field.Wrong(allowed);

    /// <summary>A single point may lack its outer brackets, as MATLAB writes it.</summary>
    private static Points PointsOf(Field field, string allowed) =>
        field.Value is not IList list ? throw field.Wrong(allowed)
        : list.Count == 0 ? new Points([])
        : new Points([.. field.Rows(field.Depth > 1 ? list.Count : 1, "point", 2, "coordinate, x and y").Select(xy => new Position(xy[0], xy[1]))]);
}
