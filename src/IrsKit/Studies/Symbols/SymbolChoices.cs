namespace IrsKit;

/// <summary>The data symbols of a symbol-level simulation. All have unit mean power.</summary>
public enum Modulation
{
    /// <summary>CN(0, 1), which the bound (17) and the converter model assume.</summary>
    Gaussian,

    /// <summary>(±1 ± j) / √2.</summary>
    Qpsk,

    /// <summary>The square constellation with ±1 and ±3, over √10, on I and Q.</summary>
    Qam16,
}

/// <summary>The pilot φ, of which the paper says only that |φ| = 1. The BS knows it. The choice matters to a true DAC alone.</summary>
public enum PilotSymbol
{
    /// <summary>A uniform phase, new in each block: the average over all pilots that the paper allows.</summary>
    RandomPhase,

    /// <summary>(1 + j) / √2, which any symmetric DAC passes without distortion: the best case.</summary>
    Qpsk,
}

/// <summary>What the DACs and ADCs of a symbol-level simulation are. An ideal converter passes its input in every case.</summary>
public enum ConverterModel
{
    /// <summary>Equations (11) and (13): the gain α, plus independent Gaussian noise of α(1 − α) times the input power.</summary>
    Paper,

    /// <summary><see cref="Quantizer.LloydMax"/> on I and on Q.</summary>
    LloydMax,

    /// <summary><see cref="Quantizer.Uniform"/> on I and on Q.</summary>
    Uniform,
}

/// <summary>The power to which each true ADC's range is set. The output is scaled back by the same factor.</summary>
public enum GainControl
{
    /// <summary>The antenna's power given the channels of that instant, as equation (13) assumes.</summary>
    Instantaneous,

    /// <summary>That power averaged over the fading, which needs only the statistics. Each pilot instant has its own setting.</summary>
    LongTerm,
}
