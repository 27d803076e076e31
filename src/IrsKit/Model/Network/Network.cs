using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// The explicit statistics of one drop: all that the model needs.
/// Take one from <see cref="Scenario.Drop(long, int)"/>, load a network file, or build one from your own matrices;
/// change it with <c>with</c>. UEs are listed cell by cell unless <see cref="ServingCell"/> says otherwise.
/// Lists and matrices are copied. Shapes and values are checked when the network is used.
/// </summary>
public sealed partial record Network
{
    private readonly IReadOnlyList<double>? _userEvms;
    private readonly IReadOnlyList<IReadOnlyList<double>>? _stationEvms;

    /// <summary>L, the number of cells and of BSs.</summary>
    public required int Cells { get; init; }

    /// <summary>τ_c, the instants of a resource block, pilots included.</summary>
    public required int BlockLength { get; init; }

    /// <summary>σ² at one antenna.</summary>
    public required double NoisePowerW { get; init; }

    /// <summary>
    /// κ_u of all UEs, as a fraction.
    /// Setting it replaces <see cref="UserEvms"/>; where those differ, it is the largest.
    /// </summary>
    public double UserEvm { get => _userEvms?.DefaultIfEmpty().Max() ?? field; init => (field, _userEvms) = (value, null); }

    /// <summary>
    /// κ_b of all antennas, as a fraction.
    /// Setting it replaces <see cref="StationEvms"/>; where those differ, it is the largest.
    /// </summary>
    public double StationEvm
    {
        get => _stationEvms?.SelectMany(evms => evms).DefaultIfEmpty().Max() ?? field;
        init => (field, _stationEvms) = (value, null);
    }

    /// <summary>[UE]: each UE's own κ_u. Unless set, all have <see cref="UserEvm"/>.</summary>
    [AllowNull]
    public IReadOnlyList<double> UserEvms
    {
        get => _userEvms ?? Lists.Of(Users, UserEvmOf);
        init => _userEvms = value is null ? null : Lists.Copy("userEvm", value);
    }

    /// <summary>[BS][antenna]: each antenna's own κ_b. Unless set, all have <see cref="StationEvm"/>.</summary>
    [AllowNull]
    public IReadOnlyList<IReadOnlyList<double>> StationEvms
    {
        get => _stationEvms ?? Lists.Of(Cells, Antennas, StationEvmOf);
        init => _stationEvms = value is null ? null : Lists.CopyRows("stationEvm", value);
    }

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

    /// <summary>
    /// [IRS]: N_i, the M × M covariance in watts of the noise that a surface receives and passes on,
    /// new at every instant. It is electromagnetic interference,
    /// or the amplifier noise of an active surface, whose gain scales X. Empty means none.
    /// </summary>
    public IReadOnlyList<Matrix<Complex>> SurfaceNoiseW
    {
        get;
        init => field = FrozenCovariances.Freeze("surfaceNoiseW", value);
    } = NoSurfaceNoise;

    /// <summary>N, the antennas of a BS.</summary>
    public int Antennas => Direct is [[Link first, ..], ..] ? first.Size : 0;

    /// <summary>M, the elements of an IRS, or 0.</summary>
    public int Elements => ToSurface is [[Link first, ..], ..] ? first.Size : 0;

    internal bool HasSurfaceNoise => SurfaceNoiseW.Count > 0;

    /// <summary>[IRS]: N_i without a copy.</summary>
    internal IReadOnlyList<HermitianMatrix> SurfaceNoiseRows => ((FrozenCovariances)SurfaceNoiseW).Stored;

    private static FrozenCovariances NoSurfaceNoise { get; } = new([]);

    /// <summary>The statistics at one BS, counted from 0, for working through the model step by step.</summary>
    /// <exception cref="ArgumentException">The network is not consistent.</exception>
    public Station Station(int cell)
    {
        Validate();
        Guard.Index(nameof(cell), cell, Cells);
        return new Station(this, cell);
    }

    /// <summary>P = α p (1 + κ_u²): the data power that leaves a UE, with its DAC and RF distortion.</summary>
    public double RadiatedPowerW(int user) => Radiated(user, DataPowerW);

    /// <summary>P̃: the same for the pilot.</summary>
    public double RadiatedPilotPowerW(int user) => Radiated(user, PilotPowerW);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant(
        $"Network with L = {Cells}, {(_servingCell is null ? $"K = {UsersPerCell}" : $"{Users} UEs")}, N = {Antennas}, M = {Elements}{(ToSurface.Count is 0 || ToSurface.Count == Cells ? "" : $" on each of {ToSurface.Count} surfaces")} and {BlockLength} instants");

    /// <summary>Phases uniform in [−π, π): those of a seed's drop.</summary>
    internal static IReadOnlyList<IReadOnlyList<double>> RandomPhases(
        int surfaces, int elements, long seed, int drop) =>
        Lists.Of(surfaces, i =>
        {
            var random = new RandomStream(seed, Purpose.Phases, drop, i);
            return Lists.Of(elements, _ => 2 * Math.PI * (random.Uniform() - 0.5));
        });

    /// <summary>X from a surface to a BS without a copy. Not to be changed.</summary>
    internal Matrix<Complex> X(int cell, int surface) => ((FrozenMatrices)SurfaceToStation[cell]).Stored[surface];

    /// <summary>Whether one BS has the very same links, reflections and noise in both, as after a change of other settings.</summary>
    internal bool HasChannelsOf(Network other, int cell)
    {
        IEnumerable<object> Parts(Network network) =>
        [
            network.NoisePowerW, network.Users, network.ToSurface.Count,
            .. network.Direct[cell], .. network.ToSurface.SelectMany(links => links), .. network.SurfaceNoiseRows,
            .. network.PhasesRad.SelectMany(phases => phases),
        ];
        return Parts(this).SequenceEqual(Parts(other))
            && Enumerable.Range(0, ToSurface.Count).All(i => ReferenceEquals(X(cell, i), other.X(cell, i)));
    }

    internal double UserEvmOf(int user) => _userEvms?[user] ?? UserEvm;

    internal double StationEvmOf(int cell, int antenna) => _stationEvms?[cell][antenna] ?? StationEvm;

    /// <summary>The diagonal of W at a BS.</summary>
    internal double[] DistortionAt(int cell) =>
        [.. AdcGain[cell].Select((a, m) => Hardware.Distortion(a, StationEvmOf(cell, m)))];

    /// <summary>α √p̃: the part of a UE's pilot that is not distortion.</summary>
    internal double PilotAmplitude(int user) => DacGain[user] * Math.Sqrt(PilotPowerW[user]);

    /// <summary>c = α √p̃ ϑ̃: how much of the channel that is to be estimated is in the pilot.</summary>
    internal double PilotGain(int user) => PilotAmplitude(user) * PilotAging(user);

    internal void Validate() => NetworkRules.Check(this);

    private double Radiated(int user, IReadOnlyList<double> powers)
    {
        Guard.Index(nameof(user), user, Math.Min(powers.Count, DacGain.Count));
        return Hardware.Radiated(DacGain[user], powers[user], UserEvmOf(user));
    }
}
