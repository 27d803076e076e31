using System.Globalization;
using System.Text.Json;
using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>All that a sweep keeps of one drop.</summary>
/// <param name="Cells">[point]: L.</param>
/// <param name="UserSe">[point][receiver][UE]: the block SE.</param>
/// <param name="Measures">By name, each stored measure as [point][receiver][value].</param>
internal sealed record SweepDrop(int[] Cells, double[][][] UserSe, IReadOnlyDictionary<string, double[][][]> Measures)
{
    public static readonly string[] Keys = ["userSe", "cells", "measures"];

    /// <summary>Each UE's SE and the stored measures, by name.</summary>
    public IEnumerable<(string Name, double[][][] Values)> Tables =>
        Measures.Select(pair => (pair.Key, pair.Value)).Prepend((Measure.UserSe.Name, UserSe));

    /// <summary>Reads the members that <see cref="ToJson"/> writes.</summary>
    public static SweepDrop Read(Field root, SweepPlan plan)
    {
        double[][][] Table(Field table, Func<int, Field, int> count) =>
        [
            .. table.Items(plan.Points.Count, "point", inner: 2).Select((point, p) => Array.ConvertAll(
                point.Items(plan.Receivers.Count, "receiver", inner: 1),
                values => values.Numbers(Math.Max(1, count(p, values)), "value"))),
        ];
        int[] cells = plan.HasOwnSizes
            ? Array.ConvertAll(root.Get("cells").Items(plan.Points.Count, "point"), count => count.Whole(1, Limits.Cells))
            : [.. plan.Points.Select(point => point.Subject.Cells)];
        return new SweepDrop(
            cells,
            Table(root.Get("userSe"), (p, values) => plan.HasOwnSizes ? values.Count : plan.Points[p].Subject.Users),
            plan.StoredMeasures.ToDictionary(
                measure => measure.Name, measure => Table(root.Get("measures").Get(measure.Name), (_, values) => values.Count)));
    }

    public double[] Values(Measure measure, int point, int receiver) =>
        measure.FromUsers?.Invoke(UserSe[point][receiver], Cells[point]) ?? Measures[measure.Name][point][receiver];

    /// <summary>The members of a JSON object, on one line and without its braces.</summary>
    public string ToJson(SweepPlan plan)
    {
        string json = $"\"userSe\": {JsonSerializer.Serialize(UserSe)}";
        if (plan.HasOwnSizes)
            json += $", \"cells\": {JsonSerializer.Serialize(Cells)}";
        var byName = new SortedDictionary<string, double[][][]>(Measures.ToDictionary(), StringComparer.Ordinal);
        return byName.Count == 0 ? json : $"{json}, \"measures\": {JsonSerializer.Serialize(byName)}";
    }

    public SweepDrop Rounded(int digits)
    {
        string format = FormattableString.Invariant($"G{digits}");
        double Number(double value) => double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        double[][][] Table(double[][][] table) =>
            Array.ConvertAll(table, point => Array.ConvertAll(point, values => Array.ConvertAll(values, Number)));
        return new SweepDrop(Cells, Table(UserSe), Measures.ToDictionary(pair => pair.Key, pair => Table(pair.Value)));
    }
}
