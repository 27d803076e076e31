namespace IrsKit;

/// <summary>
/// The whole chain in plain Math.NET: from the network through trials, estimates and combiners to the ten terms.
/// </summary>
internal static class PlainModel
{
    /// <summary>It designs every receiver at every instant, and reports shares of the work that add up to 1.</summary>
    public static Answer Evaluate(Request request, Workers workers, Action<double> advance)
    {
        var answer = new Answer(request);
        Station[] stations = Array.ConvertAll(request.Network.Roster.ServingCells, request.Network.Station);
        foreach ((int r, Receiver receiver) in request.Receivers.Index())
        {
            // [all trials, then each half][UE]
            Moments[][] moments = [];
            foreach ((int position, int instant) in request.Instants.Index())
            {
                if (position == 0 || receiver.DependsOnInstant || request.Blocks.AreSeveral)
                {
                    moments = Array.ConvertAll(
                        TrialsToUse(request, receiver), used => MomentsOf(request, stations, receiver, instant, used, workers));
                }

                IReadOnlyList<SinrTerms>[] terms = Array.ConvertAll(moments, all => request.DownlinkPowerW is null
                    ? [.. all.Select(one => one.Terms(instant))]
                    : Downlink.Terms(all, instant, request.DownlinkPowerW));
                for (int u = 0; u < request.Network.Users; u++)
                {
                    answer.Set(r, position, u, Array.ConvertAll(terms, all => all[u]));
                    answer.CountBias(r, u, Array.ConvertAll(terms, all => all[u]));
                }

                advance(1.0 / (request.Receivers.Count * request.Instants.Count));
            }
        }

        return answer;
    }

    private static Func<int, bool>[] TrialsToUse(Request request, Receiver receiver) =>
        request.Unbiased && !request.IsExact(receiver)
            ? [_ => true, trial => request.Trials.HalfOf(trial) == 0, trial => request.Trials.HalfOf(trial) == 1]
            : [_ => true];

    /// <summary>[UE]: its moments at its own BS.</summary>
    private static Moments[] MomentsOf(
        Request request, Station[] stations, Receiver receiver, int instant, Func<int, bool> used, Workers workers)
    {
        IReadOnlyList<Moments> At(Station station)
        {
            if (request.IsExact(receiver))
            {
                ChannelEstimator estimator = receiver.EstimatorAt(station, default, instant);
                return MrcClosedForm.Of(station, u =>
                    Belief.Units(station.Network, estimator.Station.Network) * estimator.Filter(u));
            }

            IEnumerable<Trial> trials = Enumerable.Range(0, request.Trials.Count).Where(used).Select(index =>
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                return Trial.Draw(station, request.Blocks, request.Seed, request.Drop, index);
            });
            return Moments.Sample(receiver, trials, instant);
        }

        IReadOnlyList<Moments>[] byStation = workers.Map(stations.Length, j => At(stations[j]));
        return [.. byStation.SelectMany(own => own).OrderBy(moments => moments.User)];
    }
}
