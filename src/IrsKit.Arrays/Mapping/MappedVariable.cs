using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Arrays;

/// <summary>One array of a file under a map: the whole of what the map names, or one of the variables that its * matches.</summary>
internal sealed class MappedVariable
{
    private readonly ArrayMap _map;
    private readonly string _path;
    private readonly Numbers _array;
    private readonly Func<Values> _read;

    // Its place among the variables that a * matches, along the map's last axis.
    private readonly int? _place;

    private MappedVariable(ArrayMap map, ArraySet arrays, string path, int? place, int count)
    {
        (_map, _path, _place, (_array, _read)) = (map, path, place, arrays.Get(path));
        int own = map.Axes.Count - (IsOneOfMany ? 1 : 0);
        string rule = IsOneOfMany ? " Then name one more, which runs over the variables." : "";
        long[] shape = (own < 0 ? null : Fitted(_array, own)) ?? throw Guard.Bad(
            $"{this} has {_array.Shape.Length} {(_array.Shape.Length == 1 ? "axis" : "axes")}, but the map names {map.Axes.Count}: {map.AxesText}. Name each axis, in the order of that shape.{rule}");
        (Shape, Strides) = IsOneOfMany ? ([.. shape, count], [.. StridesOf(shape), 0]) : (shape, StridesOf(shape));
        foreach ((int i, Axis axis) in map.Axes.Index())
        {
            Guard.That(axis != Axis.Slice || map.Slices[i] <= Shape[i],
                $"{this} has the length {Shape[i]} on axis {i + 1}, so there is no slice {map.Slices.GetValueOrDefault(i)} of it.");
            Guard.That(axis != Axis.Reim || Shape[i] == 2,
                $"{this} has the length {Shape[i]} on the axis reim, but needs 2: the real part, then the imaginary one.");
            Guard.That(axis != Axis.Reim || !_array.IsComplex, $"{this} is complex already, so none of its axes can be reim.");
        }
    }

    public bool IsOneOfMany => _place is not null;

    /// <summary>One length for each axis of the map.</summary>
    public long[] Shape { get; }

    /// <summary>What a step along each of those adds to an entry's index, as it is stored.</summary>
    public long[] Strides { get; }

    public static MappedVariable[] Of(ArrayMap map, ArraySet arrays)
    {
        if (arrays.Matches(map.Path) is not { } paths)
            return [new(map, arrays, map.Path, null, 1)];

        // By name, H_im would come before H_re.
        if (map.Axes is [.., Axis.Reim] && paths is [var one, var other] && other[one.AsSpan().CommonPrefixLength(other)..] is ['r' or 'R', ..])
            paths = [other, one];
        return [.. paths.Select((path, place) => new MappedVariable(map, arrays, path, place, paths.Length))];
    }

    /// <summary>All entries, in the order stored.</summary>
    public Values Read()
    {
        Values values = _read();
        foreach (double[] part in new[] { values.Re, values.Im ?? [] })
        {
            for (int at = 0; at < part.Length; at++)
                Checked(part, at);
        }

        return values;
    }

    /// <summary>Adds each entry of the chosen slices to its place in the target, where a step along each axis adds so much to the index.</summary>
    public void AddTo(Values target, long[] steps)
    {
        Values values = _read();
        void Add(int axis, long from, long to, bool imaginary)
        {
            if (axis == Shape.Length)
            {
                (double re, double im) = (Checked(values.Re, from), values.Im is null ? 0 : Checked(values.Im, from));
                (imaginary ? target.Im! : target.Re)[to] += re;
                target.Im![to] += im;
                return;
            }

            (long first, long end) = _map.Axes[axis] == Axis.Slice ? (_map.Slices[axis] - 1, _map.Slices[axis]) : (0, Shape[axis]);
            if (_place is int place && axis == Shape.Length - 1)
                (first, end) = (Math.Max(first, place), Math.Min(end, place + 1));
            for (long i = first; i < end; i++)
                Add(axis + 1, from + (i * Strides[axis]), to + (i * steps[axis]), imaginary || (i == 1 && _map.Axes[axis] == Axis.Reim));
        }

        Add(0, 0, 0, imaginary: false);
    }

    /// <summary>Such as "R (4×4×2)".</summary>
    public override string ToString() => $"{Typed.Excerpt(_path)} ({Numbers.Format(_array.Shape)})";

    /// <summary>The shape with one length per named axis, or null. Only lengths of 1 are added or dropped, and only where that is no guess.</summary>
    private static long[]? Fitted(Numbers array, int axes)
    {
        long[] shape = array.Shape, longer = [.. shape.Where(length => length != 1)];
        return shape.Length == axes ? shape
            : shape.Length < axes ? array.Layout == StorageOrder.Matlab ? [.. shape, .. Enumerable.Repeat(1L, axes - shape.Length)] : null
            : shape[axes..].All(length => length == 1) ? shape[..axes]
            : longer.Length == axes ? longer
            : null;
    }

    private long[] StridesOf(long[] shape) => Numbers.StridesOf(shape, _array.Layout);

    /// <summary>A gain in dB may be −∞, which is that of a blocked link.</summary>
    private double Checked(double[] part, long at)
    {
        double value = part[at];
        if (Math.Abs(value) <= 1e100 || (_map.IsGain && double.IsNegativeInfinity(value)))
            return value;
        bool matlab = _array.Layout == StorageOrder.Matlab;
        string index = string.Join(',', _array.Shape.Zip(StridesOf(_array.Shape), (length, stride) => Invariant($"{(at / stride % length) + (matlab ? 1 : 0)}")));
        throw Guard.Bad($"{this} holds {value} at {(matlab ? $"({index})" : $"[{index}]")}, but every entry must be a finite number below 1e100.");
    }
}
