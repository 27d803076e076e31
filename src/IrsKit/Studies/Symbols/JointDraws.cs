using IrsKit.Symbols;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>Draws of a whole network over time, for channel prediction, cooperation between BSs, and export.</summary>
public static class JointDraws
{
    /// <summary>
    /// Independent draws of the channels at some instants and at all BSs together, with the pilots.
    /// They are made as they are read, and are the same each time.
    /// They are not the draws of <c>Evaluate</c>, and another list of instants gives other ones.
    /// </summary>
    /// <param name="network">
    /// Under Jakes aging every pair of instants has Jakes' correlation; under the paper's, each has it with λ only.
    /// </param>
    /// <param name="count">How many trials.</param>
    /// <param name="instants">Counted from 1. Under Jakes aging they may lie before or after the block.</param>
    /// <param name="blocks">The blocks whose pilots are drawn besides this one's.</param>
    /// <param name="seed">Decides the draws.</param>
    /// <param name="threads">Null uses all cores. The draws do not depend on it.</param>
    /// <exception cref="ArgumentException">The network is not consistent, or an argument is out of range.</exception>
    public static IEnumerable<JointTrial> JointTrials(
        this Network network, int count, IEnumerable<int> instants, PilotBlocks blocks = default, long seed = 1, int? threads = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(instants);
        network.Validate();
        blocks.Validate(network);
        Guard.InRange(nameof(count), count, 1, Limits.Trials);
        int[] asked = [.. instants];
        Guard.That(asked.Length > 0, $"instants is empty, but needs at least one instant.");
        Array.ForEach(asked, network.CheckInstant);

        IEnumerable<int> ofPilots = network.Roster.UsedPilots.SelectMany(pilot => blocks.InstantsOf(network, pilot));
        int[] drawn = [.. asked.Concat(ofPilots).Append(network.FirstDataInstant).Distinct().Order()];
        Limits.CheckBytes(
            16.0 * Draws.Trials * drawn.Length * network.Cells * network.Users * network.Antennas,
            "The channels of all BSs and instants", "Ask for fewer instants.");
        return new Drawer(network, blocks, drawn, seed).Trials(count, threads);
    }

    private sealed class Drawer(Network network, PilotBlocks blocks, int[] instants, long seed)
    {
        private readonly JointChannels _channels = new(network, instants);
        private readonly IReadOnlyList<Station> _stations = Lists.Of(network.Cells, cell => new Station(network, cell));
        private readonly IReadOnlyList<Matrix<Complex>> _surfaceNoise =
            Lists.Of(network.SurfaceNoiseW.Count, i => Cooperation.SurfaceNoiseMixer(network, i));

        public IEnumerable<JointTrial> Trials(int count, int? threads)
        {
            for (int first = 0; first < count; first += Draws.Trials)
            {
                var workers = new Workers(threads);
                Matrix<Complex>[][][] channels = _channels.Draw(
                    new Draws(seed, first / Draws.Trials), Math.Min(Draws.Trials, count - first), workers);
                foreach (JointTrial trial in workers.Map(channels.Length, t => TrialOf(channels[t], first + t)))
                    yield return trial;
            }
        }

        /// <summary>The channels are [BS][position of the instant].</summary>
        private JointTrial TrialOf(Matrix<Complex>[][] channels, int index)
        {
            Matrix<Complex> At(int cell, int instant) => Array.BinarySearch(instants, instant) is int position and >= 0
                ? channels[cell][position]
                : throw Guard.Bad($"Instant {instant} was not drawn. Add it to the instants of JointTrials.");

            IReadOnlyList<Matrix<Complex>> pilots = Pilots(At, index);
            return new JointTrial(Lists.Of(network.Cells, cell => new Trial(
                _stations[cell],
                blocks,
                Matrix<Complex>.Build.DenseOfColumnVectors(Lists.Of(network.Users, u => At(cell, network.ReferenceInstant(u)).Column(u))),
                pilots[cell],
                instant => At(cell, instant).Clone())));
        }

        /// <summary>[BS]. What a UE radiates, and the noise at a surface, are the same for all BSs.</summary>
        private IReadOnlyList<Matrix<Complex>> Pilots(Func<int, int, Matrix<Complex>> channels, int index)
        {
            RandomStream random = new(seed, Purpose.JointPilots, index), atSurfaces = new(seed, Purpose.SurfaceNoise, index);
            int n = network.Antennas;
            var pilots =
                Lists.Of(network.Cells, _ => Matrix<Complex>.Build.Dense(blocks.Count * n, network.PilotLength));
            foreach ((int k, int[] users) in network.Roster.OnPilot.Index())
            {
                foreach ((int q, int instant) in blocks.InstantsOf(network, k).Index())
                {
                    Complex[] sent = Array.ConvertAll(users, u => Hardware.SendPilot(network, u, random));
                    Vector<Complex> noise = _surfaceNoise.Aggregate(
                        Vector<Complex>.Build.Dense(network.Cells * n), (sum, mixer) => sum + (mixer * atSurfaces.Gaussians(network.Elements)));
                    foreach (Station station in _stations)
                    {
                        var senders =
                            users.Zip(sent, (u, x) => new PilotSender(u, channels(station.Cell, instant).Column(u), x));
                        Vector<Complex> y =
                            Hardware.ReceivePilot(station, senders, noise.SubVector(station.Cell * n, n), random);
                        pilots[station.Cell].SetColumn(k, q * n, n, y);
                    }
                }
            }

            return pilots;
        }
    }
}
