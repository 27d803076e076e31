using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>The exact moments of v = F y, for either estimator.</summary>
internal static class MrcClosedForm
{
    public static Moments Of(ChannelEstimator estimator, int k)
    {
        Station station = estimator.Station;
        Network net = station.Network;
        int own = station.OwnUsers[k], pilot = net.Roster.PilotOf[own], antennas = net.Antennas;
        Matrix<Complex> a = station.AdcGain, f = estimator.Filter(own), gH = (a * f).ConjugateTranspose();
        Matrix<Complex> v = (f * estimator.PilotCovariance(pilot)).ConjugateTransposeAndMultiply(f), ava = a * v * a;
        Vector<double> w = station.Distortion;

        // A UE on another pilot is independent of the combiner.
        Complex mu = gH.TraceOfProduct(estimator.Cross(own).ConjugateTranspose());
        Vector<double> v2 = v.Diagonal().Real();
        Vector<double> fresh = Vector<double>.Build.Dense(net.Users, u => ava.TraceOfProduct(station.Of(u).Covariance).Real);
        Vector<double> now = fresh.Clone();
        Matrix<double> vg = Matrix<double>.Build.Dense(net.Users, antennas, (u, m) => v2[m] * station.Of(u).Covariance[m, m].Real);

        // A UE on the same pilot adds fourth moments. Each LoS vector takes one part back, because a unit phasor has
        // E|x|⁴ = 1 where a Gaussian has 2.
        foreach (int u in net.Roster.OnPilot[pilot])
        {
            (Vector<double> Power, double Coherent) Fourth(Matrix<Complex> c)
            {
                Vector<Complex> diagonal = (gH * c).Diagonal(), filtered = (f * a * c).Diagonal();
                double coherent = (a * diagonal).Sum().Power() + w.DotProduct(diagonal.Map(entry => entry.Power()));
                return (Vector<double>.Build.Dense(antennas, m =>
                    filtered[m].Power() + Enumerable.Range(0, antennas).Sum(q => f[m, q].Power() * w[q] * c[q, m].Power())), coherent);
            }

            (Vector<double> power, double coherent) = Fourth(station.Of(u).Covariance);
            foreach (Vector<Complex> los in station.Of(u).Los.EnumerateColumns())
            {
                (Vector<double> losPower, double losCoherent) = Fourth(los.OuterProduct(los.Conjugate()));
                (power, coherent) = (power - losPower, coherent - losCoherent);
            }

            double weight = net.RadiatedPilotPowerW(u) * Math.Pow(net.PilotAging(u), 2);
            now[u] += weight * coherent;
            vg.SetRow(u, vg.Row(u) + (weight * power));
        }

        return new Moments(station, k, null, mu, now, fresh, v2, vg);
    }
}
