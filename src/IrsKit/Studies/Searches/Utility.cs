using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>A <see cref="IrsKit.Goal"/> as a function of the UEs' block SE.</summary>
internal sealed class Utility
{
    /// <summary>Stands in for an SE of 0 under a logarithm.</summary>
    private const double Least = 1e-100;

    private readonly int _cells;
    private readonly int[] _counted;

    /// <summary>A UE that no design can serve would hold the minimum or the product at 0, so those goals leave it out, with a warning.</summary>
    public Utility(Network network, Goal goal, IReadOnlyList<double>? weights)
    {
        (Goal, _cells, Weights) = (goal, network.Cells, weights ?? Lists.Of(network.Users, _ => 1.0));
        ILookup<bool, int> served = Enumerable.Range(0, network.Users).Where(u => Weights[u] > 0).ToLookup(u => goal == Goal.Sum || CanBeHeard(network, u));
        _counted = [.. served[true]];
        if (served[false].Any())
        {
            Warnings.Raise(
                $"The goal {Goals.Names[(int)goal]} leaves out UE {string.Join(", ", served[false].Select(u => u + 1))}, which no design can serve: it has no data power, no pilot power or no channel to its BS. A weight of 0 says so without this warning.");
        }
    }

    public Goal Goal { get; }

    public bool HasCorners => Goal == Goal.MaxMin;

    public bool MaySilence => Goal == Goal.Sum;

    /// <summary>[UE].</summary>
    public IReadOnlyList<double> Weights { get; }

    public double Of(IReadOnlyList<double> se) => Goal == Goal.MaxMin && _counted.Length > 0 ? _counted.Min(u => se[u] / Weights[u]) : Smooth(se, 1).Value;

    /// <summary>
    /// The goal and its derivative by each SE. A minimum has corners, so it gives way to the power mean with the exponent −sharpness,
    /// which is at most (number of UEs)^(1 / sharpness) times as large.
    /// </summary>
    public (double Value, double[] Bar) Smooth(IReadOnlyList<double> se, double sharpness)
    {
        if (Goal == Goal.Sum)
            return (_counted.Sum(u => Weights[u] * se[u]) / _cells, [.. Weights.Select(weight => weight / _cells)]);
        var bar = new double[se.Count];
        if (_counted.Length == 0)
            return (0, bar);
        double Se(int u) => Math.Max(se[u], Least);
        double least = _counted.Min(u => Se(u) / Weights[u]);
        foreach (int u in _counted)
            bar[u] = Goal == Goal.Fair ? Weights[u] : Math.Pow(least * Weights[u] / Se(u), sharpness);
        double total = bar.Sum();
        double value = Goal == Goal.Fair
            ? Math.Exp(_counted.Sum(u => Weights[u] / total * Math.Log(Se(u))))
            : least * Math.Pow(total / _counted.Length, -1 / sharpness);
        foreach (int u in _counted)
            bar[u] *= value / total / Se(u);
        return (value, bar);
    }

    private static bool CanBeHeard(Network network, int user)
    {
        static bool Carries(SplitMatrix matrix) => Spans.Dot(matrix.Data, matrix.Data) > 0;
        int cell = network.Roster.CellOf[user];
        return network.DataPowerW[user] > 0 && network.PilotPowerW[user] > 0
            && (Carries(SurfaceModes.FactorOf(network.Direct[cell][user]))
                || network.ToSurface.Index().Any(links => Carries(network.AdjointOfX(cell, links.Index)) && Carries(SurfaceModes.FactorOf(links.Item[user]))));
    }
}
