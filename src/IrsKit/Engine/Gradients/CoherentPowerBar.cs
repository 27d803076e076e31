using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>The way back through one combiner's <see cref="CoherentPower"/>.</summary>
internal sealed class CoherentPowerBar
{
    private readonly StatisticsBar _statistics;
    private readonly CoherentPower _forward;
    private readonly double[] _a, _w;
    private readonly Vector<double>[] _aPacks, _wPacks;

    // The symmetric part of W_m W_q |H_mq|², and the derivatives by H and F.
    private readonly SplitMatrix _spread, _hBar, _fBar;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CoherentPowerBar(StatisticsBar statistics, CoherentPower forward)
    {
        (_statistics, _forward, _a, _w) = (statistics, forward, statistics.Station.AdcGain, statistics.Station.Distortion);
        (_aPacks, _wPacks, _spread) = (Pack.Padded(_a), Pack.Padded(_w), Arena.Any(_a.Length, _a.Length));
        (_hBar, _fBar) = (Arena.Zeros(_a.Length, _a.Length), Arena.Zeros(_a.Length, _a.Length));
        for (int m = 0; m < _a.Length; m++)
        {
            PackRow h = new(forward.H, m), f = new(forward.F, m), spread = new(_spread, m);
            for (int i = 0; i < h.Count; i++)
                spread[i] = new Pack(_w[m] / 2 * _wPacks[i] * (h[i].Power + f[i].Power), default);
        }
    }

    /// <summary>The way back, given the derivative by the part's Now + Σ W_m Vg_m.</summary>
    public void Back(CoherentPower.Part part, double valueBar)
    {
        using Arena.Scope scope = Arena.Open();
        BackToCovariance(part, 2 * valueBar);
        BackToLos(part, -2 * valueBar);
    }

    /// <summary>H̄, after the last <see cref="Back"/>.</summary>
    public SplitMatrix FilterBar()
    {
        _hBar.Add(1, _fBar.Adjoint());
        return _hBar;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackToCovariance(CoherentPower.Part part, double twice)
    {
        SplitMatrix losSquares = part.Squares.Gram();
        for (int m = 0; m < _a.Length; m++)
        {
            Pack dBar = Pack.Of(twice * ((_a[m] * part.Trace) + (_w[m] * part.D[m]))), eBar = Pack.Of(twice * _w[m] * part.E[m]);
            PackRow c = new(_statistics.Station.Covariance[part.User], m), cBar = new(_statistics.Covariance[part.User], m);
            PackRow h = new(_forward.H, m), ha = new(_forward.HA, m), fa = new(_forward.FA, m), hBar = new(_hBar, m), fBar = new(_fBar, m);
            PackRow spread = new(_spread, m), squares = new(losSquares, m);
            for (int i = 0; i < c.Count; i++)
            {
                Pack ac = _aPacks[i] * c[i];
                hBar[i] += (dBar * ac) + (twice * _w[m] * _wPacks[i] * (c[i].Power - squares[i].Re) * h[i]);
                fBar[i] += eBar * ac;
                cBar[i] += ha[i].TimesConjugate(dBar) + fa[i].TimesConjugate(eBar) + (twice * spread[i].Re * c[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackToLos(CoherentPower.Part part, double twice)
    {
        SplitMatrix los = _statistics.Station.Los[part.User];
        SplitMatrix byHBar = Arena.Any(los.Rows, los.Columns), byFBar = Arena.Any(los.Rows, los.Columns);
        SplitMatrix losABar = Arena.Any(los.Rows, los.Columns), losSpread = part.Squares.Times(_spread);
        for (int r = 0; r < los.Rows; r++)
        {
            var formBar = Pack.Of(twice * Rows.Product(part.ByH, part.LosA, r));
            PackRow squares = new(part.Squares, r), byH = new(part.ByH, r);
            PackRow byF = new(part.ByF, r), byS = new(losSpread, r);
            PackRow row = new(los, r), rowBar = new(_statistics.Los[part.User], r), losA = new(part.LosA, r);
            PackRow hBar = new(byHBar, r), fBar = new(byFBar, r), aBar = new(losABar, r);
            for (int i = 0; i < row.Count; i++)
            {
                Vector<double> weight = twice * _wPacks[i] * squares[i].Re;
                hBar[i] = (formBar * losA[i]) + (weight * byH[i]);
                fBar[i] = weight * byF[i];
                aBar[i] = byH[i].TimesConjugate(formBar);
                rowBar[i] += twice * ((_wPacks[i] * (byH[i].Power + byF[i].Power)) + (2 * byS[i].Re)) * row[i];
            }
        }

        var add = new GemmForm { Accumulate = true };
        Gemm.Multiply(byHBar, _forward.F, losABar, add);
        Gemm.Multiply(byFBar, _forward.H, losABar, add);
        Gemm.Multiply(part.LosA, byHBar, _hBar, add with { Adjoint = true });
        Gemm.Multiply(part.LosA, byFBar, _fBar, add with { Adjoint = true });
        losABar.ScaleColumns(_a);
        _statistics.Los[part.User].Add(1, losABar);
    }
}
