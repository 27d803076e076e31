using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="Trial"/>: the same draws for a block of trials at once, one per column. It is filled again and again.
/// </summary>
internal class TrialBlock : IPilots
{
    private readonly SplitMatrix _symbol, _noise, _power;
    private readonly RandomStream[] _surfaceStreams;

    public TrialBlock(StationModel station, int size, int blocks = 1)
    {
        (Streams, _surfaceStreams) = (new RandomStream[size], new RandomStream[size]);
        Channels = Arena.Zeros(station.Users, station.Antennas, size);
        Pilots = Arena.Zeros(station.Roster.PilotLength, blocks * station.Antennas, size);
        (White, _symbol) = (new(station.Mixer[0].Rows, size), new(1, size));
        (Innovation, _noise, _power) = (new(station.Antennas, size), new(station.Antennas, size), new(station.Antennas, size));
    }

    public int Size => Streams.Length;

    public SplitMatrix[] Channels { get; }

    public SplitMatrix[] Pilots { get; }

    protected RandomStream[] Streams { get; }

    /// <summary>A phasor for each LoS vector, then white noise for each antenna.</summary>
    protected SplitMatrix White { get; }

    protected SplitMatrix Innovation { get; }

    /// <summary>The matrices of a large array come from main memory, so each should serve more trials once it is there.</summary>
    public static int SizeFor(int antennas, int trials = int.MaxValue / 2) =>
        Math.Min((antennas > 128 ? 4 : 1) * SplitMatrix.ColumnTile, SplitMatrix.RoundUp(trials, SplitMatrix.ColumnTile));

    public virtual void Draw(StationModel station, long seed, int drop, int firstTrial)
    {
        Start(station, seed, Purpose.Trial, drop, firstTrial);
        foreach (int k in station.Roster.UsedPilots)
        {
            Pilots[k].Data.Clear();
            foreach (int u in station.Roster.OnPilot[k])
            {
                DrawWhite(station);
                Mix(station, u, Channels[u]);
                DrawWhite(station);
                Mix(station, u, Innovation);
                Send(station, u, Channels[u], Pilots[k]);
            }

            Receive(station, Pilots[k]);
        }
    }

    /// <summary>Makes <see cref="Channels"/> those that an estimator estimates, and tells whether they have changed.</summary>
    public virtual bool MoveTo(int? instant) => false;

    protected void Start(StationModel station, long seed, long purpose, int drop, int firstTrial)
    {
        for (int t = 0; t < Size; t++)
            Streams[t] = new RandomStream(seed, purpose, drop, station.Cell, firstTrial + t);
        for (int t = 0; t < Size && station.SurfaceNoise is not null; t++)
            _surfaceStreams[t] = new RandomStream(seed, Purpose.SurfaceNoise, drop, station.Cell, firstTrial + t);
    }

    protected void DrawWhite(StationModel station) => BoxMuller.Fill(White, Streams, station.Los[0].Rows);

    /// <summary>Turns <see cref="White"/> into a UE's channel.</summary>
    protected void Mix(StationModel station, int user, SplitMatrix channel) =>
        Gemm.Multiply(station.Mixer[user], White, channel, new GemmForm { Adjoint = true, Band = station.Los[user].Rows });

    /// <summary>Adds a UE's pilot to the antenna signal, over the channel as it ages with <see cref="Innovation"/>.</summary>
    protected void Send(StationModel station, int user, SplitMatrix channel, SplitMatrix signal)
    {
        BoxMuller.Fill(_symbol, Streams);
        PilotSignal.Send(station, user, channel, Innovation, _symbol, signal, _power);
    }

    /// <summary>Turns the antenna signal of all that was sent since the last call into y.</summary>
    protected void Receive(StationModel station, SplitMatrix signal)
    {
        if (station.SurfaceNoise is not null)
        {
            BoxMuller.Fill(_noise, _surfaceStreams);
            Gemm.Multiply(station.SurfaceNoiseRoot!, _noise, signal, new GemmForm { Adjoint = true, Accumulate = true });
            for (int m = 0; m < station.Antennas; m++)
            {
                foreach (ref double power in _power.Re(m))
                    power += station.SurfaceNoise[m, m].Real;
            }
        }

        BoxMuller.Fill(_noise, Streams);
        PilotSignal.Receive(station, signal, _power, _noise);
        _power.Data.Clear();
    }
}
