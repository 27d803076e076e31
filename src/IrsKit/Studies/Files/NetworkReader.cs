using System.Collections;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using Complex = System.Numerics.Complex;

namespace IrsKit.Files;

/// <summary>Builds a network from a network file. N and M are the lengths of the first LoS vectors.</summary>
internal static class NetworkReader
{
    private const string Fraction = "a fraction from 0 to below 1";

    private static readonly string[] SurfaceKeys = ["toSurface", "surfaceToStation", "phasesRad"];

    /// <summary>The keys that a scenario file does not have.</summary>
    private static readonly string[] OwnKeys =
        ["noisePowerW", "dataPowerW", "pilotPowerW", "normalizedDoppler", "dacGain", "adcGain", "direct", "servingCell", "pilot", "surfaceNoiseW", .. SurfaceKeys];

    /// <summary>Whether a file that may be a scenario or a network is a network. One stray key does not make it so.</summary>
    public static bool IsNetwork(Field root) =>
        root.Find("format") is null ? OwnKeys.Count(key => root.Find(key) is not null) > 2 : FileFormat.Network.IsNamedIn(root);

    public static Network Read(Field root)
    {
        Roster roster = Begin(root);
        int cells = roster.Cells, users = roster.Users, antennas = SizeOf(root.Get("direct"), Limits.Antennas);
        Limits.CheckBytes(Limits.StationBytes(users, antennas), Invariant($"A BS with {antennas} antennas and {users} UEs"), "Use fewer.");
        Network network = Settings(root, roster, Table(root.Get("direct"), cells, "BS", users, "UE", link => LinkOf(link, antennas, "antenna")));

        string[] absent = [.. SurfaceKeys.Where(key => root.Find(key) is not { IsEmpty: false })];
        if (absent.Length < SurfaceKeys.Length)
        {
            Guard.That(absent.Length == 0,
                $"There is no {string.Join(" and no ", absent)}, but toSurface, surfaceToStation and phasesRad must all be given or all be absent.");
            Field links = root.Get("toSurface");
            int elements = SizeOf(links, Limits.Elements), surfaces = links.Depth > 1 ? ((IList)links.Value!).Count : Math.Max(1, links.Count / users);
            network = network with
            {
                PhasesRad = root.Get("phasesRad").Rows(surfaces, "IRS", elements, "element"),
                SurfaceToStation = Table(
                    root.Get("surfaceToStation"), cells, "BS", surfaces, "IRS", x => MatrixOf(x, antennas, "antenna", elements, "element")),
                ToSurface = Table(root.Get("toSurface"), surfaces, "IRS", users, "UE", link => LinkOf(link, elements, "element")),
            };
        }

        if (root.Find("surfaceNoiseW") is { IsEmpty: false } noise)
        {
            Guard.That(network.Elements > 0, $"There is a surfaceNoiseW, but no surface. Give toSurface, surfaceToStation and phasesRad too.");
            int size = network.Elements;
            network = network with { SurfaceNoiseW = [.. noise.Items(network.ToSurface.Count, "IRS").Select(n => MatrixOf(n, size, "element", size, "element"))] };
        }

        network.Validate();
        FlatOrder.WarnUnlessConfirmed(root, network);
        return network;
    }

    /// <summary>Checks the format, the version and the keys.</summary>
    public static Roster Begin(Field root)
    {
        FileFormat.Network.Check(root, ["cells", "usersPerCell", "blockLength", "userEvm", "stationEvm", "pilotLength", "aging", .. OwnKeys]);
        return RosterOf(root);
    }

    /// <summary>The network without its surfaces, not yet checked.</summary>
    public static Network Settings(Field root, Roster roster, IReadOnlyList<IReadOnlyList<Link>> direct) => new Network
    {
        Cells = roster.Cells,
        AgingModel = (AgingModel?)root.Find("aging")?.Choice(typeof(AgingModel)) ?? AgingModel.Paper,
        BlockLength = root.Get("blockLength").Whole(1, Limits.BlockLength),
        NoisePowerW = root.Get("noisePowerW").Number(),
        UserEvm = root.Get("userEvm") is { Count: <= 1 } userEvm ? userEvm.Number(Fraction) : 0,
        UserEvms = root.Get("userEvm") is { Count: > 1 } userEvms ? userEvms.Numbers(roster.Users, "UE") : null,
        StationEvm = root.Get("stationEvm") is { Count: <= 1 } stationEvm ? stationEvm.Number(Fraction) : 0,
        StationEvms = root.Get("stationEvm") is { Count: > 1 } stationEvms ? stationEvms.Rows(roster.Cells, "BS", direct[0][0].Size, "antenna") : null,
        DataPowerW = root.Get("dataPowerW").Numbers(roster.Users, "UE"),
        PilotPowerW = root.Get("pilotPowerW").Numbers(roster.Users, "UE"),
        NormalizedDoppler = root.Get("normalizedDoppler").Numbers(roster.Users, "UE"),
        DacGain = root.Get("dacGain").Numbers(roster.Users, "UE"),
        AdcGain = root.Get("adcGain").Rows(roster.Cells, "BS", direct[0][0].Size, "antenna"),
        Direct = direct,
    }.Arranged(roster);

    /// <summary>Files count cells and pilots from 1.</summary>
    public static Roster RosterOf(Field root)
    {
        static int[] Indices(Field list, int count, int most, string why) => Array.ConvertAll(list.Items(count, "UE"), item =>
            item.Number() is double number && double.IsInteger(number) && number >= 1 && number <= most
                ? (int)number - 1
                : throw item.Wrong(Invariant($"a whole number from 1 to {most}{why}")));

        int cells = root.Get("cells").Whole(1, Limits.Cells);
        int? length = root.Find("pilotLength")?.Whole(1, Limits.Users);
        IReadOnlyList<int> serving = root.Find("servingCell") is Field given
            ? Indices(given, given.Count, cells, Invariant($", since cells is {cells}"))
            : Roster.EqualCells(cells, root.Get("usersPerCell").Whole(1, Limits.UsersPerCell));
        int[]? pilot = root.Find("pilot") is Field pilots
            ? Indices(pilots, serving.Count, length ?? Limits.Users, length is null ? "" : Invariant($", since pilotLength is {length}"))
            : null;
        var roster = new Roster(cells, serving, pilot, length);
        if (root.Find("usersPerCell")?.Whole(1, Limits.Users) is int perCell && perCell != roster.MostPerCell && cells * perCell != roster.Users)
            Warnings.Raise($"usersPerCell is {perCell}, but servingCell lists {roster.Users} UEs in {cells} cells, and decides. Leave usersPerCell out.");
        return roster;
    }

    private static int SizeOf(Field links, int most)
    {
        Field values = links.First.WithKeys("los", "scatter").Get("los").WithKeys("re", "im").Get("re");
        Guard.InRange($"The length of {values.Path}", values.Count, 1, most);
        return values.Count;
    }

    /// <summary>A list of rows of objects; or one flat list, column by column, as jsonencode writes a cell or struct matrix.</summary>
    private static T[][] Table<T>(Field table, int rows, string row, int columns, string column, Func<Field, T> read)
    {
        if (!FlatOrder.IsFlat(table, rows, columns))
            return Array.ConvertAll(table.Items(rows, row, inner: 1), line => line.Items(columns, column).Select(read).ToArray());
        Field[] flat = table.Items(rows * columns, column);
        return [.. Enumerable.Range(0, rows).Select(j => Enumerable.Range(0, columns).Select(u => read(flat[j + (u * rows)])).ToArray())];
    }

    private static Link LinkOf(Field link, int size, string part)
    {
        Field los = link.WithKeys("los", "scatter").Get("los").WithKeys("re", "im");
        double[] re = los.Get("re").Numbers(size, part), im = los.Get("im").Numbers(size, part);
        Matrix<Complex> scatter = MatrixOf(link.Get("scatter"), size, part, size, part);
        try
        {
            return new Link(Vector<Complex>.Build.Dense(size, i => new Complex(re[i], im[i])), scatter, link.Path + ".");
        }
        catch (ArgumentException problem) when (LostTinyNumbers(scatter))
        {
            const string Cause = "Octave's jsonencode writes positive numbers below 2.2e-16 as 0, and seems to have done so here.";
            throw Guard.Bad($"{problem.Message} {Cause} Scale the channels up so that noisePowerW is 1.");
        }
    }

    private static bool LostTinyNumbers(Matrix<Complex> matrix)
    {
        const double Epsilon = 2.22e-16;
        double[] parts = [.. matrix.Enumerate().SelectMany(entry => new[] { entry.Real, entry.Imaginary })];
        return parts.Any(part => part is < 0 and > -Epsilon) && !parts.Any(part => part is > 0 and < Epsilon) && parts.Max() < 1e6 * Epsilon;
    }

    private static Matrix<Complex> MatrixOf(Field matrix, int rows, string row, int columns, string column)
    {
        double[][] re = matrix.WithKeys("re", "im").Get("re").Rows(rows, row, columns, column);
        double[][] im = matrix.Get("im").Rows(rows, row, columns, column);
        return Matrix<Complex>.Build.Dense(rows, columns, (m, n) => new Complex(re[m][n], im[m][n]));
    }
}
