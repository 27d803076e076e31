namespace IrsKit.Optimization;

/// <summary>An objective's value and gradient at one position.</summary>
internal interface IPoint
{
    double[] Position { get; }

    double Value { get; }

    double[] Gradient();
}

/// <summary>
/// What all methods share: the best point so far, which only a better one replaces, the history and the rule for stopping.
/// </summary>
internal sealed class Search<TPoint>(
    Domain domain, Func<double[], TPoint> objective, TPoint start, int iterations, double tolerance)
    where TPoint : IPoint
{
    private int _evaluations = 1;
    private double _lastStep = double.PositiveInfinity;

    public TPoint Best { get; private set; } = start;

    public List<PhaseStep> History { get; } = [new(0, 1, start.Value)];

    public Domain Domain => domain;

    public int Iterations => iterations;

    public double Tolerance => tolerance;

    /// <summary>Told each new best point.</summary>
    public Action<TPoint>? Stepped { get; init; }

    /// <summary>Null while there is more to do.</summary>
    public StopReason? Stop =>
        _lastStep < tolerance ? StopReason.Converged : History.Count > iterations ? StopReason.IterationLimit : null;

    /// <summary>The objective at this position, brought into the domain.</summary>
    public TPoint At(IEnumerable<double> position)
    {
        _evaluations++;
        return objective([.. position.Select(domain.Into)]);
    }

    /// <summary>Whether a point is so near the best that a shorter step is not worth trying.</summary>
    public bool IsNear(TPoint point) => !(domain.Distance(point.Position, Best.Position) >= Math.Max(tolerance, 1e-12));

    /// <summary>Moves to the point if it is better.</summary>
    public bool TryAccept(TPoint point)
    {
        if (!(point.Value > Best.Value))
            return false;
        (_lastStep, Best) = (domain.Distance(point.Position, Best.Position), point);
        History.Add(new PhaseStep(History.Count, _evaluations, point.Value));
        Stepped?.Invoke(point);
        return true;
    }
}
