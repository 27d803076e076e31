using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// The five moments of one UE's combiner v that decide all ten terms of Table II.
/// Here b = A v and g_u is the channel that is estimated.
/// With one block's pilots the innovation of later instants integrates out exactly, so it is never drawn.
/// </summary>
public sealed class Moments
{
    private readonly Vector<double> _now, _fresh, _v2;
    private readonly Matrix<double> _vg;

    internal Moments(Station station, int k, Complex mu, Vector<double> now, Vector<double> fresh, Vector<double> v2, Matrix<double> vg) =>
        (Station, User, Mu, _now, _fresh, _v2, _vg) = (station, station.OwnUsers[k], mu, now, fresh, v2, vg);

    /// <summary>The UE whose combiner this is, by its index in the network.</summary>
    public int User { get; }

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

    internal Station Station { get; }

    /// <summary>E[bᴴ Q b], the power taken from the noise of the surfaces.</summary>
    internal double SurfaceNoise { get; init; }

    /// <summary>The instant that the combiners were designed for, unless they serve all.</summary>
    private int? OnlyInstant { get; init; }

    private PilotBlocks Blocks { get; init; }

    /// <summary>
    /// The exact moments of MRC for each of the BS's own UEs.
    /// The paper has no closed form; docs/model.md derives this one.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The estimator is the perfect one, or uses several blocks. Sample those.
    /// </exception>
    public static IReadOnlyList<Moments> OfMrc(ChannelEstimator estimator)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        Guard.That(!estimator.Blocks.AreSeveral,
            $"MRC has no closed form with pilots of several blocks. Use Moments.Sample.");
        return MrcClosedForm.Of(estimator.Station, estimator.Filter);
    }

    /// <summary>The sample moments of any receiver for each of the BS's own UEs.</summary>
    /// <param name="receiver">Designs the combiners.</param>
    /// <param name="trials">Draws at one BS, such as those of <c>station.Trials</c>.</param>
    /// <param name="instant">The data instant for which the combiners are designed.</param>
    public static IReadOnlyList<Moments> Sample(Receiver receiver, IEnumerable<Trial> trials, int instant)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        return Sample(trials, instant, trial => receiver.CheckedCombine(receiver.Observe(trial, instant)), receiver.DependsOnInstant);
    }

    /// <summary>
    /// The sample moments of combiners that you make from each trial in any way, for one data instant.
    /// </summary>
    /// <param name="trials">Draws at one BS.</param>
    /// <param name="instant">The data instant for which the combiners are designed.</param>
    /// <param name="combiners">
    /// N × K, column k for the BS's own UE k. They must not use <see cref="Trial.ChannelsAt"/>.
    /// </param>
    public static IReadOnlyList<Moments> Sample(
        IEnumerable<Trial> trials, int instant, Func<Trial, Matrix<Complex>> combiners)
    {
        ArgumentNullException.ThrowIfNull(combiners);
        return Sample(trials, instant, combiners, forThisInstantOnly: true);
    }

    /// <summary>
    /// Table II at a data instant. Moments of a receiver that does not depend on the instant serve the whole block.
    /// </summary>
    public SinrTerms Terms(int instant)
    {
        CheckInstant(instant);
        return TableII.Terms(this, instant);
    }

    internal void CheckInstant(int instant)
    {
        Guard.InRange(nameof(instant), instant, Station.Network.FirstDataInstant, Station.Network.BlockLength);
        Guard.That(instant == (OnlyInstant ?? instant),
            $"instant is {instant}, but these combiners were designed for instant {OnlyInstant}.");
    }

    /// <summary>Γ_u = E|bᴴ g_u[n]|² = ϑ_u² now_u + (1 − ϑ_u²) fresh_u.</summary>
    internal double Gamma(int user, int instant) => Blend(user, instant, _now[user], _fresh[user]);

    /// <summary>E[|v_m|² |g_um[n]|²] = ϑ_u² vg_um + (1 − ϑ_u²) v2_m [C_u]_mm.</summary>
    internal double AtAntenna(int user, int m, int instant) =>
        Blend(user, instant, _vg[user, m], _v2[m] * Station.C(user)[m, m].Real);

    internal OwnChannel Own(int instant)
    {
        (double mean, double now, double fresh) = (Mu.Power(), _now[User], _fresh[User]);
        return Blocks.AreSeveral
            ? OwnChannel.Split(new PilotProcess(Station.Network, Blocks, User).Unpredictable(instant), mean, now, fresh)
            : OwnChannel.After(Math.Pow(Station.Network.Aging(User, instant), 2), mean, now, fresh);
    }

    private static IReadOnlyList<Moments> Sample(
        IEnumerable<Trial> trials, int instant, Func<Trial, Matrix<Complex>> combiners, bool forThisInstantOnly)
    {
        ArgumentNullException.ThrowIfNull(trials);
        Trial? first = null;
        IReadOnlyList<Sums> sums = [];
        foreach (Trial trial in trials)
        {
            Station station = trial.Station;
            if (first is null)
                (first, sums) = (trial, Lists.Of(station.OwnUsers.Count, k => new Sums(station, k)));
            Guard.That(station == first.Station && trial.Blocks == first.Blocks,
                $"The trials come from different stations or blocks, but must all come from one.");
            Matrix<Complex> v = combiners(trial), g = trial.EstimatedChannels(instant);
            Guard.Shape(
                "The matrix of combiners", v, station.Network.Antennas, sums.Count, "antennas × UEs of the cell");
            foreach ((int k, Sums sum) in sums.Index())
                sum.Add(v.Column(k), g);
        }

        PilotBlocks blocks = first?.Blocks ?? throw Guard.Bad($"There are no trials, but at least one is needed.");
        return [.. sums.Select(sum => sum.Mean(blocks, forThisInstantOnly || blocks.AreSeveral ? instant : null))];
    }

    /// <summary>With several blocks the moments are of g[n] itself, so nothing is left to age.</summary>
    private double Blend(int user, int instant, double now, double fresh)
    {
        double kept = Blocks.AreSeveral
            ? 1
            : Station.Memo.Of(("kept", user, instant), () => Math.Pow(Station.Network.Aging(user, instant), 2));
        return (kept * now) + ((1 - kept) * fresh);
    }

    /// <summary>Running sums over the trials for the BS's own UE k.</summary>
    private sealed class Sums(Station station, int k)
    {
        private readonly Matrix<Complex> _a = station.AdcGain;
        private readonly Matrix<Complex> _outer =
            Matrix<Complex>.Build.Dense(station.Network.Antennas, station.Network.Antennas);
        private Matrix<double> _vg = Matrix<double>.Build.Dense(station.Network.Users, station.Network.Antennas);
        private Vector<double> _now = Vector<double>.Build.Dense(station.Network.Users);
        private Vector<double> _v2 = Vector<double>.Build.Dense(station.Network.Antennas);
        private Complex _mu;
        private int _count;

        public void Add(Vector<Complex> v, Matrix<Complex> g)
        {
            Vector<Complex> b = _a * v, effective = b.Conjugate() * g;
            _count++;
            _mu += effective[station.OwnUsers[k]];
            _now += effective.Powers();
            _outer.Add(b.OuterProduct(b.Conjugate()), _outer);
            _v2 += v.Powers();
            _vg += Matrix<double>.Build.Dense(g.ColumnCount, g.RowCount, (u, m) => v[m].Power() * g[m, u].Power());
        }

        public Moments Mean(PilotBlocks blocks, int? onlyInstant)
        {
            // E[bᴴ C b] = tr(C E[b bᴴ]).
            double Through(Matrix<Complex> covariance) => covariance.TraceOfProduct(_outer).Real / _count;
            Vector<double> fresh = Vector<double>.Build.Dense(_now.Count, u => Through(station.C(u)));
            return new Moments(station, k, _mu / _count, _now / _count, fresh, _v2 / _count, _vg / _count)
            {
                SurfaceNoise = Through(station.SurfaceNoise),
                OnlyInstant = onlyInstant,
                Blocks = blocks,
            };
        }
    }
}
