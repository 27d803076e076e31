using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of <see cref="MrcClosedForm"/>.</summary>
internal static class MrcMoments
{
    /// <param name="estimator">It needs the BS's own UEs only.</param>
    /// <param name="workers">For the own UEs.</param>
    /// <param name="then">Called for each own UE k once its moments are in the table, while the parts of its pilot's UEs still exist.</param>
    public static MomentTable Of(FilterEstimator estimator, Workers workers, Action<MomentTable, int, CoherentPower, CoherentPower.Part[]>? then = null)
    {
        StationModel station = estimator.Truth;
        var table = new MomentTable(station);
        var outer = new PackedHermitians(station.Own.Length, station.Antennas);
        SplitMatrix[] filters = workers.Map(station.Own.Length, k =>
        {
            SplitMatrix filter = estimator.FilterAdjoint(station.Own[k]);
            Spans.Scale(filter.Data, estimator.Units);

            // V = F Ψ Fᴴ, which only Theorem 1 with right beliefs has worked out already.
            SplitMatrix v = estimator.Estimator == Estimator.Lmmse && estimator.Station == station
                ? estimator.EstimateCovariance[station.Own[k]].Clone()
                : Factor.Cholesky(station.PilotCovariance(station.Roster.PilotOf[station.Own[k]])).Times(filter).Gram();
            v.ScaleRows(station.AdcGain);
            v.ScaleColumns(station.AdcGain);
            outer.Set(k, v);
            SplitMatrix.Release(v);
            return filter;
        });
        table.SetSecondMoments(outer);
        workers.For(station.Own.Length, k =>
        {
            // A UE on another pilot is independent of the combiner.
            using Arena.Scope scope = Arena.Open();
            table.Fresh(k).CopyTo(table.Now(k));
            table.FreshRf(k).CopyTo(table.NowRf(k));
            table.FreshAdc(k).CopyTo(table.NowAdc(k));
            var coherent = new CoherentPower(station, filters[k]);
            CoherentPower.Part[] parts = Array.ConvertAll(station.Roster.OnPilot[station.Roster.PilotOf[station.Own[k]]], coherent.Of);
            foreach (CoherentPower.Part part in parts)
                Add(table, station, k, part);
            Spans.Multiply(table.NowRf(k), station.Weights.Power);
            Spans.Multiply(table.NowAdc(k), station.Weights.Power);
            then?.Invoke(table, k, coherent, parts);
            coherent.Release();
        });
        return table;
    }

    private static void Add(MomentTable table, StationModel station, int k, CoherentPower.Part part)
    {
        int user = part.User;
        table.Now(k)[user] += part.Weight * part.Now;
        for (int m = 0; m < station.Antennas; m++)
        {
            double a = station.AdcGain[m], power = part.Weight * part.Vg.Re(0)[m];
            table.NowRf(k)[user] += a * a * power * station.Weights.Rf[m];
            table.NowAdc(k)[user] += a * (1 - a) * power * station.Weights.Adc[m];
        }

        if (user == station.Own[k])
        {
            var mu = PilotSignal.Symbol(station, user).Wanted * station.PilotAging[user] * part.Trace;
            (table.Mu(k)[0], table.Mu(k)[1]) = (mu.Real, mu.Imaginary);
        }
    }
}
