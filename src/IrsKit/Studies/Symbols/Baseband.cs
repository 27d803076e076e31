using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>
/// One thread's copy of what a BS computes, for a block of trials. This is the part under test, and all that the simulation shares
/// with the analysis: the estimators and the receivers.
/// </summary>
internal sealed class Baseband : IPilots
{
    private readonly StationModel _station;
    private readonly Dictionary<FastEstimator, SplitMatrix[]> _estimates;
    private readonly SplitMatrix _scratch;

    // [trial]: row r · K + k is vᴴ of receiver r for own UE k.
    private readonly SplitMatrix[] _combiners;
    private readonly Complex[,] _gains;
    private readonly CombinerBench _bench;
    private readonly SplitMatrix[] _designed;

    public Baseband(StationModel station, IEnumerable<FastEstimator> estimators, int receivers)
    {
        (_station, _scratch) = (station, new(station.Antennas, Draws.Trials));
        (_bench, _designed) = (new CombinerBench(station), Arena.Zeros(station.Own.Length, station.Antennas, Draws.Trials));
        int rows = receivers * station.Own.Length;
        _estimates = estimators.ToDictionary(estimator => estimator, _ => Lists.Of(station.Users, _ => _scratch.Clone()).ToArray());
        _combiners = [.. Lists.Of(Draws.Trials, _ => new SplitMatrix(rows, station.Antennas))];
        (_gains, Output) = (new Complex[Draws.Trials, rows], new(rows, Uplink.Burst));
    }

    public SplitMatrix[] Pilots { get; private set; } = [];

    /// <summary>A BS has none.</summary>
    public SplitMatrix[] Channels => [];

    /// <summary>Row r · K + k: the last burst after the combiner of receiver r for own UE k.</summary>
    public SplitMatrix Output { get; }

    /// <summary>vᴴ A ĝ: the effective channel at λ that the BS expects for a row of <see cref="Output"/>.</summary>
    public Complex ExpectedGain(int trial, int row) => _gains[trial, row];

    public void Estimate(SplitMatrix[] pilots)
    {
        Pilots = pilots;
        foreach ((FastEstimator estimator, SplitMatrix[] estimates) in _estimates)
            estimator.Estimate(this, estimates, _scratch);
    }

    /// <summary>Designs one receiver's combiners for the first <paramref name="trials"/> trials, from the last estimates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Design(int receiver, CombinerPlan plan, int trials)
    {
        _bench.Design([(plan, _designed)], this, _estimates[plan.Estimator], trials, CancellationToken.None);
        double units = plan.Estimator.Units;
        for (int k = 0, row = receiver * _designed.Length; k < _designed.Length; k++, row++)
        {
            SplitMatrix estimate = _estimates[plan.Estimator][_station.Own[k]];
            for (int trial = 0; trial < trials; trial++)
            {
                _gains[trial, row] = 0;
                for (int m = 0; m < _station.Antennas; m++)
                {
                    // The engine gives b = A v, and the samples have passed the ADCs already.
                    var conjugate = Complex.Conjugate(_designed[k][m, trial]);
                    _combiners[trial][row, m] = conjugate / _station.AdcGain[m];
                    _gains[trial, row] += conjugate * estimate[m, trial] / units;
                }
            }
        }
    }

    /// <summary>Fills <see cref="Output"/> with vᴴ y.</summary>
    public void Combine(int trial, SplitMatrix received) => Gemm.Multiply(_combiners[trial], received, Output);
}
