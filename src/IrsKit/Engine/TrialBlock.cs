using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of <see cref="Trial"/>: the same draws for a block of trials at once, one per column. It is filled again and again.</summary>
internal sealed class TrialBlock
{
    private readonly SplitMatrix _white, _innovation, _symbol, _noise, _power;
    private readonly RandomStream[] _streams;

    public TrialBlock(StationModel station)
    {
        _streams = new RandomStream[SizeFor(station.Antennas)];
        (Channels, Pilots) = (Arena.Zeros(station.Users, station.Antennas, Size), Arena.Zeros(station.Roster.PilotLength, station.Antennas, Size));
        (_white, _symbol) = (new(station.Mixer[0].Rows, Size), new(1, Size));
        (_innovation, _noise, _power) = (new(station.Antennas, Size), new(station.Antennas, Size), new(station.Antennas, Size));
    }

    public int Size => _streams.Length;

    /// <summary>[UE]: g.</summary>
    public SplitMatrix[] Channels { get; }

    /// <summary>[pilot]: y.</summary>
    public SplitMatrix[] Pilots { get; }

    /// <summary>The matrices of a large array come from main memory, so each should serve more trials once it is there.</summary>
    public static int SizeFor(int antennas) => (antennas > 128 ? 4 : 1) * SplitMatrix.ColumnTile;

    public void Draw(StationModel station, long seed, int drop, int firstTrial)
    {
        for (int t = 0; t < Size; t++)
            _streams[t] = new RandomStream(seed, Purpose.Trial, drop, station.Cell, firstTrial + t);
        foreach (int k in station.Roster.UsedPilots)
        {
            Pilots[k].Data.Clear();
            _power.Data.Clear();
            foreach (int u in station.Roster.OnPilot[k])
            {
                DrawChannel(station, u, Channels[u]);
                DrawChannel(station, u, _innovation);
                BoxMuller.Fill(_symbol, _streams);
                PilotSignal.Send(station, u, Channels[u], _innovation, _symbol, Pilots[k], _power);
            }

            BoxMuller.Fill(_noise, _streams);
            PilotSignal.Receive(station, Pilots[k], _power, _noise);
        }
    }

    private void DrawChannel(StationModel station, int user, SplitMatrix channel)
    {
        int phasors = station.Los[user].Rows;
        BoxMuller.Fill(_white, _streams, phasors);
        Gemm.Multiply(station.Mixer[user], _white, channel, new GemmForm { Adjoint = true, Band = phasors });
    }
}
