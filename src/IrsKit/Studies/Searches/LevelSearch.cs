using System.Numerics;

namespace IrsKit.Optimization;

/// <summary>Fits continuous phases to the levels of few-bit phase shifters.</summary>
internal sealed class LevelSearch(int bits)
{
    private const int Rounds = 10, Patience = 12;
    private readonly double _spacing = 2 * Math.PI / (1 << bits);

    /// <summary>The nearest level, in [−π, π].</summary>
    public double Round(double phase) => _spacing * Math.Round(Math.IEEERemainder(phase, 2 * Math.PI) / _spacing);

    /// <summary>The search stands at the plainly rounded phases, and only ever moves to others that lie on the levels.</summary>
    public StopReason Run(Search<PhasePoint> search, double[] continuous)
    {
        if (search.Stop is null)
            search.TryAccept(search.At(RoundGradually(search, continuous)));

        // Many elements hop at once while that pays, then fewer, then single ones down the list of promises.
        for (int count = Math.Max(1, continuous.Length / 32), passed = 0; search.Stop is null;)
        {
            if (search.TryAccept(search.At(Hop(search.Best, passed, count))))
                continue;
            if (count > 1)
                count /= 2;
            else if (++passed == Math.Min(Patience, continuous.Length))
                return StopReason.Converged;
        }

        return search.Stop.Value;
    }

    /// <summary>Pins the elements that are nearest to a level, lets the others make up for it, and repeats until all are pinned.</summary>
    private IEnumerable<double> RoundGradually(Search<PhasePoint> search, double[] phases)
    {
        var pinned = new bool[phases.Length];
        PhasePoint Free(double[] at)
        {
            PhasePoint point = search.At(at);
            return point with { Slope = [.. point.Slope.Select((slope, m) => pinned[m] ? 0 : slope)] };
        }

        for (int round = 1; round < Rounds; round++)
        {
            // The first elements are the easiest, so the early rounds pin more.
            int count = (int)(phases.Length * (1 - Math.Pow(1 - ((double)round / Rounds), 1.5)));
            foreach (int m in Enumerable.Range(0, phases.Length).OrderBy(m => Math.Abs(Math.IEEERemainder(phases[m], _spacing))).Take(count))
                pinned[m] = true;
            PhasePoint start = Free([.. phases.Select((phase, m) => pinned[m] ? Round(phase) : phase)]);
            var inner = new Search<PhasePoint>(Domain.Angles, Free, start, Math.Max(1, search.Iterations / Rounds), search.Tolerance)
            {
                // These steps are not on the levels yet, so they count as progress only.
                Stepped = _ => search.Stepped?.Invoke(search.Best),
            };
            Lbfgs.Run(inner);
            phases = inner.Best.Phases;
        }

        return phases.Select(Round);
    }

    /// <summary>Moves the elements that promise most, to first order in θ, one level uphill.</summary>
    private double[] Hop(PhasePoint from, int passed, int count)
    {
        double[] phases = [.. from.Phases];
        double Turn(int m) => from.Slope[m].Imaginary < 0 ? -_spacing : _spacing;
        double Promise(int m) => (Complex.Conjugate(from.Slope[m]) * (Complex.FromPolarCoordinates(1, Turn(m)) - 1)).Real;
        foreach (int m in Enumerable.Range(0, phases.Length).OrderByDescending(Promise).Skip(passed).Take(count))
            phases[m] = Round(phases[m] + Turn(m));
        return phases;
    }
}
