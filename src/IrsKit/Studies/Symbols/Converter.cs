namespace IrsKit.Symbols;

/// <summary>One DAC or ADC: a true quantizer, or the paper's gain and noise.</summary>
/// <param name="Gain">α.</param>
/// <param name="Quantizer">Null for the paper's model, of which an ideal converter is the case α = 1.</param>
internal sealed record Converter(double Gain, Quantizer? Quantizer)
{
    /// <summary>How far 1 − α may be from a distortion factor. Neighbouring factors differ threefold or more.</summary>
    private const double Tolerance = 0.1;

    public bool AddsNoise => Quantizer is null && Gain < 1;

    /// <summary>The converter that a network's gain stands for. <paramref name="key"/> names that gain in a message.</summary>
    public static Converter Of(ConverterModel model, double gain, FormattableString key)
    {
        double distortion = 1 - gain;
        if (model == ConverterModel.Paper || distortion < (1 - Tolerance) * new Bits(Quantizer.MostBits).Distortion)
            return new Converter(gain, null);

        Bits nearest = Enumerable.Range(1, Quantizer.MostBits).MinBy(bits => Math.Abs(Math.Log(distortion / new Bits(bits).Distortion)));
        int count = nearest.Count!.Value;
        Guard.That(Math.Abs((distortion / nearest.Distortion) - 1) <= Tolerance,
            $"{key} is {gain}, but a true quantizer needs the gain of a whole number of bits: the nearest is {nearest.Gain:0.#########} for {count}. Use that, or the paper's converter model.");
        return new Converter(gain, model == ConverterModel.LloydMax ? Quantizer.LloydMax(count) : Quantizer.Uniform(count));
    }

    /// <summary>Converts I and Q samples in place.</summary>
    /// <param name="samples">Real and imaginary parts, in any order.</param>
    /// <param name="power">The complex power that the converter is set for.</param>
    /// <param name="noise">As many parts of CN(0, 1), read if <see cref="AddsNoise"/>.</param>
    public void Convert(Span<double> samples, double power, ReadOnlySpan<double> noise)
    {
        Quantizer?.Apply(samples, Math.Sqrt(power / 2));
        if (AddsNoise)
        {
            Spans.Scale(samples, Gain);
            Spans.Add(samples, Math.Sqrt(Gain * (1 - Gain) * power), noise);
        }
    }

    /// <summary>
    /// The factor that brings a true DAC's output power to the model's α, for symbols of unit power. Without it a 2-bit DAC would
    /// send QPSK 4 dB too loud, merely because its points fall just beyond a threshold.
    /// </summary>
    public double Trim(ISymbolSource source) => Quantizer is null ? 1 : Math.Sqrt(Gain / source.PowerAfter(Quantizer));
}
