using System.Numerics;
using System.Reflection;
using IrsKit.Sweeps;
using IrsKit.Tests.Files;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Tests.Sweeps;

public class NetworkDigestTests : ScratchFolder
{
    private static readonly Network Start = (SweepTests.Tiny with { InterferenceDbm = -80, PilotSpreading = true }).Drop().Network;

    /// <summary>For each property that can be set, a network that differs in it, and if possible in nothing else.</summary>
    private static readonly Dictionary<string, Network> Changed = new()
    {
        ["Cells"] = (SweepTests.Tiny with { Cells = 1 }).Drop().Network,
        ["UsersPerCell"] = (SweepTests.Tiny with { UsersPerCell = 1 }).Drop().Network,
        ["BlockLength"] = Start with { BlockLength = 13 },
        ["NoisePowerW"] = Start with { NoisePowerW = 2 * Start.NoisePowerW },
        ["UserEvm"] = Start with { UserEvm = 0.01 },
        ["StationEvm"] = Start with { StationEvm = 0.01 },
        ["UserEvms"] = Start with { UserEvms = LastHalved(Start.UserEvms) },
        ["StationEvms"] = Start with { StationEvms = Last(Start.StationEvms, LastHalved) },
        ["DataPowerW"] = Start with { DataPowerW = LastHalved(Start.DataPowerW) },
        ["PilotPowerW"] = Start with { PilotPowerW = LastHalved(Start.PilotPowerW) },
        ["NormalizedDoppler"] = Start with { NormalizedDoppler = LastHalved(Start.NormalizedDoppler) },
        ["DacGain"] = Start with { DacGain = LastHalved(Start.DacGain) },
        ["AdcGain"] = Start with { AdcGain = Last(Start.AdcGain, LastHalved) },
        ["Direct"] = Start with { Direct = Last(Start.Direct, row => Last(row, link => new Link(link.Los, link.Scatter / 2))) },
        ["ToSurface"] = Start with { ToSurface = Last(Start.ToSurface, row => Last(row, link => new Link(link.Los / 2, link.Scatter))) },
        ["SurfaceToStation"] = Start with { SurfaceToStation = Last(Start.SurfaceToStation, row => Last(row, x => x.Conjugate())) },
        ["PhasesRad"] = Start with { PhasesRad = Last(Start.PhasesRad, LastHalved) },
        ["SurfaceNoiseW"] = Start with { SurfaceNoiseW = Last<Matrix<Complex>>(Start.SurfaceNoiseW, noise => noise / 2) },
        ["ServingCell"] = Start with { ServingCell = [1, 1, 0, 0] },
        ["Pilot"] = Start with { Pilot = [0, 1, 1, 0] },
        ["PilotLength"] = Start with { PilotLength = 3 },
        ["AgingModel"] = Start with { AgingModel = AgingModel.Jakes },
        ["AgingLaw"] = Start with { AgingLaw = Decay(1) },
        ["Spreading"] = Start.With("pilotSpreading", "false") with { PilotPowerW = Start.PilotPowerW },
    };

    [Fact]
    public void Every_property_of_a_network_tells_two_sweeps_apart()
    {
        // The properties that cannot be set follow from these.
        Assert.Equal(
            typeof(Network).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Where(property => property.CanWrite).Select(property => property.Name).Order(),
            Changed.Keys.Order());
        Assert.Empty(PlanOf(Start with { }).DifferencesFrom(PlanOf(Start)));
        Assert.All(Changed, change => Assert.NotEmpty(PlanOf(change.Value).DifferencesFrom(PlanOf(Start))));
        Assert.Equal(["Spreading"], Changed.Where(change => NetworkDigest.Of(change.Value) == NetworkDigest.Of(Start)).Select(change => change.Key));
    }

    [Fact]
    public void An_aging_law_is_code_of_the_user()
    {
        SweepResult Run(double rate) => (Start with { AgingLaw = Decay(rate) }).Sweep(SweepTests.Quick with { Folder = Root, Drops = 1 }, "adcBits=2");
        Assert.Equal(Run(1).ToCsv(), Run(1).ToCsv());
        Refused(() => Run(2), "no longer gives");
    }

    private static AgingLaw Decay(double rate) => new("decay", (doppler, lag) => Math.Exp(-rate * doppler * Math.Abs(lag)));

    private static SweepPlan PlanOf(Network network) => new SweepDefinition(network, SweepTests.Quick, "pilotPowerDbm=0").Plan;

    private static IReadOnlyList<double> LastHalved(IReadOnlyList<double> values) => Last(values, value => value / 2);

    private static IReadOnlyList<T> Last<T>(IReadOnlyList<T> items, Func<T, T> change) => [.. items.SkipLast(1), change(items[^1])];
}
