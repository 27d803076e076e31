namespace IrsKit.Symbols;

/// <summary>A UE's DAC and RF chain, equations (5), (6) and (11), set for one power and one kind of symbol.</summary>
internal sealed class Transmitter(Converter dac, double evm, double powerW, ISymbolSource source)
{
    private readonly double _amplitude = Math.Sqrt(powerW) * dac.Trim(source), _rfDeviation = evm * Math.Sqrt(dac.Gain * powerW);

    /// <summary>The mean power that leaves the antenna.</summary>
    public double Power { get; } = dac.Gain * powerW * (1 + (evm * evm));

    /// <summary>Turns the I and Q parts of symbols into what is radiated. The two noises are as many parts of CN(0, 1).</summary>
    public void Send(Span<double> samples, ReadOnlySpan<double> dacNoise, ReadOnlySpan<double> rfNoise)
    {
        dac.Convert(samples, 1, dacNoise);
        Spans.Scale(samples, _amplitude);
        Spans.Add(samples, _rfDeviation, rfNoise);
    }
}
