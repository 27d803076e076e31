using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// What a UE adds to MRC's output power because its channel is in the estimate: the same-pilot terms of <see cref="MrcClosedForm"/>,
/// now_u + Σ W_m vg_um, without their factor P̃ ϑ̃². With F = Hᴴ, d = diag(H A C), e = diag(F A C) and S_mq = W_m W_q |H_mq|², that is
/// |Σ A_m d_m|² + Σ W_m (|d_m|² + |e_m|²) + Σ S_mq |C_mq|², less the same for each a_r a_rᴴ in place of C.
/// </summary>
internal sealed class CoherentPower
{
    private readonly StationStatistics _statistics;
    private readonly Arena _arena;
    private readonly double[] _a, _w;
    private readonly Vector<double>[] _aPacks, _wPacks;

    // H, F, H A, F A, the symmetric part of S, and the derivatives by H and F.
    private readonly SplitMatrix _h, _f, _ha, _fa, _spread, _hBar, _fBar;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CoherentPower(StationStatistics statistics, SplitMatrix filter)
    {
        (_statistics, _arena, _a, _w) = (statistics, statistics.Arena, statistics.AdcGain, statistics.Distortion);
        (_aPacks, _wPacks, _h, _f) = (Pack.Padded(_a), Pack.Padded(_w), filter, _arena.Adjoint(filter));
        (_ha, _fa, _spread) = (_arena.Copy(_h), _arena.Copy(_f), _arena.Any(_a.Length, _a.Length));
        (_hBar, _fBar) = (_arena.Zeros(_a.Length, _a.Length), _arena.Zeros(_a.Length, _a.Length));
        _ha.ScaleColumns(_a);
        _fa.ScaleColumns(_a);
        for (int m = 0; m < _a.Length; m++)
        {
            PackRow h = new(_h, m), f = new(_f, m), spread = new(_spread, m);
            for (int i = 0; i < h.Count; i++)
                spread[i] = new Pack(_w[m] / 2 * _wPacks[i] * (h[i].Power + f[i].Power), default);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Part Of(int user)
    {
        SplitMatrix covariance = _statistics.Covariance[user], los = _statistics.Los[user];
        var part = new Part(user, new Complex[_a.Length], new Complex[_a.Length], _arena.Copy(los), _arena.Any(los.Rows, los.Columns));
        Vector<double> sum = default;
        for (int m = 0; m < _a.Length; m++)
        {
            (part.D[m], part.E[m]) = (StationStatistics.RowProduct(_ha, covariance, m), StationStatistics.RowProduct(_fa, covariance, m));
            part.Trace += _a[m] * part.D[m];
            part.Value += _w[m] * (part.D[m].Power() + part.E[m].Power());
            PackRow c = new(covariance, m), spread = new(_spread, m);
            for (int i = 0; i < c.Count; i++)
                sum += spread[i].Re * c[i].Power;
        }

        part.LosA.ScaleColumns(_a);
        for (int r = 0; r < los.Rows; r++)
        {
            Spans.SquaredMagnitudes(part.Squares.Re(r), los.Re(r), los.Im(r));
            part.Squares.Im(r).Clear();
        }

        part.Products = (_arena.Times(part.LosA, _h), _arena.Times(part.LosA, _f), _arena.Times(part.Squares, _spread));
        for (int r = 0; r < los.Rows; r++)
        {
            part.Value -= StationStatistics.RowProduct(part.Products.ByH, part.LosA, r).Power();
            PackRow squares = new(part.Squares, r), byH = new(part.Products.ByH, r);
            PackRow byF = new(part.Products.ByF, r), byS = new(part.Products.ByS, r);
            for (int i = 0; i < squares.Count; i++)
                sum -= squares[i].Re * ((_wPacks[i] * (byH[i].Power + byF[i].Power)) + byS[i].Re);
        }

        part.Value += part.Trace.Power() + Vector.Sum(sum);
        return part;
    }

    /// <summary>The way back, given the derivative by the part's value.</summary>
    public void Back(Part part, double valueBar)
    {
        using Arena.Scope scope = _arena.Open();
        BackToCovariance(part, 2 * valueBar);
        BackToLos(part, -2 * valueBar);
    }

    /// <summary>H̄, after the last <see cref="Back"/>.</summary>
    public SplitMatrix FilterBar()
    {
        _hBar.Add(1, _arena.Adjoint(_fBar));
        return _hBar;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackToCovariance(Part part, double twice)
    {
        SplitMatrix losSquares = _arena.AdjointTimes(part.Squares, part.Squares);
        for (int m = 0; m < _a.Length; m++)
        {
            Pack dBar = Pack.Of(twice * ((_a[m] * part.Trace) + (_w[m] * part.D[m]))), eBar = Pack.Of(twice * _w[m] * part.E[m]);
            PackRow c = new(_statistics.Covariance[part.User], m), cBar = new(_statistics.CovarianceBar[part.User], m);
            PackRow h = new(_h, m), ha = new(_ha, m), fa = new(_fa, m), hBar = new(_hBar, m), fBar = new(_fBar, m);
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
    private void BackToLos(Part part, double twice)
    {
        SplitMatrix los = _statistics.Los[part.User];
        SplitMatrix byHBar = _arena.Any(los.Rows, los.Columns), byFBar = _arena.Any(los.Rows, los.Columns);
        SplitMatrix losABar = _arena.Any(los.Rows, los.Columns);
        for (int r = 0; r < los.Rows; r++)
        {
            var formBar = Pack.Of(twice * StationStatistics.RowProduct(part.Products.ByH, part.LosA, r));
            PackRow squares = new(part.Squares, r), byH = new(part.Products.ByH, r);
            PackRow byF = new(part.Products.ByF, r), byS = new(part.Products.ByS, r);
            PackRow row = new(los, r), rowBar = new(_statistics.LosBar[part.User], r), losA = new(part.LosA, r);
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
        Gemm.Multiply(byHBar, _f, losABar, add);
        Gemm.Multiply(byFBar, _h, losABar, add);
        Gemm.Multiply(part.LosA, byHBar, _hBar, add with { Adjoint = true });
        Gemm.Multiply(part.LosA, byFBar, _fBar, add with { Adjoint = true });
        losABar.ScaleColumns(_a);
        _statistics.LosBar[part.User].Add(1, losABar);
    }

    /// <summary>One UE's value, and what the way back needs. The rows of LosA are a_rᴴ A, and those of Squares are |a_r|².</summary>
    internal sealed record Part(int User, Complex[] D, Complex[] E, SplitMatrix LosA, SplitMatrix Squares)
    {
        public double Value { get; set; }

        /// <summary>Σ A_m d_m.</summary>
        public Complex Trace { get; set; }

        /// <summary>LosA · H, LosA · F and Squares · S.</summary>
        public (SplitMatrix ByH, SplitMatrix ByF, SplitMatrix ByS) Products { get; set; }
    }
}
