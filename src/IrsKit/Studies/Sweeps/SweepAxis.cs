using System.Globalization;
using System.Text.RegularExpressions;
using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>One side of a sweep's grid: keys that take the same value, and those values as a file would spell them.</summary>
internal sealed partial record SweepAxis(IReadOnlyList<SweepKey> Keys, IReadOnlyList<string> Values)
{
    public const int MostPoints = 10_000;

    public string Name => string.Join('+', Keys.Select(key => key.Name));

    /// <summary>Reads KEY=V1,V2. KEY may be KEY+KEY, and a value may be FROM:TO or FROM:STEP:TO.</summary>
    public static SweepAxis Parse(string text, SweepSubject subject)
    {
        (string names, string list) = Typed.Assignment(text, "KEY=V1,V2, such as speedKmh=0,72,144");
        SweepKey KeyOf(string name) =>
            SweepModel.Variable.FirstOrDefault(option => option.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) ?? subject.Key(name);
        SweepKey[] keys = [.. names.Split('+').Select(KeyOf)];
        string[] typed = [.. Typed.List(list.TrimEnd(',', ' ')).SelectMany(item => Expand(keys[0].Name, item)).Take(MostPoints + 1)];
        Guard.That(typed.Length <= MostPoints, $"{keys[0].Name} has over {MostPoints} values, but a sweep may have at most {MostPoints} points.");
        foreach (string item in typed)
        {
            // Nobody writes a number with a leading zero, so the comma before it was meant for decimals or thousands.
            Guard.That(item is not ['0', >= '0' and <= '9', ..],
                $"{keys[0].Name} is {Typed.Excerpt(list)}, which is ambiguous: commas only separate values, so write 0.05 or 1000.");
        }

        var axis = new SweepAxis(keys, [.. typed.Select(keys[0].Spell)]);
        foreach ((string value, int count) in axis.Values.CountBy(value => value))
            Guard.That(count == 1, $"{axis.Name} has the value {value} {count} times, but may have each only once. Write decimals with a point.");
        return axis;
    }

    public SweepSubject Apply(SweepSubject subject, string value) =>
        Keys.Aggregate(subject, (changed, key) => key.Function?.Invoke(changed, value) ?? changed.With(key.Name, value));

    /// <summary>The text that <see cref="Parse"/> reads back.</summary>
    public override string ToString() => $"{Name}={string.Join(',', Values)}";

    /// <summary>The values of a range, or else the item itself.</summary>
    public static IEnumerable<string> Expand(string key, string item)
    {
        if (!item.Contains(':', StringComparison.Ordinal) && !ForeignRange().IsMatch(item))
            return [item];
        string[] texts = [.. item.Split(':').Select(part => part.Trim())];
        string shown = $"{key} is {Typed.Excerpt(item)}";
        const string Syntax = "a range must be FROM:TO or FROM:STEP:TO, such as 0:50:250";
        Guard.That(texts.Length is 2 or 3 && texts.All(text => Typed.TryNumber(text, out _)), $"{shown}, but {Syntax}.");
        double[] parts = Array.ConvertAll(texts, text => Typed.Number(key, text));
        (double from, double step, double to) = (parts[0], parts.Length == 3 ? parts[1] : 1, parts[^1]);

        // Python's order is FROM:TO:STEP.
        string advice = parts.Length == 3 && to != 0 && (step - from) / to >= 1
            ? $" The step stands in the middle: for steps of {texts[2]} up to {texts[1]}, write {texts[0]}:{texts[2]}:{texts[1]}."
            : "";
        Guard.That(step != 0 && (to - from) / step >= 0, $"{shown}, but {Syntax}, with a step that leads from one to the other.{advice}");
        Guard.That(Math.Abs(from / step) < 1e14, $"{shown}, but the step of that range is too small to change its first value.");

        double[] values = Steps(from, step, to);
        if (values.Length == 1 && (parts.Length == 3 || from != to))
            Warnings.Raise($"{shown}, which as FROM:STEP:TO gives only the value {from}.{advice}");
        else if (values.Length <= MostPoints && Math.Abs(values[^1] - to) > 1e-9 * Math.Abs(step))
            Warnings.Raise($"{shown}, which ends at {values[^1]}: steps of {step} do not meet {to}.{(Math.Abs(to) < Math.Abs(step) ? advice : "")}");
        return values.Select(value => value.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Counts in decimal, so that 0:0.1:0.3 ends on 0.3, and in units of the step's power of ten, so that any size will do.</summary>
    private static double[] Steps(double from, double step, double to)
    {
        int power = (int)Math.Floor(Math.Log10(Math.Abs(step)));
        decimal Scaled(double value) => value.ToString("E14", CultureInfo.InvariantCulture).Split('E') is [var digits, var exponent]
            && decimal.TryParse(Invariant($"{digits}E{int.Parse(exponent, CultureInfo.InvariantCulture) - power}"),
                NumberStyles.Float, CultureInfo.InvariantCulture, out decimal scaled) && Math.Abs(scaled) < 1e20m
            ? scaled
            : Math.Sign(value) * 1e20m;
        (decimal first, decimal unit) = (Scaled(from), Scaled(step));
        return
        [
            .. Enumerable.Range(0, (int)Math.Min((Scaled(to) - first) / unit, MostPoints) + 1)
                .Select(i => double.Parse(Invariant($"{first + (i * unit)}E{power}"), CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>0..100, 0-100 or "0 to 100".</summary>
    [GeneratedRegex(@"^-?[0-9.]*[0-9] *(\.\.+|…|-|–|to) *-?[0-9]")]
    private static partial Regex ForeignRange();
}
