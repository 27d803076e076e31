using System.Globalization;
using PureHDF;
using PureHDF.VOL.Native;

namespace IrsKit.Arrays;

// Octave keeps each variable, field and item of a cell in a group of its own, with the members "type" and "value".
internal sealed partial class Hdf5Reader
{
    private Node Octave(IH5Group variable, int depth)
    {
        _source.CountNode(depth);
        IH5Object value = variable.Get("value");
        string type = variable.LinkExists("type") && variable.Get("type") is IH5Dataset { Space.Rank: 0, Type.Size: <= MatReader.LongestText } name
            && !Hdf5Internals.IsElsewhere(name) ? name.Read<string>().Split('\0')[0] : "";
        return value switch
        {
            _ when Hdf5Internals.IsOutside(value, _file) => Outside,
            _ when variable.AttributeExists("OCTAVE_EMPTY_MATRIX") => Empty("double"),
            _ when type.StartsWith("sparse", StringComparison.Ordinal) => MatReader.Sparse,
            IH5Group cell when type == "cell" => OctaveCell(cell, depth),
            IH5Group fields when type == "struct" => OctaveStructs(Members(fields, matlab: true, depth)),
            NativeDataset text when type is "string" or "sq_string" => Dataset(text, matlab: true, "char"),
            NativeDataset when type.EndsWith("range", StringComparison.Ordinal) => new Unreadable("a range", "Save [x] in place of x."),
            _ => NodeOf(value, matlab: true, depth + 1),
        };
    }

    /// <summary>The items are named _0, _1 and so on, and "dims" has the shape, backwards.</summary>
    private Grid OctaveCell(IH5Group cell, int depth)
    {
        Dictionary<long, Node> items = [];
        long[] shape = [];
        foreach ((string name, Node node) in Members(cell, matlab: true, depth).Members)
        {
            if (name == "dims" && node.Opened is Numbers { Count: <= 64 } lengths)
                shape = [.. _source.Read(name, lengths).Re.Reverse().Select(length => (long)length)];
            else if (long.TryParse(name.TrimStart('_'), CultureInfo.InvariantCulture, out long index))
                items[index] = node.Opened;
        }

        if (shape.Length < 2 || shape.Any(length => length < 0) || Numbers.CountOf(shape) != items.Count)
            throw ArraySource.Damaged($"a cell has another number of items than its shape says");
        return new Grid(shape, IsCell: true, [.. items.OrderBy(item => item.Key).Select(item => item.Value)]);
    }

    /// <summary>In a struct array each field is a cell, with one item per struct.</summary>
    private static Node OctaveStructs(Group fields)
    {
        Grid[] cells = [.. fields.Members.Select(field => field.Node.Opened).OfType<Grid>()];
        return cells.Length > 0 && cells.Length == fields.Members.Count
            ? Structs(cells[0].Shape, [.. fields.Members.Zip(cells, (field, cell) => (field.Name, cell.Items))])
            : fields;
    }
}
