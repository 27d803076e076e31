using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace IrsKit.Arrays;

/// <summary>What PureHDF knows but leaves out of its public API. All reflection on it is here, and holds for the pinned version only.</summary>
internal static class Hdf5Internals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>How a dataset's chunks are looked up.</summary>
    public enum ChunkIndex { Tree, FixedArray, ExtensibleArray }

    /// <summary>A group's members, unopened, so that one that cannot be read does not hide the others.</summary>
    public static IEnumerable<(string Name, ulong Address, Func<IH5Object> Open)> Links(IH5Group folder) =>
        from object link in (IEnumerable)Call(folder, "EnumerateReferences", default(H5LinkAccess))
        select ((string)link.Hidden("Name")!, (ulong)link.Hidden("Value")!, (Func<IH5Object>)(() => (IH5Object)Call(link, "Dereference")));

    /// <summary>Null unless it is an integer or an IEEE float that fills its bytes. PureHDF hands out raw bytes and does not say.</summary>
    public static NumberType? NumberTypeOf(IH5DataType type)
    {
        if (type.Class is not (H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint))
            return null;
        object bits = ((IList)type.Hidden("_dataType", "Properties")!)[0]!;
        string order = $"{type.Hidden("_dataType", "BitField", "ByteOrder")}";
        bool isFloat = type.Class == H5DataTypeClass.FloatingPoint;
        var number = new NumberType(isFloat ? 'f' : type.FixedPoint.IsSigned ? 'i' : 'u', type.Size, order == "BigEndian");
        bool isPlain = order is "BigEndian" or "LittleEndian" && (ushort)bits.Hidden("BitPrecision")! == 8 * type.Size
            && (!isFloat || (type.Size, (byte)bits.Hidden("MantissaSize")!, (uint)bits.Hidden("ExponentBias")!)
                is (2, 10, 15) or (4, 23, 127) or (8, 52, 1023));
        return isPlain && number.IsKnown ? number : null;
    }

    /// <summary>Whether PureHDF met what HDF5 2 added: a new version of filtered chunks, and of types such as complex numbers.</summary>
    public static bool MeansNewestLayout(Exception problem) =>
        problem.Message is "The data layout message version '5' is not supported." or "The data type message class '11' is not supported."
            or "The version parameter must be in the range 1..3.";

    /// <summary>Whether a dataset's bytes lie in other files, which the user did not name.</summary>
    public static bool IsElsewhere(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || dataset.Hidden("InternalExternalFileList") is not null;

    /// <summary>Whether a link has led PureHDF out of the file.</summary>
    public static bool IsOutside(IH5Object item, NativeFile file) =>
        item is not NativeObject || !ReferenceEquals(item.Hidden("Context"), file.Hidden("Context"));

    /// <summary>In the order in which the writer applied them.</summary>
    public static Hdf5Filter[] FiltersOf(IH5Dataset dataset) =>
    [
        .. from object filter in (IEnumerable?)dataset.Hidden("InternalFilterPipeline")?.Hidden("FilterDescriptions") ?? Array.Empty<object>()
           select new Hdf5Filter((ushort)filter.Hidden("Identifier")!, (string?)filter.Hidden("Name") ?? "", (uint[])filter.Hidden("ClientData")!),
    ];

    /// <summary>Whether the chunks that reach over the array's edge are stored without filters.</summary>
    public static bool HasPlainEdges(IH5Dataset dataset) =>
        Layout4(dataset) is { } layout && (Convert.ToInt32(layout.Hidden("Flags"), null) & 1) != 0;

    public static ChunkIndex IndexOf(IH5Dataset dataset) => Layout4(dataset)?.Hidden("IndexingInformation")!.GetType().Name switch
    {
        "FixedArrayIndexingInformation" or "ImplicitIndexingInformation" => ChunkIndex.FixedArray,
        "ExtensibleArrayIndexingInformation" => ChunkIndex.ExtensibleArray,
        _ => ChunkIndex.Tree,
    };

    /// <summary>Looks up a chunk by its number in the dataset's index. One that was never written gives null.</summary>
    public static Func<ulong, (ulong Address, ulong Size, uint SkippedFilters)?> ChunksOf(IH5Dataset dataset)
    {
        // Without an unlimited axis, PureHDF takes a chunk's number as it is given.
        object space = Call(dataset.Hidden("InternalDataspace")!, "<Clone>$"), context = dataset.Hidden("Context")!;
        space.GetType().GetProperty("MaxDimensions")!.SetValue(space, dataset.Space.Dimensions);
        object info = Activator.CreateInstance(
            TypeNamed("DatasetInfo"), space, dataset.Hidden("InternalDataType"), dataset.Hidden("InternalDataLayout"),
            dataset.Hidden("InternalFillValue"), dataset.Hidden("InternalFilterPipeline"), null)!;
        object index = TypeNamed("H5D_Chunk").GetMethod("Create")!.Invoke(null, [context, null, info, null, null])!;
        Call(index, "Initialize");
        if ((bool)index.Hidden("_readingChunkIndexAddressIsUndefined")!)
            return _ => null;

        MethodInfo find = index.GetType().GetMethod("GetReadChunkInfo", Any)!;
        PropertyInfo[] parts = Array.ConvertAll(["Address", "Size", "FilterMask"], name => find.ReturnType.GetProperty(name)!);
        ulong nowhere = ulong.MaxValue >> (64 - (8 * (byte)context.Hidden("Superblock", "OffsetsSize")!));
        return number => find.Invoke(index, [number]) is var chunk && (ulong)parts[0].GetValue(chunk)! is var address && address < nowhere
            ? (address, (ulong)parts[1].GetValue(chunk)!, (uint)parts[2].GetValue(chunk)!)
            : null;
    }

    private static object? Layout4(IH5Dataset dataset) =>
        dataset.Hidden("InternalDataLayout") is { } layout && layout.GetType().Name == "DataLayoutMessage4" ? layout.Hidden("Properties") : null;

    private static Type TypeNamed(string name) => typeof(H5File).Assembly.GetType($"PureHDF.VOL.Native.{name}", throwOnError: true)!;

    private static object Call(object owner, string name, params object[] arguments) =>
        ((MethodInfo)Member(owner.GetType(), name)).Invoke(owner, arguments)!;

    private static object? Hidden(this object owner, params string[] names) => names.Aggregate((object?)owner, (at, name) =>
        Member(at!.GetType(), name) switch { FieldInfo field => field.GetValue(at), var property => ((PropertyInfo)property).GetValue(at) });

    private static MemberInfo Member(Type type, string name) => type.GetMember(name, Any).FirstOrDefault()
        ?? Member(type.BaseType ?? throw new MissingMemberException($"PureHDF has no {name}."), name);
}
