using System.Buffers.Binary;
using System.IO.Compression;

namespace IrsKit.Notebooks.Tests;

public class PalettePngTests
{
    // Five rows of two pixels, one row for each of PNG's prediction filters, worked out by hand.
    private static readonly byte[] Filtered =
    [
        0, 10, 20, 30, 255, 40, 50, 60, 255,
        1, 1, 2, 3, 255, 1, 1, 1, 0,
        2, 9, 9, 9, 0, 9, 9, 9, 0,
        3, 1, 1, 1, 128, 0, 0, 0, 0,
        4, 1, 1, 1, 0, 1, 1, 1, 0,
    ];

    private static readonly byte[] Expected =
        [10, 20, 30, 40, 50, 60, 1, 2, 3, 2, 3, 4, 10, 11, 12, 11, 12, 13, 6, 6, 7, 8, 9, 10, 7, 7, 8, 9, 10, 11];

    [Fact]
    public void PictureWithFewColoursKeepsThemExactly()
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.NoCompression, leaveOpen: true))
            zlib.Write(Filtered);
        byte[] png =
        [
            137, 80, 78, 71, 13, 10, 26, 10,
            0, 0, 0, 13, .. "IHDR"u8, 0, 0, 0, 2, 0, 0, 0, 5, 8, 6, 0, 0, 0, 0, 0, 0, 0,
            0, 0, 0, (byte)packed.Length, .. "IDAT"u8, .. packed.ToArray(), 0, 0, 0, 0,
        ];

        byte[] small = PalettePng.Shrink(png), palette = Chunk(small, "PLTE"u8), rows = new byte[15];
        new ZLibStream(new MemoryStream(Chunk(small, "IDAT"u8)), CompressionMode.Decompress).ReadExactly(rows);
        Assert.Equal(Expected, rows.Chunk(3).SelectMany(row => row[1..]).SelectMany(index => palette[(3 * index)..(3 * index + 3)]));
        Assert.Equal("49454E44AE426082", Convert.ToHexString(small[^8..]));
    }

    private static byte[] Chunk(byte[] png, ReadOnlySpan<byte> type)
    {
        int at = png.AsSpan().IndexOf(type);
        return png[(at + 4)..(at + 4 + BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at - 4)))];
    }
}
