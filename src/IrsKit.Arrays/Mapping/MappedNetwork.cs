using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays;

/// <summary>The channels that a set of maps describes. All sizes are compared and held against the limits before an entry is read.</summary>
internal sealed class MappedNetwork
{
    private readonly Dictionary<string, MappedArray> _parts = [];

    public MappedNetwork(IEnumerable<ArrayMap> maps, ArraySet arrays)
    {
        foreach (ArrayMap map in maps)
            Guard.That(_parts.TryAdd(map.Part, new MappedArray(map, arrays)), $"{map.Part} is mapped twice, but may be only once.");
        Guard.That(_parts.Keys.Any(part => part is not ("phasesRad" or "surfaceNoiseW")), $"No channel is mapped, but at least one must be, such as {ArrayMap.Example}.");
        foreach (string link in new[] { "direct", "toSurface" })
        {
            Guard.That(!_parts.ContainsKey(link + ".samples") || !(_parts.ContainsKey(link + ".los") || _parts.ContainsKey(link + ".scatter")),
                $"{link}.samples gives both {link}.los and {link}.scatter, so neither may be mapped beside it.");
            Guard.That(!_parts.ContainsKey(link + ".gainDb") || _parts.Keys.Count(part => part.StartsWith(link, StringComparison.Ordinal)) > 1,
                $"{link}.gainDb only scales a link, so {link}.scatter, .los or .samples must be mapped beside it.");
        }

        Stations = Agreed(Axis.Bs, Limits.Cells, array => array.Length(Axis.Bs));
        Surfaces = Agreed(Axis.Irs, Limits.Surfaces, array => array.Length(Axis.Irs), absent: 0);
        Antennas = Agreed(Axis.Antenna, Limits.Antennas, array => array.Length(Axis.Antenna));
        Elements = Agreed(Axis.Element, Limits.Elements, array => array.Length(Axis.Element), absent: 0);
        Agreed(Axis.Cell, Limits.Cells, array => array.Has(Axis.Cell) ? array.Length(Axis.Cell) : null);
        Users = Agreed(Axis.User, Limits.Users, array => array.Users);
        Limits.CheckBytes(16.0 * Users * ((Stations * Math.Pow(Antennas, 2)) + (Surfaces * Math.Pow(Elements, 2))),
            Invariant($"The covariances of {Users} UEs at {Stations} BSs of {Antennas} antennas and {Surfaces} IRSs of {Elements} elements"),
            "Are the axes named in the order of each shape?");
    }

    public int Stations { get; }

    public int Surfaces { get; }

    public int Antennas { get; }

    public int Elements { get; }

    public int Users { get; }

    /// <summary>Requires that the UEs fall into cells of equal size, one per BS.</summary>
    public void CheckEqualCells()
    {
        foreach (MappedArray array in _parts.Values.Where(array => ArrayMap.Parts[array.Map.Part].Contains(Axis.User)))
        {
            Guard.That(!array.Has(Axis.Cell) || array.Length(Axis.Cell) == Stations,
                $"{array} has the length {array.Length(Axis.Cell)} on the axis cell, but the axis bs has {Stations}, and each cell needs its BS. Map the channels to every BS, or say who serves whom: --set \"servingCell=[1,1,2]\".");
            Guard.That(Users % Stations == 0,
                $"{array} has the length {Users} on the axis user, which does not divide among the {Stations} of the axis bs. Say who serves whom: --set \"servingCell=[1,1,2]\".");
        }
    }

    public Channels Read()
    {
        string[] hops = ["toSurface", "surfaceToStation"];
        string[] missing = [.. hops.Where(link => !_parts.Keys.Any(part => part.StartsWith(link, StringComparison.Ordinal)))];
        if (Surfaces > 0 && missing.Length > 0)
            Warnings.Raise($"Nothing is mapped to {string.Join(" or ", missing)}, which is then zero, so the IRS reflects nothing. Map both toSurface and surfaceToStation, or leave the IRS out.");
        MappedArray? x = _parts.GetValueOrDefault("surfaceToStation"), phases = _parts.GetValueOrDefault("phasesRad");
        Guard.That(phases is not { IsComplex: true }, $"{phases} is complex, but phasesRad needs the angles in radians. Save angle(…) of it.");
        return new Channels(
            Links("direct", Axis.Bs, Stations, Axis.Antenna, Antennas),
            Links("toSurface", Axis.Irs, Surfaces, Axis.Element, Elements),
            Lists.Of(Surfaces == 0 ? 0 : Stations, Surfaces,
                (j, i) => x?.Matrix(x.Start(bs: j, irs: i), Axis.Antenna, Axis.Element) ?? Matrix<Complex>.Build.Dense(Antennas, Elements)),
            phases is null ? null : Lists.Of(Surfaces, i => phases.Vector(phases.Start(irs: i), Axis.Element).Real().ToArray()))
        {
            SurfaceNoiseW = _parts.GetValueOrDefault("surfaceNoiseW") is { } noise
                ? Lists.Of(Surfaces, i => noise.Matrix(noise.Start(irs: i), Axis.Element, Axis.Element))
                : [],
        };
    }

    /// <summary>The length that all parts with this axis give it.</summary>
    private int Agreed(Axis axis, int most, Func<MappedArray, long?> lengthOf, int absent = 1)
    {
        (MappedArray Array, long? Length)[] found =
        [
            .. _parts.Values.Where(array => ArrayMap.Parts[array.Map.Part].Contains(axis))
                .Select(array => (array, Length: lengthOf(array))).Where(use => use.Length is not null),
        ];
        string Use(MappedArray array, long? length) => Invariant($"{array} has the length {length} on the ")
            + (axis == Axis.User && array.Has(Axis.Cell) ? "axes cell × user" : $"axis {ArrayMap.NameOf(axis)}{(array.Has(axis) ? "" : ", which is left out")}");
        foreach ((MappedArray array, long? length) in found)
        {
            Guard.That(length == found[0].Length, $"{Use(array, length)}, but {Use(found[0].Array, found[0].Length)}. They must agree.");
            Guard.That(length <= most, $"{Use(array, length)}, but the limit is {most}. Are the axes named in the order of that shape?");
        }

        return found.Length == 0 ? absent : (int)found[0].Length!;
    }

    private static void CheckGains(MappedArray gains)
    {
        Guard.That(!gains.IsComplex, $"{gains} is complex, but {gains.Map.Part} needs power gains in dB. Save 20*log10(abs(…)) of it.");
        (double least, double most) = (gains.RealParts.Min(), gains.RealParts.Max());
        Guard.That(most <= 300, $"{gains} reaches {most}, but {gains.Map.Part} is in dB and at most 300. Save 10*log10(…) of a plain gain.");
        if (least >= 0 && most is > 0 and < 0.1)
            Warnings.Raise($"{gains} lies between 0 and {most:G3}, so {gains.Map.Part} changes next to nothing. Are they plain gains? Then save 10*log10(…) of them.");
    }

    private IReadOnlyList<IReadOnlyList<Link>> Links(string link, Axis owner, int owners, Axis along, int size)
    {
        MappedArray? los = _parts.GetValueOrDefault(link + ".los"), scatter = _parts.GetValueOrDefault(link + ".scatter");
        MappedArray? samples = _parts.GetValueOrDefault(link + ".samples"), gains = _parts.GetValueOrDefault(link + ".gainDb");
        if (gains is not null)
            CheckGains(gains);
        if (samples is not null)
            SampleStatistics.WarnIfFew($"{link}.samples, {samples},", samples.Length(Axis.Sample), size, ArrayMap.NameOf(along) + "s");
        return Lists.Of(owners, Users, (at, user) =>
        {
            int Start(MappedArray array) => array.Start(bs: at, irs: at, user);
            double gain = gains is null ? 1 : Decibel.ToRatio(gains.RealParts[Start(gains)]);
            if (samples is not null)
                return SampleStatistics.LinkOf(samples.Matrix(Start(samples), along, Axis.Sample) * Math.Sqrt(gain));
            Vector<Complex> mean = los?.Vector(Start(los), along) ?? Vector<Complex>.Build.Dense(size);
            Matrix<Complex> covariance = scatter?.Matrix(Start(scatter), along, along) ?? Matrix<Complex>.Build.Dense(size, size);
            try
            {
                return gains is null ? new Link(mean, covariance) : new Link(mean * Math.Sqrt(gain), covariance * gain);
            }
            catch (ArgumentException problem)
            {
                throw Guard.Bad($"{scatter}, at {ArrayMap.NameOf(owner)} {at + 1} and user {user + 1}: {problem.Message} Are its axes {scatter!.Map.AxesText}, in that order?");
            }
        });
    }
}
