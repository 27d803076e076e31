using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>
/// Reads .npy (versions 1 to 3 of numpy.lib.format) and .npz, a zip of those. The header is a Python literal, which is matched, never evaluated.
/// </summary>
internal static partial class NumPyReader
{
    private const int LongestHeader = 1 << 16, LongestText = 256;

    public static Group ReadNpy(ArraySource source)
    {
        Node node = Read(source.Stream, source.Length, "the array", read =>
        {
            source.Stream.Position = 0;
            read(source.Stream.ReadExactly);
        });
        if (node is Unreadable refused)
            throw Guard.Bad($"It holds {refused.Kind}. {refused.Advice}");
        return new Group([(Path.GetFileNameWithoutExtension(source.Name), node)]);
    }

    public static Group ReadNpz(ArraySource source)
    {
        ZipArchive archive = source.Own(new ZipArchive(source.Stream, ZipArchiveMode.Read, leaveOpen: true));
        List<(string, Node)> members = [];
        foreach (ZipArchiveEntry entry in archive.Entries.Where(entry => entry.FullName.EndsWith(".npy", StringComparison.OrdinalIgnoreCase)))
        {
            source.CountNode(depth: 1);
            string name = entry.FullName[..^4];
            using Stream stream = Open(entry);
            members.Add((name, Read(stream, entry.Length, Typed.Excerpt(name), read => ReadChecked(source, entry, read))));
        }

        Guard.That(members.Count > 0,
            $"It is a zip archive without .npy files. If PyTorch saved it, save tensor.numpy() with numpy.savez instead: pickles are never loaded.");
        return new Group(members);
    }

    private static Stream Open(ZipArchiveEntry entry)
    {
        try
        {
            return entry.Open();
        }
        catch (Exception problem) when (problem is IOException or NotSupportedException or ArgumentException)
        {
            throw ArraySource.Damaged($"the directory of the zip archive points nowhere");
        }
    }

    /// <summary>ZipArchive does not compare an entry with its checksum, so a changed byte would become a wrong number.</summary>
    private static void ReadChecked(ArraySource source, ZipArchiveEntry entry, Action<Action<Span<byte>>> read)
    {
        source.CheckUnpacked(Typed.Excerpt(entry.FullName), entry.Length);
        using Stream stream = Open(entry);
        var checksum = new Crc32();
        read(bytes =>
        {
            stream.ReadExactly(bytes);
            checksum.Append(bytes);
        });
        checksum.Append(stream);
        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            throw ArraySource.Damaged($"the checksum of {Typed.Excerpt(entry.FullName)} is wrong");
    }

    /// <summary>Reads a header. <paramref name="reread"/> later hands a reader the same bytes from their start.</summary>
    private static Node Read(Stream stream, long length, string name, Action<Action<Action<Span<byte>>>> reread)
    {
        (string header, int start) = Header(stream, name);
        Match type = TypeOf().Match(header), order = OrderOf().Match(header), lengths = ShapeOf().Match(header);
        if (!type.Success || !order.Success || !lengths.Success)
            throw ArraySource.Damaged($"the header of {name} is not NumPy's");
        long[] shape = [.. lengths.Groups["length"].Captures.Select(digits => long.Parse(digits.Value, CultureInfo.InvariantCulture))];
        string kind = type.Groups["kind"].Value;
        int size = type.Groups["size"].Success ? int.Parse(type.Groups["size"].Value, CultureInfo.InvariantCulture) : 0;
        bool isComplex = kind == "c", bigEndian = type.Groups["order"].Value == ">";
        if (kind == "O")
        {
            return new Unreadable("pickled Python objects",
                "Pickles can run code, so they are never loaded. Save plain arrays: numpy.stack a list, or numpy.savez(path, **dictionary).");
        }

        if (kind == "U" && size <= LongestText && shape.All(axis => axis == 1))
        {
            byte[] text = new byte[4 * size];
            stream.ReadExactly(text);
            return new Text(new UTF32Encoding(bigEndian, byteOrderMark: false).GetString(text).TrimEnd('\0'));
        }

        var number = new NumberType(kind switch { "c" => 'f', "b" => 'u', [char letter] => letter, _ => '?' }, isComplex ? size / 2 : size, bigEndian);
        if (!number.IsKnown)
        {
            return new Unreadable(kind switch { "" => "records", "U" or "S" => "text", _ => $"numbers of NumPy's type {kind}{type.Groups["size"]}" },
                "Save a plain array of complex128, complex64, floats or integers.");
        }

        double count = Numbers.CountOf(shape);
        if (count * size > length - start)
            throw ArraySource.Damaged($"{name} claims to be {Numbers.Format(shape)}, which takes {count * size:G4} bytes, but only {length - start} follow");
        StorageOrder layout = order.Groups[1].Value == "True" ? StorageOrder.Fortran : StorageOrder.C;
        return new Numbers(shape, kind == "b" ? "bool" : number.NumPyName(isComplex), isComplex, layout, (values, at) => reread(fill =>
        {
            fill(new byte[start]);
            number.Read(fill, values.Re.AsSpan(at, (int)count), isComplex ? values.Im.AsSpan(at, (int)count) : default);
        }));
    }

    private static (string Text, int DataStart) Header(Stream stream, string name)
    {
        Span<byte> magic = stackalloc byte[8], field = stackalloc byte[4];
        stream.ReadExactly(magic);
        if (ForeignFormat.Of(magic) != ArrayFormat.Npy || magic[6] is < 1 or > 3)
            throw ArraySource.Damaged($"{name} does not start as NumPy's format does, in versions 1 to 3");
        int width = magic[6] == 1 ? 2 : 4;
        stream.ReadExactly(field[..width]);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(field);
        if (length > LongestHeader)
            throw ArraySource.Damaged($"the header of {name} claims {length} bytes");
        byte[] header = new byte[length];
        stream.ReadExactly(header);
        return (Encoding.Latin1.GetString(header), magic.Length + width + header.Length);
    }

    [GeneratedRegex("""['"]descr['"] *: *(\[|['"](?<order>[<>|=]?)(?<kind>[a-zA-Z])(?<size>[0-9]{1,8})?(\[\w+\])?['"])""")]
    private static partial Regex TypeOf();

    [GeneratedRegex("""['"]fortran_order['"] *: *(True|False)""")]
    private static partial Regex OrderOf();

    [GeneratedRegex("""['"]shape['"] *: *\( *(?>(?<length>[0-9]{1,18})L? *(, *|(?=\)))){0,64}\)""")]
    private static partial Regex ShapeOf();
}
