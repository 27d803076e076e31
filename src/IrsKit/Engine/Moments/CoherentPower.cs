using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// What a UE adds to MRC's moments because its channel is in the estimate. With F = Hᴴ, d = diag(H A C) and e = diag(F A C), it adds
/// |Σ A_m d_m|² + Σ W_m |d_m|² to now and |e_m|² + Σ_q W_q |H_qm|² |C_qm|² to vg_m, each less the same for every a_r a_rᴴ in place of C.
/// Only diagonals are needed, so a pair of UEs costs O(N²).
/// </summary>
internal sealed class CoherentPower
{
    private readonly StationModel _station;
    private readonly Vector<double>[] _w;

    // W_q |H_qm|², in the real parts.
    private readonly SplitMatrix _spread;

    /// <summary>Takes over H.</summary>
    public CoherentPower(StationModel station, SplitMatrix filterAdjoint)
    {
        (_station, _w, H, F) = (station, Pack.Padded(station.Distortion), filterAdjoint, filterAdjoint.Adjoint());
        (HA, FA, _spread) = (H.Clone(), F.Clone(), Squares(H));
        HA.ScaleColumns(station.AdcGain);
        FA.ScaleColumns(station.AdcGain);
        _spread.ScaleRows(station.Distortion);
    }

    public SplitMatrix H { get; }

    public SplitMatrix F { get; }

    public SplitMatrix HA { get; }

    public SplitMatrix FA { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Part Of(int user)
    {
        SplitMatrix covariance = _station.Covariance[user], losA = _station.Los[user].Clone(), squares = Squares(losA), vg = Arena.Zeros(1, losA.Columns);
        losA.ScaleColumns(_station.AdcGain);
        double aging = _station.PilotAging[user];
        var part = new Part(user, _station.RadiatedPilotPower[user] * aging * aging, losA, squares, losA.Times(H), losA.Times(F), vg);
        var power = new PackRow(vg, 0);
        for (int m = 0; m < covariance.Rows; m++)
        {
            (part.D[m], part.E[m]) = (Rows.Product(HA, covariance, m), Rows.Product(FA, covariance, m));
            part.Trace += _station.AdcGain[m] * part.D[m];
            part.Now += _station.Distortion[m] * part.D[m].Power();
            PackRow c = new(covariance, m), spread = new(_spread, m);
            for (int i = 0; i < c.Count; i++)
                power[i] += new Pack(spread[i].Re * c[i].Power, default);
        }

        for (int m = 0; m < covariance.Rows; m++)
            vg.Re(0)[m] += part.E[m].Power();
        SplitMatrix spreadLos = squares.Times(_spread);
        Vector<double> distorted = default;
        for (int r = 0; r < losA.Rows; r++)
        {
            part.Now -= Rows.Product(part.ByH, losA, r).Power();
            PackRow square = new(squares, r), byH = new(part.ByH, r), byF = new(part.ByF, r), spread = new(spreadLos, r);
            for (int i = 0; i < square.Count; i++)
            {
                distorted += _w[i] * square[i].Re * byF[i].Power;
                power[i] += new Pack(-square[i].Re * (byH[i].Power + spread[i].Re), default);
            }
        }

        part.Now += part.Trace.Power() - Vector.Sum(distorted);
        return part;
    }

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() => SplitMatrix.Release(H, F, HA, FA, _spread);

    /// <summary>The squared magnitudes, in the real parts.</summary>
    private static SplitMatrix Squares(SplitMatrix values)
    {
        SplitMatrix squares = Arena.Zeros(values.Rows, values.Columns);
        for (int m = 0; m < values.Rows; m++)
            Spans.SquaredMagnitudes(squares.Re(m), values.Re(m), values.Im(m));
        return squares;
    }

    /// <summary>
    /// One UE's additions, Now and the one row of Vg, without their Weight P̃ ϑ̃², and the steps to them. The rows of LosA are a_rᴴ A and
    /// those of Squares are |a_r|²; ByH and ByF are LosA · H and LosA · F.
    /// </summary>
    internal sealed record Part(int User, double Weight, SplitMatrix LosA, SplitMatrix Squares, SplitMatrix ByH, SplitMatrix ByF, SplitMatrix Vg)
    {
        public Complex[] D { get; } = new Complex[Vg.Columns];

        public Complex[] E { get; } = new Complex[Vg.Columns];

        /// <summary>Σ A_m d_m.</summary>
        public Complex Trace { get; set; }

        public double Now { get; set; }
    }
}
