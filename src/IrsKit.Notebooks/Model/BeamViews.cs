using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using Complex = System.Numerics.Complex;

namespace IrsKit.Notebooks;

/// <summary>
/// Where a BS listens and where a surface sends its power. An azimuth counts counterclockwise from the way that the array faces.
/// An array cannot tell front from back, so whatever stands behind it is marked at its mirror image in front.
/// </summary>
public static class BeamViews
{
    private const int Trials = 32, MostLabels = 6;
    private const double FloorDb = -40;
    private static readonly double[] AzimuthsDeg = [.. Enumerable.Range(-90, 181).Select(degrees => (double)degrees)];

    /// <summary>
    /// The beams with which a UE's BS listens to it: E|bᴴ a|² / E‖b‖² for a plane wave a from each azimuth, at the UE's own elevation.
    /// One antenna has 0 dB, and N can reach 10 log10 N. The mean is over 32 trials. Lines mark the directions of the cell's UEs, and
    /// crosses those of the others. Only direct paths come from there: a path over a surface comes from wherever X puts it.
    /// </summary>
    /// <param name="drop">The drop.</param>
    /// <param name="user">The UE's index in the network.</param>
    /// <param name="instant">The data instant for which the combiners are designed.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    public static Plot PlotBeams(this Drop drop, int user, int instant, params Receiver[] receivers)
    {
        ArgumentNullException.ThrowIfNull(drop);
        ArgumentNullException.ThrowIfNull(receivers);
        Roster roster = drop.Network.Roster;
        Guard.Index(nameof(user), user, roster.Users);
        Station station = drop.Network.Station(roster.CellOf[user]);
        Direction To(int u) => Seen(drop, drop.SitePlan.Stations[station.Cell], drop.Users[u], roster.CellOf[u] == station.Cell);
        var antennas = new PlanarArray(drop.Scenario.AntennaRows, drop.Scenario.AntennaColumns, drop.Scenario.AntennaSpacing);
        Trial[] trials = [.. station.Trials(Trials, drop.Seed, drop.Index)];

        var plot = new Plot("Azimuth at the BS (°)", "Gain over one antenna (dB)") { XRange = (-90, 90), YRange = (FloorDb, Top(drop.Network.Antennas)) };
        foreach (Receiver receiver in receivers.Length > 0 ? receivers : [Receiver.Mrc, Receiver.DuMmse, Receiver.DaaMmse])
        {
            Matrix<Complex> b = station.AdcGain * Matrix<Complex>.Build.DenseOfColumnVectors(
                trials.Select(trial => receiver.CheckedCombine(receiver.Observe(trial, instant)).Column(roster.NumberOf[user])));
            plot = plot.Line(receiver.Name, AzimuthsDeg, GainsDb(b.ConjugateTransposeAndMultiply(b), antennas, To(user).Elevation));
        }

        int[] marked = station.OwnUsers.Count <= MostLabels ? [.. station.OwnUsers] : [user];
        plot = marked.Aggregate(plot, (lines, u) => lines.VerticalLine(Folded(To(u)), u == user ? "wanted" : Invariant($"UE {u + 1}")));
        double[] others = [.. Enumerable.Range(0, roster.Users).Except(marked).Select(u => Folded(To(u)))];
        return others.Length == 0 ? plot
            : plot.Scatter("Other UEs", others, others.Select(_ => FloorDb + 2), pen: new Pen { Color = Palette.Ink, Symbol = "x" });
    }

    /// <summary>
    /// Where a surface sends one UE's power: E|aᵀ Θ z|² / E‖z‖² toward each azimuth, at the height of the BSs. The mean over all
    /// phases is 0 dB, and M elements can reach 10 log10 M. Lines mark the UE and its BS. Only under <see cref="SurfaceLink.RankOne"/>
    /// does the BS collect from its own direction: a high-rank X has no one direction.
    /// </summary>
    /// <param name="drop">The drop, whose own phases are random.</param>
    /// <param name="chosen">The drop's network with other phases, to draw beside them.</param>
    /// <param name="user">The UE's index in the network.</param>
    /// <param name="surface">The IRS, from 0.</param>
    public static Plot PlotReflection(this Drop drop, Network? chosen = null, int user = 0, int surface = 0)
    {
        ArgumentNullException.ThrowIfNull(drop);
        Network network = drop.Network;
        Guard.That(drop.Surfaces.Count > 0, $"This drop has no IRS, so it has no reflection to draw.");
        Guard.Index(nameof(user), user, network.Users);
        Guard.Index(nameof(surface), surface, drop.Surfaces.Count);
        chosen?.Validate();
        Guard.That(chosen is null || (chosen.PhasesRad.Count == drop.Surfaces.Count && chosen.Elements == network.Elements),
            $"chosen has {chosen?.PhasesRad.Count} surfaces of {chosen?.Elements} elements, but must have the drop's {drop.Surfaces.Count} of {network.Elements}.");

        int cell = network.ServingCell[user];
        double Toward(Position to) => Folded(Seen(drop, drop.SitePlan.Surfaces[surface], to, drop.SitePlan.CellsOfSurfaces()[surface] == cell));
        var elements = new PlanarArray(drop.Scenario.IrsRows, drop.Scenario.IrsColumns, drop.Scenario.IrsSpacing);
        Link z = network.ToSurface[surface][user];
        Matrix<Complex> arriving = z.Scatter + z.Los.OuterProduct(z.Los.Conjugate());
        IEnumerable<double> Leaving(IReadOnlyList<double> phases) => GainsDb(
            arriving.MapIndexed((row, column, c) => Complex.Conjugate(c * Complex.FromPolarCoordinates(1, phases[row] - phases[column]))), elements, 0);

        Plot plot = new Plot("Azimuth at the IRS (°)", "Gain over the mean of all phases (dB)") { XRange = (-90, 90), YRange = (FloorDb / 2, Top(network.Elements)) }
            .Line("Random phases", AzimuthsDeg, Leaving(network.PhasesRad[surface]))
            .VerticalLine(Toward(drop.Users[user]), Invariant($"UE {user + 1}"))
            .VerticalLine(Toward(drop.Stations[cell]), "BS");
        return chosen is null ? plot : plot.Line("Chosen phases", AzimuthsDeg, Leaving(chosen.PhasesRad[surface]));
    }

    /// <summary>aᴴ S a / tr S for each azimuth. A matrix of zeros, such as that of a UE without a pilot, lies on the floor.</summary>
    private static IEnumerable<double> GainsDb(Matrix<Complex> spread, PlanarArray array, double elevation)
    {
        double power = spread.Trace().Real;
        return AzimuthsDeg.Select(azimuth =>
        {
            var a = Vector<Complex>.Build.Dense(array.Steering(new(double.DegreesToRadians(azimuth), elevation)));
            return Decibel.From(Math.Max(power > 0 ? a.ConjugateDotProduct(spread * a).Real / power : 0, Decibel.ToRatio(FloorDb)));
        });
    }

    /// <summary>The elevation is that of a point on the ground.</summary>
    private static Direction Seen(Drop drop, Placement from, Position to, bool sameCell)
    {
        Position offset = drop.SitePlan.Offset(from.Position, to, sameCell);
        return new(Math.Atan2(offset.Y, offset.X) - double.DegreesToRadians(from.FacingDeg), -Math.Atan2(drop.Scenario.HeightM, offset.Length));
    }

    private static double Top(int size) => Decibel.From(size) + 5;

    private static double Folded(Direction direction) => double.RadiansToDegrees(Math.Asin(Math.Sin(direction.Azimuth)));
}
