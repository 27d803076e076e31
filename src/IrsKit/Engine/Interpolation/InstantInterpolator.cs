namespace IrsKit.Engine;

/// <summary>
/// Gives a receiver's terms at all instants from exact values at a few, the nodes. On fixed draws the terms are smooth functions of the UEs' ϑ².
/// Wherever <see cref="TermCurves"/> doubts its fit, or the fit misses a probe, an exact value that it has not used, there is one more node.
/// In the worst case that ends in every instant.
/// </summary>
internal sealed class InstantInterpolator
{
    private const int FewestNodes = 5, UsualStencil = 9;

    /// <summary>By how much the SE may miss a probe, in bit/s/Hz. The promise is 1e-3, and a probe need not sit at the worst place.</summary>
    private const double ProbeTolerance = 2e-4;

    private readonly Timeline _timeline;
    private readonly int[] _own;
    private readonly bool _byAging;
    private readonly int _more;

    // Points are the distinct values of the coordinate, in rising order. Instants with the same one share a point.
    private readonly double[] _x;
    private readonly int[] _pointOf, _instantOf;
    private readonly SinrTerms[]?[] _exact;
    private readonly SinrTerms[][] _values;

    private readonly SortedSet<int> _nodes;

    // The nodes before the gaps on both sides of a missed probe; and before the widest gap, unless the terms are functions of one ϑ².
    private readonly HashSet<int> _watched;

    /// <param name="timeline">The instants.</param>
    /// <param name="own">The BS's own UEs.</param>
    /// <param name="floor">δ: the distortion and noise in R_n as a share of what aging adds to it. The terms have poles from about ϑ² = 1 + δ on.</param>
    /// <param name="agingOnly">Whether the receiver is known to depend on the instant through ϑ² alone.</param>
    /// <param name="bends">Whether the terms bend more than usual, as a large array's do. A second round is costly, so the fit then starts with more nodes and a higher degree.</param>
    public InstantInterpolator(Timeline timeline, int[] own, double floor, bool agingOnly = true, bool bends = false)
    {
        (_timeline, _own) = (timeline, own);
        _byAging = timeline.AgeAlike && (agingOnly || timeline.Kept.Zip(timeline.Kept.Skip(1)).All(pair => pair.First[0] > pair.Second[0] + 1e-12));
        _more = bends && _byAging ? 2 : 0;
        double[] coordinates = [.. Enumerable.Range(0, timeline.Lags.Length).Select(i => Coordinate(i, floor) + (agingOnly || _byAging ? 0 : timeline.Lags[i] / (timeline.Lags[^1] + 1.0)))];
        _x = [.. coordinates.Distinct().Order()];
        _pointOf = Array.ConvertAll(coordinates, x => Array.BinarySearch(_x, x));
        _instantOf = new int[_x.Length];
        for (int i = 0; i < _pointOf.Length; i++)
            _instantOf[_pointOf[i]] = i;
        (_exact, _values, _nodes) = (new SinrTerms[_x.Length][], new SinrTerms[_x.Length][], [.. FirstPoints()]);
        _watched = [.. Gaps().OrderByDescending(gap => _x[gap.To] - _x[gap.From]).Take(agingOnly && _byAging ? 0 : 1).Select(gap => gap.From)];
    }

    /// <summary>The positions in the timeline at which exact terms are needed next. Empty when the fit is good.</summary>
    public IReadOnlyList<int> Wanted =>
    [
        .. _nodes.Concat(Gaps().Where(IsWatched).Select(Probe)).Where(point => _exact[point] is null).Select(point => _instantOf[point]),
    ];

    public void SetExact(int position, SinrTerms[] bare) => _exact[_pointOf[position]] = bare;

    public SinrTerms Bare(int position, int k) => (_nodes.Contains(_pointOf[position]) ? _exact : _values)[_pointOf[position]]![k];

    /// <summary>Interpolates between the nodes, once all that was wanted is there, and adds nodes where that is not good enough.</summary>
    public void Fit()
    {
        for (int count = 0; count < _nodes.Count && _nodes.All(node => _exact[node] is not null);)
        {
            count = _nodes.Count;
            int[] nodes = [.. _nodes];
            double[] x = Array.ConvertAll(nodes, node => _x[node]);
            TermCurves[] curves = [.. Lists.Of(_own.Length, k => new TermCurves(Array.ConvertAll(nodes, node => _exact[node]![k]), Array.ConvertAll(nodes, node => Kept(node, k))))];
            foreach ((int from, int to) in Gaps().ToArray())
            {
                int gap = Array.BinarySearch(nodes, from);
                if (nodes.Length < FewestNodes || !Inside((from, to)).All(point => TryFill(point, curves, new Stencil(x, gap, _x[point], UsualStencil + _more))))
                {
                    _nodes.Add(Between(from, to, 0.5));
                    continue;
                }

                foreach (int point in Inside((from, to)).Where(Misses))
                {
                    _nodes.Add(point);
                    _watched.UnionWith([from, point]);
                }
            }
        }
    }

    private static IEnumerable<int> Inside((int From, int To) gap) => Enumerable.Range(gap.From + 1, gap.To - gap.From - 1);

    /// <summary>The neighbouring nodes that have points between them.</summary>
    private IEnumerable<(int From, int To)> Gaps() => _nodes.Zip(_nodes.Skip(1)).Where(gap => gap.Second > gap.First + 1);

    /// <summary>Whether a gap needs a probe. A pole that δ has missed shows within the first few instants.</summary>
    private bool IsWatched((int From, int To) gap) => _watched.Contains(gap.From) || Math.Min(_instantOf[gap.From], _instantOf[gap.To]) < 4;

    /// <summary>Next to the first instant the error peaks near that end of the gap.</summary>
    private int Probe((int From, int To) gap) => Between(gap.From, gap.To, gap.From == _pointOf[0] ? 0.25 : gap.To == _pointOf[0] ? 0.75 : 0.5);

    private int Between(int from, int to, double share) => Math.Clamp(Nearest(((1 - share) * _x[from]) + (share * _x[to])), from + 1, to - 1);

    private bool TryFill(int point, TermCurves[] curves, Stencil stencil)
    {
        SinrTerms[] values = _values[point] = new SinrTerms[curves.Length];
        return Enumerable.Range(0, curves.Length).All(k => curves[k].TryInterpolate(stencil, Kept(point, k), out values[k]));
    }

    private bool Misses(int point) => _exact[point] is { } exact && Enumerable.Range(0, exact.Length).Any(k =>
        !(Math.Abs(MomentTable.Aged(exact[k], Kept(point, k)).Se - MomentTable.Aged(_values[point][k], Kept(point, k)).Se) <= ProbeTolerance));

    private double Kept(int point, int k) => _timeline.Kept[_instantOf[point]][_own[k]];

    /// <summary>
    /// With one speed the terms depend on s = ϑ² only, and have poles just above 1 and below 0, which the logarithm moves far away.
    /// With several they depend on time: steeply near the pilots, and elsewhere with the fastest UE's oscillation.
    /// </summary>
    private double Coordinate(int position, double floor)
    {
        double s = _timeline.Kept[position][0], phase = _timeline.FastestRadPerInstant * _timeline.Lags[position];
        if (_byAging)
            return Math.Log((s + 0.5) / (1 - s + floor));
        double Steep(double fromPilots) => Math.Asinh(fromPilots / Math.Sqrt(2 * floor));
        double toNext = _timeline.LagOfNextPilots is int last ? (_timeline.FastestRadPerInstant * last) - phase : 0;
        return Steep(phase) + (1.5 * phase) - Steep(toNext);
    }

    private List<int> FirstPoints()
    {
        double range = _x[^1] - _x[0];
        int count = (int)Math.Min(_x.Length, Math.Ceiling(_byAging ? 5 + _more + (0.7 * range) : 5 + (1.5 * range)));
        if (2 * count > _x.Length)
            return [.. Enumerable.Range(0, _x.Length)];

        // Chebyshev points while one polynomial spans them all, otherwise even steps.
        double Share(double even) => count <= UsualStencil + _more + 1 ? (1 - Math.Cos(Math.PI * even)) / 2 : even;
        return [.. Enumerable.Range(1, count - 2).Select(i => Nearest(_x[0] + (range * Share(i / (count - 1.0))))).Append(0).Append(_x.Length - 1).Distinct()];
    }

    private int Nearest(double x)
    {
        int found = Array.BinarySearch(_x, x), above = Math.Min(found < 0 ? ~found : found, _x.Length - 1);
        return above > 0 && x - _x[above - 1] < _x[above] - x ? above - 1 : above;
    }
}
