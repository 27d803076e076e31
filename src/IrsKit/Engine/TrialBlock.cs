using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of <see cref="Trial"/>: the same draws for 16 trials at once, one per column. It is filled again and again.</summary>
internal sealed class TrialBlock
{
    public const int Size = SplitMatrix.ColumnTile;
    private readonly SplitMatrix _white, _innovation, _symbol, _noise, _power;
    private readonly RandomStream[] _streams = new RandomStream[Size];

    public TrialBlock(StationModel station)
    {
        SplitMatrix[] Vectors(int count) => [.. Lists.Of(count, _ => new SplitMatrix(station.Antennas, Size))];
        (Channels, Pilots) = (Vectors(station.Users), Vectors(station.UsersPerCell));
        (_white, _symbol) = (new(station.Mixer[0].Rows, Size), new(1, Size));
        (_innovation, _noise, _power) = (new(station.Antennas, Size), new(station.Antennas, Size), new(station.Antennas, Size));
    }

    /// <summary>[UE]: g at λ.</summary>
    public SplitMatrix[] Channels { get; }

    /// <summary>[pilot]: y.</summary>
    public SplitMatrix[] Pilots { get; }

    public void Draw(StationModel station, long seed, int drop, int firstTrial)
    {
        for (int t = 0; t < Size; t++)
            _streams[t] = new RandomStream(seed, Purpose.Trial, drop, station.Cell, firstTrial + t);
        for (int k = 0; k < station.UsersPerCell; k++)
        {
            Pilots[k].Data.Clear();
            _power.Data.Clear();
            for (int u = k; u < station.Users; u += station.UsersPerCell)
            {
                DrawChannel(station, u, Channels[u]);
                DrawChannel(station, u, _innovation);
                BoxMuller.Fill(_symbol, _streams);
                Simd.Run(new SendPilot(this, station, u, Pilots[k]));
            }

            BoxMuller.Fill(_noise, _streams);
            Simd.Run(new Receive(this, station, Pilots[k]));
        }
    }

    private void DrawChannel(StationModel station, int user, SplitMatrix channel)
    {
        int phasors = station.Los[user].Rows;
        BoxMuller.Fill(_white, _streams, phasors);
        Gemm.Multiply(station.Mixer[user], _white, channel, new GemmForm { Adjoint = true, Band = phasors });
    }

    /// <summary>Adds a UE's distorted pilot, over its channel at the pilot instant, to the antenna signal and to its power.</summary>
    private readonly struct SendPilot(TrialBlock block, StationModel station, int user, SplitMatrix signal) : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public unsafe void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            double aging = station.PilotAging[user], radiated = station.RadiatedPilotPower[user];
            double wanted = station.DacGain[user] * Math.Sqrt(station.Network.PilotPowerW[user]);
            T keep = T.Of(aging), renew = T.Of(Math.Sqrt(1 - (aging * aging))), spread = T.Of(Math.Sqrt(Math.Max(0, radiated - (wanted * wanted))));
            fixed (double* g = block.Channels[user], q = block._innovation, symbol = block._symbol, y = signal, power = block._power)
            {
                for (int t = 0; t < Size; t += T.Count)
                {
                    T sr = T.Add(T.Of(wanted), spread, *(T*)(symbol + t)), si = spread * *(T*)(symbol + t + Size);
                    for (nint at = t, end = (nint)signal.Rows * signal.Stride; at < end; at += signal.Stride)
                    {
                        T re = T.Add(keep * *(T*)(g + at), renew, *(T*)(q + at)), im = T.Add(keep * *(T*)(g + at + Size), renew, *(T*)(q + at + Size));
                        *(T*)(y + at) = T.Subtract(T.Add(*(T*)(y + at), re, sr), im, si);
                        *(T*)(y + at + Size) = T.Add(T.Add(*(T*)(y + at + Size), re, si), im, sr);
                        *(T*)(power + at) = T.Add(*(T*)(power + at), T.Of(radiated), T.Add(re * re, im, im));
                    }
                }
            }
        }
    }

    /// <summary>y = A · signal + CN(0, W · power + A).</summary>
    private readonly struct Receive(TrialBlock block, StationModel station, SplitMatrix signal) : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public unsafe void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            fixed (double* y = signal, noise = block._noise, power = block._power)
            {
                for (int m = 0; m < signal.Rows; m++)
                {
                    T a = T.Of(station.AdcGain[m]), w = T.Of(station.Distortion[m]);
                    for (nint at = m * signal.Stride, end = at + Size; at < end; at += T.Count)
                    {
                        T deviation = T.Sqrt(T.Add(a, w, *(T*)(power + at)));
                        *(T*)(y + at) = T.Add(a * *(T*)(y + at), deviation, *(T*)(noise + at));
                        *(T*)(y + at + Size) = T.Add(a * *(T*)(y + at + Size), deviation, *(T*)(noise + at + Size));
                    }
                }
            }
        }
    }
}
