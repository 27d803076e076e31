using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>Table II for combiners that may listen to the antennas of several BSs.</summary>
public static class Cooperation
{
    /// <summary>
    /// [UE]: the ten uplink terms at a data instant, measured over the trials.
    /// CA is the part of BU + CA that comes from what even noiseless pilots could not predict.
    /// </summary>
    /// <param name="trials">At least two, from <c>network.JointTrials</c>.</param>
    /// <param name="instant">One of the instants that were drawn, from λ to τ_c.</param>
    /// <param name="combiners">
    /// L·N × UEs: column u is UE u's combiner over the antennas of all BSs, with zeros for BSs that take no part.
    /// </param>
    /// <exception cref="ArgumentException">There are too few trials, or the combiners have the wrong shape.</exception>
    public static IReadOnlyList<SinrTerms> Terms(
        this IEnumerable<JointTrial> trials, int instant, Func<JointTrial, Matrix<Complex>> combiners)
    {
        ArgumentNullException.ThrowIfNull(trials);
        ArgumentNullException.ThrowIfNull(combiners);
        Sums? sums = null;
        foreach (JointTrial trial in trials)
            (sums ??= new Sums(trial, instant)).Add(trial, combiners(trial));
        return sums is { Count: > 1 } ? sums.Terms() : throw Guard.Bad($"There are {sums?.Count ?? 0} trials, but at least two are needed.");
    }

    /// <summary>Running sums over the trials. Index k is the UE whose combiner it is.</summary>
    private sealed class Sums
    {
        private readonly Network _network;
        private readonly PilotBlocks _blocks;
        private readonly int _instant;
        private readonly double[] _a;
        private readonly Vector<double> _radiated, _surfacePower;

        // [IRS]: N_i^½ᴴ Θᴴ Xᴴ / σ, over the antennas of all BSs.
        private readonly Matrix<Complex>[] _toSurfaceNoise;

        private readonly Matrix<double> _gamma, _v2, _d;
        private readonly Vector<double> _fresh, _surfaceNoise;
        private readonly Vector<Complex> _mu;
        private Matrix<Complex>? _lastChannels;

        public Sums(JointTrial first, int instant)
        {
            Network network = _network = first.Network;
            Guard.InRange(nameof(instant), instant, network.FirstDataInstant, network.BlockLength);
            (_blocks, _instant, _a) = (first.Blocks, instant, [.. network.AdcGain.SelectMany(gains => gains)]);
            _radiated = Vector<double>.Build.Dense(network.Users, network.RadiatedPowerW);
            _surfacePower = Vector<double>.Build.DenseOfEnumerable(
                Enumerable.Range(0, network.Cells).SelectMany(j => first.At(j).Station.SurfaceNoisePower));
            _toSurfaceNoise =
                [.. Lists.Of(network.SurfaceNoiseW.Count, i => SurfaceNoiseMixer(network, i).ConjugateTranspose())];
            _gamma = Matrix<double>.Build.Dense(network.Users, network.Users);
            (_v2, _d) = (Matrix<double>.Build.Dense(_a.Length, network.Users), Matrix<double>.Build.Dense(_a.Length, network.Users));
            (_fresh, _surfaceNoise) =
                (Vector<double>.Build.Dense(network.Users), Vector<double>.Build.Dense(network.Users));
            _mu = Vector<Complex>.Build.Dense(network.Users);
        }

        public int Count { get; private set; }

        public void Add(JointTrial trial, Matrix<Complex> v)
        {
            Guard.That(trial.Network == _network,
                $"The trials come from different networks, but must all come from one.");
            Guard.Shape("The matrix of combiners", v, _a.Length, _network.Users, "antennas of all BSs × UEs");
            Matrix<Complex> g = trial.ChannelsAt(_instant), b = _a.ToDiagonal() * v;
            Matrix<Complex> effective = b.ConjugateTransposeThisAndMultiply(g);
            Vector<double> atAntenna = (g.Powers() * _radiated) + _surfacePower;
            Matrix<double> v2 = v.Powers();
            _mu.Add(effective.Diagonal(), _mu);
            _gamma.Add(effective.Powers(), _gamma);
            _v2.Add(v2, _v2);
            _d.Add(Matrix<double>.Build.DiagonalOfDiagonalVector(atAntenna) * v2, _d);
            foreach (Matrix<Complex> toNoise in _toSurfaceNoise)
                _surfaceNoise.Add((toNoise * b).Powers().ColumnSums(), _surfaceNoise);

            // The last trial's channel is an independent copy of this one's.
            if (_lastChannels is not null)
                _fresh.Add(b.Conjugate().PointwiseMultiply(_lastChannels).ColumnSums().Powers(), _fresh);
            (_lastChannels, Count) = (g, Count + 1);
        }

        public IReadOnlyList<SinrTerms> Terms() => Lists.Of(_network.Users, k =>
        {
            double unpredictable = _blocks.AreSeveral
                ? new PilotProcess(_network, _blocks, k).Unpredictable(_instant)
                : 1 - Math.Pow(_network.Aging(k, _instant), 2);
            var own = OwnChannel.Split(
                unpredictable, (_mu[k] / Count).Power(), _gamma[k, k] / Count, _fresh[k] / (Count - 1));
            IReadOnlyList<TableII.Antenna> antennas = Lists.Of(_a.Length, m => new TableII.Antenna(
                _a[m], _network.StationEvmOf(m / _network.Antennas, m % _network.Antennas), _v2[m, k] / Count, _d[m, k] / Count));
            return TableII.Terms(_network, k, own, [.. _gamma.Row(k) / Count], antennas, _surfaceNoise[k] / Count);
        });
    }

    /// <summary>
    /// X Θ N^½ / σ of one surface over the antennas of all BSs.
    /// It turns white noise into what they hear of that surface's noise.
    /// </summary>
    internal static Matrix<Complex> SurfaceNoiseMixer(Network network, int surface) =>
        Lists.Of(network.Cells, j => Channel.Reflection(network, j, surface)).Stacked()
        * Semidefinite.Root(network.SurfaceNoiseW[surface] / network.NoisePowerW);
}
