using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Engine;

/// <summary>Designs b = A v for a BS's own UEs, for one trial per vector lane.</summary>
internal sealed unsafe class LaneCombiners<T>
    where T : unmanaged, ISimd<T>
{
    private readonly LaneSolver<T> _solver;
    private readonly LaneBuffer<Lanes<T>> _rows;
    private readonly LaneBuffer<T> _mask = new(1);
    private CombinerPlan? _loaded;
    private int _firstColumn, _lanes;

    public LaneCombiners(StationModel shape)
    {
        Stride = SplitMatrix.RoundUp(shape.Antennas, 4) + 1;
        _solver = new LaneSolver<T>(shape.Antennas, shape.Users, shape.UsersPerCell);
        _rows = new(SplitMatrix.RoundUp(shape.UsersPerCell, 2) * Stride);
    }

    /// <summary>Row k is b for own UE k, and is zero in the lanes not in use. There is an even number of rows.</summary>
    public Lanes<T>* Rows => _rows.Start;

    public int Stride { get; }

    /// <summary>Moves on to the trials in the given columns of the estimates. Call it whenever the estimates have changed.</summary>
    public void Select(int firstColumn, int lanes)
    {
        (_firstColumn, _lanes, _loaded) = (firstColumn, lanes, null);
        for (int lane = 0; lane < T.Count; lane++)
            ((double*)_mask.Start)[lane] = lane < lanes ? 1 : 0;
    }

    /// <summary>Fills <see cref="Rows"/>. The plain station is needed for a receiver of the user's only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(CombinerPlan plan, SplitMatrix[] estimates, Station? plain)
    {
        StationModel station = plan.Estimator.Station;
        if (plan.System is not null)
        {
            if (!plan.SharesGramWith(_loaded))
                _solver.Load(estimates, _firstColumn, (_loaded = plan).Weights, station.FirstOwn);
            _solver.Solve(plan.System, Rows, Stride);
        }
        else if (plan.Design is null)
        {
            AskReceiver(plan, estimates, plain!);
        }

        bool timesA = plan.Design is not (Design.DaaMmse or Design.DaaMmseUnscaled);
        for (int k = 0; k < station.UsersPerCell; k++)
        {
            int user = station.FirstOwn + k;
            Lanes<T>* b = Rows + (k * Stride);
            T scale = *_mask.Start;
            if (plan.Design == Design.Mrc)
                LaneCopy.Gather(estimates[user], _firstColumn, 1, b, 1);
            if (plan.Design == Design.DaaMmseUnscaled)
            {
                // Sherman–Morrison: taking the UE's own signal out of R_n only changes the length.
                double own = station.DacGain[user] * station.DacGain[user] * station.DataPower[user] * plan.Kept[user];
                scale /= T.Max(T.Of(1e-16), T.Subtract(T.Of(1), T.Of(own), _solver.QuadraticForm(k)));
            }

            for (int m = 0; m < station.Antennas; m++)
            {
                T by = timesA ? scale * T.Of(station.AdcGain[m]) : scale;
                b[m].Re *= by;
                b[m].Im *= by;
            }
        }
    }

    private void AskReceiver(CombinerPlan plan, SplitMatrix[] estimates, Station plain)
    {
        for (int lane = 0; lane < _lanes; lane++)
        {
            int column = _firstColumn + lane;
            Matrix<Complex> seen = Matrix<Complex>.Build.Dense(estimates[0].Rows, estimates.Length, (m, u) => estimates[u][m, column]);
            Matrix<Complex> v = plan.Receiver.CheckedCombine(
                new Observation(plain, plan.Estimator.Kind, seen, plan.Receiver.DependsOnInstant ? plan.Instant : null));
            for (int k = 0; k < v.ColumnCount; k++)
            {
                for (int m = 0; m < v.RowCount; m++)
                {
                    double* entry = (double*)(Rows + (k * Stride) + m) + lane;
                    (entry[0], entry[T.Count]) = (v[m, k].Real, v[m, k].Imaginary);
                }
            }
        }
    }
}
