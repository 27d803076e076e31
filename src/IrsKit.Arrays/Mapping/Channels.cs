using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays;

/// <summary>The part of a network that a user's data gives. Null phases are all 0.</summary>
internal sealed record Channels(
    IReadOnlyList<IReadOnlyList<Link>> Direct,
    IReadOnlyList<IReadOnlyList<Link>> ToSurface,
    IReadOnlyList<IReadOnlyList<Matrix<Complex>>> SurfaceToStation,
    IReadOnlyList<IReadOnlyList<double>>? PhasesRad)
{
    /// <summary>[IRS], or empty.</summary>
    public IReadOnlyList<Matrix<Complex>> SurfaceNoiseW { get; init; } = [];

    public Network In(Network network) => network with
    {
        Direct = Direct,
        ToSurface = ToSurface,
        SurfaceToStation = SurfaceToStation,
        SurfaceNoiseW = SurfaceNoiseW,
        PhasesRad = PhasesRad ?? Lists.Of(ToSurface.Count, ToSurface is [[Link first, ..], ..] ? first.Size : 0, (_, _) => 0.0),
    };
}
