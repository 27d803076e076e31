using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of <see cref="MrcClosedForm"/>. Only diagonals of the products are needed, so a pair of UEs costs O(N²).</summary>
internal sealed class MrcMoments
{
    private readonly StationModel _station;

    // F A and Fᴴ A, their adjoints, and |F_mq|² W_q in the real parts of the last.
    private readonly SplitMatrix _fa, _fha, _faAdjoint, _fhaAdjoint, _spread;

    private MrcMoments(StationModel station, SplitMatrix filterAdjoint)
    {
        _station = station;
        (_fa, _fha, _spread) = (filterAdjoint.Adjoint(), filterAdjoint.Clone(), new SplitMatrix(station.Antennas, station.Antennas));
        for (int m = 0; m < station.Antennas; m++)
            Spans.SquaredMagnitudes(_spread.Re(m), _fa.Re(m), _fa.Im(m));
        _spread.ScaleColumns(station.Distortion);
        (_faAdjoint, _fhaAdjoint) = (_fha.Clone(), _fa.Clone());
        _faAdjoint.ScaleRows(station.AdcGain);
        _fhaAdjoint.ScaleRows(station.AdcGain);
        _fa.ScaleColumns(station.AdcGain);
        _fha.ScaleColumns(station.AdcGain);
    }

    public static MomentTable Of(EstimatorModel estimator, Workers workers)
    {
        StationModel station = estimator.Station;
        var table = new MomentTable(station);
        var outer = new PackedHermitians(station.UsersPerCell, station.Antennas);
        SplitMatrix[] filters = workers.Map(station.UsersPerCell, k =>
        {
            SplitMatrix filter = estimator.FilterAdjoint(station.FirstOwn + k);
            SplitMatrix v = estimator.Kind == EstimatorKind.Aware
                ? estimator.EstimateCovariance[station.FirstOwn + k].Clone()
                : Factor.Cholesky(estimator.PilotCovariance(k, EstimatorKind.Aware)).Times(filter).Gram();
            v.ScaleRows(station.AdcGain);
            v.ScaleColumns(station.AdcGain);
            outer.Set(k, v);
            SplitMatrix.Release(v);
            return filter;
        });
        table.SetSecondMoments(outer);
        workers.For(station.UsersPerCell, k =>
        {
            table.Fresh(k).CopyTo(table.Now(k));
            table.FreshRf(k).CopyTo(table.NowRf(k));
            table.FreshAdc(k).CopyTo(table.NowAdc(k));
            var combiner = new MrcMoments(station, filters[k]);
            for (int u = k; u < station.Users; u += station.UsersPerCell)
                combiner.AddSamePilot(table, k, u);
            Spans.Multiply(table.NowRf(k), station.RadiatedPower);
            Spans.Multiply(table.NowAdc(k), station.RadiatedPower);
            SplitMatrix.Release(filters[k], combiner._fa, combiner._fha, combiner._faAdjoint, combiner._fhaAdjoint, combiner._spread);
        });
        return table;
    }

    /// <summary>[A Bᴴ]_mm.</summary>
    private static Complex RowProduct(SplitMatrix a, SplitMatrix b, int m) =>
        new(Spans.Dot(a.Row(m), b.Row(m)), Spans.Dot(a.Im(m), b.Re(m)) - Spans.Dot(a.Re(m), b.Im(m)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSamePilot(MomentTable table, int k, int user)
    {
        SplitMatrix c = _station.Covariance[user], los = _station.Los[user];
        double[] a = _station.AdcGain, w = _station.Distortion, power = new double[a.Length], squares = new double[a.Length];
        Complex trace = 0;
        double now = 0;
        for (int m = 0; m < a.Length; m++)
        {
            Complex diagonal = RowProduct(_fha, c, m);
            trace += a[m] * diagonal;
            now += w[m] * diagonal.Power();
            Spans.SquaredMagnitudes(squares, c.Re(m), c.Im(m));
            power[m] = RowProduct(_fa, c, m).Power() + Spans.Dot(_spread.Re(m), squares);
        }

        now += trace.Power();

        // Rows (Fᴴ A a_r)ᴴ and (F A a_r)ᴴ.
        SplitMatrix backward = los.Times(_fhaAdjoint), forward = los.Times(_faAdjoint);
        for (int r = 0; r < los.Rows; r++)
        {
            Spans.SquaredMagnitudes(squares, los.Re(r), los.Im(r));
            Complex form = 0;
            for (int m = 0; m < a.Length; m++)
            {
                form += a[m] * los[r, m] * Complex.Conjugate(backward[r, m]);
                now -= w[m] * squares[m] * backward[r, m].Power();
                power[m] -= squares[m] * (forward[r, m].Power() + Spans.Dot(_spread.Re(m), squares));
            }

            now -= form.Power();
        }

        double weight = _station.RadiatedPilotPower[user] * _station.PilotAging[user] * _station.PilotAging[user];
        table.Now(k)[user] += weight * Math.Max(0, now);
        for (int m = 0; m < a.Length; m++)
        {
            table.NowRf(k)[user] += weight * a[m] * a[m] * Math.Max(0, power[m]);
            table.NowAdc(k)[user] += weight * a[m] * (1 - a[m]) * Math.Max(0, power[m]);
        }

        if (user == _station.FirstOwn + k)
        {
            Complex mu = _station.DacGain[user] * Math.Sqrt(_station.Network.PilotPowerW[user]) * _station.PilotAging[user] * trace;
            (table.Mu(k)[0], table.Mu(k)[1]) = (mu.Real, mu.Imaginary);
        }
    }
}
