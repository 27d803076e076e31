using IrsKit.Files;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays;

/// <summary>
/// An array with named axes, after its slices are taken, its paths added, and its sample axes joined.
/// Its shape is checked at once, and its entries are read on first use.
/// </summary>
internal sealed class MappedArray
{
    private readonly MappedVariable[] _variables;
    private readonly Lazy<Values> _values;

    // The axes that remain. All sample axes are one, in the place of the first.
    private readonly Axis[] _axes;
    private readonly long[] _shape, _strides;

    public MappedArray(ArrayMap map, ArraySet arrays)
    {
        (Map, _variables) = (map, MappedVariable.Of(map, arrays));
        MappedVariable first = _variables[0];
        int[] kept = [.. Enumerable.Range(0, map.Axes.Count).Where(i => map.Axes[i] is not (Axis.Path or Axis.Reim or Axis.Slice))];
        foreach (MappedVariable other in _variables)
        {
            // Links may differ in the number of their paths.
            Guard.That(kept.All(i => other.Shape[i] == first.Shape[i]),
                $"{Typed.Excerpt(map.Path)} matches {first} and {other}, which differ in shape. Narrow it, or make them alike.");
        }

        int[] samples = [.. kept.Where(i => map.Axes[i] == Axis.Sample)], remaining = [.. kept.Except(samples.Skip(1))];
        long SamplesIn(IEnumerable<int> axes) => (long)Math.Min(Numbers.CountOf(axes.Select(i => first.Shape[i])), 1e18);
        _axes = [.. remaining.Select(i => map.Axes[i])];
        _shape = [.. remaining.Select(i => samples.Contains(i) ? SamplesIn(samples) : first.Shape[i])];
        foreach (Axis axis in ArrayMap.Parts[map.Part].CountBy(axis => axis).Where(use => use.Value == 2).Select(use => use.Key))
        {
            Guard.That(Length(axis) == Length(axis, second: true),
                $"{this} has the length {Length(axis)} on its first {ArrayMap.NameOf(axis)} axis and {Length(axis, second: true)} on its second{(IndexOf(axis, second: true) < 0 ? ", which is left out" : "")}, but {map.Part} needs square matrices. Name the axes in the order of that shape.");
        }

        // Most arrays can be used as they are stored.
        if (!first.IsOneOfMany && remaining.Length == map.Axes.Count)
        {
            (_strides, _values) = (first.Strides, new Lazy<Values>(first.Read));
            return;
        }

        _strides = [.. _shape.Select((_, i) => (long)Numbers.CountOf(_shape[..i]))];
        long[] steps = [.. map.Axes.Select((_, i) =>
            samples.Contains(i) ? Stride(Axis.Sample) * SamplesIn(samples.Where(earlier => earlier < i))
            : kept.Contains(i) ? _strides[Array.IndexOf(remaining, i)]
            : 0)];
        _values = new Lazy<Values>(() => Combined(steps));
    }

    public ArrayMap Map { get; }

    public bool IsComplex => _values.Value.Im?.Any(part => part != 0) ?? false;

    /// <summary>The real parts of all entries, in no particular order.</summary>
    public IReadOnlyList<double> RealParts => _values.Value.Re;

    /// <summary>The UEs of all cells.</summary>
    public long Users => (long)Math.Min((double)Length(Axis.Cell) * Length(Axis.User), 1e18);

    public bool Has(Axis axis) => IndexOf(axis) >= 0;

    /// <summary>An axis that is left out has the length 1.</summary>
    public long Length(Axis axis, bool second = false) => IndexOf(axis, second) is >= 0 and int index ? _shape[index] : 1;

    /// <summary>Where the entries of one BS, IRS and UE start. UEs count cell by cell.</summary>
    public int Start(int bs = 0, int irs = 0, int user = 0)
    {
        (long cell, long number) = Math.DivRem(user, Length(Axis.User));
        return (int)((bs * Stride(Axis.Bs)) + (irs * Stride(Axis.Irs)) + (cell * Stride(Axis.Cell)) + (number * Stride(Axis.User)));
    }

    public Vector<Complex> Vector(int start, Axis axis)
    {
        (Values values, int stride) = (_values.Value, Stride(axis));
        return Vector<Complex>.Build.Dense((int)Length(axis), i => values[start + (i * stride)]);
    }

    public Matrix<Complex> Matrix(int start, Axis rows, Axis columns)
    {
        (Values values, int down, int across) = (_values.Value, Stride(rows), Stride(columns, second: rows == columns));
        return Matrix<Complex>.Build.Dense((int)Length(rows), (int)Length(columns), (m, n) => values[start + (m * down) + (n * across)]);
    }

    /// <summary>Such as "R (4×4×2)".</summary>
    public override string ToString() => _variables[0].IsOneOfMany
        ? FormattableString.Invariant($"{Typed.Excerpt(Map.Path)} ({_variables.Length} like {_variables[0]})")
        : _variables[0].ToString();

    private int IndexOf(Axis axis, bool second = false) => Array.IndexOf(_axes, axis, second ? Array.IndexOf(_axes, axis) + 1 : 0);

    private int Stride(Axis axis, bool second = false) => IndexOf(axis, second) is >= 0 and int index ? (int)_strides[index] : 0;

    private Values Combined(long[] steps)
    {
        double count = Numbers.CountOf(_shape);
        Limits.CheckBytes(16 * count, ToString(), "Take fewer samples or variables.");
        var all = new Values(new double[(int)count], new double[(int)count]);
        foreach (MappedVariable variable in _variables)
            variable.AddTo(all, steps);
        return all;
    }
}
