using System.Globalization;
using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>One side of a sweep's grid: keys that take the same value, and those values as a file would spell them.</summary>
internal sealed record SweepAxis(IReadOnlyList<SweepKey> Keys, IReadOnlyList<string> Values)
{
    public const int MostPoints = 10_000;

    public string Name => string.Join('+', Keys.Select(key => key.Name));

    /// <summary>Reads KEY=V1,V2. KEY may be KEY+KEY, and a value may be FROM:TO or FROM:STEP:TO.</summary>
    public static SweepAxis Parse(string text, SweepSubject subject)
    {
        (string names, string list) = Typed.Assignment(text, "KEY=V1,V2, such as speedKmh=0,72,144");
        SweepKey[] keys = [.. names.Split('+').Select(subject.Key)];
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

    public SweepSubject Apply(SweepSubject subject, string value) => Keys.Aggregate(subject, (changed, key) => changed.With(key.Name, value));

    /// <summary>The text that <see cref="Parse"/> reads back.</summary>
    public override string ToString() => $"{Name}={string.Join(',', Values)}";

    /// <summary>Counts in decimal, so that 0:0.1:0.3 ends on 0.3.</summary>
    private static IEnumerable<string> Expand(string key, string item)
    {
        if (!item.Contains(':', StringComparison.Ordinal))
            return [item];
        decimal[] parts = [.. item.Split(':').Select(part => (decimal)Math.Clamp(Typed.Number(key, part), -1e12, 1e12))];
        (decimal from, decimal step, decimal to) = (parts[0], parts.Length == 3 ? parts[1] : 1, parts[^1]);
        Guard.That(parts.Length <= 3 && Math.Abs(step) >= 1e-12m && (to - from) / step >= 0,
            $"{key} is {Typed.Excerpt(item)}, but a range must be FROM:TO or FROM:STEP:TO, with a step that leads from one to the other.");
        return Enumerable.Range(0, (int)Math.Min((to - from) / step, MostPoints) + 1)
            .Select(i => (from + (i * step)).ToString(CultureInfo.InvariantCulture));
    }
}
