using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>A <see cref="Goal"/> as a function of the UEs' block SE.</summary>
internal sealed class PresetGoal : SearchGoal
{
    /// <summary>Stands in for an SE of 0 under a logarithm.</summary>
    private const double Least = 1e-100;

    private readonly Goal _goal;
    private readonly int _cells;
    private readonly double[] _weights;
    private readonly int[] _counted;

    /// <summary>A UE that no design can serve would hold the minimum or the product at 0, so those goals leave it out.</summary>
    public PresetGoal(Network network, Goal goal, IReadOnlyList<double>? weights)
        : base(Goals.Describe(goal, weighted: weights is not null))
    {
        (_goal, _cells, _weights) = (goal, network.Cells, [.. weights ?? Lists.Of(network.Users, _ => 1.0)]);
        ILookup<bool, int> served = Enumerable.Range(0, network.Users)
            .Where(u => _weights[u] > 0)
            .ToLookup(u => goal == Goal.Sum || CanBeHeard(network, u));
        _counted = [.. served[true]];
        if (served[false].Any())
        {
            Warnings.Raise(
                $"The goal {Goals.Names[(int)goal]} leaves out UE {string.Join(", ", served[false].Select(u => u + 1))}, which no design can serve: it has no data power, no pilot power or no channel to its BS. A weight of 0 says so without this warning.");
        }
    }

    public int Users => _weights.Length;

    internal override string Unit => " bit/s/Hz";

    internal override bool HasCorners => _goal == Goal.MaxMin;

    internal override bool MaySilence => _goal == Goal.Sum;

    internal override IReadOnlyList<double>? SumWeights => _goal == Goal.Sum ? _weights : null;

    public override double Score(IReadOnlyList<double> userSe)
    {
        ArgumentNullException.ThrowIfNull(userSe);
        Guard.Count(nameof(userSe), userSe.Count, Users, "UE");
        return HasCorners && _counted.Length > 0 ? _counted.Min(u => userSe[u] / _weights[u]) : SmoothValue(userSe, 1);
    }

    internal override (double Value, double[] BySe) Smooth(IReadOnlyList<double> se, double sharpness)
    {
        if (_goal == Goal.Sum)
            return (_counted.Sum(u => _weights[u] * se[u]) / _cells, [.. _weights.Select(weight => weight / _cells)]);
        var bySe = new double[se.Count];
        if (_counted.Length == 0)
            return (0, bySe);
        double Se(int u) => Math.Max(se[u], Least);
        double least = _counted.Min(u => Se(u) / _weights[u]);
        foreach (int u in _counted)
            bySe[u] = Share(u, Se(u), sharpness, least);
        double total = bySe.Sum();
        double value = _goal == Goal.Fair
            ? Math.Exp(_counted.Sum(u => _weights[u] / total * Math.Log(Se(u))))
            : least * Math.Pow(total / _counted.Length, -1 / sharpness);
        foreach (int u in _counted)
            bySe[u] *= value / total / Se(u);
        return (value, bySe);
    }

    internal override Func<int, double, double>? Marginal(double sharpness) => _goal == Goal.Sum ? null :
        (u, se) => _counted.Contains(u) ? Share(u, Math.Max(se, Least), sharpness, scale: 1) / Math.Max(se, Least) : 0;

    private static bool CanBeHeard(Network network, int user)
    {
        static bool Carries(SplitMatrix matrix) => Spans.Dot(matrix.Data, matrix.Data) > 0;
        int cell = network.Roster.CellOf[user];
        return network.DataPowerW[user] > 0 && network.PilotPowerW[user] > 0
            && (Carries(SurfaceModes.FactorOf(network.Direct[cell][user]))
                || network.ToSurface.Index().Any(links => Carries(network.AdjointOfX(cell, links.Index)) && Carries(SurfaceModes.FactorOf(links.Item[user]))));
    }

    /// <summary>The derivative by the logarithm of a UE's SE, up to a common factor that the scale keeps from overflowing.</summary>
    private double Share(int user, double se, double sharpness, double scale) =>
        _goal == Goal.Fair ? _weights[user] : Math.Pow(scale * _weights[user] / se, sharpness);
}
