using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace IrsKit;

/// <summary>One speed for all UEs, or one per UE, cell by cell. Write <c>144</c>, <c>[3, 72, 500]</c> or an array.</summary>
[CollectionBuilder(typeof(Speeds), nameof(Create))]
public sealed class Speeds : IReadOnlyList<double>, IEquatable<Speeds>
{
    private readonly double[] _values;

    private Speeds(double[] values) => _values = values;

    /// <summary>1 for a common speed, otherwise the number of UEs.</summary>
    public int Count => _values.Length;

    /// <inheritdoc/>
    public double this[int index] => _values[index];

    /// <summary>One speed for all UEs.</summary>
    public static implicit operator Speeds(double speed) => new([speed]);

    /// <summary>One speed per UE.</summary>
    public static implicit operator Speeds(double[] speeds) => Create(speeds);

    /// <summary>Copies one speed, or one per UE.</summary>
    public static Speeds Create(ReadOnlySpan<double> speeds) => new(speeds.ToArray());

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)_values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(Speeds? other) => other is not null && _values.AsSpan().SequenceEqual(other._values);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Speeds);

    /// <inheritdoc/>
    public override int GetHashCode() => _values.Aggregate(0, HashCode.Combine);

    /// <summary>The number, or the list in brackets.</summary>
    public override string ToString()
    {
        string list = string.Join(", ", _values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
        return Count == 1 ? list : $"[{list}]";
    }
}
