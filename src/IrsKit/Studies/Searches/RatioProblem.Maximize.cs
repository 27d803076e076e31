using IrsKit.Optimization;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

// Running Algorithm 1 on the pairs, with a history, progress and cancellation.
public sealed partial class RatioProblem
{
    /// <summary>Algorithm 1: repeats θ ← exp(j∠r̄), equation (22). The objective never falls.</summary>
    /// <param name="start">θ⁰, with entries on the unit circle.</param>
    /// <param name="options">Null means the plain algorithm with the default limits.</param>
    public RatioResult Maximize(Vector<Complex> start, RatioOptions? options = null)
    {
        options ??= new RatioOptions();
        PhaseOptions.CheckStopping(options.MaxIterations, options.Tolerance);
        Surrogate.CheckTheta(start, Size);
        var workers = new Workers(1, options.Cancellation);

        // A stop button that is down already ends a loop of searches, whose results would all be their starts.
        new Workers(1).Cancellation.ThrowIfCancellationRequested();
        using var meter = new ProgressMeter("Optimizing phases", options.Progress);
        var search = new Search<PhasePoint>(
            Domain.Angles, PointAt, PointAt(Algorithm1.AnglesOf(start)), options.MaxIterations, options.Tolerance)
        {
            Stepped = _ => meter.Advance(1.0 / options.MaxIterations),
        };

        StopReason? stop;
        while ((stop = search.Stop ?? (workers.Cancellation.IsCancellationRequested ? StopReason.Cancelled : null)) is null)
        {
            if (!search.TryAccept(options.Squarem ? Squarem(search) : Update(search, search.Best)))
                break;
        }

        if (stop == StopReason.Cancelled)
            workers.AllowUnfinished();
        meter.Finish();
        return new RatioResult(search.Best.Theta(), search.History.AsReadOnly(), stop ?? StopReason.Converged);
    }

    private static PhasePoint Update(Search<PhasePoint> search, PhasePoint from) =>
        search.At(Algorithm1.AnglesOf(Algorithm1.Update(from.Theta(), from.ByTheta(), from.Mu)));

    /// <summary>
    /// Two updates, then a leap along the curve through them. A leap that is worse than the second update is shortened, then given up.
    /// </summary>
    private static PhasePoint Squarem(Search<PhasePoint> search)
    {
        PhasePoint first = Update(search, search.Best), second = Update(search, first);
        Vector<Complex> theta = search.Best.Theta(), step = first.Theta() - theta;
        Vector<Complex> bend = second.Theta() - theta - (2 * step);
        for (double length = Math.Min(1e6, step.L2Norm() / bend.L2Norm()); length > 1.5; length = (length + 1) / 2)
        {
            PhasePoint leap = search.At((theta + (2 * length * step) + (length * length * bend)).Select(entry => entry.Phase));
            if (leap.Value >= second.Value)
                return leap;
        }

        return second;
    }

    private PhasePoint PointAt(double[] phases)
    {
        Vector<Complex> theta = Algorithm1.ThetaOf(phases);
        Surrogate bound = SurrogateAt(theta);
        return new PhasePoint(phases, bound.Objective, [.. bound.R.PointwiseMultiply(theta.Conjugate()) - bound.Mu], bound.Mu);
    }
}
