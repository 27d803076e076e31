using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>Runs all trials at one BS: pilots, estimates, combiners, data, and the tallies of its own UEs.</summary>
internal sealed class StationSimulator
{
    /// <summary>About 25 MB.</summary>
    private const int TalliesPerWave = 500_000;

    private readonly SymbolJob _job;
    private readonly Workers _workers;
    private readonly StationModel _station;
    private readonly int _rows;
    private readonly Func<Bench> _newBench;
    private readonly ConcurrentStack<Bench> _idle = new();

    // [position of the instant][receiver]; null where the combiners of the instant before still hold.
    private readonly CombinerPlan?[][] _plans;

    // [position · R K + receiver · K + own UE]
    private readonly Measurement[] _measured;

    public StationSimulator(SymbolJob job, int cell, IReadOnlyList<Receiver> receivers, int keptSymbols, Workers workers)
    {
        Network network = job.Network;
        (_job, _workers, _rows) = (job, workers, receivers.Count * network.Roster.Served[cell].Length);
        _station = new StationModel(network, cell, workers, forDrawing: false);
        var designers = new Designers(_station, receivers, job.Beliefs, workers);
        _plans = workers.Map(job.Instants.Count, position => receivers
            .Select(receiver => position > 0 && !receiver.DependsOnInstant ? null : designers.Plan(receiver, job.Instants[position]))
            .ToArray());
        _measured = [.. Lists.Of(job.Instants.Count * _rows, _ => new Measurement(job.Options.Trials, keptSymbols))];

        double[][] meanPower =
        [
            .. Lists.Of(network.Roster.PilotLength, k => MeanPower(u => network.Roster.PilotOf[u] == k ? job.PilotSenders[u].Power : 0)),
            MeanPower(u => job.DataSenders[u].Power),
        ];
        _newBench = () => new Bench(new Uplink(job, cell, meanPower), new Baseband(_station, _plans[0].Select(plan => plan!.Estimator).Distinct(), receivers.Count));
    }

    /// <summary>Returns [position · R K + receiver · K + own UE], reporting shares of the work that add up to 1.</summary>
    public Measurement[] Run(Action<double> advance)
    {
        // Trials are added in their order, a wave at a time, so that neither the result nor the memory depends on how many there are.
        int trials = _job.Options.Trials;
        int wave = Draws.Trials * Math.Clamp(TalliesPerWave / Draws.Trials / _measured.Length, _workers.Threads, 8 * _workers.Threads);
        for (int first = 0; first < trials; first += wave)
        {
            Tally[][][] blocks = _workers.Map((Math.Min(wave, trials - first) + Draws.Trials - 1) / Draws.Trials, b =>
            {
                int from = first + (b * Draws.Trials), count = Math.Min(Draws.Trials, trials - from);
                Bench bench = _idle.TryPop(out Bench? idle) ? idle : _newBench();
                Tally[][] tallies = RunBlock(bench, from, count);
                _idle.Push(bench);
                advance((double)count / trials);
                return tallies;
            });
            foreach ((int offset, Tally[] tallies) in blocks.SelectMany(block => block).Index())
            {
                for (int i = 0; i < tallies.Length; i++)
                    _measured[i].Add(first + offset, tallies[i]);
            }
        }

        return _measured;
    }

    private double[] MeanPower(Func<int, double> radiated)
    {
        var power = new double[_station.Antennas];
        for (int u = 0; u < _station.Users; u++)
            Spans.Add(power, radiated(u), _station.Covariance[u].Diagonal());
        return power;
    }

    /// <summary>[trial of the block][measurement].</summary>
    private Tally[][] RunBlock(Bench bench, int firstTrial, int count)
    {
        (Uplink uplink, Baseband baseband) = bench;
        var draws = new Draws(_job.Options.Seed, firstTrial / Draws.Trials);
        Tally[][] tallies = [.. Lists.Of(count, _ => new Tally[_measured.Length])];
        uplink.SendPilots(draws);
        baseband.Estimate(uplink.Pilots);
        foreach ((int position, int instant) in _job.Instants.Index())
        {
            _workers.Cancellation.ThrowIfCancellationRequested();
            foreach ((int receiver, CombinerPlan? plan) in _plans[position].Index())
            {
                if (plan is not null)
                    baseband.Design(receiver, plan, count);
            }

            var amplitudes = Array.ConvertAll(_station.Own, user => ExpectedAmplitude(user, instant));
            uplink.MoveTo(draws, instant);
            for (int t = 0; t < count; t++)
            {
                uplink.SendData(draws, instant, t);
                baseband.Combine(t, uplink.Received);
                for (int row = 0, i = position * _rows; row < _rows; row++, i++)
                {
                    int k = row % _station.Own.Length, user = _station.Own[k];
                    Complex equalizer = Inverse(amplitudes[k] * baseband.ExpectedGain(t, row));
                    tallies[t][i] = Count(uplink.Sent, user, baseband.Output, row, equalizer);
                    if (firstTrial + t < _measured[i].Symbols.Length)
                        _measured[i].Symbols[firstTrial + t] = (uplink.Sent[user, 0], equalizer * baseband.Output[row, 0]);
                }
            }
        }

        return tallies;
    }

    /// <summary>α √p ϑ. It serves decisions and constellations, and has no part in the measured SINR.</summary>
    private double ExpectedAmplitude(int user, int instant) =>
        _station.DacGain[user] * Math.Sqrt(_station.DataPower[user]) * _job.Network.Aging(user, instant);

    /// <summary>Where the BS expects nothing, every symbol lands on the origin.</summary>
    private static Complex Inverse(Complex gain) => gain.Power() > 1e-290 ? Complex.Conjugate(gain) / gain.Power() : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally Count(SplitMatrix symbols, int user, SplitMatrix output, int row, Complex equalizer)
    {
        int errors = 0;
        for (int s = 0; s < Uplink.Burst && _job.Alphabet.IsDiscrete; s++)
            errors += _job.Alphabet.IsError(symbols[user, s], equalizer * output[row, s]) ? 1 : 0;
        Span<double> x = symbols.Row(user), r = output.Row(row);
        var cross = new Complex(Spans.Dot(r, x), Spans.Dot(output.Im(row), symbols.Re(user)) - Spans.Dot(output.Re(row), symbols.Im(user)));
        return new Tally(Uplink.Burst, Spans.Dot(x, x), cross, Spans.Dot(r, r), errors);
    }

    /// <summary>One thread's working memory.</summary>
    private sealed record Bench(Uplink Uplink, Baseband Baseband);
}
