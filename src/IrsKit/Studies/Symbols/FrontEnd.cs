namespace IrsKit.Symbols;

/// <summary>The RF chain and ADC behind one antenna of a BS, equations (8), (9), (12) and (13). The thermal noise has power 1.</summary>
internal sealed class FrontEnd(Converter adc, double evm, GainControl control)
{
    public bool NeedsAdcNoise => adc.AddsNoise;

    /// <summary>Turns the I and Q parts of the antenna signal into the ADC's output.</summary>
    /// <param name="samples">Real and imaginary parts, in any order.</param>
    /// <param name="power">The signal's power given the channels: this antenna's entry of D.</param>
    /// <param name="meanPower">Its mean over the fading.</param>
    /// <param name="noise">As many parts of CN(0, 1), for the RF distortion and the thermal noise, which add up to one Gaussian.</param>
    /// <param name="adcNoise">As many again, for the paper's ADC.</param>
    public void Receive(Span<double> samples, double power, double meanPower, ReadOnlySpan<double> noise, ReadOnlySpan<double> adcNoise)
    {
        Spans.Add(samples, Math.Sqrt((evm * evm * power) + 1), noise);
        double known = control == GainControl.LongTerm && adc.Quantizer is not null ? meanPower : power;
        adc.Convert(samples, ((1 + (evm * evm)) * known) + 1, adcNoise);
    }
}
