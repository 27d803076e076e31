using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>The exact moments of v = F y, which is MRC on any linear estimator.</summary>
internal static class MrcClosedForm
{
    /// <summary>[own UE], given the true BS and each UE's filter F.</summary>
    public static IReadOnlyList<Moments> Of(Station station, Func<int, Matrix<Complex>> filter) =>
        Lists.Of(station.OwnUsers.Count, k => Of(station, k, filter(station.OwnUsers[k])));

    private static Moments Of(Station station, int k, Matrix<Complex> f)
    {
        Network network = station.Network;
        int own = station.OwnUsers[k], pilot = network.Roster.PilotOf[own];

        // V = E[v vᴴ], and A V A = E[b bᴴ].
        Matrix<Complex> a = station.AdcGain, v = f.Sandwich(station.PilotCovariance(pilot)), ava = a * v * a;
        Complex mu = Complex.Conjugate((a * f).TraceOfProduct(station.CrossCovariance(own)));
        Vector<double> v2 = v.Diagonal().Real();
        Vector<double> fresh = Vector<double>.Build.Dense(network.Users, u => ava.TraceOfProduct(station.C(u)).Real);

        // A UE on another pilot is independent of the combiner.
        Vector<double> now = fresh.Clone();
        Matrix<double> vg =
            Matrix<double>.Build.Dense(network.Users, network.Antennas, (u, m) => v2[m] * station.C(u)[m, m].Real);

        // A UE on the same pilot adds fourth moments. Each LoS vector takes one part back, because a unit phasor has
        // E|x|⁴ = 1 where a Gaussian has 2.
        foreach (int u in network.Roster.OnPilot[pilot])
        {
            (double moreNow, Vector<double> moreVg) = Fourth(station, f, station.C(u));
            foreach (Vector<Complex> los in station.Channel(u).Los.EnumerateColumns())
            {
                (double losNow, Vector<double> losVg) = Fourth(station, f, los.OuterProduct(los.Conjugate()));
                (moreNow, moreVg) = (moreNow - losNow, moreVg - losVg);
            }

            double weight = network.RadiatedPilotPowerW(u) * Math.Pow(network.PilotAging(u), 2);
            now[u] += weight * moreNow;
            vg.SetRow(u, vg.Row(u) + (weight * moreVg));
        }

        return new Moments(station, k, mu, now, fresh, v2, vg) { SurfaceNoise = ava.TraceOfProduct(station.SurfaceNoise).Real };
    }

    /// <summary>
    /// What a Gaussian channel of covariance C adds by being in the pilot:
    /// through the signal, and through the distortion W.
    /// </summary>
    private static (double Now, Vector<double> Vg) Fourth(Station station, Matrix<Complex> f, Matrix<Complex> c)
    {
        Matrix<Complex> a = station.AdcGain;
        Vector<double> w = station.Distortion;
        Vector<Complex> d = (a * f).ConjugateTransposeThisAndMultiply(c).Diagonal();
        Vector<Complex> e = (f * a * c).Diagonal();
        double Distorted(int m) => Enumerable.Range(0, w.Count).Sum(q => f[m, q].Power() * w[q] * c[q, m].Power());

        double now = (a * d).Sum().Power() + w.DotProduct(d.Powers());
        return (now, e.Powers() + Vector<double>.Build.Dense(w.Count, Distorted));
    }
}
