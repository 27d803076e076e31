using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The channels (1), the pilots and the estimates of one BS on the fixed draws, forward and back. Each is N × trials.
/// A trial's innovation at the pilot instant is the next trial's channel: an independent copy that costs nothing.
/// </summary>
internal sealed class SampledEstimates
{
    private readonly StationStatistics _statistics;
    private readonly FixedDraws _draws;
    private readonly Network _network;
    private readonly Arena _arena;
    private readonly PilotFilter[] _estimators;

    // [UE]: H, and the channel at the pilot instant. [pilot]: y, and the deviation of its noise in the real parts.
    private readonly SplitMatrix[] _filters, _atPilot, _pilots, _deviations;

    public SampledEstimates(StationStatistics statistics, FixedDraws draws)
    {
        (_statistics, _draws, _network, _arena) = (statistics, draws, statistics.Network, statistics.Arena);
        (int users, int pilots, int antennas) = (_network.Users, _network.UsersPerCell, _network.Antennas);
        Channels = Array.ConvertAll(draws.Direct[statistics.Cell], _arena.Copy);
        for (int u = 0; u < users; u++)
        {
            foreach ((int i, SplitMatrix reflected) in statistics.Reflected[u].Index())
                Gemm.Multiply(reflected, draws.ToSurface[i][u], Channels[u], new GemmForm { Adjoint = true, Accumulate = true });
        }

        _estimators = [.. Lists.Of(pilots, k => new PilotFilter(statistics, k))];
        (_pilots, _deviations) = (_arena.Zeros(pilots, antennas, draws.Trials), _arena.Zeros(pilots, antennas, draws.Trials));
        (_filters, _atPilot, Explained, Estimates) =
            (new SplitMatrix[users], new SplitMatrix[users], new SplitMatrix[users], new SplitMatrix[users]);
        for (int k = 0; k < pilots; k++)
        {
            Receive(k);
            for (int u = k; u < users; u += pilots)
            {
                (_filters[u], Explained[u]) = _estimators[k].Design(u);
                Estimates[u] = _arena.AdjointTimes(_filters[u], _pilots[k]);
            }
        }

        (ChannelsBar, EstimatesBar) = (_arena.Zeros(users, antennas, draws.Trials), _arena.Zeros(users, antennas, draws.Trials));
    }

    /// <summary>[UE]: g at λ.</summary>
    public SplitMatrix[] Channels { get; }

    public SplitMatrix[] ChannelsBar { get; }

    /// <summary>[UE]: ĝ.</summary>
    public SplitMatrix[] Estimates { get; }

    public SplitMatrix[] EstimatesBar { get; }

    /// <summary>[UE]: Ĉ.</summary>
    public SplitMatrix[] Explained { get; }

    /// <summary>Passes all derivatives on to the statistics, given each UE's Hermitian derivative by Ĉ.</summary>
    public void Back(Func<int, SplitMatrix> explainedBar)
    {
        for (int k = 0; k < _pilots.Length; k++)
        {
            using Arena.Scope outer = _arena.Open();
            SplitMatrix pilotBar = _arena.Zeros(_network.Antennas, _draws.Trials);
            for (int u = k; u < Channels.Length; u += _pilots.Length)
            {
                using Arena.Scope scope = _arena.Open();
                Gemm.Multiply(_filters[u], EstimatesBar[u], pilotBar, new GemmForm { Accumulate = true });
                _estimators[k].Back(u, _filters[u], _arena.Times(_pilots[k], _arena.Adjoint(EstimatesBar[u])), explainedBar(u));
            }

            _estimators[k].Finish();
            for (int u = k; u < Channels.Length; u += _pilots.Length)
                SendBack(u, pilotBar);
        }
    }

    /// <summary>Adds scale times the source, with each row moved cyclically to the left by some columns.</summary>
    private static void AddRotated(SplitMatrix target, double scale, SplitMatrix source, int by)
    {
        int rest = source.Columns - by;
        for (int m = 0; m < source.Rows; m++)
        {
            Spans.Add(target.Re(m)[..rest], scale, source.Re(m)[by..]);
            Spans.Add(target.Im(m)[..rest], scale, source.Im(m)[by..]);
            Spans.Add(target.Re(m)[rest..], scale, source.Re(m)[..by]);
            Spans.Add(target.Im(m)[rest..], scale, source.Im(m)[..by]);
        }
    }

    /// <summary>y = A Σ s_u g̃_u + CN(0, A + W Σ P̃_u |g̃_u|²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Receive(int pilot)
    {
        for (int u = pilot; u < Channels.Length; u += _pilots.Length)
        {
            double aging = _network.PilotAging(u), radiated = _network.RadiatedPilotPowerW(u);
            _atPilot[u] = _arena.Zeros(_network.Antennas, _draws.Trials);
            _atPilot[u].Add(aging, Channels[u]);
            AddRotated(_atPilot[u], Math.Sqrt(1 - (aging * aging)), Channels[u], 1);
            for (int m = 0; m < _atPilot[u].Rows; m++)
            {
                PackRow g = new(_atPilot[u], m), symbol = new(_draws.Symbols[u], 0), y = new(_pilots[pilot], m), power = new(_deviations[pilot], m);
                for (int t = 0; t < g.Count; t++)
                {
                    y[t] += symbol[t] * g[t];
                    power[t] += new Pack(radiated * g[t].Power, default);
                }
            }
        }

        for (int m = 0; m < _pilots[pilot].Rows; m++)
        {
            PackRow y = new(_pilots[pilot], m), deviation = new(_deviations[pilot], m), noise = new(_draws.Noise[_statistics.Cell][pilot], m);
            var a = new Vector<double>(_statistics.AdcGain[m]);
            for (int t = 0; t < y.Count; t++)
            {
                deviation[t] = new Pack(Vector.SquareRoot(a + (_statistics.Distortion[m] * deviation[t].Re)), default);
                y[t] = (a * y[t]) + (deviation[t].Re * noise[t]);
            }
        }
    }

    /// <summary>From ȳ to one UE's ḡ, and from there to the reflections.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendBack(int user, SplitMatrix pilotBar)
    {
        using Arena.Scope scope = _arena.Open();
        int pilot = user % _pilots.Length;
        double aging = _network.PilotAging(user), radiated = _network.RadiatedPilotPowerW(user);
        SplitMatrix atPilotBar = _arena.Any(pilotBar.Rows, pilotBar.Columns);
        for (int m = 0; m < pilotBar.Rows; m++)
        {
            PackRow yBar = new(pilotBar, m), deviation = new(_deviations[pilot], m), noise = new(_draws.Noise[_statistics.Cell][pilot], m);
            PackRow g = new(_atPilot[user], m), gBar = new(atPilotBar, m), symbol = new(_draws.Symbols[user], 0);
            var a = new Vector<double>(_statistics.AdcGain[m]);
            double w = radiated * _statistics.Distortion[m];
            for (int t = 0; t < g.Count; t++)
                gBar[t] = (a * yBar[t].TimesConjugate(symbol[t])) + (w * yBar[t].TimesConjugate(noise[t]).Re / deviation[t].Re * g[t]);
        }

        ChannelsBar[user].Add(aging, atPilotBar);
        AddRotated(ChannelsBar[user], Math.Sqrt(1 - (aging * aging)), atPilotBar, _draws.Trials - 1);
        SplitMatrix adjoint = _arena.Adjoint(ChannelsBar[user]);
        foreach ((int i, SplitMatrix reflectedBar) in _statistics.ReflectedBar[user].Index())
            Gemm.Multiply(_arena.Top(_draws.ToSurface[i][user], reflectedBar.Rows), adjoint, reflectedBar, new GemmForm { Accumulate = true });
    }
}
