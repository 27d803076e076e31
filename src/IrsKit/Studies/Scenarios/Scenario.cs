namespace IrsKit;

/// <summary>
/// The settings from which random networks are dropped. Start from <see cref="Paper"/> and change what you like:
/// <c>Scenario.Paper with { SpeedKmh = 144, AdcBits = 2 }</c>. Values are checked when the scenario is used.
/// </summary>
public sealed partial record Scenario
{
    /// <summary>The paper's setting, completed by cited, assumed and calibrated values: see <see cref="Parameters"/>.</summary>
    public static Scenario Paper { get; } = new();

    /// <summary>L. The square cells form the squarest grid of that count, wrapped around at its edges.</summary>
    [Key(Origin.Stated, "L, the number of square cells, wrapped around", 1, Limits.Cells)]
    public int Cells { get; init; } = 4;

    /// <summary>K, which is also the number of pilot instants unless <see cref="PilotLength"/> is set.</summary>
    [Key(Origin.Stated, "K, the UEs of a cell", 1, Limits.UsersPerCell)]
    public int UsersPerCell { get; init; } = 5;

    /// <summary>Rows of each BS's planar array.</summary>
    [Key(Origin.Stated, "Rows of a BS array; N is rows × columns", 1, Limits.Antennas)]
    public int AntennaRows { get; init; } = 8;

    /// <summary>Columns of each BS's planar array.</summary>
    [Key(Origin.Stated, "Columns of a BS array", 1, Limits.Antennas)]
    public int AntennaColumns { get; init; } = 8;

    /// <summary>Rows of each IRS. 0 means no IRS.</summary>
    [Key(Origin.Stated, "Rows of an IRS; M is rows × columns, and 0 means no IRS", 0, Limits.Elements)]
    public int IrsRows { get; init; } = 10;

    /// <summary>Columns of each IRS.</summary>
    [Key(Origin.Stated, "Columns of an IRS", 0, Limits.Elements)]
    public int IrsColumns { get; init; } = 10;

    /// <summary>From a BS to its IRS. Half the cell size is the cell edge.</summary>
    [Key(Origin.Stated, "Distance from a BS to its IRS", 1, 1e5, "m")]
    public double IrsDistanceM { get; init; } = 125;

    /// <summary>The side of one cell.</summary>
    [Key(Origin.Stated, "Side of one cell", 1, 1e5, "m")]
    public double CellSizeM { get; init; } = 250;

    /// <summary>One speed for all UEs, or one per UE.</summary>
    [Key(Origin.Stated, "v, one speed for all UEs or one per UE", 0, 1e5, "km/h", KeepsLinks = true)]
    public Speeds SpeedKmh { get; init; } = 72;

    /// <summary>Sets the Doppler shift, and the path loss only with <see cref="PathLossFollowsCarrier"/>.</summary>
    [Key(Origin.Assumed, "f_c, which sets the Doppler shift", 1e-3, 1e3, "GHz", KeepsLinks = true)]
    public double CarrierGHz { get; init; } = 2;

    /// <summary>T_s, the time between instants.</summary>
    [Key(Origin.Assumed, "T_s, the time between instants", 1e-3, 1e5, "µs", KeepsLinks = true)]
    public double SampleTimeUs { get; init; } = 10;

    /// <summary>τ_c, the instants of a resource block, pilots included.</summary>
    [Key(Origin.Assumed, "τ_c, pilots included", 1, Limits.BlockLength, "instants", KeepsLinks = true)]
    public int BlockLength { get; init; } = 200;

    /// <summary>Each UE's data power. It does not move <see cref="PilotPowerDbm"/>.</summary>
    [Key(Origin.Stated, "p, a UE's data power", -200, 100, "dBm", KeepsLinks = true)]
    public double PowerDbm { get; init; } = 20;

    /// <summary>Each UE's pilot power.</summary>
    [Key(Origin.Assumed, "A UE's pilot power", -200, 100, "dBm", KeepsLinks = true)]
    public double PilotPowerDbm { get; init; } = 20;

    /// <summary>Sets the noise power only.</summary>
    [Key(Origin.Cited, "Bandwidth, which sets the noise power only", 1e-6, 1e5, "MHz", KeepsLinks = true)]
    public double BandwidthMHz { get; init; } = 1;

    /// <summary>Added to the thermal noise of −174 dBm/Hz.</summary>
    [Key(Origin.Cited, "Noise figure of a BS", 0, 100, "dB", KeepsLinks = true)]
    public double NoiseFigureDb { get; init; } = 7;

    /// <summary>Added once to every path from a UE to a BS. Calibrated: with 0 the network is noise-limited.</summary>
    [Key(Origin.Calibrated, "Gain added once to every path from a UE to a BS", -200, 200, "dB")]
    public double ExtraLinkGainDb { get; init; } = 20;

    /// <summary>Blockage of every direct link, on top of its path loss.</summary>
    [Key(Origin.Stated, "Blockage of the direct links", 0, 1000, "dB")]
    public double DirectLossDb { get; init; } = 70;

    /// <summary>Resolution of the UEs' DACs.</summary>
    [Key(Origin.Stated, "b, the resolution of a UE's DACs, or ideal", 1, Bits.Most, "bits", KeepsLinks = true)]
    public Bits DacBits { get; init; } = 4;

    /// <summary>Resolution of the BSs' ADCs. For mixed resolutions set <see cref="Network.AdcGain"/>.</summary>
    [Key(Origin.Stated, "b, the resolution of a BS's ADCs, or ideal", 1, Bits.Most, "bits", KeepsLinks = true)]
    public Bits AdcBits { get; init; } = 4;

    /// <summary>κ_u, the error vector magnitude of a UE's RF chain, as a fraction.</summary>
    [Key(Origin.Stated, "κ_u, the error vector magnitude of a UE, as a fraction", 0, 1, KeepsLinks = true)]
    public double UserEvm { get; init; } = 0.05;

    /// <summary>κ_b, the error vector magnitude of a BS's RF chains, as a fraction.</summary>
    [Key(Origin.Stated, "κ_b, the error vector magnitude of a BS, as a fraction", 0, 1, KeepsLinks = true)]
    public double StationEvm { get; init; } = 0.1;

    /// <summary>The standard deviation of local scattering, in azimuth and in elevation.</summary>
    [Key(Origin.Cited, "Standard deviation of local scattering in both angles", 0, 90, "°")]
    public double AngularSpreadDeg { get; init; } = 15;

    /// <summary>The opening of the sector that holds a cell's UEs, centred on the direction to the IRS. 360 is the whole cell.</summary>
    [Key(Origin.Stated, "Opening of the UEs' sector, assumed to face the IRS", 1, 360, "°")]
    public double SectorDeg { get; init; } = 90;

    /// <summary>The least ground distance from a UE to its BS.</summary>
    [Key(Origin.Assumed, "Least ground distance from a UE to its BS", 0, 1e5, "m")]
    public double MinDistanceM { get; init; } = 20;

    /// <summary>The height of BSs and IRSs above the UEs.</summary>
    [Key(Origin.Cited, "Height of the arrays above the UEs", 0, 1e4, "m")]
    public double HeightM { get; init; } = 10;

    /// <summary>The spatial correlation at both kinds of array.</summary>
    [Key(Origin.Cited, "Spatial correlation: local-scattering, isotropic or uncorrelated")]
    public SpatialCorrelation Correlation { get; init; } = SpatialCorrelation.LocalScattering;

    /// <summary>Whether links in line of sight have a LoS component.</summary>
    [Key(Origin.Stated, "Fading of links in line of sight: rician or rayleigh")]
    public Fading Fading { get; init; } = Fading.Rician;

    /// <summary>The kind of matrix from an IRS to a BS.</summary>
    [Key(Origin.Stated, "X from an IRS to a BS: high-rank (its construction is assumed) or rank-one")]
    public SurfaceLink SurfaceLink { get; init; } = SurfaceLink.HighRank;

    /// <summary>τ_p. Counting all UEs from 0, cell by cell, UE u sends pilot u mod τ_p. Null means one pilot for each UE of a cell.</summary>
    [Key(Origin.Stated, "τ_p; UE u of all, from 0, sends pilot u mod τ_p. auto is usersPerCell", 1, Limits.Users, "instants", Since = 2, KeepsLinks = true)]
    public int? PilotLength { get; init; }

    /// <summary>Multiplies the pilot power by τ_p, as textbooks' pilot sequences do. With impairments or aging that is an approximation.</summary>
    [Key(Origin.Stated, "Whether the pilot power is multiplied by τ_p, as with textbooks' pilot sequences", Since = 2, KeepsLinks = true)]
    public bool PilotSpreading { get; init; }

    /// <summary>The paper's equation (3), which is optimistic at high speed, or Jakes' correlation from each pilot on.</summary>
    [Key(Origin.Stated, "Equation (3), or Jakes' correlation from each UE's own pilot on", Since = 2, KeepsLinks = true)]
    public AgingModel Aging { get; init; }

    /// <summary>Each cell's surfaces, from its BS: <c>[(60, 40), (60, -40)]</c>. Each faces the BS. Null means one, at <see cref="IrsDistanceM"/> along x.</summary>
    [Key(Origin.Stated, "Each cell's surfaces as [x, y] from its BS, x along the sector's middle. auto is one at [irsDistanceM, 0]", -1e5, 1e5, "m", Since = 2)]
    public IReadOnlyList<Position>? IrsOffsetsM { get; init => field = value is null ? null : new Points(value); }

    /// <summary>One point per UE, cell by cell, from its BS. Null draws them anew for each drop.</summary>
    [Key(Origin.Assumed, "One [x, y] per UE, cell by cell, from its BS. auto draws them in the sector", -1e5, 1e5, "m", Since = 2)]
    public IReadOnlyList<Position>? UserPositionsM { get; init => field = value is null ? null : new Points(value); }

    /// <summary>The power lost in a reflection.</summary>
    [Key(Origin.Stated, "Power lost in a reflection", 0, 200, "dB", Since = 2)]
    public double IrsLossDb { get; init; }

    /// <summary>
    /// σ²_e: electromagnetic interference that reaches each IRS element from all directions, and is reflected like a signal. Null means none.
    /// </summary>
    [Key(Origin.Stated, "Interference from all directions at each IRS element. auto is none", -300, 100, "dBm", Since = 3, KeepsLinks = true)]
    public double? InterferenceDbm { get; init; }

    /// <summary>f_d T_s of all UEs. Null means that it follows from the speed, the carrier and the sample time.</summary>
    [Key(Origin.Assumed, "f_d T_s of all UEs. auto follows from speedKmh, carrierGHz and sampleTimeUs", 0, 1000, Since = 3, KeepsLinks = true)]
    public double? NormalizedDoppler { get; init; }

    /// <summary>The Rician factor of every UE's link that is in line of sight. Null means the cited 13 − 0.03 d dB.</summary>
    [Key(Origin.Cited, "Rician factor of the UEs' links in line of sight. auto is 13 − 0.03 d at d metres", -100, 100, "dB", Since = 3)]
    public double? RicianFactorDb { get; init; }

    /// <summary>Between neighbouring antennas of a BS, in wavelengths.</summary>
    [Key(Origin.Cited, "Spacing of a BS's antennas", 0.01, 100, "wavelengths", Since = 3)]
    public double AntennaSpacing { get; init; } = 0.5;

    /// <summary>Between neighbouring IRS elements, in wavelengths. An element fills its square, so its gain grows with the spacing.</summary>
    [Key(Origin.Cited, "Spacing of the IRS elements, which is also their side", 0.01, 10, "wavelengths", Since = 3)]
    public double IrsSpacing { get; init; } = 0.25;

    /// <summary>Takes the cited path loss to hold at 2 GHz, and adds 20 log10(f_c / 2 GHz) dB to it on every hop.</summary>
    [Key(Origin.Assumed, "Whether the path loss of every hop grows by 20 log10(f_c / 2 GHz) dB", Since = 3)]
    public bool PathLossFollowsCarrier { get; init; }

    /// <summary>N, the antennas of a BS.</summary>
    public int Antennas => AntennaRows * AntennaColumns;

    /// <summary>M, the elements of an IRS.</summary>
    public int Elements => IrsRows * IrsColumns;

    /// <summary>σ² at one antenna.</summary>
    public double NoisePowerDbm => -174 + Decibel.From(BandwidthMHz * 1e6) + NoiseFigureDb;

    /// <summary>Every parameter with its value, unit and origin.</summary>
    public IReadOnlyList<Parameter> Parameters =>
    [
        .. from key in ScenarioKey.All
           let parameter = key.Describe(this)
           select FittedKeys.Contains(key.Name) && IsPrinted ? parameter with { Origin = Origin.Fitted } : parameter,
    ];

    /// <summary>Names what differs from the paper scenario, or from the printed one.</summary>
    public override string ToString()
    {
        string name = IsPrinted ? "Printed scenario" : "Paper scenario";
        string[] changes = [.. Parameters.Where(p => p.Origin == Origin.Changed).Select(p => $"{p.Key} = {p.Value}")];
        return changes.Length == 0 ? name : $"{name} with {string.Join(", ", changes)}";
    }
}
