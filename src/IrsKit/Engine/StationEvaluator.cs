namespace IrsKit.Engine;

/// <summary>Computes the terms of one BS's own UEs, for all receivers and instants, on shared draws.</summary>
internal sealed class StationEvaluator
{
    private readonly DropJob _job;
    private readonly StationModel _station;
    private readonly Station? _plain;
    private readonly EstimatorModel?[] _estimators = new EstimatorModel?[2];
    private readonly InstantInterpolator?[] _interpolators;

    public StationEvaluator(DropJob job, int cell)
    {
        _job = job;
        _station = new StationModel(job.Network, cell, job.Workers, forDrawing: !job.Receivers.All(job.IsExact));
        _plain = job.Receivers.All(receiver => receiver is BuiltInReceiver) ? null : new Station(job.Network, cell);
        foreach (Receiver receiver in job.Receivers)
            _estimators[(int)receiver.Estimator] ??= new EstimatorModel(_station, receiver.Estimator, job.Workers, ownOnly: job.Receivers.All(job.IsExact));
        _interpolators = [.. job.Receivers.Select(receiver => receiver.IsInterpolated && !job.Options.EveryInstant ? InterpolatorOf(receiver) : null)];
    }

    private IEnumerable<int> AllPositions => Enumerable.Range(0, _job.Timeline.Instants.Count);

    /// <summary>Fills this BS's part of the job's terms, reporting shares of its work that add up to 1. It can be called once.</summary>
    public void Run(Action<double> advance)
    {
        List<Node> nodes = [];
        for (int r = 0; r < _job.Receivers.Count; r++)
        {
            Receiver receiver = _job.Receivers[r];
            if (_job.IsExact(receiver))
                Take(new Node(r, 0), MrcMoments.Of(EstimatorOf(receiver), _job.Workers));
            else
                nodes.AddRange((_interpolators[r]?.Wanted ?? (receiver.DependsOnInstant ? AllPositions : [0])).Select(position => new Node(r, position)));
        }

        // How much refining there will be is not known beforehand, so each round takes most of what is left.
        double left = 1;
        while (nodes.Count > 0)
        {
            double share = 0.9 * left / nodes.Count;
            left /= 10;
            foreach (Node[] pass in nodes.Chunk(MemoryPlan.NodesPerPass(_station.Own.Length, _station.Antennas)))
                Sample(pass, fraction => advance(fraction * share * pass.Length));
            int[] refined = [.. nodes.Select(node => node.Receiver).Distinct().Where(r => _interpolators[r] is not null)];
            Array.ForEach(refined, r => _interpolators[r]!.Fit());
            nodes = [.. refined.SelectMany(r => _interpolators[r]!.Wanted.Select(position => new Node(r, position)))];
        }

        for (int r = 0; r < _job.Receivers.Count; r++)
        {
            if (_interpolators[r] is InstantInterpolator fit)
                Store(r, AllPositions, fit.Bare);
        }

        foreach (EstimatorModel? estimator in _estimators)
            estimator?.Release();
        _station.Release();
        advance(left);
    }

    private EstimatorModel EstimatorOf(Receiver receiver) => _estimators[(int)receiver.Estimator]!;

    private InstantInterpolator InterpolatorOf(Receiver receiver)
    {
        double distortion = _station.Distortion.Min(), nearer = 1;

        // A rule that ignores estimation errors has only the noise and the distortion it knows of on R's diagonal, so its poles lie nearer.
        // The factor is the one that needed the fewest instants in the paper's network.
        if (receiver is BuiltInReceiver { Rule: MmseRule rule } && !rule.Has(Awareness.EstimationError))
            (distortion, nearer) = (rule.BeliefsAt(_job.Network, _station.Cell, _ => 1, _ => 1).Distortion.Min(), 2.5);
        return new InstantInterpolator(
            _job.Timeline, _station.Own, Floor(EstimatorOf(receiver), distortion) / nearer, agingOnly: receiver is BuiltInReceiver,
            bends: nearer > 1 || _station.Antennas >= CombinerPlan.LargeArray);
    }

    /// <summary>A rough δ for <see cref="InstantInterpolator"/>. Estimation errors are left out: too small a δ only costs instants.</summary>
    private double Floor(EstimatorModel estimator, double distortion)
    {
        double total = 0, known = 0;
        for (int u = 0; u < _station.Users; u++)
        {
            total += _station.RadiatedPower[u] * _station.Covariance[u].Diagonal().Average();
            known += _station.RadiatedPower[u] * estimator.EstimateCovariance[u].Diagonal().Average();
        }

        return Math.Clamp(((distortion * total) + 1) / (known + 1), 1e-12, 1);
    }

    private void Sample(Node[] nodes, Action<double> advance)
    {
        CombinerPlan[] plans = _job.Workers.Map(nodes.Length, i =>
        {
            Receiver receiver = _job.Receivers[nodes[i].Receiver];
            return new CombinerPlan(receiver, EstimatorOf(receiver), _job.Timeline.Instants[nodes[i].Position], _job.Timeline.Kept[nodes[i].Position]);
        });
        MomentTable[] totals = _job.Sample(plans, _plain, advance);
        for (int i = 0; i < nodes.Length; i++)
            Take(nodes[i], totals[i]);
    }

    private void Take(Node node, MomentTable moments)
    {
        SinrTerms Bare(int position, int k) => moments.BareTerms(k, _job.Timeline.Kept[position]);
        if (_interpolators[node.Receiver] is InstantInterpolator fit)
            fit.SetExact(node.Position, [.. Lists.Of(_station.Own.Length, k => Bare(node.Position, k))]);
        else
            Store(node.Receiver, _job.Receivers[node.Receiver].DependsOnInstant ? [node.Position] : AllPositions, Bare);
    }

    private void Store(int receiver, IEnumerable<int> positions, Func<int, int, SinrTerms> bare)
    {
        foreach (int position in positions)
        {
            foreach ((int k, int user) in _station.Own.Index())
            {
                SinrTerms terms = MomentTable.Aged(bare(position, k), _job.Timeline.Kept[position][user]);
                if (!terms.IsFinite)
                    throw new ArithmeticException($"The terms of receiver {_job.Receivers[receiver]} overflowed. Its combiners or the gains are too large.");
                _job.Terms[receiver][(position * _station.Users) + user] = terms;
            }
        }
    }

    /// <summary>A receiver and a position in the timeline, by index.</summary>
    private sealed record Node(int Receiver, int Position);
}
