using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of equation (4) in <see cref="Trial"/>, on given draws with one trial per column.</summary>
internal static unsafe class PilotSignal
{
    /// <summary>A UE radiates wanted + spread · CN(0, 1): its pilot, with the distortion of its DAC and RF chain.</summary>
    public static (double Wanted, double Spread) Symbol(StationModel station, int user)
    {
        double wanted = station.DacGain[user] * Math.Sqrt(station.Network.PilotPowerW[user]);
        return (wanted, Math.Sqrt(Math.Max(0, station.RadiatedPilotPower[user] - (wanted * wanted))));
    }

    /// <summary>
    /// Overwrites the innovation with the UE's channel at its pilot instant. Adds its pilot over that channel to the antenna signal,
    /// and its power to the real parts of <paramref name="power"/>.
    /// </summary>
    public static void Send(StationModel station, int user, SplitMatrix channel, SplitMatrix innovation, SplitMatrix white, SplitMatrix signal, SplitMatrix power) =>
        Simd.Run(new Sending(station, user, channel, innovation, white, signal, power));

    /// <summary>Overwrites the signal with y = A · signal + deviation · noise, and the power with that deviation, √(W · power + A).</summary>
    public static void Receive(StationModel station, SplitMatrix signal, SplitMatrix power, SplitMatrix noise) => Simd.Run(new Receiving(station, signal, power, noise));

    private readonly struct Sending(StationModel station, int user, SplitMatrix channel, SplitMatrix innovation, SplitMatrix white, SplitMatrix signal, SplitMatrix powers)
        : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            (double wanted, double spread) = Symbol(station, user);
            double aging = station.PilotAging[user];
            T keep = T.Of(aging), renew = T.Of(Math.Sqrt(1 - (aging * aging))), radiated = T.Of(station.RadiatedPilotPower[user]);
            nint width = signal.Width, stride = signal.Stride, end = signal.Rows * stride;
            fixed (double* g = channel, q = innovation, symbol = white, y = signal, power = powers)
            {
                for (nint first = 0; first < end; first += stride)
                {
                    for (nint t = 0, at = first; t < width; t += T.Count, at += T.Count)
                    {
                        T sr = T.Add(T.Of(wanted), T.Of(spread), *(T*)(symbol + t)), si = T.Of(spread) * *(T*)(symbol + t + width);
                        T re = T.Add(keep * *(T*)(g + at), renew, *(T*)(q + at)), im = T.Add(keep * *(T*)(g + at + width), renew, *(T*)(q + at + width));
                        *(T*)(q + at) = re;
                        *(T*)(q + at + width) = im;
                        *(T*)(y + at) = T.Subtract(T.Add(*(T*)(y + at), re, sr), im, si);
                        *(T*)(y + at + width) = T.Add(T.Add(*(T*)(y + at + width), re, si), im, sr);
                        *(T*)(power + at) = T.Add(*(T*)(power + at), radiated, T.Add(re * re, im, im));
                    }
                }
            }
        }
    }

    private readonly struct Receiving(StationModel station, SplitMatrix signal, SplitMatrix powers, SplitMatrix white) : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            nint width = signal.Width;
            fixed (double* y = signal, noise = white, power = powers)
            {
                for (int m = 0; m < signal.Rows; m++)
                {
                    T a = T.Of(station.AdcGain[m]), w = T.Of(station.Distortion[m]);
                    for (nint at = (nint)m * signal.Stride, end = at + width; at < end; at += T.Count)
                    {
                        T deviation = *(T*)(power + at) = T.Sqrt(T.Add(a, w, *(T*)(power + at)));
                        *(T*)(y + at) = T.Add(a * *(T*)(y + at), deviation, *(T*)(noise + at));
                        *(T*)(y + at + width) = T.Add(a * *(T*)(y + at + width), deviation, *(T*)(noise + at + width));
                    }
                }
            }
        }
    }
}
