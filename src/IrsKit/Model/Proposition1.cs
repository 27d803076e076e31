using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// Proposition 1: the combiner v_k = R_n⁻¹ A ĝ_k gives UE k the highest instantaneous SINR.
/// R_n is the covariance of the ADC output at instant n, given the estimates.
/// Every other MMSE receiver is the same formula with some parts left out: see <see cref="MmseRule"/>.
/// </summary>
internal static class Proposition1
{
    /// <summary>
    /// N × K, with v_k in column k.
    /// The constant factor α ϑ √p of the paper is left out, which keeps v defined where ϑ = 0.
    /// </summary>
    public static Matrix<Complex> Combiners(Observation seen, MmseRule rule)
    {
        // The paper prints the true channel g_k here. A BS has only the estimate.
        Matrix<Complex> g = rule.IsGenie ? seen.OwnTrueChannels : seen.OwnEstimates;
        Matrix<Complex> wanted = rule.Has(Awareness.Adc) ? seen.Station.AdcGain * g : g;
        Matrix<Complex> r = seen.Covariance(rule);
        if (!rule.LeavesOutOwn)
            return r.SolvePositive(wanted);

        // The paper's matrix is D_k = R_n − c_k c_kᴴ. With the estimate for g_k, that changes only the length of v_k.
        return Lists.Of(wanted.ColumnCount, k =>
        {
            Vector<Complex> c = seen.Signature(k);
            return (r - c.OuterProduct(c.Conjugate())).SolvePositive(wanted.Column(k).ToColumnMatrix());
        }).SideBySide();
    }

    /// <summary>
    /// Equation (23): R_n = out(Σ_u P_u (ϑ_u² ĝ_u ĝ_uᴴ + C_u − ϑ_u² Ĉ_u)), with each quantity as the designer assumes it.
    /// </summary>
    public static Matrix<Complex> Covariance(Observation seen, MmseRule rule)
    {
        Station station = seen.Station;
        (MmseWeights weights, Matrix<Complex> unknown) = seen.Memo.Of((rule, "plain"), () =>
        {
            MmseWeights w = rule.WeightsAt(
                seen.Network, station.Cell, kept: u => Math.Pow(seen.Aging(u), 2), gain: u => station.C(u).Trace().Real);

            // What the estimates do not tell is the same in every trial.
            Matrix<Complex> sum = w.OfSurfaceNoise * station.SurfaceNoise;
            foreach (int u in Enumerable.Range(0, seen.Network.Users).Where(u => w.OfCovariance[u] > 0))
                sum += (w.OfCovariance[u] * station.C(u)) - (w.OfExplained[u] * seen.Estimator.EstimateCovariance(u));
            return (w, sum);
        });

        Matrix<Complex> known = seen.Estimates.Sandwich(weights.OfEstimate.ToDiagonal());
        return Hardware.Output(known + unknown, weights.AdcGain, weights.Distortion, rule.Regularization);
    }
}
