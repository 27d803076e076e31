using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays;

/// <summary>What a file holds, as a tree. Only its outline is in memory: an array's entries are read when they are asked for.</summary>
internal abstract record Node
{
    /// <summary>The node itself, or what a <see cref="Deferred"/> stands for.</summary>
    public virtual Node Opened => this;
}

/// <summary>A member of a group whose own outline is read only when it is asked for, so that a huge one blocks no other.</summary>
internal sealed record Deferred(Lazy<Node> Content) : Node
{
    public override Node Opened => Content.Value;
}

/// <summary>A file's variables, the fields of a struct, or an HDF5 group.</summary>
internal sealed record Group(IReadOnlyList<(string Name, Node Node)> Members) : Node;

/// <summary>A cell array or a struct array, with its items column by column.</summary>
internal sealed record Grid(long[] Shape, bool IsCell, IReadOnlyList<Node> Items) : Node;

/// <summary>One line of text.</summary>
internal sealed record Text(string Value) : Node;

/// <summary>Something that is not read: what it is, and what to do about it.</summary>
internal sealed record Unreadable(string Kind, string Advice = "") : Node;

/// <summary>Gives up on the variable that is being read, but not on the rest of its file.</summary>
internal sealed class UnreadableException(Unreadable reason) : Exception($"It holds {reason.Kind}. {reason.Advice}")
{
    public Unreadable Reason => reason;
}

/// <summary>An array of numbers.</summary>
/// <param name="Shape">As its writer saw it.</param>
/// <param name="Type">As its writer calls it.</param>
/// <param name="IsComplex">Whether it has imaginary parts.</param>
/// <param name="Layout">The order of its entries, and whose rules of shape apply.</param>
/// <param name="ReadInto">Puts the entries, in the order stored, into the values from an index on.</param>
internal sealed record Numbers(long[] Shape, string Type, bool IsComplex, StorageOrder Layout, Action<Values, int> ReadInto) : Node
{
    /// <summary>A double, because a damaged header may claim more than a long holds.</summary>
    public double Count => CountOf(Shape);

    /// <summary>For up to two axes, none empty. A single axis gives a column.</summary>
    public Matrix<Complex> AsMatrix(Values values)
    {
        int rows = (int)Shape.FirstOrDefault(1), columns = values.Re.Length / rows;
        return Matrix<Complex>.Build.Dense(rows, columns, (m, n) => values[Layout == StorageOrder.C ? (m * columns) + n : m + (n * rows)]);
    }

    public static double CountOf(IEnumerable<long> shape) => shape.Aggregate(1.0, (count, length) => count * length);

    /// <summary>What a step along each axis adds to an entry's index.</summary>
    public static long[] StridesOf(long[] shape, StorageOrder layout) =>
        [.. shape.Select((_, i) => (long)CountOf(layout == StorageOrder.C ? shape[(i + 1)..] : shape[..i]))];

    public static string Format(IReadOnlyCollection<long> shape) =>
        shape.Count == 0 ? "scalar" : string.Join('×', shape.Select(length => FormattableString.Invariant($"{length}")));
}

internal enum StorageOrder
{
    /// <summary>The last index changes fastest.</summary>
    C,

    /// <summary>The first index changes fastest.</summary>
    Fortran,

    /// <summary>As <see cref="Fortran"/>, with at least two axes, and none of length 1 at the end after those.</summary>
    Matlab,
}

/// <summary>An array's entries. A real array has no imaginary parts.</summary>
internal sealed record Values(double[] Re, double[]? Im = null)
{
    public Complex this[int index] => new(Re[index], Im is null ? 0 : Im[index]);
}
