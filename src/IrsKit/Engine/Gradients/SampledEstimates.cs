using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The channels (1) of one BS on the fixed draws, the engine's pilots and estimates from them, and the way back. Each is N × trials.
/// A trial's innovation at the pilot instant is the next trial's channel: an independent copy that costs nothing.
/// </summary>
internal sealed class SampledEstimates
{
    private readonly StatisticsBar _statistics;
    private readonly StationModel _station;
    private readonly FixedDraws _draws;

    // [UE]: the channel at the pilot instant. [pilot]: y, and the deviation of its noise in the real parts.
    private readonly SplitMatrix[] _atPilot, _pilots, _deviations;

    public SampledEstimates(StatisticsBar statistics, FixedDraws draws, Workers serial)
    {
        (_statistics, _station, _draws) = (statistics, statistics.Station, draws);
        SplitMatrix[] Vectors(int count) => Arena.Zeros(count, _station.Antennas, draws.Trials);
        (int users, int pilots) = (_station.Users, _station.Roster.PilotLength);
        (_atPilot, _pilots, _deviations, ChannelsBar, EstimatesBar) = (Vectors(users), Vectors(pilots), Vectors(pilots), Vectors(users), Vectors(users));
        Channels = Array.ConvertAll(draws.Direct[_station.Cell], direct => direct.Clone());
        foreach (int k in _station.Roster.UsedPilots)
        {
            foreach (int u in _station.Roster.OnPilot[k])
            {
                foreach ((int i, SplitMatrix path) in _station.Paths[u].Index())
                    Gemm.Multiply(path, draws.ToSurface[i][u], Channels[u], new GemmForm { Adjoint = true, Accumulate = true });
                AddRotated(_atPilot[u], 1, Channels[u], 1);
                PilotSignal.Send(_station, u, Channels[u], _atPilot[u], draws.Symbols[u], _pilots[k], _deviations[k]);
            }

            if (_station.SurfaceNoise is not null)
                AddSurfaceNoise(k);
            PilotSignal.Receive(_station, _pilots[k], _deviations[k], draws.Noise[_station.Cell][k]);
        }

        (Estimator, Estimates) = (new EstimatorModel(_station, EstimatorKind.Aware, serial), [.. Lists.Of(users, _ => Arena.Any(_station.Antennas, draws.Trials))]);
        Estimator.Estimate(_pilots, Estimates, Arena.Any(_station.Antennas, draws.Trials));
    }

    public EstimatorModel Estimator { get; }

    /// <summary>[UE]: g.</summary>
    public SplitMatrix[] Channels { get; }

    public SplitMatrix[] ChannelsBar { get; }

    /// <summary>[UE]: ĝ.</summary>
    public SplitMatrix[] Estimates { get; }

    public SplitMatrix[] EstimatesBar { get; }

    /// <summary>Passes all derivatives on to the statistics, given each UE's Hermitian derivative by Ĉ.</summary>
    public void Back(Func<int, SplitMatrix> explainedBar)
    {
        foreach (int k in _station.Roster.UsedPilots)
        {
            using Arena.Scope outer = Arena.Open();
            var estimatorBar = new EstimatorBar(_statistics, Estimator, k);
            SplitMatrix pilotBar = Arena.Zeros(_station.Antennas, _draws.Trials), pilotAdjoint = _pilots[k].Adjoint();
            foreach (int u in _station.Roster.OnPilot[k])
            {
                using Arena.Scope scope = Arena.Open();
                SplitMatrix filter = Estimator.FilterAdjoint(u);
                Gemm.Multiply(filter, EstimatesBar[u], pilotBar, new GemmForm { Accumulate = true });
                estimatorBar.Back(u, filter, EstimatesBar[u].Times(pilotAdjoint).Adjoint(), explainedBar(u));
            }

            estimatorBar.Finish();
            foreach (int u in _station.Roster.OnPilot[k])
                SendBack(u, k, pilotBar);
            if (_station.SurfaceNoise is not null)
                SurfaceNoiseBack(k, pilotBar);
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

    /// <summary>The noise of the surfaces is part of the antenna signal, and its mean power adds to the distortion.</summary>
    private void AddSurfaceNoise(int pilot)
    {
        var add = new GemmForm { Adjoint = true, Accumulate = true };
        foreach ((int i, (SplitMatrix path, _)) in _statistics.NoisePaths.Index())
            Gemm.Multiply(path, _draws.SurfaceNoise[i][pilot], _pilots[pilot], add);
        foreach ((int m, double mean) in _station.SurfaceNoise!.Diagonal().Index())
        {
            foreach (ref double power in _deviations[pilot].Re(m))
                power += mean;
        }
    }

    /// <summary>The way back through <see cref="AddSurfaceNoise"/>. It overwrites ȳ.</summary>
    private void SurfaceNoiseBack(int pilot, SplitMatrix pilotBar)
    {
        SplitMatrix noise = _draws.Noise[_station.Cell][pilot];
        for (int m = 0; m < pilotBar.Rows; m++)
        {
            double powerBar = 0;
            for (int t = 0; t < _draws.Trials; t++)
                powerBar += (pilotBar[m, t] * Complex.Conjugate(noise[m, t])).Real / (2 * _deviations[pilot][m, t].Real);
            _statistics.SurfaceNoise![m, m] += _station.Distortion[m] * powerBar;
        }

        pilotBar.ScaleRows(_station.AdcGain);
        SplitMatrix signalBar = pilotBar.Adjoint();
        foreach ((int i, (_, SplitMatrix pathBar)) in _statistics.NoisePaths.Index())
            Gemm.Multiply(_draws.SurfaceNoise[i][pilot], signalBar, pathBar, new GemmForm { Accumulate = true });
    }

    /// <summary>From ȳ through <see cref="PilotSignal"/> to one UE's ḡ, and from there to its paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendBack(int user, int pilot, SplitMatrix pilotBar)
    {
        using Arena.Scope scope = Arena.Open();
        (double wanted, double spread) = PilotSignal.Symbol(_station, user);
        SplitMatrix atPilotBar = Arena.Any(pilotBar.Rows, pilotBar.Columns);
        for (int m = 0; m < pilotBar.Rows; m++)
        {
            PackRow yBar = new(pilotBar, m), deviation = new(_deviations[pilot], m), noise = new(_draws.Noise[_station.Cell][pilot], m);
            PackRow g = new(_atPilot[user], m), gBar = new(atPilotBar, m), white = new(_draws.Symbols[user], 0);
            double a = _station.AdcGain[m], w = _station.RadiatedPilotPower[user] * _station.Distortion[m];
            for (int t = 0; t < g.Count; t++)
            {
                Pack sent = Pack.Of(a * wanted) + (new Vector<double>(a * spread) * white[t]);
                gBar[t] = yBar[t].TimesConjugate(sent) + (w * yBar[t].TimesConjugate(noise[t]).Re / deviation[t].Re * g[t]);
            }
        }

        double aging = _station.PilotAging[user];
        ChannelsBar[user].Add(aging, atPilotBar);
        AddRotated(ChannelsBar[user], Math.Sqrt(1 - (aging * aging)), atPilotBar, _draws.Trials - 1);
        SplitMatrix adjoint = ChannelsBar[user].Adjoint();
        foreach ((int i, SplitMatrix pathBar) in _statistics.Paths[user].Index())
            Gemm.Multiply(_draws.ToSurface[i][user].Resized(pathBar.Rows), adjoint, pathBar, new GemmForm { Accumulate = true });
    }
}
