using System.Runtime.CompilerServices;
using IrsKit.Engine;

namespace IrsKit.Optimization;

/// <summary>
/// Every UE's block SE as a function of the data powers, with the combiners held fixed. Each term of Table II is then linear in the powers,
/// so the engine's terms for one UE at a time give the coefficients. Powers are levels: shares of those that the search began with.
/// </summary>
internal sealed class PowerForms
{
    /// <summary>How many times a receiver that depends on the instant is designed in a block.</summary>
    private const int Stages = 4;

    /// <summary>The drop whose draws the powers are fitted to. No evaluation has it.</summary>
    private const int OwnDrop = -1;

    private readonly BlockSe _block;
    private readonly Form[] _forms;
    private readonly int _blockLength;

    /// <summary>Designs the combiners for a network whose powers are at these levels, all above 0, and measures their moments.</summary>
    public PowerForms(Network network, double[] levels, Receiver receiver, int trials, long seed, SamplerPool samplers, Workers workers)
    {
        (_block, _blockLength) = (new BlockSe(network), network.BlockLength);
        int[] cells = network.Roster.ServingCells;
        int[][] stages = _block.Stages(receiver.DependsOnInstant ? Stages : 1);
        bool exact = IsExact(receiver);
        var memory = MemoryPlan.For(network, estimators: 1, exact ? 0 : stages.Length, workers.Threads, Limits.Available);
        workers = memory.Threads < workers.Threads ? workers.Within(() => new Workers(memory.Threads)) : workers;
        var sampler = new MomentSampler(seed, OwnDrop, new TrialGroups(trials), workers, memory, samplers);
        Dictionary<Belief, Network> beliefs = Designers.BeliefsOf(network, [receiver]);
        StationModel.Prepare(network, workers);
        _forms = [.. workers.Map(cells.Length, i =>
        {
            // With a group for each UE, no moments are pooled.
            var station = new StationModel(network, cells[i], workers, forDrawing: !exact) { AgingGroups = [.. Lists.Of(network.Users, u => new[] { u })] };
            var designers = new Designers(station, [receiver], beliefs, workers, IsExact);
            CombinerPlan[] Plans() => [.. stages.Select(stage => designers.Plan(receiver, network.FirstDataInstant + _block.Typical(stage)))];
            IEnumerable<MomentTable> tables = exact
                ? [MrcMoments.Of((FilterEstimator)designers.EstimatorOf(receiver, 0), workers)]
                : sampler.Sample(Plans(), _ => { }).Select(moments => moments[0]);
            Form[] forms = [.. tables.Zip(stages).SelectMany(stage => Lists.Of(station.Own.Length, k => FormOf(station, stage.First, k, stage.Second, levels)))];
            designers.Release();
            station.Release();
            return forms;
        }, memory.Stations).SelectMany(forms => forms)];
        if (!_forms.All(form => double.IsFinite(form.Signal + form.Noise + form.Now.Sum() + form.Fresh.Sum())))
            throw new ArithmeticException($"The terms of receiver {receiver} overflowed. Its combiners or the gains are too large.");
    }

    /// <summary>Whether the combiners do not depend on the data powers and have a closed form, so that one design serves all powers.</summary>
    public static bool IsExact(Receiver receiver) => receiver.Steps.HasClosedForm(default);

    /// <summary>[UE]: the block SE, and [UE][other UE]: its derivative by the logarithm of the other's level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Se, double[][] Slopes) At(double[] levels)
    {
        (int users, int[] groupOf, int[][] groups) = (levels.Length, _block.GroupOf, _block.Groups);
        double[] se = new double[users], now = new double[groups.Length], fresh = new double[groups.Length];
        double[][] slopes = [.. Lists.Of(users, _ => new double[users])];
        foreach (Form form in _forms)
        {
            Array.Clear(now);
            Array.Clear(fresh);
            for (int u = 0; u < users; u++)
                (now[groupOf[u]], fresh[groupOf[u]]) = (now[groupOf[u]] + (levels[u] * form.Now[u]), fresh[groupOf[u]] + (levels[u] * form.Fresh[u]));
            double[] slope = slopes[form.User], nowBar = new double[groups.Length], freshBar = new double[groups.Length];
            foreach (int position in form.Positions)
            {
                double[] kept = _block.Kept[position];
                double signal = levels[form.User] * form.Signal * kept[form.User], rest = form.Noise;
                if (!(signal > 1e-250))
                    continue;
                for (int g = 0; g < groups.Length; g++)
                    rest += (kept[groups[g][0]] * now[g]) + ((1 - kept[groups[g][0]]) * fresh[g]);
                double share = signal / (signal + rest) / (Math.Log(2) * _blockLength);
                se[form.User] += new SinrTerms { DS = signal, NS = rest }.Se / _blockLength;
                slope[form.User] += share;
                for (int g = 0; g < groups.Length; g++)
                    (nowBar[g], freshBar[g]) = (nowBar[g] - (share / rest * kept[groups[g][0]]), freshBar[g] - (share / rest * (1 - kept[groups[g][0]])));
            }

            for (int u = 0; u < users; u++)
                slope[u] += levels[u] * ((nowBar[groupOf[u]] * form.Now[u]) + (freshBar[groupOf[u]] * form.Fresh[u]));
        }

        return (se, slopes);
    }

    private static Form FormOf(StationModel station, MomentTable moments, int k, int[] positions, double[] levels)
    {
        (int users, int own) = (station.Users, station.Own[k]);
        double[] unaged = [.. levels.Select(_ => 1.0)], aged = new double[users], now = new double[users], fresh = new double[users];
        var alone = new MomentTable(station);
        for (int u = 0; u < users; u++)
        {
            (alone.Now(k)[u], alone.NowRf(k)[u], alone.NowAdc(k)[u]) = (moments.Now(k)[u], moments.NowRf(k)[u], moments.NowAdc(k)[u]);
            (alone.Fresh(k)[u], alone.FreshRf(k)[u], alone.FreshAdc(k)[u]) = (moments.Fresh(k)[u], moments.FreshRf(k)[u], moments.FreshAdc(k)[u]);
            if (u == own)
                moments.Mu(k).CopyTo(alone.Mu(k));
            now[u] = MomentTable.Aged(alone.BareTerms(k, unaged), 1).Impairments / levels[u];
            fresh[u] = MomentTable.Aged(alone.BareTerms(k, aged), 0).Impairments / levels[u];
            Array.Clear(alone.Values);
        }

        moments.Noise(k).CopyTo(alone.Noise(k));
        return new Form(own, positions, moments.BareTerms(k, unaged).DS / levels[own], alone.BareTerms(k, unaged).Impairments, now, fresh);
    }

    /// <summary>At these positions of the block, a UE's SINR is level · ϑ² Signal / (Noise + Σ_u level_u (ϑ_u² Now_u + (1 − ϑ_u²) Fresh_u)).</summary>
    private sealed record Form(int User, int[] Positions, double Signal, double Noise, double[] Now, double[] Fresh);
}
