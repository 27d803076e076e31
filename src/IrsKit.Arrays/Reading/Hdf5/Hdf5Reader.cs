using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IrsKit.Files;
using PureHDF;
using PureHDF.VOL.Native;

namespace IrsKit.Arrays;

/// <summary>
/// Reads the outline of an HDF5 file: a v7.3 .mat file, what Octave saves with -hdf5, or plain datasets as h5py writes them.
/// MATLAB and Octave store a shape backwards, and MATLAB keeps the items of cells and struct arrays in the group #refs#.
/// </summary>
internal sealed partial class Hdf5Reader
{
    public const string WayOut = "Save the array again " + Plainly;
    private const string Plainly = "in a plain form, as numpy.savez('channels.npz', H=h5py.File(path)[name][()]) does.";

    private static readonly Unreadable Outside = new("a link to other files, or to no array", "Save the array itself.");

    private readonly ArraySource _source;
    private readonly Hdf5Stream _stream;
    private readonly NativeFile _file;

    // By address. PureHDF's own look-up reads the whole group again for each of a cell's items.
    private Dictionary<ulong, Func<IH5Object>>? _targets;

    private Hdf5Reader(ArraySource source)
    {
        (_source, _stream) = (source, new Hdf5Stream(source.Stream));
        Allow();
        _file = source.Own(H5File.Open(_stream, leaveOpen: true));
    }

    public static Group Read(ArraySource source, bool fromMatlab) => Explained(() =>
    {
        var reader = new Hdf5Reader(source);
        return reader.Members(reader._file, fromMatlab, depth: 0);
    });

    /// <summary>PureHDF throws the same for a fault of the file as for what it does not know. The kit's own refusals pass unchanged.</summary>
    private static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem is not (InvalidDataException or EndOfStreamException or UnreadableException)
            && !(problem is ArgumentException && problem.Source?.StartsWith(nameof(IrsKit), StringComparison.Ordinal) == true))
        {
            Exception cause = problem.GetBaseException();
            throw cause switch
            {
                InvalidDataException or EndOfStreamException => cause,
                _ when Hdf5Internals.MeansNewestLayout(cause) => new UnreadableException(new(
                    "an array in the newest layout of HDF5 2, which cannot be read yet", $"Save it without libver='latest', or {Plainly}")),
                _ => new UnreadableException(new(
                    $"HDF5 that cannot be read ({Typed.Excerpt(cause.Message)})",
                    $"If h5py reads it, it uses a feature that is not known here. {WayOut} If not, copy the file again.")),
            };
        }
    }

    private static string? ClassOf(IH5Object item) =>
        item.AttributeExists("MATLAB_class") && item.Attribute("MATLAB_class") is { Space.Rank: 0, Type.Size: <= MatReader.LongestText } name
            ? name.Read<string>()
            : null;

    private static long[] ShapeOf(IH5Dataset dataset, bool backwards)
    {
        long[] shape = Array.ConvertAll(dataset.Space.Dimensions, length => (long)Math.Min(length, long.MaxValue));
        return backwards ? [.. shape.Reverse()] : shape;
    }

    private static Numbers Empty(string type) => new([0, 0], type, false, StorageOrder.Matlab, (_, _) => { });

    /// <summary>A struct array from its fields, each with one item per struct.</summary>
    private static Grid Structs(long[] shape, (string Name, IReadOnlyList<Node> Items)[] fields) =>
        fields.All(field => field.Items.Count == fields[0].Items.Count)
            ? new(shape, IsCell: false, [.. fields[0].Items.Select((_, i) => new Group([.. fields.Select(field => (field.Name, field.Items[i]))]))])
            : throw ArraySource.Damaged($"the fields of a struct array differ in length");

    /// <summary>A sound structure is read about once, a few bytes at a time.</summary>
    private void Allow(double more = 0) => _stream.Allow(200_000 + Math.Min(_source.Length, 2e7) + more);

    private Group Members(IH5Group parent, bool matlab, int depth) => new(
    [
        .. from link in Links(parent)
           where link.Name is not ['#', .., '#']
           select (link.Name, _source.Deferred(() => Explained(() => NodeOf(Opened(link.Open), matlab, depth + 1)))),
    ]);

    private (string Name, ulong Address, Func<IH5Object> Open)[] Links(IH5Group group)
    {
        Allow();
        return [.. Hdf5Internals.Links(group).Select(link =>
        {
            _source.CountNode(depth: 0);
            return link;
        })];
    }

    private IH5Object Opened(Func<IH5Object> open)
    {
        Allow();
        return open();
    }

    private Node NodeOf(IH5Object item, bool matlab, int depth)
    {
        _source.CountNode(depth);
        if (item is not (IH5Group or IH5Dataset) || Hdf5Internals.IsOutside(item, _file))
            return Outside;
        string? kind = ClassOf(item);
        matlab |= kind is not null;
        return item switch
        {
            _ when item.AttributeExists("MATLAB_sparse") => MatReader.Sparse,
            _ when item.AttributeExists("MATLAB_object_decode") => MatReader.Opaque,
            _ when item.AttributeExists("MATLAB_empty") => Empty(kind ?? "double"),
            IH5Group group when item.AttributeExists("OCTAVE_NEW_FORMAT") && group.LinkExists("value") => Octave(group, depth),
            IH5Group group when kind == "struct" => Struct(group, depth),
            IH5Group group => Members(group, matlab, depth),
            NativeDataset { Type.Class: H5DataTypeClass.Reference } cell => new Grid(ShapeOf(cell, matlab), IsCell: true, Items(cell, depth)),
            _ => Dataset((NativeDataset)item, matlab, kind),
        };
    }

    /// <summary>In a struct array each field is a list of references without a class, one per item.</summary>
    private Node Struct(IH5Group group, int depth)
    {
        IH5Object[] fields = [.. Links(group).Select(link => Opened(link.Open))];
        return fields.Length > 0 && fields.All(field => field is NativeDataset { Type.Class: H5DataTypeClass.Reference } && ClassOf(field) is null)
            ? Structs(ShapeOf((NativeDataset)fields[0], backwards: true), [.. fields.Select(field => (field.Name, Items((NativeDataset)field, depth)))])
            : Members(group, matlab: true, depth);
    }

    private Node[] Items(NativeDataset references, int depth)
    {
        if (references.Type.Size != 8 || Hdf5Internals.IsElsewhere(references))
            throw new UnreadableException(new("references to parts of arrays, or to other files", "Save the array itself."));
        double count = Numbers.CountOf(ShapeOf(references, false));
        if (count > ArraySource.MostNodes)
            throw new UnreadableException(ArraySource.TooManyNodes);
        ulong[] addresses = new ulong[(int)count];
        Entries(references, (at, bytes) => MemoryMarshal.Cast<byte, ulong>(bytes).CopyTo(addresses.AsSpan(at)));

        // A file may have far more targets than the cells that are asked for need, so they are not counted as nodes.
        Allow();
        _targets ??= (_file.LinkExists("#refs#") ? Hdf5Internals.Links(_file.Group("#refs#")) : [])
            .DistinctBy(link => link.Address).ToDictionary(link => link.Address, link => link.Open);
        return Array.ConvertAll(addresses, address => NodeOf(
            Opened(_targets.GetValueOrDefault(address) ?? (() => _file.Get(Unsafe.BitCast<ulong, NativeObjectReference1>(address)))),
            matlab: true, depth + 1));
    }

    private Node Dataset(NativeDataset dataset, bool matlab, string? kind)
    {
        long[] shape = ShapeOf(dataset, matlab);
        (IH5DataType re, int reAt, int? imAt) = (dataset.Type, 0, null);
        if (dataset.Type.Class == H5DataTypeClass.Compound
            && dataset.Type.Compound.Members.OrderBy(member => member.Name.ToUpperInvariant(), StringComparer.Ordinal).ToArray() is [var im, var real]
            && (real.Name.ToUpperInvariant(), im.Name.ToUpperInvariant()) is ("REAL", "IMAG") or ("R", "I") or ("RE", "IM")
            && Hdf5Internals.NumberTypeOf(real.Type) == Hdf5Internals.NumberTypeOf(im.Type))
        {
            (re, reAt, imAt) = (real.Type, real.Offset, im.Offset);
        }

        if (Hdf5Internals.IsElsewhere(dataset))
            return new Unreadable("data kept in other files", "Save the array itself.");
        if (Hdf5Internals.NumberTypeOf(re) is not { } type || dataset.Space.Type == H5DataspaceType.Null)
        {
            return re.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint && dataset.Space.Type != H5DataspaceType.Null
                ? new Unreadable("numbers with an unusual layout of bits", "Save them as float32, float64 or plain integers.")
                : new Unreadable("something other than numbers", "Save a plain array.");
        }

        if (ChunksOf(dataset)?.Obstacle is { } obstacle)
            return new Unreadable(obstacle, $"That cannot be read here, but gzip and lzf can. {WayOut}");
        (bool isComplex, int stride) = (imAt is not null, dataset.Type.Size);
        if (Math.Min(reAt, imAt ?? 0) < 0 || (long)Math.Max(reAt, imAt ?? 0) + type.Size > stride)
            throw ArraySource.Damaged($"the parts of a complex number lie outside it");
        var array = new Numbers(
            shape, matlab ? type.MatlabName(isComplex) : type.NumPyName(isComplex), isComplex, matlab ? StorageOrder.Matlab : StorageOrder.C,
            (values, start) => Explained(() => Entries(dataset, (at, bytes) =>
            {
                type.Decode(bytes[reAt..], stride, values.Re.AsSpan(start + at, bytes.Length / stride));
                if (imAt is int offset)
                    type.Decode(bytes[offset..], stride, values.Im.AsSpan(start + at, bytes.Length / stride));
            })));
        if (kind != "char")
            return array;
        return shape is [1, <= MatReader.LongestText] && !isComplex
            ? new Text(string.Concat(_source.Read(dataset.Name, array).Re.Select(code => (char)code)))
            : new Unreadable("text");
    }

    private static Hdf5Chunks? ChunksOf(NativeDataset dataset) => dataset.Layout.Class == H5DataLayoutClass.Chunked ? new(dataset) : null;

    /// <summary>Hands over the entries' bytes in runs, each with the place of its first entry. Returns how many entries there are.</summary>
    private double Entries(NativeDataset dataset, Action<int, ReadOnlySpan<byte>> take)
    {
        string name = Typed.Excerpt(dataset.Name);
        double count = Numbers.CountOf(ShapeOf(dataset, false)), bytes = count * (uint)dataset.Type.Size;
        if (count == 0)
            return count;
        if (ChunksOf(dataset) is { } chunks)
        {
            if (chunks.Obstacle is { } obstacle)
                throw new UnreadableException(new(obstacle, WayOut));
            _source.CheckUnpacked(name, chunks.Count * chunks.BytesEach);
            Allow(more: 2000 * Math.Min(chunks.Count, _source.Length));
            chunks.Read(_stream, take);
            return count;
        }

        Guard.That(bytes <= Array.MaxLength, $"{name} takes {bytes / 1e9:0.#} GB, but without chunks at most 2 GB can be read from HDF5. {WayOut}");
        _source.CheckUnpacked(name, bytes);
        Allow(more: count);
        take(0, dataset.Read<byte[]>());
        return count;
    }
}
