using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>Draws and decides the symbols of a modulation. A square constellation is the same evenly spaced amplitudes on I and on Q.</summary>
internal sealed class Alphabet : ISymbolSource
{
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Nearest(double part) => Math.Clamp(Math.Floor((part * _perSpacing) + (_amplitudes.Length / 2)), 0, _amplitudes.Length - 1);
}
