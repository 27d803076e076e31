using System.Text;

namespace IrsKit.Arrays;

/// <summary>Reads the outline of a Level 5 .mat file: what MATLAB and Octave save with -v6 or -v7, and what SciPy saves.</summary>
internal sealed class MatReader
{
    public const int HeaderLength = 128, ComplexFlag = 0x800, LongestText = 256;
    private const int LogicalFlag = 0x200;
    private readonly ArraySource _source;
    private readonly MatCursor _cursor;
    private double _unpacked;

    public MatReader(ArraySource source)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        source.Stream.ReadExactly(header);
        bool bigEndian = header.EndsWith("MI"u8);
        if (!bigEndian && !header.EndsWith("IM"u8))
            throw ArraySource.Damaged($"its header does not give the byte order");
        (_source, _cursor) = (source, source.Own(new MatCursor(source.Stream, bigEndian)));
    }

    public static Unreadable Sparse { get; } = new("a sparse matrix", "Save full(…) of it.");

    public static Unreadable Opaque { get; } =
        new("a MATLAB object", "Save its numbers as a plain array, as struct(…), table2array(…) or gather(…) gives them.");

    public Group Read()
    {
        List<(string, Node)> variables = [];
        for (long at = HeaderLength; at < _source.Length;)
        {
            _cursor.MoveTo(new MatPlace(0, at));
            (MatType type, _, long next) = _cursor.Tag(_source.Length);
            bool packed = type == MatType.Compressed;
            _cursor.MoveTo(packed ? new MatPlace(_cursor.Place.Offset, 0) : new MatPlace(0, at));

            // MATLAB keeps the insides of objects in a variable without a name.
            if (Matrix(packed ? long.MaxValue : next, depth: 0) is ({ Length: > 0 } name, var node))
                variables.Add((name, node));
            at = next;
        }

        return new Group(variables);
    }

    private static string NameOf(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes).Split('\0')[0];

    private (string Name, Node Node) Matrix(long limit, int depth)
    {
        _source.CountNode(depth);
        (MatType type, long length, long end) = _cursor.Tag(limit);
        if (type != MatType.Matrix)
            throw ArraySource.Damaged($"an element of type {(int)type} stands where an array should");
        if (length == 0)
            return ("", new Numbers([0, 0], "double", false, StorageOrder.Matlab, (_, _) => { }));

        long flags = _cursor.Integers(end)[0];
        var kind = (MatClass)(flags & 0xFF);
        long[] shape = kind == MatClass.Opaque ? [] : _cursor.Integers(end);
        string name = NameOf(_cursor.Element(end).Bytes);

        Node Container() => kind == MatClass.Struct
            ? Struct(shape, end, depth)
            : new Grid(shape, IsCell: true, Items(shape, () => Matrix(end, depth + 1).Node));
        Node node = kind switch
        {
            MatClass.Cell or MatClass.Struct => depth == 0 ? Deferred(length, Container) : Container(),
            MatClass.Char => Characters(shape, end, isVariable: depth == 0),
            MatClass.Sparse => Sparse,
            MatClass.Object or MatClass.Function or MatClass.Opaque => Opaque,
            >= MatClass.Double and <= MatClass.UInt64 => Numeric(shape, flags, end, isVariable: depth == 0),
            _ => throw ArraySource.Damaged($"an array is of the unknown class {(int)kind}"),
        };

        // Octave overstates the length of a short text of several rows, and of what holds it. Those have been read to their true end.
        if (depth > 0 && kind is not (MatClass.Cell or MatClass.Struct or MatClass.Char))
            _cursor.MoveTo(end);
        return (name, node);
    }

    /// <summary>A variable of this length, to be read on from here when it is asked for.</summary>
    private Node Deferred(long length, Func<Node> read)
    {
        MatPlace start = _cursor.Place;
        return _source.Deferred(() =>
        {
            // To list what a compressed cell or struct holds, all of it has to be unpacked.
            if (start.Packed > 0 && _unpacked + length > _source.MostBytes)
                return new Unreadable("a cell or struct that unpacks as a zip bomb does", "If it is genuine, save it without compression.");
            _unpacked += start.Packed > 0 ? length : 0;
            _cursor.MoveTo(start);
            Node node = read();
            _cursor.Verify();
            return node;
        });
    }

    private List<Node> Items(long[] shape, Func<Node> next)
    {
        List<Node> items = [];
        for (double count = Numbers.CountOf(shape); items.Count < count;)
        {
            _source.CountNode(depth: 0);
            items.Add(next());
        }

        return items;
    }

    private Node Struct(long[] shape, long end, int depth)
    {
        int width = (int)Math.Max(1, _cursor.Integers(end)[0]);
        string[] fields = [.. _cursor.Element(end).Bytes.Chunk(width).Select(field => NameOf(field))];
        List<Node> items = Items(shape, () => new Group([.. fields.Select(field => (field, Matrix(end, depth + 1).Node))]));
        return items is [Node only] ? only : new Grid(shape, IsCell: false, items);
    }

    private Node Characters(long[] shape, long end, bool isVariable)
    {
        if (shape is not [1, > 0 and <= LongestText])
        {
            if (!isVariable && _cursor.Place.Offset < end)
                _cursor.MoveTo(_cursor.Tag(end).Next);
            return new Unreadable("text");
        }

        (MatType type, byte[] bytes) = _cursor.Element(end);
        NumberType unit = _cursor.TypeOf(type);
        double[] codes = new double[bytes.Length / unit.Size];
        unit.Decode(bytes, unit.Size, codes);
        return new Text(type == MatType.Utf8 ? Encoding.UTF8.GetString(bytes) : string.Concat(codes.Select(code => (char)code)));
    }

    /// <summary>The real parts come first, then any imaginary ones. Either may be stored in a smaller type than the array's class.</summary>
    private Numbers Numeric(long[] shape, long flags, long end, bool isVariable)
    {
        (MatPlace start, double count, bool isComplex) = (_cursor.Place, Numbers.CountOf(shape), (flags & ComplexFlag) != 0);
        (NumberType Type, long Next) Part()
        {
            (MatType stored, long length, long next) = _cursor.Tag(end);
            NumberType type = _cursor.TypeOf(stored);
            return count * type.Size == length
                ? (type, next)
                : throw ArraySource.Damaged($"an array claims to be {Numbers.Format(shape)}, but has {length / type.Size} entries");
        }

        Part();
        string name = (flags & LogicalFlag) != 0 ? "logical" : ((MatClass)(flags & 0xFF)).ToString().ToLowerInvariant();
        return new Numbers(shape, isComplex ? "complex " + name : name, isComplex, StorageOrder.Matlab, (values, at) =>
        {
            _cursor.MoveTo(start);
            foreach (double[] target in isComplex ? new[] { values.Re, values.Im! } : [values.Re])
            {
                (NumberType type, long next) = Part();
                type.Read(_cursor.Fill, target.AsSpan(at, (int)count));
                _cursor.MoveTo(next);
            }

            if (isVariable)
                _cursor.Verify();
        });
    }
}
