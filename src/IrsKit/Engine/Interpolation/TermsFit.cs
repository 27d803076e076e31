namespace IrsKit.Engine;

/// <summary>
/// Fills in some UEs' terms for all receivers and instants, and has them measured at as few instants as that needs.
/// </summary>
internal sealed class TermsFit
{
    private readonly DropJob _job;
    private readonly IReadOnlyList<Receiver> _receivers;
    private readonly int[] _users;
    private readonly InstantInterpolator?[] _interpolators;

    // The terms from each half of the trials are interpolated like those of further UEs.
    private readonly int _parts;

    /// <param name="job">Where the terms go.</param>
    /// <param name="users">The UEs, in the order in which they are measured.</param>
    /// <param name="floor">See <see cref="StationJob.Floor"/>.</param>
    public TermsFit(DropJob job, int[] users, Func<Receiver, double> floor)
    {
        (_job, _receivers, _users, _parts) = (job, job.Request.Receivers, users, job.Request.Unbiased ? 3 : 1);
        _interpolators = [.. _receivers.Select(one => IsInterpolated(one) ? InterpolatorOf(one, floor(one)) : null)];
    }

    private IEnumerable<int> AllPositions => Enumerable.Range(0, _job.Timeline.Instants.Count);

    /// <summary>It can be called once. Both functions report shares of their work that add up to at most 1.</summary>
    public void Run(Func<Node[], Action<double>, IEnumerable<Measured>> measure, Action<double> advance)
    {
        Node[] nodes =
        [
            .. from r in Enumerable.Range(0, _receivers.Count)
               from position in _interpolators[r]?.Wanted ?? (_job.Varies(_receivers[r]) ? AllPositions : [0])
               select new Node(r, position),
        ];

        // How much refining there will be is not known beforehand, so each round takes most of what is left.
        double left = 1;
        while (nodes.Length > 0)
        {
            double share = nodes.All(node => _job.Request.IsExact(_receivers[node.Receiver])) ? 0 : 0.9 * left;
            left -= share;
            foreach (Measured measured in measure(nodes, fraction => advance(fraction * share)))
                Take(measured);
            int[] refined = [.. nodes.Select(node => node.Receiver).Distinct().Where(r => _interpolators[r] is not null)];
            Array.ForEach(refined, r => _interpolators[r]!.Fit());
            nodes = [.. refined.SelectMany(r => _interpolators[r]!.Wanted.Select(position => new Node(r, position)))];
        }

        foreach ((int r, InstantInterpolator? fit) in _interpolators.Index())
        {
            foreach (int position in fit is null ? [] : AllPositions)
                Store(r, position, _parts, (part, i) => fit!.TermsAt(position, (part * _users.Length) + i));
        }

        advance(left);
    }

    /// <summary>A user's function may be rough in the instant. One that does not read it changes only as its estimates do.</summary>
    private bool IsInterpolated(Receiver receiver) =>
        !_job.Request.EveryInstant && _job.Varies(receiver) && receiver.Steps is { ReadsInstant: false } or { IsSmooth: true };

    private InstantInterpolator InterpolatorOf(Receiver receiver, double floor)
    {
        Timeline timeline = _job.TimelineOf(receiver);
        return new InstantInterpolator(
            timeline, [.. Enumerable.Repeat(_users, _parts).SelectMany(users => users)], floor,
            agingOnly: receiver.Steps.Function is null && (timeline.IsUsual || timeline.AgeAlike),
            bends: _job.Request.Network.Antennas >= CombinerPlan.LargeArray);
    }

    private void Take(Measured measured)
    {
        (int r, int position, SinrTerms[][] terms) = (measured.Node.Receiver, measured.Position, measured.Terms);
        for (int i = 0; i < _users.Length && terms.Length > 1; i++)
        {
            SinrTerms[] aged = Aged(position, i, terms.Length, (part, user) => terms[part][user]);
            _job.Answer.CountBias(r, _users[i], aged);

            // The halves cannot take out what they do not show, so this part must stay whole.
            double unseen = Jackknife.Unseen(aged[0], measured.Kurtosis[_users[i]], _job.Request.Trials);
            _job.Answer.Biases[r][_users[i]].Bias += unseen / Jackknife.ShareLeft(_job.Request.Unbiased);
        }

        if (_interpolators[r] is InstantInterpolator fit)
            fit.SetExact(position, [.. terms.Take(_parts).SelectMany(part => part)]);
        else
            Store(r, position, terms.Length, (part, i) => terms[part][i]);
    }

    private void Store(int receiver, int position, int parts, Func<int, int, SinrTerms> bare)
    {
        for (int i = 0; i < _users.Length; i++)
            _job.Answer.Set(receiver, position, _users[i], Aged(position, i, parts, bare));
    }

    private SinrTerms[] Aged(int position, int i, int parts, Func<int, int, SinrTerms> bare)
    {
        var terms = new SinrTerms[parts];
        for (int part = 0; part < parts; part++)
            terms[part] = _job.Timeline.Aged(bare(part, i), position, _users[i]);
        return terms;
    }
}
