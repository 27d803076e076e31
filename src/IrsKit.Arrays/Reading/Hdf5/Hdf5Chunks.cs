using PureHDF;
using static IrsKit.Arrays.Hdf5Internals;

namespace IrsKit.Arrays;

/// <summary>
/// Puts a chunked dataset together, by the "HDF5 File Format Specification". PureHDF only looks the chunks up: its own reading numbers
/// them over the wrong grid if the array can grow, and undoes the wrong filter where the writer skipped one.
/// </summary>
internal sealed class Hdf5Chunks
{
    /// <summary>From this number on, the index of an array with one unlimited axis is kept in pages, which PureHDF misreads.</summary>
    private const int FirstPaged = 131_060;

    private readonly IH5Dataset _dataset;
    private readonly Hdf5Filter[] _filters;
    private readonly ChunkIndex _index;

    // For each axis: the length of the array and of a chunk, the chunks along it, and what a step along it adds to a chunk's number.
    private readonly long[] _shape, _sides, _counts;
    private readonly double[] _steps;

    public Hdf5Chunks(IH5Dataset dataset)
    {
        static long[] Lengths(ulong[] lengths) => Array.ConvertAll(lengths, length => (long)Math.Min(length, 1UL << 62));
        (_dataset, _filters, _index) = (dataset, FiltersOf(dataset), IndexOf(dataset));
        (_shape, _sides) = (Lengths(dataset.Space.Dimensions), Lengths(dataset.Layout.Chunks));
        if (_shape.Length == 0 || _sides.Length != _shape.Length || _sides.Contains(0))
            throw ArraySource.Damaged($"the chunks of an array do not fit its shape");
        long[] ChunksAlong(long[] lengths) => [.. lengths.Zip(_sides, (length, side) => (length + side - 1) / side)];
        _counts = ChunksAlong(_shape);

        // An index that is an array has a place for every chunk of the largest shape, and an unlimited axis changes slowest in it.
        ulong[] largest = dataset.Space.MaxDimensions;
        long[] grid = _index == ChunkIndex.Tree ? _counts : ChunksAlong(Lengths(largest));
        int slowest = _index == ChunkIndex.ExtensibleArray ? Array.IndexOf(largest, largest.Max()) : 0;
        _steps = [.. grid.Select((_, axis) => Numbers.CountOf(grid.Where((_, other) => other != slowest && (axis == slowest || other > axis))))];
    }

    public double Count => Numbers.CountOf(_counts);

    public double BytesEach => Numbers.CountOf(_sides) * (uint)_dataset.Type.Size;

    /// <summary>Why the chunks cannot be read, or null.</summary>
    public string? Obstacle =>
        _filters.FirstOrDefault(filter => !filter.IsKnown) is { } unknown ? $"an array packed with {unknown}"
        : _index == ChunkIndex.ExtensibleArray && NumberOf([.. _counts.Select(count => count - 1)]) >= FirstPaged
            ? "a growing array with room for over 131,000 chunks"
        : BytesEach > Array.MaxLength - 4096 ? "an array with chunks of over 2 GB"
        : null;

    /// <summary>Hands over each run of entries, with the place of its first in the array.</summary>
    public void Read(Stream file, Action<int, ReadOnlySpan<byte>> take)
    {
        var find = ChunksOf(_dataset);
        (int entry, int size, int last) = (_dataset.Type.Size, (int)BytesEach, _shape.Length - 1);
        bool plainEdges = HasPlainEdges(_dataset);
        var unwritten = new Lazy<byte[]>(() => Filled(size));
        foreach (long[] place in Places(_counts))
        {
            long[] corner = [.. place.Zip(_sides, (at, side) => at * side)];
            long[] inside = [.. corner.Select((start, axis) => Math.Min(_sides[axis], _shape[axis] - start))];
            Memory<byte> chunk = find((ulong)NumberOf(place)) is var (address, length, skipped)
                ? Unpacked(file, address, length, plainEdges && !inside.SequenceEqual(_sides) ? uint.MaxValue : skipped)
                : unwritten.Value;
            foreach (long[] row in Places([.. inside[..last], 1]))
            {
                long inChunk = 0, inArray = 0;
                for (int axis = 0; axis <= last; axis++)
                    (inChunk, inArray) = ((inChunk * _sides[axis]) + row[axis], (inArray * _shape[axis]) + corner[axis] + row[axis]);
                take((int)inArray, chunk.Span.Slice((int)inChunk * entry, (int)inside[last] * entry));
            }
        }
    }

    /// <summary>Every index of a grid, the last changing fastest. Each step changes the same array.</summary>
    private static IEnumerable<long[]> Places(long[] counts)
    {
        long[] place = new long[counts.Length];
        for (int axis = 0; axis >= 0;)
        {
            yield return place;
            for (axis = counts.Length - 1; axis >= 0 && ++place[axis] == counts[axis]; axis--)
                place[axis] = 0;
        }
    }

    private double NumberOf(long[] place) => place.Zip(_steps, (at, step) => at * step).Sum();

    private byte[] Filled(int size)
    {
        byte[] chunk = new byte[size];
        if (_dataset.FillValue.Value is { Length: > 0 } fill)
        {
            for (int at = 0; at < size; at++)
                chunk[at] = fill[at % fill.Length];
        }

        return chunk;
    }

    /// <summary>Bit i of <paramref name="skipped"/> says that filter i was left out, as it is for a chunk that does not shrink.</summary>
    private Memory<byte> Unpacked(Stream file, ulong address, ulong length, uint skipped)
    {
        if ((double)address + length > file.Length || length > (ulong)Array.MaxLength)
            throw ArraySource.Damaged($"a chunk lies past its end");
        Memory<byte> chunk = new byte[length];
        file.Position = (long)address;
        file.ReadExactly(chunk.Span);
        for (int i = _filters.Length - 1; i >= 0; i--)
        {
            if (((skipped >> i) & 1) == 0)
                chunk = _filters[i].Undo(chunk, (int)BytesEach);
        }

        return chunk.Length == BytesEach ? chunk : throw ArraySource.Damaged($"a chunk unpacks to another size than it should");
    }
}
