using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>Draws and decides the symbols of a modulation. A square constellation is the same evenly spaced amplitudes on I and on Q.</summary>
internal sealed class Alphabet : ISymbolSource
{
    // Noise of unit variance, out to 8 deviations. For a smooth integrand under a Gaussian, equal steps are exact to about 1e-9.
    private const double NoiseStep = 0.25;
    private const int NoiseSteps = 32;

    // Empty for Gaussian symbols.
    private readonly double[] _amplitudes;
    private readonly double _perSpacing;

    public Alphabet(Modulation modulation)
    {
        int count = modulation switch { Modulation.Qpsk => 2, Modulation.Qam16 => 4, _ => 0 };
        double spacing = count == 0 ? 1 : Math.Sqrt(6.0 / ((count * count) - 1));
        (_amplitudes, _perSpacing) = ([.. Lists.Of(count, i => (i - ((count - 1) / 2.0)) * spacing)], 1 / spacing);
    }

    public bool IsDiscrete => _amplitudes.Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(SplitMatrix symbols, RandomStream random)
    {
        if (!IsDiscrete)
        {
            Draws.Fill(symbols, random);
            return;
        }

        for (int row = 0; row < symbols.Rows; row++)
        {
            foreach (ref double part in symbols.Row(row))
                part = _amplitudes[(int)(random.Uniform() * _amplitudes.Length)];
        }
    }

    /// <summary>Whether the point nearest to the received one is not the one that was sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsError(Complex sent, Complex received) =>
        Nearest(sent.Real) != Nearest(received.Real) | Nearest(sent.Imaginary) != Nearest(received.Imaginary);

    public double PowerAfter(Quantizer quantizer) =>
        IsDiscrete ? _amplitudes.Average(amplitude => Math.Pow(quantizer.Apply(amplitude * Math.Sqrt(2)), 2)) : 1 - quantizer.Distortion;

    /// <summary>The mutual information in Gaussian noise: twice that of I alone, which is log2 of its levels less the doubt that remains.</summary>
    public double Rate(double sinr)
    {
        if (!IsDiscrete)
            return Math.Log2(1 + sinr);
        double scale = Math.Sqrt(2) * Math.Sqrt(sinr), rate = 0;
        for (int step = -NoiseSteps; step <= NoiseSteps; step++)
        {
            double noise = step * NoiseStep, weight = NoiseStep * Math.Exp(-noise * noise / 2) / Math.Sqrt(2 * Math.PI);
            foreach (double sent in _amplitudes)
            {
                // How likely each level makes what was received, relative to the one that was sent.
                double odds = 0;
                foreach (double other in _amplitudes)
                    odds += Math.Exp(-scale * (sent - other) * (noise + (scale * (sent - other) / 2)));
                rate -= weight * Math.Log2(odds / _amplitudes.Length);
            }
        }

        return Math.Clamp(2 * rate / _amplitudes.Length, 0, 2 * Math.Log2(_amplitudes.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Nearest(double part) => Math.Clamp(Math.Floor((part * _perSpacing) + (_amplitudes.Length / 2)), 0, _amplitudes.Length - 1);
}
