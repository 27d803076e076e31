using System.Numerics;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// The explicit statistics of one drop: all that the model needs. Take one from <see cref="Scenario.Drop(long, int)"/>, load a network file,
/// or build one from your own matrices; change it with <c>with</c>. UEs are listed cell by cell unless <see cref="ServingCell"/> says
/// otherwise. Lists and matrices are copied. Shapes and values are checked when the network is used.
/// </summary>
public sealed partial record Network
{
    /// <summary>L, the number of cells and of BSs.</summary>
    public required int Cells { get; init; }

    /// <summary>τ_c, the instants of a resource block, pilots included.</summary>
    public required int BlockLength { get; init; }

    /// <summary>σ² at one antenna.</summary>
    public required double NoisePowerW { get; init; }

    /// <summary>κ_u, as a fraction.</summary>
    public double UserEvm { get; init; }

    /// <summary>κ_b, as a fraction.</summary>
    public double StationEvm { get; init; }

    /// <summary>[UE]: p. Zero is a silent UE.</summary>
    public required IReadOnlyList<double> DataPowerW { get; init => field = Lists.Copy("dataPowerW", value); }

    /// <summary>[UE]: the pilot power p̃.</summary>
    public required IReadOnlyList<double> PilotPowerW { get; init => field = Lists.Copy("pilotPowerW", value); }

    /// <summary>[UE]: f_d T_s.</summary>
    public required IReadOnlyList<double> NormalizedDoppler { get; init => field = Lists.Copy("normalizedDoppler", value); }

    /// <summary>[UE]: the DAC's α, see <see cref="Bits.Gain"/>.</summary>
    public required IReadOnlyList<double> DacGain { get; init => field = Lists.Copy("dacGain", value); }

    /// <summary>[BS][antenna]: the diagonal of A.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> AdcGain { get; init => field = Lists.CopyRows("adcGain", value); }

    /// <summary>[BS][UE]: h, of size N.</summary>
    public required IReadOnlyList<IReadOnlyList<Link>> Direct { get; init => field = Lists.CopyRows("direct", value); }

    /// <summary>[IRS][UE]: z, of size M. There may be any number of surfaces, all of one size.</summary>
    public IReadOnlyList<IReadOnlyList<Link>> ToSurface { get; init => field = Lists.CopyRows("toSurface", value); } = [];

    /// <summary>[BS][IRS]: X, N × M. Empty without an IRS.</summary>
    public IReadOnlyList<IReadOnlyList<Matrix<Complex>>> SurfaceToStation
    {
        get;
        init => field = Lists.Of(
            Lists.Copy("surfaceToStation", value).Count,
            j => FrozenMatrices.Freeze(FormattableString.Invariant($"surfaceToStation[{j}]"), value[j]));
    } = [];

    /// <summary>[IRS][element]: the angles on the diagonal of Θ. Empty without an IRS.</summary>
    public IReadOnlyList<IReadOnlyList<double>> PhasesRad { get; init => field = Lists.CopyRows("phasesRad", value); } = [];

    /// <summary>N, the antennas of a BS.</summary>
    public int Antennas => Direct is [[Link first, ..], ..] ? first.Size : 0;

    /// <summary>M, the elements of an IRS, or 0.</summary>
    public int Elements => ToSurface is [[Link first, ..], ..] ? first.Size : 0;

    /// <summary>P = α p (1 + κ_u²): the data power that leaves a UE, with its DAC and RF distortion.</summary>
    public double RadiatedPowerW(int user) => Radiated(user, DataPowerW);

    /// <summary>P̃: the same for the pilot.</summary>
    public double RadiatedPilotPowerW(int user) => Radiated(user, PilotPowerW);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant(
        $"Network with L = {Cells}, {(_servingCell is null ? $"K = {UsersPerCell}" : $"{Users} UEs")}, N = {Antennas}, M = {Elements}{(ToSurface.Count is 0 || ToSurface.Count == Cells ? "" : $" on each of {ToSurface.Count} surfaces")} and {BlockLength} instants");

    /// <summary>Phases uniform in [−π, π): those of a seed's drop.</summary>
    internal static IReadOnlyList<IReadOnlyList<double>> RandomPhases(int surfaces, int elements, long seed, int drop) =>
        Lists.Of(surfaces, i =>
        {
            var random = new RandomStream(seed, Purpose.Phases, drop, i);
            return Lists.Of(elements, _ => 2 * Math.PI * (random.Uniform() - 0.5));
        });

    /// <summary>Xᴴ from IRS <paramref name="surface"/> to BS <paramref name="cell"/>, M × N. Not to be changed.</summary>
    internal SplitMatrix AdjointOfX(int cell, int surface) => ((FrozenMatrices)SurfaceToStation[cell]).Adjoints[surface];

    internal void Validate() => NetworkRules.Check(this);

    private double Radiated(int user, IReadOnlyList<double> powers)
    {
        Guard.Index(nameof(user), user, Math.Min(powers.Count, DacGain.Count));
        return DacGain[user] * powers[user] * (1 + (UserEvm * UserEvm));
    }
}
