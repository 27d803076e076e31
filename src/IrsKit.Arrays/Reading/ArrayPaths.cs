using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace IrsKit.Arrays;

/// <summary>
/// Names what lies in structs and cells as MATLAB does: run.R, R{2,1}, ue(3).R. With a colon, as in R{:} or ue(:).R, all items
/// become one array, whose axes are those of an item and then those of the cell or struct array.
/// </summary>
internal static partial class ArrayPaths
{
    /// <summary>Past this many items, a cell that can be taken whole is not also listed item by item.</summary>
    private const int FewItems = 6;

    /// <summary>The node at a path from the file's root, or null.</summary>
    public static Node? Find(Group root, string path) => Follow(root, "." + path.TrimStart('/'));

    /// <summary>Every path that ends at something other than a struct or a cell.</summary>
    public static IEnumerable<(string Path, Node Node)> List(Group root) => Walk(root).Select(leaf => (leaf.Path[1..], leaf.Node));

    /// <summary>The paths that a pattern leads to, in which * stands for any part of one name, or any item as in R{*}.
    /// Numbers sort by value: 2, 9, 10.</summary>
    public static IEnumerable<string> Matches(Group root, string pattern) => Expand(root, "." + pattern).Select(path => path[1..]).Distinct()
        .OrderBy(path => Digits().Replace(path, digits => digits.Value.PadLeft(20, '0')), StringComparer.Ordinal);

    private static IEnumerable<string> Expand(Node node, string rest)
    {
        if (!rest.Contains('*', StringComparison.Ordinal))
            return Follow(node, rest) is null ? [] : [rest];
        if (rest is ['{' or '(', '*', '}' or ')', ..] && node.Opened is Grid grid)
            return grid.Items.SelectMany((item, i) => Expand(item, rest[3..]).Select(tail => Invariant($"{rest[0]}{i + 1}{rest[2]}{tail}")));
        if (rest[0] is not ('.' or '/') || node.Opened is not Group named)
            return [];
        return from end in Enumerable.Range(2, rest.Length - 1)
               where end == rest.Length || rest[end] is '.' or '/' or '{' or '('
               let name = new Regex($@"^{Regex.Escape(rest[1..end]).Replace(@"\*", ".*", StringComparison.Ordinal)}\z", RegexOptions.NonBacktracking)
               from member in named.Members
               where name.IsMatch(member.Name)
               from tail in Expand(member.Node, rest[end..])
               select rest[0] + member.Name + tail;
    }

    private static Node? Follow(Node node, string rest)
    {
        if (rest is not ("" or ['.' or '/' or '{' or '(', ..]))
            return null;

        // What could not be read may well hold the rest of the path.
        node = node.Opened;
        if (rest.Length == 0 || node is Unreadable)
            return node;

        // A name may hold any character, so the names that are there decide where one ends.
        if (node is Group named && rest[0] is '.' or '/')
        {
            return named.Members.Where(member => rest.AsSpan(1).StartsWith(member.Name, StringComparison.Ordinal))
                .OrderByDescending(member => member.Name.Length)
                .Select(member => Follow(member.Node, rest[(1 + member.Name.Length)..])).FirstOrDefault(found => found is not null);
        }

        if (Index().Match(rest) is not { Success: true } index || (node is Group ? new Grid([1, 1], false, [node]) : node) is not Grid grid)
            return null;
        rest = rest[index.Length..];
        if (index.Groups["all"].Success)
            return Gather(grid, [.. grid.Items.Select(item => Follow(item, rest))]);

        long[] subscripts = [.. index.Groups["at"].Captures.Select(digits => long.Parse(digits.Value, CultureInfo.InvariantCulture) - 1)];
        long[] shape = subscripts.Length == 1 ? [grid.Items.Count] : grid.Shape;
        return subscripts.Length == shape.Length && subscripts.Zip(shape).All(axis => axis.First >= 0 && axis.First < axis.Second)
            ? Follow(grid.Items[(int)subscripts.Zip(shape).Reverse().Aggregate(0L, (at, axis) => (at * axis.Second) + axis.First)], rest)
            : null;
    }

    private static Node? Gather(Grid grid, Node?[] items)
    {
        if (items.All(item => item is null))
            return null;
        if (items.OfType<Unreadable>().FirstOrDefault() is { } unreadable)
            return unreadable;
        if (items[0] is not Numbers first || !items.All(item => item is Numbers { Layout: StorageOrder.Matlab } other && other.Shape.SequenceEqual(first.Shape)))
            return new Unreadable("items that are not all arrays of one shape", "Name one of them, or make them alike. If only their numbers of paths differ, write * for the colon.");
        Numbers[] arrays = [.. items.Cast<Numbers>()];

        // MATLAB drops the imaginary part of an item that happens to be real.
        Numbers widest = arrays.FirstOrDefault(array => array.IsComplex) ?? first;
        long[] shape = [.. WithoutVectorAxis(first.Shape), .. WithoutVectorAxis(grid.Shape)];
        return new Numbers(shape, widest.Type, widest.IsComplex, StorageOrder.Matlab, (values, at) =>
        {
            foreach ((int i, Numbers array) in arrays.Index())
                array.ReadInto(values, at + (i * (int)first.Count));
        });
    }

    private static long[] WithoutVectorAxis(long[] shape) => shape switch { [1, var n] => [n], [var n, 1] => [n], _ => shape };

    private static IEnumerable<(string Path, Node Node)> Walk(Node node)
    {
        if (node is Group named)
            return named.Members.SelectMany(member => Walk(member.Node.Opened).Select(leaf => ($".{member.Name}{leaf.Path}", leaf.Node)));
        if (node is not Grid grid)
            return [("", node)];

        string Step(string index) => grid.IsCell ? $"{{{index}}}" : $"({index})";
        (string Path, Node Node)[] first = [.. grid.Items.Take(1).SelectMany(Walk).Take(ArraySet.MostListed)];
        var singly = grid.Items.SelectMany((item, i) =>
            (i == 0 ? first : Walk(item)).Select(leaf => (Path: Step(Subscripts(grid.Shape, i)) + leaf.Path, leaf.Node)));
        if (grid.Items.Count < 2)
            return singly;
        (string Path, Node? Node)[] whole = [.. first.Select(leaf => Step(":") + leaf.Path).Select(path => (path, Follow(grid, path)))];
        var gathered = whole.Where(leaf => leaf.Node is Numbers).Select(leaf => (leaf.Path, leaf.Node!));
        return grid.Items.Count > FewItems && whole.Length > 0 && whole.All(leaf => leaf.Node is Numbers) ? gathered : gathered.Concat(singly);
    }

    private static string Subscripts(long[] shape, long index)
    {
        List<string> subscripts = [];
        foreach (long length in WithoutVectorAxis(shape))
        {
            subscripts.Add(Invariant($"{(index % length) + 1}"));
            index /= length;
        }

        return string.Join(',', subscripts);
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[{(] *((?<all>:)( *, *:)*|(?<at>[0-9]{1,9})( *, *(?<at>[0-9]{1,9}))*) *[})]")]
    private static partial Regex Index();
}
