namespace IrsKit;

/// <summary>The ten powers of Table II for one UE at one instant, relative to the noise power.</summary>
/// <param name="DS">Desired signal: the part that arrives over the mean effective channel.</param>
/// <param name="BU">
/// Beamforming uncertainty: the UE's own signal over the effective channel's deviation from its mean.
/// </param>
/// <param name="CA">Channel aging: its own signal over the innovation.</param>
/// <param name="MUI">Multi-user interference from UEs on other pilots.</param>
/// <param name="PC">Pilot contamination: interference from UEs on the same pilot.</param>
/// <param name="DAC">Quantization noise of all UEs' DACs.</param>
/// <param name="TRF">Distortion of all UEs' RF chains.</param>
/// <param name="RRF">Distortion of the BS's RF chains.</param>
/// <param name="ADC">Quantization noise of the BS's ADCs.</param>
/// <param name="NS">Thermal noise.</param>
public readonly record struct SinrTerms(
    double DS, double BU, double CA, double MUI, double PC, double DAC, double TRF, double RRF, double ADC, double NS)
{
    internal const int Count = 10;

    /// <summary>The ten names, in the order of <see cref="ToArray"/> and of the terms table.</summary>
    public static IReadOnlyList<string> Names { get; } = ["DS", "BU", "CA", "MUI", "PC", "DAC", "TRF", "RRF", "ADC", "NS"];

    /// <summary>DS over the other nine; 0 when nothing desired arrives.</summary>
    public double Sinr => DS > 0 ? DS / Impairments : 0;

    /// <summary>log2(1 + SINR) in bit/s/Hz: one summand of the bound (17).</summary>
    public double Se =>
        Sinr is var sinr && sinr < 1e-5 ? sinr * (1 - (sinr * (0.5 - (sinr / 3)))) / Math.Log(2) : Math.Log2(1 + sinr);

    internal double Impairments => BU + CA + MUI + PC + DAC + TRF + RRF + ADC + NS;

    internal bool IsFinite => double.IsFinite(DS + Impairments + Sinr);

    /// <summary>The ten values, in the order of <see cref="Names"/>.</summary>
    public double[] ToArray() => [DS, BU, CA, MUI, PC, DAC, TRF, RRF, ADC, NS];

    internal SinrTerms Times(double by) =>
        new(by * DS, by * BU, by * CA, by * MUI, by * PC, by * DAC, by * TRF, by * RRF, by * ADC, by * NS);

    internal SinrTerms Plus(in SinrTerms other) => new(
        DS + other.DS, BU + other.BU, CA + other.CA, MUI + other.MUI, PC + other.PC,
        DAC + other.DAC, TRF + other.TRF, RRF + other.RRF, ADC + other.ADC, NS + other.NS);
}
