using IrsKit.Files;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays;

/// <summary>
/// A network file as .mat or .npz: the same keys, versions and rules, with the channels as whole arrays. A matrix's own axes come first,
/// which keeps its entries together in MATLAB's order, and so lets its repeats be compressed.
/// </summary>
internal static class CompactNetwork
{
    private const string Last = "directScatter";

    private static readonly ArrayMap[] Maps = Array.ConvertAll(
    [
        "direct.los=directLos:antenna,bs,user", "direct.scatter=directScatter:antenna,antenna,bs,user",
        "toSurface.los=toSurfaceLos:element,irs,user", "toSurface.scatter=toSurfaceScatter:element,element,irs,user",
        "surfaceToStation=surfaceToStation:antenna,element,bs,irs", "phasesRad=phasesRad:irs,element",
        "surfaceNoiseW=surfaceNoiseW:element,element,irs",
    ], ArrayMap.Parse);

    private static readonly string[] WholeKeys = ["version", "cells", "usersPerCell", "blockLength", "servingCell", "pilot", "pilotLength"];

    public static bool IsIn(ArraySource source) =>
        ArrayPaths.Find(source.Root, "format") is Text { Value: var name } && name == FileFormat.Network.Name;

    /// <summary>Refuses a network that is too large for this file.</summary>
    public static void CheckSize(Network network, string path)
    {
        double direct = 16.0 * network.Users * network.Cells * Math.Pow(network.Antennas, 2);
        double reflected = 16.0 * network.Users * network.ToSurface.Count * Math.Pow(network.Elements, 2);
        Limits.CheckBytes(direct + reflected, "The network's covariances as plain arrays", "Save its scenario and its phases instead.");
        if (Variable.IsMatFile(path))
            MatWriter.CheckBytes(direct > reflected ? "directScatter" : "toSurfaceScatter", Math.Max(direct, reflected));
    }

    public static IReadOnlyList<Variable> VariablesOf(Network network)
    {
        (int n, int m, int surfaces) = (network.Antennas, network.Elements, network.ToSurface.Count);
        IEnumerable<Variable> settings = NetworkWriter.SettingsOf(network).Select(setting => setting.Value switch
        {
            string text => Variable.Of(setting.Key, text),
            double number => Variable.Of(setting.Key, number),
            double[] list => Variable.Of(setting.Key, list),
            var rows => Variable.Of(setting.Key, (double[][])rows),
        }).Select(variable => variable with { IsWhole = WholeKeys.Contains(variable.Name) });
        Variable[] reflecting = surfaces == 0 ? [] :
        [
            .. Links("toSurface", network.ToSurface),
            Stack("surfaceToStation", network.SurfaceToStation, [n, m], x => x), Variable.Of("phasesRad", network.PhasesRad),
        ];
        Variable[] noise = network.HasSurfaceNoise
            ? [Stack("surfaceNoiseW", [network.SurfaceNoiseW], [m, m], matrix => matrix) with { Shape = [m, m, surfaces] }]
            : [];

        // A .mat file that is cut off between two variables looks whole, so the last must be one that every network has.
        return [.. settings, .. reflecting, .. noise, .. Links("direct", network.Direct)];
    }

    /// <summary>Reads and checks the network, without looking for slips.</summary>
    public static Network Read(ArraySource source)
    {
        Guard.That(IsIn(source), $"{source.Name} is {source.Format.Name()} with arrays, but not a network that IrsKit saved. {ForeignFormat.TryImport(source.Name)}");
        Guard.That(ArrayPaths.Find(source.Root, Last) is not null,
            $"{source.Name} is cut off or was edited: it has no array {Last}, which every network has. Copy or save it again.");
        try
        {
            // A later version may have more arrays, so that is said first.
            FileFormat.Network.Check(SettingsIn(source, name => name is "format" or "version"), []);
            Field root = SettingsIn(source, name => !Maps.Any(map => map.Path == name));
            Roster roster = NetworkReader.Begin(root);

            // The direct links are needed. A surface's arrays come all or not at all, but for its noise, which is the last.
            bool Has(ArrayMap map) => ArrayPaths.Find(source.Root, map.Path) is not null;
            ArrayMap[] maps = Has(Maps[^1]) ? Maps : Maps[2..].Any(Has) ? Maps[..^1] : Maps[..2];
            Channels channels = new MappedNetwork(maps, new ArraySet([source])).Read();
            Network network = channels.In(NetworkReader.Settings(root, roster, channels.Direct));
            network.Validate();
            return network;
        }
        catch (ArgumentException problem) when (!problem.Message.StartsWith(source.Name, StringComparison.Ordinal))
        {
            throw new ArgumentException($"{source.Name}: {problem.Message}", problem);
        }
    }

    private static Field SettingsIn(ArraySource source, Func<string, bool> wanted)
    {
        var settings = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, Node node) in source.Root.Members.Where(member => wanted(member.Name)))
            settings[name] = ValueOf(source, name, node.Opened);
        return new Field("", settings);
    }

    /// <summary>A small variable as JSON would give it.</summary>
    private static object ValueOf(ArraySource source, string name, Node node)
    {
        if (node is Text text)
            return text.Value;
        if (node is not Numbers { IsComplex: false, Shape.Length: <= 2, Count: > 0 and <= Limits.Cells * Limits.Antennas } array)
            throw Guard.Bad($"{Typed.Excerpt(name)} is no key of a network: it must be a text, a real number, or a list or table of those.");
        Values values = source.Read(name, array);
        return array.Shape is [> 1, > 1] ? array.AsMatrix(values).Real().ToRowArrays() : values.Re;
    }

    private static Variable[] Links(string name, IReadOnlyList<IReadOnlyList<Link>> links)
    {
        int size = links[0][0].Size;
        return [Stack(name + "Los", links, [size], link => link.Los.ToRowMatrix()), Stack(name + "Scatter", links, [size, size], link => link.Scatter)];
    }

    private static Variable Stack<T>(string name, IReadOnlyList<IReadOnlyList<T>> table, int[] inner, Func<T, Matrix<Complex>> matrixOf)
    {
        int[] shape = [.. inner, table.Count, table[0].Count];
        int count = shape.Aggregate((all, length) => all * length), at = 0;
        var values = new Values(new double[count], new double[count]);
        foreach (Complex entry in table[0].SelectMany((_, column) => table.SelectMany(row => matrixOf(row[column]).ToColumnMajorArray())))
            (values.Re[at], values.Im![at], at) = (entry.Real, entry.Imaginary, at + 1);
        return new Variable(name, shape, values);
    }
}
