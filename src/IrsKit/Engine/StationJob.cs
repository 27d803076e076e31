namespace IrsKit.Engine;

/// <summary>
/// A receiver and a position in the timeline, by index. It stands for all positions if the receiver does not vary.
/// </summary>
internal sealed record Node(int Receiver, int Position);

/// <summary>Some UEs' <see cref="MomentTable.BareTerms"/> at one position.</summary>
/// <param name="Node">Whose moments they come from.</param>
/// <param name="Position">In the timeline.</param>
/// <param name="Terms">[all trials, then each half if needed][UE].</param>
/// <param name="Kurtosis">See <see cref="MomentTable.Kurtosis"/>.</param>
internal sealed record Measured(Node Node, int Position, SinrTerms[][] Terms, double[] Kurtosis);

/// <summary>
/// One BS's part in a <see cref="DropJob"/>: the moments of its own UEs' combiners, for all receivers on shared draws.
/// </summary>
internal sealed class StationJob
{
    private readonly DropJob _job;
    private readonly Request _request;
    private readonly StationModel _station;
    private readonly Designers _designers;

    public StationJob(DropJob job, int cell)
    {
        (_job, _request) = (job, job.Request);
        Network network = _request.Network;
        bool isUplink = _request.DownlinkPowerW is null;
        int[] users = [.. Enumerable.Range(0, network.Users)];
        bool draws = !_request.Receivers.All(_request.IsExact);
        _station = new StationModel(network, cell, job.Workers, forDrawing: draws, lender: job.Kept?.At(cell))
        {
            // The downlink needs what reaches each UE by itself. With several blocks no UE ages any further.
            AgingGroups = !isUplink ? [.. users.Chunk(1)] : _request.Blocks.AreSeveral ? [users] : network.AgingGroups(),
            Weights = isUplink ? MomentWeights.OfUplink(network, cell) : MomentWeights.OfDownlink(network, cell),
        };
        _designers = new Designers(_station, _request.Receivers, job.Beliefs, job.Workers, _request.IsExact, _request.Blocks);
    }

    /// <summary>
    /// The terms at the nodes, made as they are read. It reports shares of that work that add up to 1, unless all nodes are
    /// exact.
    /// </summary>
    /// <param name="nodes">What to measure.</param>
    /// <param name="terms">From moments and each UE's ϑ² to the terms that are wanted.</param>
    /// <param name="advance">Told of the progress.</param>
    public IEnumerable<Measured> Measure(Node[] nodes, Func<MomentTable, double[], SinrTerms[]> terms, Action<double> advance)
    {
        foreach ((Node node, MomentTable[] moments) in Moments(nodes, advance))
        {
            bool varies = _job.Varies(ReceiverOf(node));
            double[] kurtosis = moments[0].Kurtosis();
            foreach (int position in varies ? [node.Position] : Enumerable.Range(0, _request.Instants.Count))
            {
                MomentTable[] needed = _request.Unbiased || position == node.Position ? moments : moments[..1];
                double[] kept = _job.Timeline.Kept[position];
                yield return new Measured(node, position, Array.ConvertAll(needed, table => terms(table, kept)), kurtosis);
            }
        }
    }

    /// <summary>
    /// A rough δ for <see cref="InstantInterpolator"/>: the distortion and noise on the diagonal of a receiver's R, as it
    /// assumes them, over the power of the estimates. Estimation errors are left out: too small a δ only costs instants.
    /// </summary>
    public double Floor(Receiver receiver)
    {
        FastEstimator estimator = _designers.EstimatorOf(receiver, _request.Instants[0]);
        (StationModel station, MmseRule rule) = (estimator.Station, receiver.Steps.Rule ?? MmseRule.Aware);
        double distortion = rule.WeightsAt(station.Network, station.Cell, _ => 1, _ => 1).Distortion.Min();
        double total = 0, known = 0;
        for (int u = 0; u < station.Users; u++)
        {
            total += station.RadiatedPower[u] * station.Covariance[u].Diagonal().Average();
            known += station.RadiatedPower[u] * Math.Abs(estimator.EstimateCovariance[u].Diagonal().Average());
        }

        return Math.Clamp(((distortion * total) + rule.Regularization) / (known + 1), 1e-12, 1);
    }

    /// <summary>It cannot be used after this.</summary>
    public void Release()
    {
        _designers.Release();
        if (_job.Kept is not null && _job.Memory.HoldsAllStations)
            _job.Kept.Keep(_station);
        else
            _station.Release();
    }

    private Receiver ReceiverOf(Node node) => _request.Receivers[node.Receiver];

    private IEnumerable<(Node Node, MomentTable[] Moments)> Moments(Node[] nodes, Action<double> advance)
    {
        ILookup<bool, Node> byExact = nodes.ToLookup(node => _request.IsExact(ReceiverOf(node)));
        foreach (Node node in byExact[true])
            yield return (node, [MrcMoments.Of((FilterEstimator)_designers.EstimatorOf(ReceiverOf(node), 0), _job.Workers)]);

        // With several blocks the receivers of one instant share their estimates, so they go in one pass.
        Node[] sampled = [.. byExact[false].OrderBy(node => _request.Blocks.AreSeveral ? node.Position : 0)];
        foreach (Node[] pass in sampled.Chunk(MemoryPlan.NodesPerPass(_station.Own.Length, _station.Antennas)))
        {
            CombinerPlan[] plans = _job.Workers.Map(
                pass.Length, i => _designers.Plan(ReceiverOf(pass[i]), _request.Instants[pass[i].Position]));
            MomentTable[][] moments = _job.Sampler.Sample(plans, share => advance(share * pass.Length / sampled.Length));
            _designers.ReleasePlans();
            foreach ((Node, MomentTable[]) measured in pass.Zip(moments))
                yield return measured;
        }
    }
}
