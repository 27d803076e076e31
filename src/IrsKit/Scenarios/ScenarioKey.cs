using System.Globalization;
using System.Text.Json;

namespace IrsKit;

/// <summary>
/// One key of a scenario. Validation, files, sweeps and the parameter table all read this one list.
/// A value is an int, a double, <see cref="Bits"/>, <see cref="Speeds"/> or an enum; the range does not apply to enums.
/// </summary>
internal sealed record ScenarioKey(
    string Name, string Unit, Origin Origin, double Least, double Most, string Meaning,
    Func<Scenario, object> Get, Func<Scenario, object, Scenario> Set)
{
    public static IReadOnlyList<ScenarioKey> All { get; } =
    [
        new("cells", "", Origin.Stated, 1, Limits.Cells, "L, the number of square cells, wrapped around",
            s => s.Cells, (s, v) => s with { Cells = (int)v }),
        new("usersPerCell", "", Origin.Stated, 1, Limits.UsersPerCell, "K, the UEs and the pilot instants of a cell",
            s => s.UsersPerCell, (s, v) => s with { UsersPerCell = (int)v }),
        new("antennaRows", "", Origin.Stated, 1, Limits.Antennas, "Rows of a BS array; N is rows × columns",
            s => s.AntennaRows, (s, v) => s with { AntennaRows = (int)v }),
        new("antennaColumns", "", Origin.Stated, 1, Limits.Antennas, "Columns of a BS array",
            s => s.AntennaColumns, (s, v) => s with { AntennaColumns = (int)v }),
        new("irsRows", "", Origin.Stated, 0, Limits.Elements, "Rows of an IRS; M is rows × columns, and 0 means no IRS",
            s => s.IrsRows, (s, v) => s with { IrsRows = (int)v }),
        new("irsColumns", "", Origin.Stated, 0, Limits.Elements, "Columns of an IRS",
            s => s.IrsColumns, (s, v) => s with { IrsColumns = (int)v }),
        new("irsDistanceM", "m", Origin.Stated, 1, 1e5, "Distance from a BS to its IRS",
            s => s.IrsDistanceM, (s, v) => s with { IrsDistanceM = (double)v }),
        new("cellSizeM", "m", Origin.Stated, 1, 1e5, "Side of one cell",
            s => s.CellSizeM, (s, v) => s with { CellSizeM = (double)v }),
        new("speedKmh", "km/h", Origin.Stated, 0, 1e5, "v, one speed for all UEs or one per UE",
            s => s.SpeedKmh, (s, v) => s with { SpeedKmh = (Speeds)v }),
        new("carrierGHz", "GHz", Origin.Assumed, 1e-3, 1e3, "f_c, which sets the Doppler shift only",
            s => s.CarrierGHz, (s, v) => s with { CarrierGHz = (double)v }),
        new("sampleTimeUs", "µs", Origin.Assumed, 1e-3, 1e5, "T_s, the time between instants",
            s => s.SampleTimeUs, (s, v) => s with { SampleTimeUs = (double)v }),
        new("blockLength", "instants", Origin.Assumed, 1, Limits.BlockLength, "τ_c, pilots included",
            s => s.BlockLength, (s, v) => s with { BlockLength = (int)v }),
        new("powerDbm", "dBm", Origin.Stated, -200, 100, "p, a UE's data power",
            s => s.PowerDbm, (s, v) => s with { PowerDbm = (double)v }),
        new("pilotPowerDbm", "dBm", Origin.Assumed, -200, 100, "A UE's pilot power",
            s => s.PilotPowerDbm, (s, v) => s with { PilotPowerDbm = (double)v }),
        new("bandwidthMHz", "MHz", Origin.Cited, 1e-6, 1e5, "Bandwidth, which sets the noise power only",
            s => s.BandwidthMHz, (s, v) => s with { BandwidthMHz = (double)v }),
        new("noiseFigureDb", "dB", Origin.Cited, 0, 100, "Noise figure of a BS",
            s => s.NoiseFigureDb, (s, v) => s with { NoiseFigureDb = (double)v }),
        new("extraLinkGainDb", "dB", Origin.Calibrated, -200, 200, "Gain added once to every path from a UE to a BS",
            s => s.ExtraLinkGainDb, (s, v) => s with { ExtraLinkGainDb = (double)v }),
        new("directLossDb", "dB", Origin.Stated, 0, 1000, "Blockage of the direct links",
            s => s.DirectLossDb, (s, v) => s with { DirectLossDb = (double)v }),
        new("dacBits", "bits", Origin.Stated, 1, Bits.Most, "b, the resolution of a UE's DACs, or ideal",
            s => s.DacBits, (s, v) => s with { DacBits = (Bits)v }),
        new("adcBits", "bits", Origin.Stated, 1, Bits.Most, "b, the resolution of a BS's ADCs, or ideal",
            s => s.AdcBits, (s, v) => s with { AdcBits = (Bits)v }),
        new("userEvm", "", Origin.Stated, 0, 1, "κ_u, the error vector magnitude of a UE, as a fraction",
            s => s.UserEvm, (s, v) => s with { UserEvm = (double)v }),
        new("stationEvm", "", Origin.Stated, 0, 1, "κ_b, the error vector magnitude of a BS, as a fraction",
            s => s.StationEvm, (s, v) => s with { StationEvm = (double)v }),
        new("angularSpreadDeg", "°", Origin.Cited, 0, 90, "Standard deviation of local scattering in both angles",
            s => s.AngularSpreadDeg, (s, v) => s with { AngularSpreadDeg = (double)v }),
        new("sectorDeg", "°", Origin.Stated, 1, 360, "Opening of the UEs' sector, assumed to face the IRS",
            s => s.SectorDeg, (s, v) => s with { SectorDeg = (double)v }),
        new("minDistanceM", "m", Origin.Assumed, 0, 1e5, "Least ground distance from a UE to its BS",
            s => s.MinDistanceM, (s, v) => s with { MinDistanceM = (double)v }),
        new("heightM", "m", Origin.Cited, 0, 1e4, "Height of the arrays above the UEs",
            s => s.HeightM, (s, v) => s with { HeightM = (double)v }),
        new("correlation", "", Origin.Cited, 0, 0, "Spatial correlation: local-scattering, isotropic or uncorrelated",
            s => s.Correlation, (s, v) => s with { Correlation = (SpatialCorrelation)v }),
        new("fading", "", Origin.Stated, 0, 0, "Fading of links in line of sight: rician or rayleigh",
            s => s.Fading, (s, v) => s with { Fading = (Fading)v }),
        new("surfaceLink", "", Origin.Stated, 0, 0, "X from an IRS to a BS: high-rank (its construction is assumed) or rank-one",
            s => s.SurfaceLink, (s, v) => s with { SurfaceLink = (SurfaceLink)v }),
    ];

    /// <summary>A value as it is typed in a file or on the command line.</summary>
    public static string Format(object? value) =>
        value is Enum ? JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()!) : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    public Parameter Describe(Scenario scenario) =>
        new(Name, Format(Get(scenario)), Unit, Equals(Get(scenario), Get(Scenario.Paper)) ? Origin : Origin.Changed, Meaning);

    /// <summary>Checks what can be checked without the other keys.</summary>
    public void Check(object? value)
    {
        switch (value)
        {
            case null:
                throw Guard.Bad($"{Name} is null, but needs a value.");
            case double number when Name.EndsWith("Evm", StringComparison.Ordinal):
                Guard.Evm(Name, number);
                break;
            case double number:
                Guard.InRange(Name, number, Least, Most);
                break;
            case int count:
                Guard.InRange(Name, count, Least, Most);
                break;
            case Speeds speeds:
                foreach (double speed in speeds)
                    Guard.InRange(Name, speed, Least, Most);
                break;
            case Enum choice when !Enum.IsDefined(choice.GetType(), choice):
                throw Guard.Bad($"{Name} is {choice}, but must be one of {string.Join(", ", Enum.GetNames(choice.GetType()))}.");
        }
    }
}
