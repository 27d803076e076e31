using System.Globalization;
using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>What an axis of an array counts. The last three leave no axis behind.</summary>
internal enum Axis { Bs, Irs, Cell, User, Antenna, Element, Sample, Path, Reim, Slice }

/// <summary>One <c>PART=ARRAY:AXES</c>: which part of a network an array is, and what its axes count.</summary>
/// <param name="Part">One of <see cref="Parts"/>.</param>
/// <param name="Path">The array.</param>
/// <param name="Axes">In the order of its shape.</param>
/// <param name="Slices">By an axis' place, the one slice that is taken of it, counted from 1.</param>
internal sealed record ArrayMap(string Part, string Path, IReadOnlyList<Axis> Axes, IReadOnlyDictionary<int, long> Slices)
{
    public const string Example = "direct.scatter=R:antenna,antenna,user";

    /// <summary>What any channel's axes may be besides its own.</summary>
    public const string MoreAxes = "path is added up, reim holds the real and the imaginary part, and a number takes that slice, from 1.";

    /// <summary>The axes that each part has in the end.</summary>
    public static IReadOnlyDictionary<string, Axis[]> Parts { get; } = new Dictionary<string, Axis[]>
    {
        ["direct.los"] = [Axis.Bs, Axis.Cell, Axis.User, Axis.Antenna],
        ["direct.scatter"] = [Axis.Bs, Axis.Cell, Axis.User, Axis.Antenna, Axis.Antenna],
        ["direct.samples"] = [Axis.Sample, Axis.Bs, Axis.Cell, Axis.User, Axis.Antenna],
        ["direct.gainDb"] = [Axis.Bs, Axis.Cell, Axis.User],
        ["toSurface.los"] = [Axis.Irs, Axis.Cell, Axis.User, Axis.Element],
        ["toSurface.scatter"] = [Axis.Irs, Axis.Cell, Axis.User, Axis.Element, Axis.Element],
        ["toSurface.samples"] = [Axis.Sample, Axis.Irs, Axis.Cell, Axis.User, Axis.Element],
        ["toSurface.gainDb"] = [Axis.Irs, Axis.Cell, Axis.User],
        ["surfaceToStation"] = [Axis.Bs, Axis.Irs, Axis.Antenna, Axis.Element],
        ["phasesRad"] = [Axis.Irs, Axis.Element],
        ["surfaceNoiseW"] = [Axis.Irs, Axis.Element, Axis.Element],
    };

    public bool IsGain => Part.EndsWith(".gainDb", StringComparison.Ordinal);

    /// <summary>The axes as they are typed.</summary>
    public string AxesText =>
        string.Join(',', Axes.Select((axis, i) => axis == Axis.Slice ? Slices[i].ToString(CultureInfo.InvariantCulture) : NameOf(axis)));

    public static string NameOf(Axis axis) => axis.ToString().ToLowerInvariant();

    public static string NamesOf(IEnumerable<Axis> axes) => string.Join(',', axes.Select(NameOf));

    public static ArrayMap Parse(string text)
    {
        (string typed, string target) = Typed.Assignment(text, $"PART=ARRAY:AXES, such as {Example}");
        string part = Parts.Keys.FirstOrDefault(name => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Guard.Bad($"There is no part \"{Typed.Excerpt(typed)}\". The parts are {string.Join(", ", Parts.Keys)}.");

        // A path may hold a colon too, but only between brackets.
        int colon = target.LastIndexOf(':');
        Guard.That(colon > target.LastIndexOfAny(['}', ')']),
            $"\"{Typed.Excerpt(text)}\" names no axes, but must have the form PART=ARRAY:AXES, such as {Example}.");
        string path = target[..colon].Trim(), shown = Typed.Excerpt(path);
        bool isChannel = part != "phasesRad" && !part.EndsWith("Db", StringComparison.Ordinal);
        Axis[] own = Parts[part], allowed = isChannel ? [.. own, Axis.Path, Axis.Reim] : own;
        string rule = $"The axes of {part} are {NamesOf(own)}, in any order. Besides, {(isChannel ? MoreAxes : "a number takes that slice, from 1.")}";

        List<Axis> axes = [];
        Dictionary<int, long> slices = [];
        foreach (string name in target[(colon + 1)..].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (long.TryParse(name, CultureInfo.InvariantCulture, out long slice))
            {
                Guard.That(slice >= 1, $"There is no slice {slice} of {shown}: slices count from 1, also in NumPy's files.");
                slices[axes.Count] = slice;
                axes.Add(Axis.Slice);
                continue;
            }

            Guard.That(name != "?", $"The map for {shown} still has a ?. Put the name of that axis in its place. {rule}");
            Guard.That(part != "surfaceToStation" || !name.Equals(nameof(Axis.Sample), StringComparison.OrdinalIgnoreCase),
                $"surfaceToStation has no axis \"sample\": in this model the link from an IRS to a BS does not fade. Take one sample of {shown}, with a number such as 1 in place of that axis.");
            axes.Add(allowed.Cast<Axis?>().FirstOrDefault(axis => name.Equals(axis.ToString(), StringComparison.OrdinalIgnoreCase))
                ?? throw Guard.Bad($"{part} has no axis \"{Typed.Excerpt(name)}\" for {shown}. {rule}"));
        }

        foreach ((Axis axis, int count) in axes.Where(axis => axis is not (Axis.Sample or Axis.Path or Axis.Slice)).CountBy(axis => axis))
            Guard.That(count <= allowed.Count(other => other == axis), $"{shown} has the axis {NameOf(axis)} {count} times. {rule}");
        Guard.That(axes.Count <= 64, $"The map for {shown} names {axes.Count} axes, but an array has at most 64.");
        return new ArrayMap(part, path, axes, slices);
    }

    /// <summary>The text that <see cref="Parse"/> reads back.</summary>
    public override string ToString() => $"{Part}={Path}:{AxesText}";
}
