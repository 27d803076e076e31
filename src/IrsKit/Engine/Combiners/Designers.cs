namespace IrsKit.Engine;

/// <summary>
/// What some receivers know at one BS: the BS as each believes it to be, and its estimator there. Receivers share what they have in common.
/// </summary>
internal sealed class Designers
{
    private readonly StationModel _truth;
    private readonly Dictionary<Belief, StationModel> _believed = [];
    private readonly Dictionary<(StationModel, Estimator), FastEstimator> _estimators = [];
    private readonly Dictionary<StationModel, Predictor> _predictors = [];
    private readonly Dictionary<(StationModel, int), FastEstimator> _predicted = [];

    /// <param name="truth">The BS.</param>
    /// <param name="receivers">All that will be asked for.</param>
    /// <param name="beliefs">From <see cref="BeliefsOf"/>.</param>
    /// <param name="workers">For the UEs.</param>
    /// <param name="isExact">Whether a receiver has a closed form, and so needs the filters of the BS's own UEs only.</param>
    /// <param name="blocks">Whose pilots are used.</param>
    public Designers(
        StationModel truth, IEnumerable<Receiver> receivers, IReadOnlyDictionary<Belief, Network> beliefs, Workers workers,
        Func<Receiver, bool>? isExact = null, PilotBlocks blocks = default)
    {
        _truth = truth;
        foreach ((Belief belief, Network network) in beliefs)
            _believed[belief] = new StationModel(network, truth.Cell, workers, forDrawing: false, lender: truth);
        foreach (var alike in receivers.GroupBy(receiver => (Station: StationOf(receiver), receiver.Steps.Estimator)))
        {
            (StationModel station, Estimator estimator) = alike.Key;
            bool ownOnly = isExact is not null && alike.All(isExact);
            if (blocks.AreSeveral)
                _predictors[station] = new Predictor(station, blocks, workers);
            else if (estimator == Estimator.Perfect)
                _estimators[alike.Key] = new PerfectEstimator(station) { Truth = truth };
            else if (estimator.HasFunction)
                _estimators[alike.Key] = new LinearEstimator(station, estimator, workers, ownOnly) { Truth = truth };
            else
                _estimators[alike.Key] = new EstimatorModel(station, estimator.Kind, workers, ownOnly) { Truth = truth };
        }
    }

    /// <summary>Each belief's network, made once for all BSs.</summary>
    public static Dictionary<Belief, Network> BeliefsOf(Network truth, IEnumerable<Receiver> receivers) =>
        receivers.Select(receiver => receiver.Steps.Belief).OfType<Belief>().Distinct().ToDictionary(belief => belief, belief => belief.Of(truth));

    /// <summary>The instant matters with pilots of several blocks only.</summary>
    public FastEstimator EstimatorOf(Receiver receiver, int instant)
    {
        StationModel station = StationOf(receiver);
        if (!_predictors.TryGetValue(station, out Predictor? predictor))
            return _estimators[(station, receiver.Steps.Estimator)];
        lock (_predicted)
        {
            return _predicted.GetValueOrDefault((station, instant))
                ?? (_predicted[(station, instant)] = new PredictedEstimator(predictor, instant) { Truth = _truth });
        }
    }

    /// <summary>A receiver at an instant, with the aging that it believes in.</summary>
    public CombinerPlan Plan(Receiver receiver, int instant)
    {
        FastEstimator estimator = EstimatorOf(receiver, instant);
        double[] kept = Timeline.KeptAt(estimator.Station.Network, estimator.Instant is null ? instant : null);
        return new CombinerPlan(receiver, estimator, instant, kept);
    }

    /// <summary>Gives up the estimators of single instants, once their plans have been used.</summary>
    public void ReleasePlans()
    {
        foreach (FastEstimator estimator in _predicted.Values)
            estimator.Release();
        _predicted.Clear();
    }

    /// <summary>Gives up all but the true BS.</summary>
    public void Release()
    {
        ReleasePlans();
        foreach (FastEstimator estimator in _estimators.Values)
            estimator.Release();
        foreach (Predictor predictor in _predictors.Values)
            predictor.Release();
        foreach (StationModel station in _believed.Values)
            station.Release();
    }

    private StationModel StationOf(Receiver receiver) => receiver.Steps.Belief is { } belief ? _believed[belief] : _truth;
}
