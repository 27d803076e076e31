using System.Numerics;

namespace IrsKit.Optimization;

/// <summary>A search over the levels of few-bit phase shifters.</summary>
internal sealed class LevelSearch(int bits)
{
    private readonly double _spacing = 2 * Math.PI / (1 << bits);

    /// <summary>The nearest level, in [−π, π].</summary>
    public double Round(double phase) => _spacing * Math.Round(Math.IEEERemainder(phase, 2 * Math.PI) / _spacing);

    public StopReason Run(Search search, double[] continuous)
    {
        for (int count = Math.Max(1, continuous.Length / 16); search.Stop is null;)
        {
            PhasePoint from = search.Best;
            double[] phases = [.. from.Phases];
            double Turn(int m) => from.Slope[m].Imaginary < 0 ? -_spacing : _spacing;
            double Promise(int m) => (Complex.Conjugate(from.Slope[m]) * (Complex.FromPolarCoordinates(1, Turn(m)) - 1)).Real;
            foreach (int m in Enumerable.Range(0, phases.Length).OrderByDescending(Promise).Take(count))
                phases[m] = Round(phases[m] + Turn(m));
            if (!search.TryAccept(search.At(phases)) && (count /= 2) == 0)
                return StopReason.Converged;
        }

        return search.Stop.Value;
    }
}
