using System.Text.RegularExpressions;
using static System.FormattableString;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays;

/// <summary>A map for the user to correct, guessed from shapes and names and held against the entries. It is never applied by itself.</summary>
/// <param name="Map">Where the guess is doubtful, it has a ? for each axis, which no import accepts.</param>
/// <param name="Reading">What the map takes the array for, in words; or why there is no guess.</param>
/// <param name="IsDoubtful">Whether there is none.</param>
internal sealed partial record MapSuggestion(string Map, string Reading, bool IsDoubtful)
{
    /// <summary>A larger array is not read just for a suggestion.</summary>
    private const int MostEntries = 1 << 23;

    /// <summary>For the array that looks most like channels: a stack of square matrices, or else the largest complex one.</summary>
    /// <param name="arrays">What the files hold.</param>
    /// <param name="read">Gives an array's entries by its path.</param>
    public static MapSuggestion? For(IReadOnlyList<(string Path, Numbers Array)> arrays, Func<string, Values>? read = null)
    {
        (string path, Numbers array) = arrays.Where(leaf => leaf.Array.Count > 0)
            .OrderByDescending(leaf => (leaf.Array.Count > 1, Square(leaf.Array).Length > 0, leaf.Array.IsComplex, leaf.Array.Count)).FirstOrDefault();
        if (array is null)
            return null;
        string family = Digits().Replace(path, "*");
        int variables = path.AsSpan().ContainsAny("{(") ? 1 : arrays.Count(leaf => Digits().Replace(leaf.Path, "*") == family);
        string part = Square(array).Length > 0 ? "direct.scatter" : array.Shape.Count(length => length > 1) > 1 ? "direct.samples" : "direct.los";
        Axis?[] axes = Guess(array);
        bool hasMatrices = part == "direct.scatter";

        string? doubt = variables > 1 ? Invariant($"it stands for {variables} variables, over which one more axis runs")
            : axes.Where((axis, i) => axis is null && array.Shape[i] > 1).Any() ? "it has too many axes"
            : hasMatrices ? null
            : Paths().IsMatch(path) ? "its name suggests that one of them counts paths"
            : array.Shape.Length > 2 && array.Shape.Contains(1) ? "simulators with axes of length 1 each have their own order"
            : arrays.Any(leaf => leaf.Array is { IsComplex: true, Count: > 1 } other && !other.Shape.SequenceEqual(array.Shape))
                ? "there are other complex arrays, so it may not even be the direct link"
            : null;
        if (doubt is null && read is not null && array.Count <= MostEntries)
            doubt = hasMatrices ? UnlessHermitian(array, axes, read(path)) : UnlessEven(array, axes, read(path));
        if (doubt is null)
            return new($"{part}={path}:{ArrayMap.NamesOf(axes.OfType<Axis>())}", $"It reads {path} as {Described(array, axes, hasMatrices)}.", false);

        string[] blanks = [.. array.Shape.Select(length => length == 1 ? "1" : "?"), .. variables > 1 ? ["?"] : Array.Empty<string>()];
        path = variables > 1 ? family : path;
        return new($"{part}={path}:{string.Join(',', blanks)}", $"The axes of {path} ({Numbers.Format(array.Shape)}) cannot be guessed: {doubt}.", true);
    }

    public override string ToString() => Map;

    /// <summary>The axes that are longer than 1. Matrices lie at the front of a MATLAB array, and at the back of a NumPy one, so from there.</summary>
    private static int[] LongAxes(Numbers array) =>
        [.. Enumerable.Range(0, array.Shape.Length).Where(i => array.Shape[i] > 1).OrderBy(i => array.Layout == StorageOrder.Matlab ? i : -i)];

    /// <summary>The two axes that are likeliest to be a covariance's, or none.</summary>
    private static int[] Square(Numbers array) => LongAxes(array).Zip(LongAxes(array).Skip(1), (one, next) => new[] { one, next })
        .Where(two => array.Shape[two[0]] is var side && side == array.Shape[two[1]] && side <= Limits.Antennas && side * 4 > array.Shape.Max())
        .OrderByDescending(two => array.Shape[two[0]]).FirstOrDefault([]);

    /// <summary>Null for an axis of length 1, and for those that are left over.</summary>
    private static Axis?[] Guess(Numbers array)
    {
        long[] shape = array.Shape;
        var axes = new Axis?[shape.Length];
        int[] pair = Square(array), rest = [.. LongAxes(array).Except(pair)];
        foreach (int i in pair)
            axes[i] = Axis.Antenna;

        // Channels are complex, so real ones with an axis of two have their parts on it.
        if (pair.Length == 0 && !array.IsComplex && rest.Length > 1 && rest.FirstOrDefault(i => shape[i] == 2, -1) is >= 0 and int parts)
            (axes[parts], rest) = (Axis.Reim, [.. rest.Where(i => i != parts)]);

        // Of the rest, the longest is likeliest to count samples, then antennas, then UEs.
        Axis[] names = pair.Length > 0 ? [] : rest.Length > 1 ? [Axis.Sample, Axis.Antenna] : [Axis.Antenna];
        rest = [.. rest.OrderByDescending(i => shape[i])];
        bool hasCells = rest.Length == names.Length + 3;
        if (hasCells && shape[rest[^3]] == shape[rest[^2]] && shape[rest[^2]] != shape[rest[^1]])
            rest = [.. rest[..^3], rest[^1], rest[^3], rest[^2]];
        foreach ((int i, Axis name) in rest.Zip([.. names, Axis.User, .. hasCells ? [Axis.Cell, Axis.Bs] : new[] { Axis.Bs }]))
            axes[i] = name;
        return axes;
    }

    private static string? UnlessHermitian(Numbers array, Axis?[] axes, Values values)
    {
        long[] strides = Numbers.StridesOf(array.Shape, array.Layout);
        (int rows, int columns) = (Array.IndexOf(axes, Axis.Antenna), Array.LastIndexOf(axes, Axis.Antenna));
        Complex At(int m, int n) => values[(int)((m * strides[rows]) + (n * strides[columns]))];
        IEnumerable<int> side = Enumerable.Range(0, (int)array.Shape[rows]);
        double scale = side.Max(m => At(m, m).Magnitude);
        return side.All(m => side.All(n => (At(m, n) - Complex.Conjugate(At(n, m))).Magnitude <= 0.01 * scale))
            ? null
            : "its square matrices are not Hermitian, so they are no covariances and the part may be direct.samples";
    }

    /// <summary>The antennas of an array get about the same power. Paths and UEs do not.</summary>
    private static string? UnlessEven(Numbers array, Axis?[] axes, Values values)
    {
        int axis = Array.IndexOf(axes, Axis.Antenna);
        if (!axes.Contains(Axis.Sample))
            return null;
        long stride = Numbers.StridesOf(array.Shape, array.Layout)[axis];
        double[] powers = new double[array.Shape[axis]];
        for (int at = 0; at < values.Re.Length; at++)
            powers[at / stride % powers.Length] += Math.Pow(values[at].Magnitude, 2);
        return powers.Max() <= 4 * powers.Min()
            ? null
            : Invariant($"the power differs so much along the axis of {powers.Length} that it counts paths or UEs rather than antennas");
    }

    private static string Described(Numbers array, Axis?[] axes, bool hasMatrices) =>
        (hasMatrices ? "covariances, with " : axes.Contains(Axis.Sample) ? "channel vectors, with " : "a line of sight, with ")
        + string.Join(", ", axes.Index().Where(axis => axis.Item is not null).DistinctBy(axis => axis.Item).Select(axis => axis.Item switch
        {
            Axis.Reim => "real and imaginary parts on the axis of 2",
            Axis.User => Invariant($"{array.Shape[axis.Index]} UEs{(axes.Contains(Axis.Cell) ? " per cell" : "")}"),
            Axis.Bs => Invariant($"{array.Shape[axis.Index]} BSs"),
            var name => Invariant($"{array.Shape[axis.Index]} {ArrayMap.NameOf(name!.Value)}s"),
        }).DefaultIfEmpty("one antenna"));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex("path|taps?(?![a-z])|coeff|cluster|(?<![a-z])(cir|rays?)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Paths();
}
