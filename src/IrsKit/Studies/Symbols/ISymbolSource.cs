using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>Random symbols of unit mean power.</summary>
internal interface ISymbolSource
{
    void Fill(SplitMatrix symbols, RandomStream random);

    /// <summary>E|Q(x)|², with the quantizer set for unit power.</summary>
    double PowerAfter(Quantizer quantizer);
}
