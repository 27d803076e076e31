using System.IO.Compression;
using System.Text;

namespace IrsKit.Arrays;

/// <summary>Writes a Level 5 .mat file, as MATLAB's -v7 does. A list becomes a column, and a list of texts a cell array.</summary>
internal static class MatWriter
{
    /// <summary>Of one variable.</summary>
    public const double MostBytes = int.MaxValue - 1024;

    public static void Write(Stream file, IEnumerable<Variable> variables, bool compress)
    {
        using var writer = new BinaryWriter(new BufferedStream(file, 1 << 16), Encoding.ASCII, leaveOpen: true);
        writer.Write([.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by IrsKit".PadRight(116)), .. new byte[8], 0, 1, .. "IM"u8]);
        foreach (Variable variable in variables)
        {
            if (compress)
                Packed(writer, variable);
            else
                Matrix(writer, variable);
        }
    }

    public static void CheckBytes(string name, double bytes) => Guard.That(bytes < MostBytes,
        $"{name} takes {bytes / 1e9:0.#} GB, but a .mat file allows 2 GB for a variable. Save it as .npz.");

    private static void Packed(BinaryWriter writer, Variable variable)
    {
        using var packed = new MemoryStream();
        using (var packer = new BinaryWriter(new BufferedStream(new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true), 1 << 16)))
            Matrix(packer, variable);
        Tag(writer, MatType.Compressed, packed.Length);
        packed.WriteTo(writer.BaseStream);
    }

    private static void Matrix(BinaryWriter writer, Variable variable)
    {
        int[] shape = variable switch
        {
            { Shape: [], Texts: [string text] } => [text.Length == 0 ? 0 : 1, text.Length],
            { Shape: [] } => [1, 1],
            { Shape: [int length] } => [length, 1],
            _ => variable.Shape,
        };
        MatClass kind = variable.Texts is null ? MatClass.Double : variable.Shape is [] ? MatClass.Char : MatClass.Cell;
        double[][] parts = variable.Values switch { null => [], { Im: { } im } values => [values.Re, im], var values => [values.Re] };

        // The tag comes first and needs the length, so all but the entries is put together in memory.
        using var head = new BinaryWriter(new MemoryStream());
        Element(head, MatType.UInt32, Words([(int)kind | (parts.Length == 2 ? MatReader.ComplexFlag : 0), 0]));
        Element(head, MatType.Int32, Words(shape));
        Element(head, MatType.Int8, Encoding.ASCII.GetBytes(variable.Name));
        if (kind == MatClass.Char)
            Element(head, MatType.Utf16, Encoding.Unicode.GetBytes(variable.Texts![0]));
        IReadOnlyList<string> texts = kind == MatClass.Cell ? variable.Texts! : [];
        Dictionary<string, byte[]> cells = texts.Distinct().ToDictionary(text => text, Cell);

        long bytes = head.BaseStream.Length + texts.Sum(text => (long)cells[text].Length) + parts.Sum(part => 8 + (8L * part.Length));
        CheckBytes(variable.Name, bytes);
        Tag(writer, MatType.Matrix, bytes);
        ((MemoryStream)head.BaseStream).WriteTo(writer.BaseStream);
        foreach (string text in texts)
            writer.Write(cells[text]);
        foreach (double[] part in parts)
        {
            Tag(writer, MatType.Double, 8L * part.Length);
            Array.ForEach(part, writer.Write);
        }
    }

    private static byte[] Cell(string text)
    {
        using var bytes = new MemoryStream();
        Matrix(new BinaryWriter(bytes), Variable.Of("", text));
        return bytes.ToArray();
    }

    private static byte[] Words(int[] values) =>
        [.. values.SelectMany(value => new[] { (byte)value, (byte)(value >> 8), (byte)(value >> 16), (byte)(value >> 24) })];

    private static void Element(BinaryWriter writer, MatType type, byte[] bytes)
    {
        Tag(writer, type, bytes.Length);
        writer.Write([.. bytes, .. new byte[-bytes.Length & 7]]);
    }

    private static void Tag(BinaryWriter writer, MatType type, long length)
    {
        writer.Write((int)type);
        writer.Write((uint)length);
    }
}
