using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The five moments of one UE's combiner v that decide all ten terms of Table II. Here b = A v and g_u is the channel that is estimated;
/// the innovation of later instants integrates out exactly, so it is never drawn.
/// </summary>
public sealed class Moments
{
    private readonly Station _station;
    private readonly int _user;
    private readonly int? _onlyInstant;
    private readonly Vector<double> _now, _fresh, _v2;
    private readonly Matrix<double> _vg;

    internal Moments(Station station, int k, int? onlyInstant, Complex mu, Vector<double> now, Vector<double> fresh, Vector<double> v2, Matrix<double> vg)
    {
        (_station, _user, _onlyInstant) = (station, station.OwnUsers[k], onlyInstant);
        (Mu, _now, _fresh, _v2, _vg) = (mu, now, fresh, v2, vg);
    }

    /// <summary>μ = E[bᴴ g_k], the mean effective channel.</summary>
    public Complex Mu { get; }

    /// <summary>[UE]: E|bᴴ g_u|², the power taken from the channel that was estimated.</summary>
    public Vector<double> Now => _now.Clone();

    /// <summary>[UE]: E[bᴴ C_u b], the power taken from an independent copy of it.</summary>
    public Vector<double> Fresh => _fresh.Clone();

    /// <summary>[antenna]: E|v_m|².</summary>
    public Vector<double> V2 => _v2.Clone();

    /// <summary>UEs × antennas: E[|v_m|² |g_um|²].</summary>
    public Matrix<double> Vg => _vg.Clone();

    /// <summary>The exact moments of MRC for each of the BS's own UEs. The paper has no closed form; docs/model.md derives this one.</summary>
    public static IReadOnlyList<Moments> OfMrc(ChannelEstimator estimator)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        return Lists.Of(estimator.Station.OwnUsers.Count, k => MrcClosedForm.Of(estimator, k));
    }

    /// <summary>The sample moments of any receiver for each of the BS's own UEs.</summary>
    /// <param name="receiver">Designs the combiners.</param>
    /// <param name="trials">Draws at one BS, from <see cref="Station.Trials"/>.</param>
    /// <param name="instant">The data instant for which the combiners are designed.</param>
    public static IReadOnlyList<Moments> Sample(Receiver receiver, IEnumerable<Trial> trials, int instant)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        ArgumentNullException.ThrowIfNull(trials);
        Station? station = null;
        Sums[] sums = [];
        foreach (Trial trial in trials)
        {
            if (station is null)
                (station, sums) = (trial.Station, [.. trial.Station.OwnUsers.Select(user => new Sums(trial.Station, user))]);
            Guard.That(trial.Station == station, $"The trials come from different stations, but must all come from one.");
            Matrix<Complex> v = receiver.CheckedCombine(station.Estimator(receiver.Estimator).Observe(trial.Pilots, instant)), g = trial.Channels;
            for (int k = 0; k < sums.Length; k++)
                sums[k].Add(v.Column(k), g);
        }

        Guard.That(station is not null, $"There are no trials, but at least one is needed.");
        return Lists.Of(sums.Length, k => sums[k].Mean(k, receiver.DependsOnInstant ? instant : null));
    }

    /// <summary>Table II at a data instant. Moments of a receiver that does not depend on the instant serve the whole block.</summary>
    public SinrTerms Terms(int instant)
    {
        Network net = _station.Network;
        Guard.InRange(nameof(instant), instant, net.FirstDataInstant, net.BlockLength);
        Guard.That(instant == (_onlyInstant ?? instant), $"instant is {instant}, but these combiners were designed for instant {_onlyInstant}.");
        int k = _user;
        int[] users = [.. Enumerable.Range(0, net.Users)], antennas = [.. Enumerable.Range(0, net.Antennas)];
        IReadOnlyList<double> alpha = net.DacGain, p = net.DataPowerW, a = net.AdcGain[_station.Cell];
        double kappaU2 = net.UserEvm * net.UserEvm, kappaB2 = net.StationEvm * net.StationEvm;

        double[] s = [.. users.Select(u => Math.Pow(net.Aging(u, instant), 2))];
        double[] w = [.. users.Select(u => alpha[u] * alpha[u] * p[u])];
        double[] gamma = [.. users.Select(u => (s[u] * _now[u]) + ((1 - s[u]) * _fresh[u]))];
        double[] d = [.. antennas.Select(m => users.Sum(u =>
            net.RadiatedPowerW(u) * ((s[u] * _vg[u, m]) + ((1 - s[u]) * _v2[m] * _station.Of(u).Covariance[m, m].Real))))];
        bool SamePilot(int u) => net.Roster.PilotOf[u] == net.Roster.PilotOf[k];

        return new SinrTerms(
            DS: w[k] * s[k] * Mu.Power(),
            BU: w[k] * s[k] * Math.Max(0, _now[k] - Mu.Power()),
            CA: w[k] * (1 - s[k]) * _fresh[k],
            MUI: users.Where(u => !SamePilot(u)).Sum(u => w[u] * gamma[u]),
            PC: users.Where(u => SamePilot(u) && u != k).Sum(u => w[u] * gamma[u]),
            DAC: users.Sum(u => alpha[u] * (1 - alpha[u]) * p[u] * gamma[u]),
            TRF: users.Sum(u => kappaU2 * alpha[u] * p[u] * gamma[u]),
            RRF: antennas.Sum(m => kappaB2 * a[m] * a[m] * d[m]),
            ADC: antennas.Sum(m => a[m] * (1 - a[m]) * (((1 + kappaB2) * d[m]) + _v2[m])),
            NS: antennas.Sum(m => a[m] * a[m] * _v2[m]));
    }

    /// <summary>Running sums over the trials for one UE.</summary>
    private sealed class Sums(Station station, int user)
    {
        private readonly Matrix<Complex> _a = station.AdcGain, _outer = Matrix<Complex>.Build.Dense(station.Network.Antennas, station.Network.Antennas);
        private Matrix<double> _vg = Matrix<double>.Build.Dense(station.Network.Users, station.Network.Antennas);
        private Vector<double> _now = Vector<double>.Build.Dense(station.Network.Users), _v2 = Vector<double>.Build.Dense(station.Network.Antennas);
        private Complex _mu;
        private int _count;

        public void Add(Vector<Complex> v, Matrix<Complex> g)
        {
            Vector<Complex> b = _a * v, effective = b.Conjugate() * g;
            _count++;
            _mu += effective[user];
            _now += effective.Map(entry => entry.Power());
            _outer.Add(b.OuterProduct(b.Conjugate()), _outer);
            _v2 += v.Map(entry => entry.Power());
            _vg += Matrix<double>.Build.Dense(g.ColumnCount, g.RowCount, (u, m) => v[m].Power() * g[m, u].Power());
        }

        public Moments Mean(int k, int? onlyInstant)
        {
            // Σ bᴴ C b = tr(C Σ b bᴴ).
            Vector<double> fresh = Vector<double>.Build.Dense(_now.Count, u => station.Of(u).Covariance.TraceOfProduct(_outer).Real);
            return new Moments(station, k, onlyInstant, _mu / _count, _now / _count, fresh / _count, _v2 / _count, _vg / _count);
        }
    }
}
