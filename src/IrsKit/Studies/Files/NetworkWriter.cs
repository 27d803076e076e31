using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Files;

/// <summary>Writes a network file with round-trip precision, one link or matrix to a line, holding one matrix at a time.</summary>
internal sealed class NetworkWriter(TextWriter writer)
{
    /// <summary>The keys other than the channels and phases, in order. A value is a text, a double, a list of those or a list of such lists.</summary>
    public static IReadOnlyList<(string Key, object Value)> SettingsOf(Network network)
    {
        Guard.That(network.AgingLaw == AgingLaw.Jakes,
            $"The network has the aging law {network.AgingLaw}, which is code and cannot be stored. Save it with AgingLaw.Jakes, and set the law again after loading.");

        // The earliest version that suffices is written, so that earlier releases can read the file.
        object userEvm = network.UserEvms.Distinct().Count() > 1 ? network.UserEvms.ToArray() : network.UserEvm;
        double[][] evms = [.. network.StationEvms.Select(row => row.ToArray())];
        object stationEvm = evms.SelectMany(row => row).Distinct().Count() > 1 ? evms : network.StationEvm;
        bool isVersion3 = network.HasSurfaceNoise || userEvm is not double || stationEvm is not double;
        (Roster roster, int surfaces) = (network.Roster, network.ToSurface.Count);
        bool plain = roster.IsRegular && network.AgingModel == AgingModel.Paper && (surfaces == 0 || surfaces == network.Cells);
        static double[] FromOne(int[] indices) => Array.ConvertAll(indices, index => index + 1.0);
        List<(string, object)> settings = [("format", FileFormat.Network.Name), ("version", isVersion3 ? 3.0 : plain ? 1.0 : 2.0), ("cells", (double)network.Cells)];
        if (roster.HasEqualCells)
            settings.Add(("usersPerCell", (double)network.UsersPerCell));
        if (!plain)
        {
            settings.AddRange(("servingCell", FromOne(roster.CellOf)), ("pilot", FromOne(roster.PilotOf)),
                ("pilotLength", (double)roster.PilotLength), ("aging", Typed.Word(network.AgingModel)));
        }

        return
        [
            .. settings, ("blockLength", (double)network.BlockLength), ("noisePowerW", network.NoisePowerW),
            ("userEvm", userEvm), ("stationEvm", stationEvm),
            ("dataPowerW", network.DataPowerW.ToArray()), ("pilotPowerW", network.PilotPowerW.ToArray()),
            ("normalizedDoppler", network.NormalizedDoppler.ToArray()), ("dacGain", network.DacGain.ToArray()),
            ("adcGain", network.AdcGain.Select(gains => gains.ToArray()).ToArray()),
        ];
    }

    public void Write(Network network)
    {
        writer.Write('{');
        foreach ((string key, object value) in SettingsOf(network))
            Key(key).Value(value);
        int surfaces = network.ToSurface.Count;
        Key("direct").Table(network.Cells, network.Users, (j, u) => Link(network.Direct[j][u]));
        if (network.Elements > 0)
        {
            Key("toSurface").Table(surfaces, network.Users, (i, u) => Link(network.ToSurface[i][u]));
            Key("surfaceToStation").Table(network.Cells, surfaces, (j, i) => Matrix(network.X(j, i)));
            Key("phasesRad").List(surfaces, i => Numbers([.. network.PhasesRad[i]]), "\n  ");
        }

        if (network.HasSurfaceNoise)
            Key("surfaceNoiseW").List(surfaces, i => Matrix(network.SurfaceNoiseW[i]), "\n  ");
        writer.Write("\n}\n");
    }

    private NetworkWriter Key(string name)
    {
        writer.Write($"{(name == "format" ? "" : ",")}\n \"{name}\": ");
        return this;
    }

    private void Value(object value)
    {
        if (value is double number)
            Number(number);
        else if (value is double[] list)
            Numbers(list);
        else if (value is double[][] rows)
            List(rows.Length, row => Numbers(rows[row]), "\n  ");
        else
            writer.Write($"\"{value}\"");
    }

    private void Number(double value)
    {
        Span<char> digits = stackalloc char[32];
        value.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        writer.Write(digits[..length]);
    }

    private void Numbers(double[] values) => List(values.Length, i => Number(values[i]));

    private void List(int count, Action<int> item, string indent = "")
    {
        writer.Write('[');
        for (int i = 0; i < count; i++)
        {
            if (i > 0)
                writer.Write(',');
            writer.Write(indent);
            item(i);
        }

        writer.Write(']');
    }

    private void Table(int rows, int columns, Action<int, int> item) =>
        List(rows, row => List(columns, column => item(row, column), "\n   "), "\n  ");

    private void Pair(string first, Action writeFirst, string second, Action writeSecond)
    {
        writer.Write($"{{\"{first}\": ");
        writeFirst();
        writer.Write($", \"{second}\": ");
        writeSecond();
        writer.Write('}');
    }

    private void Link(Link link) => Pair(
        "los", () => Pair(
            "re", () => List(link.Size, i => Number(link.LosValues[i].Real)),
            "im", () => List(link.Size, i => Number(link.LosValues[i].Imaginary))),
        "scatter", () => Matrix(link.Scatter));

    private void Matrix(Matrix<Complex> matrix) => Pair(
        "re", () => List(matrix.RowCount, m => List(matrix.ColumnCount, n => Number(matrix.At(m, n).Real))),
        "im", () => List(matrix.RowCount, m => List(matrix.ColumnCount, n => Number(matrix.At(m, n).Imaginary))));
}
