using System.Numerics;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>Pilots of unit modulus.</summary>
internal sealed class PilotSource(PilotSymbol kind) : ISymbolSource
{
    private static readonly Complex QpskPoint = new(Math.Sqrt(0.5), Math.Sqrt(0.5));

    public void Fill(SplitMatrix symbols, RandomStream random)
    {
        for (int row = 0; row < symbols.Rows; row++)
        {
            for (int column = 0; column < symbols.Columns; column++)
                symbols[row, column] = kind == PilotSymbol.Qpsk ? QpskPoint : random.Phasor();
        }
    }

    public double PowerAfter(Quantizer quantizer)
    {
        if (kind == PilotSymbol.Qpsk)
            return quantizer.Apply(QpskPoint).Power();

        // On the quantizer's scale I is √2 sin φ, so it lies below an edge for the share ½ + asin(edge / √2) / π of the phases.
        double[] below = [0, .. quantizer.Thresholds.Select(edge => 0.5 + (Math.Asin(Math.Clamp(edge / Math.Sqrt(2), -1, 1)) / Math.PI)), 1];
        return quantizer.Levels.Select((level, i) => level * level * (below[i + 1] - below[i])).Sum();
    }
}
