using System.IO.Compression;
using IrsKit.Files;
using PureHDF.Filters;

namespace IrsKit.Arrays;

/// <summary>One step by which a dataset's chunks were packed. The numbers are those that The HDF Group has registered.</summary>
internal sealed record Hdf5Filter(int Number, string Name, uint[] Parameters)
{
    private const int Gzip = 1, Shuffle = 2, Fletcher32 = 3, Szip = 4, Nbit = 5, ScaleOffset = 6, Lzf = 32000;

    /// <summary>Other steps add a checksum or a short header to a chunk.</summary>
    private const int MostAdded = 1024;

    public bool IsKnown => Number is Gzip or Shuffle or Fletcher32 or ScaleOffset or Lzf;

    public override string ToString() => Number switch
    {
        Szip => "szip",
        Nbit => "the n-bit filter",
        _ => FormattableString.Invariant($"the filter {Number} {Typed.Excerpt(Name.Split(';')[0])}").TrimEnd(),
    };

    /// <summary>Takes this step back, for a chunk whose entries take so many bytes.</summary>
    public Memory<byte> Undo(Memory<byte> packed, int size)
    {
        var info = new FilterInfo(H5FilterFlags.Decompress, Parameters, size, packed);
        try
        {
            return Number switch
            {
                Gzip => Inflated(packed, new byte[size + MostAdded]),
                Lzf => FromLzf(packed.Span, new byte[size + MostAdded]),
                Shuffle => new ShuffleFilter().Filter(info),
                Fletcher32 => new Fletcher32Filter().Filter(info),
                _ => new ScaleOffsetFilter().Filter(info),
            };
        }
        catch (Exception problem) when (problem is not (InvalidDataException or OutOfMemoryException) && Number != ScaleOffset)
        {
            throw ArraySource.Damaged($"{(Number == Fletcher32 ? "the checksum of a chunk is wrong" : "a chunk's packed data is garbled")}");
        }
    }

    private static Memory<byte> Inflated(Memory<byte> packed, byte[] chunk)
    {
        using var unpacker = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        int length = unpacker.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return length < chunk.Length ? chunk.AsMemory(0, length) : throw ArraySource.Damaged($"a chunk unpacks to more than its size");
    }

    /// <summary>
    /// Each piece starts with a byte of 3 + 5 bits. If the three are 0, the five count the plain bytes that follow. Otherwise the piece
    /// repeats earlier output: the three give its length, and the five the upper part of how far back it starts.
    /// </summary>
    private static Memory<byte> FromLzf(ReadOnlySpan<byte> packed, byte[] chunk)
    {
        int end = 0;
        for (int at = 0; at < packed.Length;)
        {
            (int length, int low) = Math.DivRem((int)packed[at++], 32);
            if (length == 0)
            {
                packed.Slice(at, low + 1).CopyTo(chunk.AsSpan(end));
                (at, end) = (at + low + 1, end + low + 1);
                continue;
            }

            length += 2 + (length == 7 ? packed[at++] : 0);
            int back = (256 * low) + packed[at++] + 1;

            // Byte by byte, since a piece may repeat its own start.
            for (; length > 0; length--, end++)
                chunk[end] = chunk[end - back];
        }

        return chunk.AsMemory(0, end);
    }
}
