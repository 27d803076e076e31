using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// One layout with one draw of its large-scale fading: the link budgets, and the <see cref="IrsKit.Network"/> that follows.
/// In a scenario's own grid the UEs and the surfaces are listed cell by cell.
/// </summary>
public sealed class Drop
{
    private const double LightSpeed = 299_792_458;
    private readonly Roster _roster;
    private readonly Links _links;
    private readonly PlanarArray _antennas, _elements;

    // [IRS]: its cell, and what names its random streams. More surfaces in a cell leave the draws of the first ones as they were.
    private readonly IReadOnlyList<int> _cellOf, _keyOf;

    internal Drop(Scenario scenario, SitePlan layout, long seed, int index, Drop? earlier)
    {
        (Scenario, SitePlan, Seed, Index) = (scenario, layout, seed, index);
        (_roster, _cellOf) = (scenario.RosterOf(layout.Stations.Count, layout.CellsOfUsers()), layout.CellsOfSurfaces());
        _keyOf = [.. _cellOf.Select((cell, i) => KeyOf(cell, _cellOf.Take(i).Count(other => other == cell)))];
        _antennas = new PlanarArray(scenario.AntennaRows, scenario.AntennaColumns, scenario.AntennaSpacing);
        _elements = new PlanarArray(scenario.IrsRows, scenario.IrsColumns, scenario.IrsSpacing);
        (int cells, int surfaces, int users) = (_roster.Cells, _cellOf.Count, _roster.Users);
        (Stations, Surfaces) = (Lists.Of(cells, j => layout.Stations[j].Position), Lists.Of(surfaces, i => layout.Surfaces[i].Position));

        bool hasSameLinks = earlier is not null && (earlier.Seed, earlier.Index) == (seed, index)
            && earlier.Scenario.LinkSettings == scenario.LinkSettings && earlier.SitePlan.StandsAs(layout);
        _links = hasSameLinks ? earlier!._links : DrawLinks();
        Network = new Network
        {
            Cells = cells,
            AgingModel = scenario.Aging,
            BlockLength = scenario.BlockLength,
            NoisePowerW = Decibel.ToWatts(scenario.NoisePowerDbm),
            UserEvm = scenario.UserEvm,
            StationEvm = scenario.StationEvm,
            DataPowerW = Lists.Of(users, _ => Decibel.ToWatts(scenario.PowerDbm)),
            PilotPowerW = Lists.Of(users, _ => Decibel.ToWatts(scenario.PilotPowerDbm)),
            NormalizedDoppler = Lists.Of(users, NormalizedDoppler),
            DacGain = Lists.Of(users, _ => scenario.DacBits.Gain),
            AdcGain = Lists.Of(cells, scenario.Antennas, (_, _) => scenario.AdcBits.Gain),
            Direct = _links.Direct,
            ToSurface = _links.ToSurface,
            SurfaceToStation = _links.X,
            SurfaceNoiseW = new FrozenCovariances(scenario.InterferenceDbm is double dbm ? [.. Enumerable.Repeat(Interference(dbm), surfaces)] : []),
            PhasesRad = Network.RandomPhases(surfaces, scenario.Elements, seed, index),
        }.Arranged(_roster).WithPilots(null, scenario.PilotSpreading);
    }

    /// <summary>The settings this drop was made from.</summary>
    public Scenario Scenario { get; }

    /// <summary>The seed this drop was made from.</summary>
    public long Seed { get; }

    /// <summary>Which of the seed's drops this is, from 0.</summary>
    public int Index { get; }

    /// <summary>Where everything stands, with the way that each array faces.</summary>
    public SitePlan SitePlan { get; }

    /// <summary>[BS].</summary>
    public IReadOnlyList<Position> Stations { get; }

    /// <summary>[IRS]. Empty without an IRS.</summary>
    public IReadOnlyList<Position> Surfaces { get; }

    /// <summary>[UE].</summary>
    public IReadOnlyList<Position> Users => SitePlan.Users;

    /// <summary>[BS][UE]: the budget of h.</summary>
    public IReadOnlyList<IReadOnlyList<LinkBudget>> Direct => _links.DirectBudgets;

    /// <summary>[IRS][UE]: the budget of z.</summary>
    public IReadOnlyList<IReadOnlyList<LinkBudget>> ToSurface => _links.ToSurfaceBudgets;

    /// <summary>[BS][IRS]: the budget of each entry of X.</summary>
    public IReadOnlyList<IReadOnlyList<LinkBudget>> SurfaceToStation => _links.XBudgets;

    /// <summary>The statistics of this drop, with random IRS phases.</summary>
    public Network Network { get; }

    /// <summary>Whether the layout is the scenario's own.</summary>
    internal bool IsGrid { get; init; }

    /// <summary>
    /// The same draw of the shadowing and the phases, on a changed layout:
    /// <c>drop.With(drop.SitePlan with { Surfaces = moved })</c>. Links between things that have not moved stay as they are.
    /// </summary>
    /// <exception cref="ArgumentException">The layout is not possible.</exception>
    public Drop With(SitePlan layout) => Scenario.Drop(layout, Seed, Index);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"Drop {Index + 1} of seed {Seed}. {Scenario}");

    /// <summary>A number of its own for each surface of each cell. Those of the first 64 cells must stay, since they decide a seed's drops.</summary>
    private static int KeyOf(int cell, int number) => cell < 64 ? cell + (64 * number) : -(cell + (Limits.Cells * number));

    /// <summary>Interference from all directions: σ²_e sinc(2d) for two elements d wavelengths apart.</summary>
    private HermitianMatrix Interference(double dbm) => _elements.Scatter(SpatialCorrelation.Isotropic, default, 0, Decibel.ToWatts(dbm));

    private RandomStream Random(long purpose, int first, int second, int third = 0) => new(Seed, purpose, Index, first, second, third);

    private Position StationToSurface(int j, int i) => SitePlan.Offset(Stations[j], Surfaces[i], _cellOf[i] == j);

    private double NormalizedDoppler(int user)
    {
        if (Scenario.NormalizedDoppler is double given)
            return given;
        double metresPerSecond = Scenario.SpeedKmh[Scenario.SpeedKmh.Count == 1 ? 0 : user] / 3.6;
        return metresPerSecond * Scenario.CarrierGHz * 1e9 / LightSpeed * Scenario.SampleTimeUs * 1e-6;
    }

    private Links DrawLinks()
    {
        (int cells, int surfaces, int users) = (_roster.Cells, _cellOf.Count, _roster.Users);
        double apertureDb = Decibel.From(4 * Math.PI * _elements.Spacing * _elements.Spacing);
        var direct = Lists.Of(cells, users, (j, u) => UserLink(j, u, toSurface: false, Scenario.ExtraLinkGainDb - Scenario.DirectLossDb));
        var reflected = Lists.Of(surfaces, users, (i, u) => UserLink(i, u, toSurface: true, Scenario.ExtraLinkGainDb + apertureDb));
        var between = Lists.Of(surfaces > 0 ? cells : 0, surfaces,
            (j, i) => LinkBudget.BetweenArrays(StationToSurface(j, i).Length, Scenario, apertureDb - Scenario.IrsLossDb));
        return new Links(
            Lists.Of(cells, users, (j, u) => direct[j][u].Budget), Lists.Of(cells, users, (j, u) => direct[j][u].Link),
            Lists.Of(surfaces, users, (i, u) => reflected[i][u].Budget), Lists.Of(surfaces, users, (i, u) => reflected[i][u].Link),
            between, Lists.Of(between.Count, j => new FrozenMatrices(Lists.Of(surfaces, i => X(j, i, between[j][i])))));
    }

    /// <summary>Equation (2) for the link from a UE to a BS or an IRS.</summary>
    private (LinkBudget Budget, Link Link) UserLink(int target, int user, bool toSurface, double adjustmentDb)
    {
        (Placement place, PlanarArray array) = toSurface ? (SitePlan.Surfaces[target], _elements) : (SitePlan.Stations[target], _antennas);
        bool sameCell = _roster.CellOf[user] == (toSurface ? _cellOf[target] : target);
        Position offset = SitePlan.Offset(place.Position, Users[user], sameCell);
        RandomStream random = Random(toSurface ? Purpose.SurfaceLink : Purpose.DirectLink, toSurface ? _keyOf[target] : target, _roster.CellOf[user], _roster.NumberOf[user]);
        var budget = LinkBudget.FromUser(double.Hypot(offset.Length, Scenario.HeightM), toSurface && sameCell, Scenario, adjustmentDb, random);

        var direction = new Direction(Math.Atan2(offset.Y, offset.X) - double.DegreesToRadians(place.FacingDeg), -Math.Atan2(Scenario.HeightM, offset.Length));
        double gain = Decibel.ToRatio(budget.GainDb), amplitude = Math.Sqrt(gain * budget.LosShare);
        Complex[] los = Array.ConvertAll(array.Steering(direction), phasor => amplitude * phasor);
        double spread = double.DegreesToRadians(Scenario.AngularSpreadDeg);
        return (budget, new Link(los, array.Scatter(Scenario.Correlation, direction, spread, gain * (1 - budget.LosShare))));
    }

    /// <summary>X_nm = √β · [a_BS(direction of element m)]_n · [a_IRS(direction of antenna n)]_m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix<Complex> X(int j, int i, LinkBudget budget)
    {
        Position offset = StationToSurface(j, i);
        double line = Math.Atan2(offset.Y, offset.X);
        Direction Next(RandomStream random, double facingDeg) => Scenario.SurfaceLink == SurfaceLink.RankOne
            ? new Direction(line - double.DegreesToRadians(facingDeg), 0)
            : new Direction(2 * Math.PI * (random.Uniform() - 0.5), Math.PI * (random.Uniform() - 0.5));

        RandomStream forElements = Random(Purpose.ElementDirections, j, _keyOf[i]), forAntennas = Random(Purpose.AntennaDirections, j, _keyOf[i]);

        // Seen from the IRS the line is reversed.
        var atSurface = new Complex[_antennas.Size][];
        for (int n = 0; n < atSurface.Length; n++)
            atSurface[n] = _elements.Steering(Next(forAntennas, SitePlan.Surfaces[i].FacingDeg - 180));
        double amplitude = Math.Sqrt(Decibel.ToRatio(budget.GainDb));
        var x = new Complex[_antennas.Size * _elements.Size];
        for (int m = 0; m < _elements.Size; m++)
        {
            Complex[] atStation = _antennas.Steering(Next(forElements, SitePlan.Stations[j].FacingDeg));
            for (int n = 0; n < atStation.Length; n++)
                x[(m * atStation.Length) + n] = amplitude * atStation[n] * atSurface[n][m];
        }

        return Matrix<Complex>.Build.Dense(_antennas.Size, _elements.Size, x);
    }

    /// <summary>All that the geometry and the propagation decide.</summary>
    private sealed record Links(
        IReadOnlyList<IReadOnlyList<LinkBudget>> DirectBudgets, IReadOnlyList<IReadOnlyList<Link>> Direct,
        IReadOnlyList<IReadOnlyList<LinkBudget>> ToSurfaceBudgets, IReadOnlyList<IReadOnlyList<Link>> ToSurface,
        IReadOnlyList<IReadOnlyList<LinkBudget>> XBudgets, IReadOnlyList<FrozenMatrices> X);
}
