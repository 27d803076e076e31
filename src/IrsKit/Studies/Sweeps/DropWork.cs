using IrsKit.Engine;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>Computes a sweep's drops. Every point takes the same drop of the seed, which pairs them.</summary>
internal sealed class DropWork(SweepDefinition sweep)
{
    private readonly SweepOptions _options = sweep.Options;
    private readonly SweepPlan _plan = sweep.Plan;
    private readonly Workers _workers = new(sweep.Options.Threads, sweep.Options.Cancellation);
    private readonly int[] _order = Order(sweep.Plan);

    // [point]
    private readonly IReadOnlyList<SamplingBias> _biases = Lists.Of(sweep.Plan.Points.Count, _ => new SamplingBias());

    public CancellationToken Cancellation => _workers.Cancellation;

    /// <param name="drop">From 0, counted from the sweep's first.</param>
    /// <param name="hasStarts">See <see cref="SweepPlan.HasStarts"/>: a stored plan decides.</param>
    /// <param name="advance">Told shares that add up to 1.</param>
    public SweepDrop Compute(int drop, bool hasStarts, Action<double> advance) => _workers.Within(() =>
    {
        PhaseChoice choice = _options.Phases with { Starts = hasStarts ? null : 1 };
        Measure[] measures = [.. _plan.StoredMeasures];
        int index = _plan.FirstDrop + drop, points = _plan.Points.Count;
        var cells = new int[points];
        var userSe = new double[points][][];
        var values = measures.ToDictionary(measure => measure.Name, _ => new double[points][][]);
        Drop? last = null;
        using var kept = new KeptStations();
        foreach (int p in _order)
        {
            SweepSubject point = _plan.Points[p].Subject;
            Network drawn = point.Drop(_plan.Seed, index, ref last);
            DropResult[] results = [.. Evaluate(p, drawn, index, choice, kept, part => advance(part / points))];
            string Where(DropResult at) => Invariant($"with {at.Receiver} at {_plan.NameOf(p)} in drop {index + 1}");
            cells[p] = results[0].Network.Cells;
            userSe[p] = Array.ConvertAll(results, at => at.UserSe.ToArray());
            foreach (Measure measure in measures)
                values[measure.Name][p] = Array.ConvertAll(results, at => measure.Take(at, Where(at)));
        }

        return new SweepDrop(cells, userSe, values);
    });

    /// <summary>Warns if the drops that were computed had too few trials. One point speaks for all.</summary>
    public void WarnOfBias()
    {
        int[] biased = [.. Enumerable.Range(0, _biases.Count).Where(p => _biases[p].IsTooLarge)];
        if (biased is [int first, .. var others])
        {
            string more = others.Length == 0 ? "" : Invariant($" and at {others.Length} more of the points");
            _biases[first].Warn(biased.Length == _biases.Count ? "" : $" at {_plan.NameOf(first)}{more}");
        }
    }

    /// <summary>Points that can share their channels' statistics follow each other, since only the last ones are kept.</summary>
    private static int[] Order(SweepPlan plan)
    {
        string Functions(GridPoint point) =>
            JsonText.Of(point.Values.Where((_, axis) => plan.Axes[axis].Changes() is Changes.Layout or Changes.Network));
        return
        [
            .. from point in plan.Points.Index()
               group point.Index by (point.Item.Subject.LinkSettings, Functions(point.Item)) into alike
               from index in alike
               select index,
        ];
    }

    private static Network OfSameSize(string function, Network network, Network? changed)
    {
        Guard.That(changed is not null, $"{function} returned null, but must return a network.");
        Guard.That((changed!.Cells, changed.Users) == (network.Cells, network.Users),
            $"{function} changed the number of cells or UEs, but must keep them. Vary cells or usersPerCell, or use Vary.Network.");
        return changed;
    }

    /// <summary>One point, with the receivers in order.</summary>
    private IEnumerable<DropResult> Evaluate(
        int p, Network drawn, int index, PhaseChoice choice, KeptStations kept, Action<double> advance)
    {
        SweepSubject point = _plan.Points[p].Subject;
        Network evaluated = drawn;
        Receiver[][] groups = _options.Design is null ? [[.. _options.Receivers]] : [.. _options.Receivers.Chunk(1)];
        Network? common = null;
        foreach (Receiver[] group in groups)
        {
            Network Final(Network network)
            {
                if (_options.Design is null)
                    return Transformed(point, network);
                common ??= Transformed(point, network);
                return OfSameSize("Design", common, _options.Design(common, group[0]));
            }

            EvaluationOptions options = point.Options(_options.ForDrop(index)) with
            {
                Transform = network => evaluated = Final(network),
                PooledBias = _biases[p],
                KeptStations = kept,
            };
            foreach (Evaluation evaluation in choice.Evaluate(drawn, options, group, part => advance(part / groups.Length)))
            {
                foreach (Receiver receiver in evaluation.Receivers)
                    yield return new DropResult(evaluation, receiver, evaluated);
            }
        }
    }

    private Network Transformed(SweepSubject point, Network network)
    {
        network = point.Functions.Aggregate(network, (before, change) => change(before));
        return _options.Transform is null ? network : OfSameSize("Transform", network, _options.Transform(network));
    }
}
