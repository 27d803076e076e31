using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// Gives DAA-MMSE's terms at all instants from exact values at a few. On fixed draws the logarithm of each bare term is a smooth
/// function of the UEs' ϑ², so a polynomial through the nearest exact instants fits it. Where that polynomial and those through one
/// and two instants fewer disagree on a UE's SE, another instant is asked for; in the worst case that is every instant.
/// </summary>
internal sealed class InstantInterpolator
{
    /// <summary>The disagreement, in bit/s/Hz, that is let through. The promised error is 1e-3.</summary>
    private const double Tolerance = 4e-4;
    private const int Stencil = 9;

    private readonly Timeline _timeline;
    private readonly int _firstOwn, _width;

    // Points are the distinct values of the coordinate, in rising order. Instants with the same ϑ² share one.
    private readonly double[] _x;
    private readonly int[] _pointOf, _instantOf;
    private readonly double[]?[] _exact;
    private readonly double[][] _values;
    private List<int> _wanted;

    /// <param name="timeline">The instants.</param>
    /// <param name="firstOwn">The index of the BS's first own UE.</param>
    /// <param name="users">K.</param>
    /// <param name="floor">δ: what R_n keeps at ϑ = 1, as a share of what aging adds. The terms have a pole near ϑ² = 1 + δ.</param>
    public InstantInterpolator(Timeline timeline, int firstOwn, int users, double floor)
    {
        (_timeline, _firstOwn, _width) = (timeline, firstOwn, users * SinrTerms.Count);
        double[] coordinates = [.. Enumerable.Range(0, timeline.Lags.Length).Select(i => Coordinate(i, floor))];
        _x = [.. coordinates.Distinct().Order()];
        _pointOf = Array.ConvertAll(coordinates, x => Array.BinarySearch(_x, x));
        _instantOf = new int[_x.Length];
        for (int i = 0; i < _pointOf.Length; i++)
            _instantOf[_pointOf[i]] = i;
        (_exact, _values) = (new double[_x.Length][], new double[_x.Length][]);
        _wanted = FirstPoints();
    }

    /// <summary>The positions in the timeline at which exact terms are needed next. Empty when the fit is good.</summary>
    public IEnumerable<int> Wanted => _wanted.Select(point => _instantOf[point]);

    public void SetExact(int position, SinrTerms[] bare) =>
        _values[_pointOf[position]] = _exact[_pointOf[position]] = MemoryMarshal.Cast<SinrTerms, double>(bare).ToArray();

    public SinrTerms Bare(int position, int k) => MemoryMarshal.Cast<double, SinrTerms>(_values[_pointOf[position]])[k];

    /// <summary>Interpolates between the exact points so far, and decides which to ask for next.</summary>
    public void Fit()
    {
        int[] nodes = [.. Enumerable.Range(0, _x.Length).Where(point => _exact[point] is not null)];
        bool[] positive = [.. Enumerable.Range(0, _width).Select(i => nodes.All(node => _exact[node]![i] > 0))];
        double[][] logs = Array.ConvertAll(nodes, node => _exact[node]!.Select((value, i) => positive[i] ? Math.Log(value) : value).ToArray());
        double[] x = Array.ConvertAll(nodes, node => _x[node]);
        _wanted = [];
        for (int gap = 0; gap + 1 < nodes.Length; gap++)
        {
            double error = 0;
            for (int point = nodes[gap] + 1; point < nodes[gap + 1]; point++)
                error = Math.Max(error, Interpolate(point, gap, x, logs, positive));
            if (!(error <= Tolerance))
                _wanted.Add(Math.Clamp(Nearest((x[gap] + x[gap + 1]) / 2), nodes[gap] + 1, nodes[gap + 1] - 1));
        }
    }

    /// <summary>
    /// With one speed the terms depend on s = ϑ² only, and have poles just above 1 and just below 0, which the logarithm moves far away.
    /// With several they depend on time: steeply at first, then with the fastest UE's oscillation.
    /// </summary>
    private double Coordinate(int position, double floor)
    {
        double s = _timeline.Kept[position][0], phase = _timeline.FastestRadPerInstant * _timeline.Lags[position];
        return _timeline.OneSpeed ? Math.Log((s + 0.1) / (1 - s + floor)) : Math.Asinh(phase / Math.Sqrt(2 * floor)) + (1.5 * phase);
    }

    private List<int> FirstPoints()
    {
        double range = _x[^1] - _x[0];
        int count = (int)Math.Min(_x.Length, Math.Ceiling(_timeline.OneSpeed ? 4 + (0.7 * range) : 5 + (2 * range)));
        if (2 * count > _x.Length)
            return [.. Enumerable.Range(0, _x.Length)];

        // Chebyshev points while one polynomial spans them all, otherwise even steps.
        double Share(double even) => count <= Stencil + 1 ? (1 - Math.Cos(Math.PI * even)) / 2 : even;
        return [.. Enumerable.Range(1, count - 2).Select(i => Nearest(_x[0] + (range * Share(i / (count - 1.0))))).Append(0).Append(_x.Length - 1).Distinct()];
    }

    private int Nearest(double x)
    {
        int found = Array.BinarySearch(_x, x), above = Math.Min(found < 0 ? ~found : found, _x.Length - 1);
        return above > 0 && x - _x[above - 1] < _x[above] - x ? above - 1 : above;
    }

    /// <summary>Sets the values at a point and returns the estimate of their error in SE.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Interpolate(int point, int gap, double[] x, double[][] logs, bool[] positive)
    {
        int size = Math.Min(Stencil, x.Length);
        if (size < 4)
            return double.PositiveInfinity;
        double[] coarse = Polynomial(_x[point], gap, size - 2, x, logs, positive), middle = Polynomial(_x[point], gap, size - 1, x, logs, positive);
        double[] fine = _values[point] = Polynomial(_x[point], gap, size, x, logs, positive);
        double error = 0;
        for (int k = 0; k < _width / SinrTerms.Count; k++)
        {
            double kept = _timeline.Kept[_instantOf[point]][_firstOwn + k];
            double se = Se(middle, k, kept);
            error = Math.Max(error, Math.Max(Math.Abs(Se(fine, k, kept) - se), Math.Abs(Se(coarse, k, kept) - se) / 4));
        }

        return error;
    }

    private static double Se(double[] values, int k, double kept) => MomentTable.Aged(MemoryMarshal.Cast<double, SinrTerms>(values)[k], kept).Se;

    /// <summary>Lagrange's polynomial through the nodes on both sides of a gap and the nearest others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Polynomial(double at, int gap, int size, double[] x, double[][] logs, bool[] positive)
    {
        int first = gap, last = gap + 1;
        while (last - first + 1 < size)
        {
            if (first > 0 && (last == x.Length - 1 || at - x[first - 1] < x[last + 1] - at))
                first--;
            else
                last++;
        }

        var values = new double[_width];
        for (int i = first; i <= last; i++)
        {
            double weight = 1;
            for (int j = first; j <= last; j++)
                weight *= j == i ? 1 : (at - x[j]) / (x[i] - x[j]);
            Spans.Add(values, weight, logs[i]);
        }

        for (int i = 0; i < _width; i++)
            values[i] = positive[i] ? Math.Exp(values[i]) : Math.Max(0, values[i]);
        return values;
    }
}
