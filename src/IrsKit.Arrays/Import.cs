using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays;

/// <summary>
/// Makes networks from your own channels. Files may be .mat (v5 to v7.3), .npy, .npz or plain HDF5, whatever their names.
/// Wrong input gets an <see cref="ArgumentException"/> that names the cause, and doubtful input one of the <see cref="Warnings"/>.
/// </summary>
public static class Import
{
    /// <summary>What the files hold, with the names and shapes that a map refers to. No entries are read.</summary>
    public static IReadOnlyList<ArrayInfo> List(params IEnumerable<string> files)
    {
        using var arrays = ArraySet.Open(files);
        return [.. arrays.List().Select(leaf => ArrayInfo.Of(leaf.Path, leaf.Node))];
    }

    /// <summary>
    /// A network from the arrays of a file, as <c>irskit import</c> makes it:
    /// <c>Import.FromArrays("run.mat", ["direct.scatter=R:antenna,antenna,user"], "noisePowerDbm=-94")</c>.
    /// </summary>
    /// <param name="file">The file.</param>
    /// <param name="maps">
    /// Each is PART=ARRAY:AXES. PART is direct or toSurface with .los, .scatter, .samples or .gainDb; surfaceToStation; phasesRad; or surfaceNoiseW.
    /// One that is not mapped is zero. AXES names each axis of the shape that the writer saw: bs, irs, cell, user, antenna, element or
    /// sample; path for one to add up; reim for the real and the imaginary part; or a number for that slice, from 1.
    /// With a * in ARRAY, one more axis runs over all variables that match.
    /// </param>
    /// <param name="settings">
    /// Each is KEY=VALUE, with a key of <see cref="Network.With"/>, or servingCell, pilot or pilotLength. The noise power is needed.
    /// The defaults are ideal hardware, no motion, 20 dBm and a block of 200.
    /// </param>
    public static Network FromArrays(string file, IEnumerable<string> maps, params IEnumerable<string> settings) => FromArrays([file], maps, settings);

    /// <summary>As <see cref="FromArrays(string, IEnumerable{string}, IEnumerable{string})"/>, from the arrays of several files.</summary>
    public static Network FromArrays(IEnumerable<string> files, IEnumerable<string> maps, params IEnumerable<string> settings)
    {
        using var arrays = ArraySet.Open(files);
        return FromArrays(arrays, maps, settings);
    }

    /// <summary>A network without an IRS, from links that you made from rays, samples or formulas.</summary>
    /// <param name="direct">[BS][UE].</param>
    /// <param name="settings">As in <see cref="FromArrays(string, IEnumerable{string}, IEnumerable{string})"/>.</param>
    public static Network FromLinks(IReadOnlyList<IReadOnlyList<Link>> direct, params IEnumerable<string> settings) => FromLinks(direct, [], [], settings);

    /// <summary>A network from links that you made from rays, samples or formulas. All its phases are 0.</summary>
    /// <param name="direct">[BS][UE].</param>
    /// <param name="toSurface">[IRS][UE].</param>
    /// <param name="surfaceToStation">[BS][IRS]: X, antennas × elements.</param>
    /// <param name="settings">As in <see cref="FromArrays(string, IEnumerable{string}, IEnumerable{string})"/>.</param>
    public static Network FromLinks(
        IReadOnlyList<IReadOnlyList<Link>> direct, IReadOnlyList<IReadOnlyList<Link>> toSurface,
        IReadOnlyList<IReadOnlyList<Matrix<Complex>>> surfaceToStation, params IEnumerable<string> settings)
    {
        var channels = new Channels(Lists.CopyRows("direct", direct), Lists.CopyRows("toSurface", toSurface), surfaceToStation, null);
        Guard.That(direct is [[_, ..], ..], $"direct is empty, but needs a link from each UE to each BS.");
        var given = new ImportSettings(settings);
        return given.NetworkOf(given.RosterFor(direct.Count, direct[0].Count), channels);
    }

    /// <summary>Reads a network in its compact form, as <see cref="Export.SaveArrays"/> writes it.</summary>
    public static Network Load(string path)
    {
        using var source = ArraySource.Open(path);
        return CompactNetwork.Read(source).Checked();
    }

    /// <summary>
    /// The link whose los is the mean of S samples g, and whose scatter is (1/S) Σ (g − mean)(g − mean)ᴴ.
    /// Fewer than four samples per antenna draw a warning.
    /// </summary>
    /// <param name="samples">Antennas × S: one channel vector per column.</param>
    public static Link LinkFromSamples(Matrix<Complex> samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        Guard.That(samples is { RowCount: >= 1 and <= Limits.Elements, ColumnCount: >= 1 },
            $"samples is {samples.RowCount} × {samples.ColumnCount}, but needs a row for each of 1 to {Limits.Elements} antennas, and a column per sample.");
        Guard.Finite(nameof(samples), samples.Enumerate());
        SampleStatistics.WarnIfFew("The matrix", samples.ColumnCount, samples.RowCount, "antennas");
        return SampleStatistics.LinkOf(samples);
    }

    /// <summary>An array of up to two axes, such as a table of rays. One with a single axis becomes a column.</summary>
    /// <param name="file">The file.</param>
    /// <param name="name">As <see cref="List"/> gives it.</param>
    public static Matrix<Complex> ReadMatrix(string file, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        using var arrays = ArraySet.Open([file]);
        (Numbers array, Func<Values> read) = arrays.Get(name);
        Guard.That(array.Shape.Length <= 2, $"{name} is {Numbers.Format(array.Shape)}, but a matrix has two axes.");
        return array.AsMatrix(read());
    }

    internal static Network FromArrays(ArraySet arrays, IEnumerable<string> maps, IEnumerable<string> settings)
    {
        ArgumentNullException.ThrowIfNull(maps);
        var given = new ImportSettings(settings);
        var mapped = new MappedNetwork(maps.Select(ArrayMap.Parse), arrays);
        if (!given.NamesCells)
            mapped.CheckEqualCells();
        return given.NetworkOf(given.RosterFor(mapped.Stations, mapped.Users), mapped.Read());
    }
}
