using System.IO.Compression;
using System.Text;
using static System.FormattableString;

namespace IrsKit.Arrays;

/// <summary>Writes a .npz file that NumPy loads without pickles.</summary>
internal static class NpzWriter
{
    /// <summary>The earliest that a zip archive can hold, so that the bytes do not depend on the clock.</summary>
    private static readonly DateTimeOffset Date = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream file, IEnumerable<Variable> variables, bool compress)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (Variable variable in variables)
        {
            ZipArchiveEntry entry = archive.CreateEntry(variable.Name + ".npy", compress ? CompressionLevel.Optimal : CompressionLevel.NoCompression);
            entry.LastWriteTime = Date;
            using var writer = new BinaryWriter(new BufferedStream(entry.Open(), 1 << 16));
            Write(writer, variable);
        }
    }

    private static void Write(BinaryWriter writer, Variable variable)
    {
        IEnumerable<byte[]> texts = (variable.Texts ?? []).Select(Encoding.UTF32.GetBytes);
        int width = texts.Select(text => text.Length).Append(4).Max();
        string type = variable.Values switch { null => Invariant($"U{width / 4}"), { Im: not null } => "c16", _ => variable.IsWhole ? "i8" : "f8" };
        string header = $"{{'descr': '<{type}', 'fortran_order': True, 'shape': ({string.Concat(variable.Shape.Select(length => Invariant($"{length},")))})}}";

        // The data starts at a multiple of 64 bytes.
        header = header.PadRight(header.Length + (-(header.Length + 11) & 63)) + "\n";
        writer.Write([0x93, .. "NUMPY"u8, 1, 0]);
        writer.Write((ushort)header.Length);
        writer.Write(Encoding.ASCII.GetBytes(header));
        foreach (byte[] text in texts)
            writer.Write([.. text, .. new byte[width - text.Length]]);
        foreach ((int i, double value) in (variable.Values?.Re ?? []).Index())
        {
            writer.Write(variable.IsWhole ? (long)value : BitConverter.DoubleToInt64Bits(value));
            if (variable.Values!.Im is { } im)
                writer.Write(im[i]);
        }
    }
}
