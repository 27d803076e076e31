using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IrsKit.Engine;

/// <summary>
/// One UE's <see cref="MomentTable.BareTerms"/> at the nodes, as logarithms to interpolate. The receiver trades the nine impairments
/// against each other, so their sum over DS is smoother than any one of them. That ratio has a curve of its own, which decides
/// the SE, and the nine are scaled to it.
/// </summary>
internal sealed class TermCurves
{
    /// <summary>The estimated error in SE, in bit/s/Hz, that is let through. The promise is 1e-3.</summary>
    private const double SeTolerance = 3e-4;

    /// <summary>How far, relatively, the nine curves may miss the curve of their sum.</summary>
    private const double SumTolerance = 5e-3;

    private readonly double[][] _terms;
    private readonly bool[] _logarithmic;
    private readonly double[]? _ratio;
    private readonly bool _isSilent, _mayDip;

    /// <param name="bare">At each node.</param>
    /// <param name="kept">The UE's ϑ² at each node.</param>
    /// <param name="mayDip">See <see cref="Timeline.IsPredicted"/>.</param>
    public TermCurves(SinrTerms[] bare, double[] kept, bool mayDip)
    {
        _mayDip = mayDip;
        double[][] values = Array.ConvertAll(bare, terms => terms.ToArray());
        (_terms, _logarithmic) = (new double[SinrTerms.Count][], new bool[SinrTerms.Count]);
        for (int t = 0; t < SinrTerms.Count; t++)
        {
            _logarithmic[t] = Array.TrueForAll(values, node => node[t] > 0);
            _terms[t] = Array.ConvertAll(values, node => _logarithmic[t] ? Math.Log(node[t]) : node[t]);
        }

        // A silent UE has no DS, and an SE of 0 throughout. One that has none at some nodes only cannot be fitted.
        _isSilent = Array.TrueForAll(bare, terms => terms.DS == 0);
        _ratio = _logarithmic[0] ? [.. bare.Select((terms, node) => LogRatio(terms, kept[node]))] : null;
    }

    /// <summary>The bare terms at the stencil's point, and whether they can be trusted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryInterpolate(Stencil stencil, double kept, out SinrTerms bare)
    {
        bare = default;
        Span<double> terms = MemoryMarshal.Cast<SinrTerms, double>(new Span<SinrTerms>(ref bare));
        for (int t = 0; t < terms.Length; t++)
        {
            double value = stencil.Value(_terms[t]);
            terms[t] = _logarithmic[t] ? Math.Exp(value) : Math.Max(0, value);
        }

        if (_ratio is null)
            return _isSilent;
        double ratio = stencil.Value(_ratio), error = stencil.Error(_ratio);
        double mismatch = ratio - LogRatio(bare, kept), scale = Math.Exp(mismatch);
        for (int t = 1; t < terms.Length; t++)
            terms[t] *= scale;

        // An error in the logarithm counts for little where the SINR is small. But a curve through a dip can be far too low
        // beside it, so there the error is weighed with the best SINR nearby.
        double best = _mayDip ? Math.Min(ratio, stencil.Least(_ratio)) : ratio;
        double slope = kept / (kept + Math.Exp(best)) / Math.Log(2);
        return slope * error <= SeTolerance && Math.Abs(mismatch) <= SumTolerance;
    }

    /// <summary>ln(ϑ² / SINR), which stays finite where ϑ = 0.</summary>
    private static double LogRatio(in SinrTerms bare, double kept) =>
        Math.Log(MomentTable.Aged(bare, kept).Impairments) - Math.Log(bare.DS);
}
