using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// One draw of a resource block at one BS: the true channels, and the pilots as they leave the ADCs, equation (4).
/// </summary>
public sealed class Trial
{
    private readonly Matrix<Complex> _channels, _pilots;
    private readonly Func<int, Matrix<Complex>> _channelsAt;

    /// <summary>
    /// A trial from draws of your own, divided by the noise's amplitude.
    /// It serves all that needs no <see cref="ChannelsAt"/>.
    /// </summary>
    /// <param name="station">The BS, with the statistics of these draws.</param>
    /// <param name="channels">See <see cref="Channels"/>.</param>
    /// <param name="pilots">See <see cref="Pilots"/>.</param>
    /// <exception cref="ArgumentException">A matrix has the wrong shape, or a value is not finite.</exception>
    public Trial(Station station, Matrix<Complex> channels, Matrix<Complex> pilots)
    {
        ArgumentNullException.ThrowIfNull(station);
        Guard.Shape(nameof(channels), channels, station.Network.Antennas, station.Network.Users, "antennas × UEs");
        Guard.Shape(nameof(pilots), pilots, station.Network.Antennas, station.Network.PilotLength, "antennas × pilots");
        (Station, _channels, _pilots) = (station, channels.Clone(), pilots.Clone());
        _channelsAt = instant => throw Guard.Bad(
            $"This trial was made from your own draws, and has no channels for instant {instant}.");
    }

    internal Trial(Station station, PilotBlocks blocks, Matrix<Complex> channels, Matrix<Complex> pilots, Func<int, Matrix<Complex>> channelsAt) =>
        (Station, Blocks, _channels, _pilots, _channelsAt) = (station, blocks, channels, pilots, channelsAt);

    /// <summary>The BS at which this was drawn.</summary>
    public Station Station { get; }

    /// <summary>The blocks whose pilots were drawn.</summary>
    public PilotBlocks Blocks { get; }

    /// <summary>Antennas × UEs: column u is g_u at the instant that Theorem 1's estimate refers to.</summary>
    public Matrix<Complex> Channels => _channels.Clone();

    /// <summary>
    /// N × τ_p: column k is y_k, which holds the pilots of all UEs that send pilot k.
    /// Several blocks stand one below the other, from the earliest on.
    /// </summary>
    public Matrix<Complex> Pilots => _pilots.Clone();

    /// <summary>
    /// Antennas × UEs: the channels at a data instant. They correlate rightly with the pilots.
    /// But in a trial from <c>station.Trials</c> two data instants do not have Jakes' correlation with each other:
    /// for that use <c>network.JointTrials</c>.
    /// </summary>
    public Matrix<Complex> ChannelsAt(int instant) => _channelsAt(instant);

    internal static Trial Draw(Station station, PilotBlocks blocks, long seed, int drop, int index)
    {
        RandomStream Stream(long purpose) => new(seed, purpose, drop, station.Cell, index);
        RandomStream Innovations(int instant) => new(seed, Purpose.Innovation, drop, station.Cell, index, instant);

        // The surfaces' noise has a stream of its own, so that adding it changes no other draw.
        RandomStream noise = Stream(Purpose.SurfaceNoise);
        return blocks.AreSeveral
            ? OfSeveralBlocks(station, blocks, Stream(Purpose.Blocks), noise)
            : OfOneBlock(station, Stream(Purpose.Trial), noise, Innovations);
    }

    /// <summary>The channels that the estimates for an instant are estimates of.</summary>
    internal Matrix<Complex> EstimatedChannels(int instant) => Blocks.AreSeveral ? ChannelsAt(instant) : Channels;

    private static Trial OfOneBlock(
        Station station, RandomStream random, RandomStream noise, Func<int, RandomStream> innovations)
    {
        Network network = station.Network;
        Matrix<Complex> channels = Matrix<Complex>.Build.Dense(network.Antennas, network.Users);
        Matrix<Complex> pilots = Matrix<Complex>.Build.Dense(network.Antennas, network.PilotLength);
        foreach (int k in PilotsInOrder(network))
        {
            List<PilotSender> senders = [];
            foreach (int u in network.Roster.OnPilot[k])
            {
                channels.SetColumn(u, station.Channel(u).Draw(random));
                Vector<Complex> atPilot = station.Channel(u).Age(channels.Column(u), network.PilotAging(u), random);
                senders.Add(new PilotSender(u, atPilot, Hardware.SendPilot(network, u, random)));
            }

            pilots.SetColumn(k, Hardware.ReceivePilot(station, senders, station.DrawSurfaceNoise(noise), random));
        }

        return new Trial(station, default, channels, pilots, instant =>
        {
            RandomStream fresh = innovations(instant);
            return AtDataInstant(network, instant, u =>
                station.Channel(u).Age(channels.Column(u), network.Aging(u, instant), fresh));
        });
    }

    private static Trial OfSeveralBlocks(Station station, PilotBlocks blocks, RandomStream random, RandomStream noise)
    {
        Network network = station.Network;
        var histories = new ChannelHistory[network.Users];
        Matrix<Complex> pilots = Matrix<Complex>.Build.Dense(blocks.Count * network.Antennas, network.PilotLength);
        foreach (int k in PilotsInOrder(network))
        {
            int[] users = network.Roster.OnPilot[k];
            foreach (int u in users)
                histories[u] = new ChannelHistory(
                    station, u, station.Memo.Of((u, blocks), () => new PilotProcess(network, blocks, u)), random);
            for (int q = 0; q < blocks.Count; q++)
            {
                PilotSender[] senders = Array.ConvertAll(users, u =>
                    new PilotSender(u, histories[u].AtPilot(q), Hardware.SendPilot(network, u, random)));
                Vector<Complex> y = Hardware.ReceivePilot(station, senders, station.DrawSurfaceNoise(noise), random);
                pilots.SetColumn(k, q * network.Antennas, network.Antennas, y);
            }
        }

        Matrix<Complex> channels =
            Matrix<Complex>.Build.DenseOfColumnVectors(histories.Select(history => history.AtPilot(blocks.Past)));
        return new Trial(station, blocks, channels, pilots, instant =>
            AtDataInstant(network, instant, u => histories[u].At(instant)));
    }

    /// <summary>The pilots that nobody sends come last, so that they change no other draw.</summary>
    private static IEnumerable<int> PilotsInOrder(Network network) =>
        network.Roster.UsedPilots.Union(Enumerable.Range(0, network.PilotLength));

    private static Matrix<Complex> AtDataInstant(Network network, int instant, Func<int, Vector<Complex>> channel)
    {
        Guard.InRange(nameof(instant), instant, network.FirstDataInstant, network.BlockLength);
        return Matrix<Complex>.Build.DenseOfColumnVectors(Lists.Of(network.Users, channel));
    }
}
