using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>One thread's sample chain from all UEs' symbols to one BS's ADC outputs, for a block of trials.</summary>
internal sealed class Uplink
{
    /// <summary>Symbols per UE, trial and instant. They average out the data and the noise at a fraction of a channel draw's cost.</summary>
    public const int Burst = 32;

    private readonly SymbolJob _job;
    private readonly Roster _roster;
    private readonly int _cell, _users, _antennas;
    private readonly FrontEnd[] _frontEnds;
    private readonly bool _needsAdcNoise;
    private readonly double[][] _meanPower;
    private readonly Propagation _propagation;
    private readonly SplitMatrix[] _channels;
    private readonly SplitMatrix _trialChannels, _pilotSymbols;
    private readonly Buffers _pilot, _data;

    /// <param name="job">The simulation.</param>
    /// <param name="cell">The BS.</param>
    /// <param name="meanPower">[each pilot instant, then the data][antenna]: what long-term gain control knows.</param>
    public Uplink(SymbolJob job, int cell, double[][] meanPower)
    {
        (_job, _cell, _users, _antennas, _meanPower) = (job, cell, job.Network.Users, job.Network.Antennas, meanPower);
        (_roster, _frontEnds) = (job.Network.Roster, job.FrontEnds[cell]);
        _needsAdcNoise = _frontEnds.Any(frontEnd => frontEnd.NeedsAdcNoise);
        _propagation = new Propagation(job.Network, cell, job.Aging);
        _channels = [.. Lists.Of(_users, _ => new SplitMatrix(_antennas, Draws.Trials))];
        Pilots = [.. Lists.Of(_roster.PilotLength, _ => new SplitMatrix(_antennas, Draws.Trials))];
        _pilotSymbols = new(Pilots.Length, Draws.Trials);
        (_pilot, _data) = (new(_users, _antennas, Draws.Trials), new(_users, _antennas, Burst));
        (_trialChannels, Sent, Received) = (new(_antennas, _users), new(_users, Burst), new(_antennas, Burst));
    }

    /// <summary>[pilot]: the ADC outputs times the pilot's conjugate, N × 16.</summary>
    public SplitMatrix[] Pilots { get; }

    /// <summary>The last burst's symbols, UEs × <see cref="Burst"/>.</summary>
    public SplitMatrix Sent { get; }

    /// <summary>The last burst's ADC outputs, N × <see cref="Burst"/>.</summary>
    public SplitMatrix Received { get; }

    /// <summary>Fills <see cref="Pilots"/>. Pilot k is sent at instant k + 1, over the channels of that instant.</summary>
    public void SendPilots(Draws draws)
    {
        _job.Pilot.Fill(_pilotSymbols, draws.Stream(Source.Pilot, 0));
        for (int u = 0; u < _users; u++)
        {
            _propagation.Draw(draws, u, _roster.PilotOf[u] + 1, _channels[u]);
            _pilotSymbols.Row(_roster.PilotOf[u]).CopyTo(_pilot.Radiated.Row(u));
        }

        Radiate(_pilot, _job.PilotSenders, draws, 0);
        foreach (int k in _roster.UsedPilots)
        {
            DrawStationNoise(_pilot, draws, Slot(k + 1, 0));
            ReceivePilot(k);
        }
    }

    /// <summary>Draws the channels of a data instant, for all trials of the block.</summary>
    public void MoveTo(Draws draws, int instant)
    {
        for (int u = 0; u < _users; u++)
            _propagation.Draw(draws, u, instant, _channels[u]);
    }

    /// <summary>Fills <see cref="Sent"/> and <see cref="Received"/> for one trial, at the instant last moved to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SendData(Draws draws, int instant, int trial)
    {
        long slot = Slot(instant, trial);
        _job.Alphabet.Fill(Sent, draws.Stream(Source.Data, slot));
        Sent.Data.CopyTo(_data.Radiated.Data);
        Radiate(_data, _job.DataSenders, draws, slot);

        Span<double> power = stackalloc double[_antennas];
        for (int u = 0; u < _users; u++)
        {
            (SplitMatrix channel, double radiated) = (_channels[u], _job.DataSenders[u].Power);
            for (int m = 0; m < _antennas; m++)
                power[m] += radiated * (_trialChannels[m, u] = channel[m, trial]).Power();
        }

        Gemm.Multiply(_trialChannels, _data.Radiated, Received);
        DrawStationNoise(_data, draws, slot);
        for (int m = 0; m < _antennas; m++)
            _frontEnds[m].Receive(Received.Row(m), power[m], _meanPower[^1][m], _data.Noise.Row(m), _data.AdcNoise.Row(m));
    }

    private static long Slot(int instant, int trial) => ((long)instant * Draws.Trials) + trial;

    private void Radiate(Buffers buffers, Transmitter[] senders, Draws draws, long slot)
    {
        if (_job.NeedsDacNoise)
            Draws.Fill(buffers.DacNoise, draws.Stream(Source.DacNoise, slot));
        Draws.Fill(buffers.RfNoise, draws.Stream(Source.UserRf, slot));
        for (int u = 0; u < _users; u++)
            senders[u].Send(buffers.Radiated.Row(u), buffers.DacNoise.Row(u), buffers.RfNoise.Row(u));
    }

    private void DrawStationNoise(Buffers buffers, Draws draws, long slot)
    {
        Draws.Fill(buffers.Noise, draws.Stream(Source.StationNoise, slot, _cell));
        if (_needsAdcNoise)
            Draws.Fill(buffers.AdcNoise, draws.Stream(Source.AdcNoise, slot, _cell));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReceivePilot(int k)
    {
        Span<double> sample = stackalloc double[2];
        for (int m = 0; m < _antennas; m++)
        {
            for (int t = 0; t < Draws.Trials; t++)
            {
                (Complex signal, double power) = (0, 0);
                foreach (int u in _roster.OnPilot[k])
                {
                    signal += _channels[u][m, t] * _pilot.Radiated[u, t];
                    power += _job.PilotSenders[u].Power * _channels[u][m, t].Power();
                }

                (sample[0], sample[1]) = (signal.Real, signal.Imaginary);
                (Complex noise, Complex adc) = (_pilot.Noise[m, t], _pilot.AdcNoise[m, t]);
                _frontEnds[m].Receive(sample, power, _meanPower[k][m], [noise.Real, noise.Imaginary], [adc.Real, adc.Imaginary]);
                Pilots[k][m, t] = new Complex(sample[0], sample[1]) * Complex.Conjugate(_pilotSymbols[k, t]);
            }
        }
    }

    private sealed class Buffers(int users, int antennas, int columns)
    {
        public SplitMatrix Radiated { get; } = new(users, columns);

        public SplitMatrix DacNoise { get; } = new(users, columns);

        public SplitMatrix RfNoise { get; } = new(users, columns);

        public SplitMatrix Noise { get; } = new(antennas, columns);

        public SplitMatrix AdcNoise { get; } = new(antennas, columns);
    }
}
