namespace IrsKit;

/// <summary>
/// What the designer of an MMSE receiver accounts for.
/// Whatever is left out is taken to be ideal, though it is still there.
/// </summary>
[Flags]
public enum Awareness
{
    /// <summary>The estimates are taken for the channels, now and later, and the hardware for ideal.</summary>
    None = 0,

    /// <summary>The covariance C − Ĉ of each estimate's error.</summary>
    EstimationError = 1,

    /// <summary>
    /// That only the share ϑ² of a channel is left at a data instant. The combiners then change with the instant.
    /// </summary>
    Aging = 2,

    /// <summary>The gain and the quantization noise of the UEs' DACs.</summary>
    Dac = 4,

    /// <summary>The distortion κ_u of the UEs' RF chains.</summary>
    UserRf = 8,

    /// <summary>The distortion κ_b of the BS's RF chains.</summary>
    StationRf = 16,

    /// <summary>The gain and the quantization noise of the BS's ADCs.</summary>
    Adc = 32,

    /// <summary>The RF distortion at both ends.</summary>
    Rf = UserRf | StationRf,

    /// <summary>All converters and RF chains.</summary>
    Hardware = Dac | Rf | Adc,

    /// <summary>Everything, as DAA-MMSE.</summary>
    All = EstimationError | Aging | Hardware,
}
