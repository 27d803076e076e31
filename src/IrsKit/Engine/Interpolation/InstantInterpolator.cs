namespace IrsKit.Engine;

/// <summary>
/// Gives a receiver's terms at all instants from exact values at a few, the nodes. On fixed draws the terms are smooth functions
/// of the UEs' ϑ². A node is added wherever <see cref="TermCurves"/> doubts its fit, or the fit misses a probe, which is an exact
/// value that it has not used. In the worst case that ends in every instant.
/// </summary>
internal sealed class InstantInterpolator
{
    private const int FewestNodes = 5, UsualStencil = 9;

    /// <summary>
    /// By how much the SE may miss a probe, in bit/s/Hz. The promise is 1e-3, and a probe need not sit at the worst place.
    /// </summary>
    private const double ProbeTolerance = 2e-4;

    /// <summary>The same at the far end, where the worst place is known well.</summary>
    private const double FarEndTolerance = 5e-4;

    private readonly Timeline _timeline;
    private readonly int[] _users;
    private readonly double _floor;
    private readonly bool _byAging;
    private readonly int _more;

    // Points are the distinct values of the coordinate, in rising order. Instants with the same one share a point.
    private readonly double[] _x;
    private readonly int[] _pointOf, _instantOf;
    private readonly SinrTerms[]?[] _exact;
    private readonly SinrTerms[][] _values;

    private readonly SortedSet<int> _nodes;

    // Gaps, by their first node: those on both sides of a missed probe, and the widest, unless the terms are functions of one ϑ².
    private readonly HashSet<int> _watched;

    /// <param name="timeline">The instants.</param>
    /// <param name="users">The UEs whose terms are fitted.</param>
    /// <param name="floor">
    /// δ: the distortion and noise in R_n as a share of what aging adds to it. The terms have poles from about ϑ² = 1 + δ on.
    /// </param>
    /// <param name="agingOnly">Whether the receiver is known to depend on the instant through ϑ² alone.</param>
    /// <param name="bends">
    /// Whether the terms bend more than usual, as a large array's do. A second round is costly, so the fit then starts with more
    /// nodes and a higher degree.
    /// </param>
    public InstantInterpolator(Timeline timeline, int[] users, double floor, bool agingOnly = true, bool bends = false)
    {
        (_timeline, _users, _floor) = (timeline, users, floor);
        bool OnlyFalls() => timeline.Kept.Zip(timeline.Kept.Skip(1)).All(pair => pair.First[0] > pair.Second[0] + 1e-12);
        _byAging = timeline.AgeAlike && (agingOnly || OnlyFalls());
        _more = bends && _byAging ? 2 : 0;

        // A receiver that may read the instant itself needs a point for each instant, even where nothing ages.
        double Apart(int position) => agingOnly || _byAging ? 0 : timeline.Lags[position] / (timeline.Lags[^1] + 1.0);
        double[] coordinates = [.. Lists.Of(timeline.Lags.Length, position => Coordinate(position) + Apart(position))];
        _x = [.. coordinates.Distinct().Order()];
        _pointOf = Array.ConvertAll(coordinates, x => Array.BinarySearch(_x, x));
        _instantOf = new int[_x.Length];
        for (int i = 0; i < _pointOf.Length; i++)
            _instantOf[_pointOf[i]] = i;
        (_exact, _values, _nodes) = (new SinrTerms[_x.Length][], new SinrTerms[_x.Length][], [.. FirstPoints()]);
        _watched = agingOnly && _byAging ? [] : [.. Gaps().OrderByDescending(Width).Take(1).Select(gap => gap.From)];
    }

    /// <summary>The positions in the timeline at which exact terms are needed next. Empty when the fit is good.</summary>
    public IReadOnlyList<int> Wanted =>
    [
        .. _nodes.Concat(Gaps().Where(gap => IsWatched(gap) || IsAtFarEnd(gap)).Select(Probe))
            .Where(point => _exact[point] is null)
            .Select(point => _instantOf[point]),
    ];

    /// <summary>Takes each UE's <see cref="MomentTable.BareTerms"/>.</summary>
    public void SetExact(int position, SinrTerms[] bare) => _exact[_pointOf[position]] = bare;

    /// <summary>Those of the k-th UE, exact or fitted.</summary>
    public SinrTerms TermsAt(int position, int k) =>
        (_nodes.Contains(_pointOf[position]) ? _exact : _values)[_pointOf[position]]![k];

    /// <summary>
    /// Interpolates between the nodes, once all that was wanted is there, and adds nodes where that is not good enough.
    /// </summary>
    public void Fit()
    {
        for (int count = 0; count < _nodes.Count && _nodes.All(node => _exact[node] is not null);)
        {
            count = _nodes.Count;
            int[] nodes = [.. _nodes];
            double[] x = Array.ConvertAll(nodes, node => _x[node]);
            TermCurves[] curves = [.. Lists.Of(_users.Length, k => CurvesOf(nodes, k))];
            foreach (Gap gap in Gaps().ToArray())
            {
                int before = Array.BinarySearch(nodes, gap.From);
                bool Fill(int point) => TryFill(point, curves, new Stencil(x, before, _x[point], UsualStencil + _more));
                if (nodes.Length < FewestNodes || !gap.Inside.All(Fill))
                {
                    _nodes.Add(Between(gap, 0.5));
                    continue;
                }

                double tolerance = IsAtFarEnd(gap) && !IsWatched(gap) ? FarEndTolerance : ProbeTolerance;
                foreach (int point in gap.Inside.Where(point => Misses(point, tolerance)))
                {
                    _nodes.Add(point);
                    _watched.UnionWith([gap.From, point]);
                }
            }
        }
    }

    private TermCurves CurvesOf(int[] nodes, int k) => new(
        Array.ConvertAll(nodes, node => _exact[node]![k]), Array.ConvertAll(nodes, node => Kept(node, k)), _timeline.IsPredicted);

    private IEnumerable<Gap> Gaps() =>
        _nodes.Zip(_nodes.Skip(1), (from, to) => new Gap(from, to)).Where(gap => gap.To > gap.From + 1);

    private double Width(Gap gap) => _x[gap.To] - _x[gap.From];

    /// <summary>Whether a gap needs a probe. A pole that δ has missed shows within the first few instants.</summary>
    private bool IsWatched(Gap gap) => _watched.Contains(gap.From) || Math.Min(_instantOf[gap.From], _instantOf[gap.To]) < 4;

    /// <summary>
    /// A gap at the other end needs one too. The coordinate allows for a pole at ϑ² = −½, but an estimate that stands out from the
    /// noise in d directions has one at about −1/d. The nodes do not show it to a gap that is wider than its distance from ϑ² = 0.
    /// Along time it is the last gap, which has nodes on one side only.
    /// </summary>
    private bool IsAtFarEnd(Gap gap) => _byAging ? Width(gap) > _x[gap.From] - AgingCoordinate(0) : gap.To == _x.Length - 1;

    /// <summary>Next to an end, the error peaks on that side of the gap's middle.</summary>
    private int Probe(Gap gap) => Between(gap,
        gap.From == _pointOf[0] ? 0.25
        : gap.To == _pointOf[0] ? 0.75
        : IsWatched(gap) ? 0.5
        : _byAging ? 0.35 : 0.65);

    private int Between(Gap gap, double share) =>
        Math.Clamp(Nearest(((1 - share) * _x[gap.From]) + (share * _x[gap.To])), gap.From + 1, gap.To - 1);

    private bool TryFill(int point, TermCurves[] curves, Stencil stencil)
    {
        SinrTerms[] values = _values[point] = new SinrTerms[curves.Length];
        return Enumerable.Range(0, curves.Length).All(k => curves[k].TryInterpolate(stencil, Kept(point, k), out values[k]));
    }

    private bool Misses(int point, double tolerance)
    {
        double Se(SinrTerms[] terms, int k) => MomentTable.Aged(terms[k], Kept(point, k)).Se;
        return _exact[point] is { } exact
            && !Enumerable.Range(0, exact.Length).All(k => Math.Abs(Se(exact, k) - Se(_values[point], k)) <= tolerance);
    }

    private double Kept(int point, int k) => _timeline.Kept[_instantOf[point]][_users[k]];

    /// <summary>
    /// With one speed the terms depend on ϑ² only. With several they depend on time: steeply near the pilots, and elsewhere with
    /// the fastest UE's oscillation.
    /// </summary>
    private double Coordinate(int position)
    {
        if (_byAging)
            return AgingCoordinate(_timeline.Kept[position][0]);
        double Steep(double fromPilots) => Math.Asinh(fromPilots / Math.Sqrt(2 * _floor));
        double phase = _timeline.FastestRadPerInstant * _timeline.Lags[position];
        double toNext = _timeline.LagOfNextPilots is int last ? (_timeline.FastestRadPerInstant * last) - phase : 0;
        return Steep(phase) + (1.5 * phase) - Steep(toNext);
    }

    /// <summary>The terms have poles just above ϑ² = 1 and below 0, which the logarithm moves away.</summary>
    private double AgingCoordinate(double kept) => Math.Log((kept + 0.5) / (1 - kept + _floor));

    private List<int> FirstPoints()
    {
        double range = _x[^1] - _x[0];
        int count = (int)Math.Min(_x.Length, Math.Ceiling(_byAging ? 5 + _more + (0.7 * range) : 5 + (1.5 * range)));
        if (2 * count > _x.Length)
            return [.. Enumerable.Range(0, _x.Length)];

        // Chebyshev points while one polynomial spans them all, otherwise even steps.
        double Share(double even) => count <= UsualStencil + _more + 1 ? (1 - Math.Cos(Math.PI * even)) / 2 : even;
        IEnumerable<int> inner = Enumerable.Range(1, count - 2).Select(i => Nearest(_x[0] + (range * Share(i / (count - 1.0)))));
        return [.. inner.Append(0).Append(_x.Length - 1).Distinct()];
    }

    private int Nearest(double x)
    {
        int found = Array.BinarySearch(_x, x), above = Math.Min(found < 0 ? ~found : found, _x.Length - 1);
        return above > 0 && x - _x[above - 1] < _x[above] - x ? above - 1 : above;
    }

    /// <summary>Two neighbouring nodes that have points between them.</summary>
    private readonly record struct Gap(int From, int To)
    {
        public IEnumerable<int> Inside => Enumerable.Range(From + 1, To - From - 1);
    }
}
