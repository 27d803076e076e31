using System.Numerics;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="ChannelHistory"/>: trials with the pilots of several blocks. The channel at any instant is mixed
/// from the same few draws, so it changes smoothly with the instant, and the terms can be interpolated.
/// </summary>
internal sealed class HistoryBlock : TrialBlock
{
    private readonly PilotBlocks _blocks;
    private readonly SplitMatrix _signal, _phasorsNow;

    // [UE][copy]: the scatter, and a phasor for each LoS vector.
    private readonly IReadOnlyList<SplitMatrix[]> _scatter, _phasors;

    // The predictors that have seen these trials, in the order of their parts: [predictor][UE][block].
    private readonly List<Predictor> _prepared = [];
    private readonly List<SplitMatrix[][]> _parts = [];
    private StationModel _station;
    private int? _instant;

    public HistoryBlock(StationModel station, int size, PilotBlocks blocks)
        : base(station, size, blocks.Count)
    {
        (_station, _blocks) = (station, blocks);
        (_signal, _phasorsNow) = (new(station.Antennas, size), new(station.Los[0].Rows, size));
        _scatter = Lists.Of(station.Users, _ => Arena.Zeros(blocks.Count + 1, station.Antennas, size));
        _phasors = Lists.Of(station.Users, _ => Arena.Zeros(blocks.Count + 1, _phasorsNow.Rows, size));
    }

    public override void Draw(StationModel station, long seed, int drop, int firstTrial)
    {
        (_station, _instant) = (station, null);
        _prepared.Clear();
        Start(station, seed, Purpose.Blocks, drop, firstTrial);
        foreach (int k in station.Roster.UsedPilots)
        {
            Array.ForEach(station.Roster.OnPilot[k], DrawCopies);
            for (int q = 0; q < _blocks.Count; q++)
            {
                _signal.Data.Clear();
                foreach (int u in station.Roster.OnPilot[k])
                {
                    // Under Jakes aging a pilot's own instant is the reference, so the innovation has no weight.
                    SetChannel(u, _blocks.InstantsOf(station.Network, k)[q], q);
                    Send(station, u, Channels[u], _signal);
                }

                Receive(station, _signal);
                _signal.Data.CopyTo(Pilots[k].Data[(q * _signal.Data.Length)..]);
            }
        }
    }

    public override bool MoveTo(int? instant)
    {
        if (instant == _instant)
            return false;
        _instant = instant;
        for (int u = 0; u < _station.Users; u++)
            SetChannel(u, instant!.Value, block: null);
        return true;
    }

    /// <summary>[UE][block]: see <see cref="Predictor.Prepare"/>. They are made once for these trials.</summary>
    public SplitMatrix[][] PartsOf(Predictor predictor, SplitMatrix scratch)
    {
        if (!_prepared.Contains(predictor))
        {
            if (_parts.Count == _prepared.Count)
                _parts.Add([.. Lists.Of(_station.Users, _ => Arena.Zeros(_blocks.Count, _station.Antennas, Size))]);
            predictor.Prepare(Pilots, _parts[_prepared.Count], scratch);
            _prepared.Add(predictor);
        }

        return _parts[_prepared.IndexOf(predictor)];
    }

    private void DrawCopies(int user)
    {
        for (int copy = 0; copy <= _blocks.Count; copy++)
        {
            DrawWhite(_station);
            Span<double> phasors = White.Data[.._phasorsNow.Data.Length];
            phasors.CopyTo(_phasors[user][copy].Data);
            phasors.Clear();
            Mix(_station, user, _scatter[user][copy]);
        }
    }

    private void SetChannel(int user, int instant, int? block)
    {
        double[] weights = _station.Memo.Of((user, instant), () =>
        {
            var process = new PilotProcess(_station.Network, _blocks, user);
            return block is int q ? process.AtPilot(q) : process.At(instant);
        });
        Channels[user].SetSum(weights, _scatter[user]);
        if (_station.Network.AgingLaw == AgingLaw.Jakes)
            Turn(_phasors[user][0], _phasors[user][1], 2 * Math.PI * _station.Network.NormalizedDoppler[user] * instant);
        else
            _phasorsNow.SetSum(weights, _phasors[user]);
        Gemm.Multiply(_station.Los[user], _phasorsNow, Channels[user], new GemmForm { Adjoint = true, Accumulate = true });
    }

    private void Turn(SplitMatrix phases, SplitMatrix directions, double turn)
    {
        for (int r = 0; r < phases.Rows; r++)
        {
            for (int t = 0; t < Size; t++)
            {
                (double sin, double cos) = Math.SinCos(turn * directions[r, t].Real);
                _phasorsNow[r, t] = phases[r, t] * new Complex(cos, sin);
            }
        }
    }
}
