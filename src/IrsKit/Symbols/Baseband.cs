using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>
/// One thread's copy of what a BS computes, for a block of trials. This is the part under test, and all that the simulation shares
/// with the analysis: the estimators and the receivers.
/// </summary>
internal sealed class Baseband
{
    private readonly StationModel _station;
    private readonly Station? _plain;
    private readonly Dictionary<EstimatorModel, SplitMatrix[]> _estimates;
    private readonly SplitMatrix _scratch;

    // [trial]: row r · K + k is vᴴ of receiver r for own UE k.
    private readonly SplitMatrix[] _combiners;
    private readonly Complex[,] _gains;
    private object? _lanes;

    /// <summary>The plain station is needed for a receiver of the user's only.</summary>
    public Baseband(StationModel station, Station? plain, IEnumerable<EstimatorModel> estimators, int receivers)
    {
        (_station, _plain, _scratch) = (station, plain, new(station.Antennas, Draws.Trials));
        int rows = receivers * station.UsersPerCell;
        _estimates = estimators.ToDictionary(estimator => estimator, _ => Lists.Of(station.Users, _ => _scratch.Clone()).ToArray());
        _combiners = [.. Lists.Of(Draws.Trials, _ => new SplitMatrix(rows, station.Antennas))];
        (_gains, Output) = (new Complex[Draws.Trials, rows], new(rows, Uplink.Burst));
    }

    /// <summary>Row r · K + k: the last burst after the combiner of receiver r for own UE k.</summary>
    public SplitMatrix Output { get; }

    /// <summary>vᴴ A ĝ: the effective channel at λ that the BS expects for a row of <see cref="Output"/>.</summary>
    public Complex ExpectedGain(int trial, int row) => _gains[trial, row];

    public void Estimate(SplitMatrix[] pilots)
    {
        foreach ((EstimatorModel estimator, SplitMatrix[] estimates) in _estimates)
            estimator.Estimate(pilots, estimates, _scratch);
    }

    /// <summary>Designs one receiver's combiners for the first <paramref name="trials"/> trials, from the last estimates.</summary>
    public void Design(int receiver, CombinerPlan plan, int trials) => Simd.Run(new Designing(this, receiver, plan, trials));

    /// <summary>Fills <see cref="Output"/> with vᴴ y.</summary>
    public void Combine(int trial, SplitMatrix received) => Gemm.Multiply(_combiners[trial], received, Output);

    private readonly struct Designing(Baseband owner, int receiver, CombinerPlan plan, int trials) : ISimdWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public unsafe void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            StationModel station = owner._station;
            var lanes = (LaneCombiners<T>)(owner._lanes ??= new LaneCombiners<T>(station));
            SplitMatrix[] estimates = owner._estimates[plan.Estimator];
            for (int first = 0; first < trials; first += T.Count)
            {
                int count = Math.Min(T.Count, trials - first);
                lanes.Select(first, count);
                lanes.Combine(plan, estimates, owner._plain);
                for (int k = 0, row = receiver * station.UsersPerCell; k < station.UsersPerCell; k++, row++)
                {
                    for (int lane = 0, trial = first; lane < count; lane++, trial++)
                    {
                        Complex gain = 0;
                        for (int m = 0; m < station.Antennas; m++)
                        {
                            // The engine gives b = A v, and the samples have passed the ADCs already.
                            double* b = (double*)(lanes.Rows + (k * lanes.Stride) + m) + lane;
                            var conjugate = new Complex(b[0], -b[T.Count]);
                            owner._combiners[trial][row, m] = conjugate / station.AdcGain[m];
                            gain += conjugate * estimates[station.FirstOwn + k][m, trial];
                        }

                        owner._gains[trial, row] = gain;
                    }
                }
            }

            GC.KeepAlive(lanes);
        }
    }
}
