using System.Buffers.Binary;
using System.IO.Compression;

namespace IrsKit.Notebooks;

/// <summary>
/// Shrinks a browser's true-colour PNG of a chart to about a quarter by giving it a palette of 256 colours.
/// Lines and fills keep their exact colours; only smoothed edges and gradients move slightly.
/// </summary>
internal static class PalettePng
{
    private const int HeaderEnd = 33, TrueColorWithAlpha = 6, Indexed = 3;

    /// <summary>The smaller picture, or the same one if it is not 8-bit, opaque RGBA without interlacing.</summary>
    public static byte[] Shrink(byte[] png)
    {
        if (png[24] != 8 || png[25] != TrueColorWithAlpha || png[28] != 0)
            return png;
        int width = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), height = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20));
        uint[] pixels = Pixels(png, width, height);
        uint[] colors = [.. pixels.CountBy(pixel => pixel).OrderByDescending(color => color.Value).Select(color => color.Key)];
        if (colors.Any(color => (byte)color != byte.MaxValue))
            return png;
        List<uint> palette = Choose(colors);
        var nearest = colors.ToDictionary(color => color, color => (byte)palette.IndexOf(palette.MinBy(entry => Distance(entry, color))));

        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.SmallestSize, leaveOpen: true))
        {
            foreach (uint[] row in pixels.Chunk(width))
                zlib.Write([0, .. row.Select(pixel => nearest[pixel])]);
        }
        return
        [
            .. png[..8],
            .. Chunk([.. png[12..25], Indexed, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(color => BigEndian(color)[..3])]),
            .. Chunk([.. "IDAT"u8, .. packed.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    /// <summary>The commonest colours that are apart by the least spacing at which 256 suffice.</summary>
    private static List<uint> Choose(uint[] commonestFirst)
    {
        for (int spacing = 0; ; spacing += 1 + spacing / 2)
        {
            List<uint> palette = [];
            foreach (uint color in commonestFirst.TakeWhile(_ => palette.Count <= 256))
            {
                if (palette.TrueForAll(entry => Distance(entry, color) > spacing))
                    palette.Add(color);
            }
            if (palette.Count <= 256)
                return palette;
        }
    }

    private static int Distance(uint a, uint b)
    {
        int red = (byte)(a >> 24) - (byte)(b >> 24), green = (byte)(a >> 16) - (byte)(b >> 16), blue = (byte)(a >> 8) - (byte)(b >> 8);
        return red * red + green * green + blue * blue;
    }

    /// <summary>Inflates the image data and undoes each row's prediction filter. A pixel is 0xRRGGBBAA.</summary>
    private static uint[] Pixels(byte[] png, int width, int height)
    {
        using var packed = new MemoryStream();
        for (int at = HeaderEnd, length; at < png.Length; at += length + 12)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at));
            if (png.AsSpan(at + 4).StartsWith("IDAT"u8))
                packed.Write(png, at + 8, length);
        }
        packed.Position = 0;
        using var zlib = new ZLibStream(packed, CompressionMode.Decompress);

        // Each row has a pixel of zeros before it, which the filters see to the left of the first.
        byte[] row = new byte[4 * width + 4], above = new byte[4 * width + 4];
        uint[] pixels = new uint[width * height];
        for (int y = 0; y < height; y++, (row, above) = (above, row))
        {
            int filter = zlib.ReadByte();
            zlib.ReadExactly(row.AsSpan(4));
            for (int i = 4; i < row.Length; i++)
                row[i] += (byte)Predict(filter, row[i - 4], above[i], above[i - 4]);
            for (int x = 0; x < width; x++)
                pixels[y * width + x] = BinaryPrimitives.ReadUInt32BigEndian(row.AsSpan(4 * x + 4));
        }
        return pixels;
    }

    private static int Predict(int filter, int left, int up, int corner)
    {
        int toLeft = Math.Abs(up - corner), toUp = Math.Abs(left - corner), toCorner = Math.Abs(left + up - 2 * corner);
        return filter switch
        {
            0 => 0,
            1 => left,
            2 => up,
            3 => (left + up) / 2,
            _ => toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner,
        };
    }

    private static byte[] Chunk(byte[] typeAndData)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in typeAndData)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        }
        return [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(~crc)];
    }

    private static byte[] BigEndian(uint value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
