namespace IrsKit.Engine;

/// <summary>The instants that are asked for, and how much of each UE's channel is kept at each.</summary>
internal sealed record Timeline
{
    // [instant][UE]: with pilots of several blocks, the share of the channel that cannot be predicted.
    private readonly IReadOnlyList<IReadOnlyList<double>>? _unpredictable;

    public Timeline(Network network, IReadOnlyList<int> instants, PilotBlocks blocks = default)
    {
        int[][] groups = network.AgingGroups();
        Instants = instants;
        Lags = [.. instants.Select(instant => instant - network.FirstDataInstant)];
        LagOfNextPilots = blocks.Next > 0 ? network.BlockLength - network.FirstDataInstant : null;
        Kept = [.. instants.Select(instant => KeptAt(network, blocks.AreSeveral ? null : instant, groups))];
        AgeAlike = groups.Length == 1 && !blocks.AreSeveral;
        IsUsual = network.AgingLaw == AgingLaw.Jakes && !blocks.AreSeveral;
        FastestRadPerInstant = network.NormalizedDoppler.Distinct().Max(doppler => RadPerInstant(network, doppler, blocks));
        if (blocks.AreSeveral)
        {
            IReadOnlyList<PilotProcess> processes = Lists.Of(network.Users, u => new PilotProcess(network, blocks, u));
            _unpredictable = Lists.Of(instants.Count, i => ByGroup(network, groups, u => processes[u].Unpredictable(instants[i])));
        }
    }

    /// <summary>In rising order.</summary>
    public IReadOnlyList<int> Instants { get; }

    /// <summary>n − λ.</summary>
    public int[] Lags { get; }

    /// <summary>The lag after which the next block's pilots come, if they are used.</summary>
    public int? LagOfNextPilots { get; }

    /// <summary>
    /// [instant][UE]: ϑ², the squared correlation in equation (3). It is the share of the channel's power that aging has kept,
    /// and the engine calls it "kept" everywhere. It is 1 with pilots of several blocks, whose moments are of the channel at
    /// that instant.
    /// </summary>
    public double[][] Kept { get; }

    /// <summary>Whether the terms depend on the instant through one ϑ² alone, the same for all UEs.</summary>
    public bool AgeAlike { get; private init; }

    /// <summary>Whether they depend on it through the true J0 alone, as in the paper.</summary>
    public bool IsUsual { get; private init; }

    /// <summary>
    /// Whether pilots of several blocks are used. The aging is then inside the moments, and cannot be taken out as a factor ϑ².
    /// So the SINR dips to almost 0 wherever the pilots tell nothing about the instant.
    /// </summary>
    public bool IsPredicted => _unpredictable is not null;

    public double FastestRadPerInstant { get; private init; }

    /// <summary>[UE]: ϑ² at an instant, or 1 without one.</summary>
    public static double[] KeptAt(Network network, int? instant, int[][]? groups = null) =>
        ByGroup(
            network, groups ?? network.AgingGroups(),
            u => instant is int n && network.Aging(u, n) is double aging ? aging * aging : 1);

    /// <summary>This timeline for a receiver that believes in another, whose aging then moves the terms too.</summary>
    public Timeline Believing(Timeline believed) =>
        !IsPredicted && Kept.Zip(believed.Kept).All(pair => pair.First.SequenceEqual(pair.Second)) ? this : this with
        {
            AgeAlike = false,
            IsUsual = false,
            FastestRadPerInstant = Math.Max(FastestRadPerInstant, believed.FastestRadPerInstant),
        };

    /// <summary>A UE's terms from its <see cref="MomentTable.BareTerms"/>.</summary>
    public SinrTerms Aged(in SinrTerms bare, int position, int user)
    {
        if (_unpredictable is null)
            return MomentTable.Aged(bare, Kept[position][user]);
        var own = OwnChannel.Split(_unpredictable[position][user], 0, bare.BU, bare.CA);
        return bare with { BU = own.Uncertain, CA = own.Aged };
    }

    private static double[] ByGroup(Network network, int[][] groups, Func<int, double> value)
    {
        var values = new double[network.Users];
        foreach (int[] group in groups)
        {
            double common = value(group[0]);
            Array.ForEach(group, u => values[u] = common);
        }

        return values;
    }

    /// <summary>
    /// 2π f_d T_s for Jakes' law. Any other gets the rate of a J0 that is as steep and as bent as it is at its worst,
    /// so that a law with a jump is not interpolated at all.
    /// </summary>
    private static double RadPerInstant(Network network, double doppler, PilotBlocks blocks)
    {
        if (network.AgingLaw == AgingLaw.Jakes)
            return 2 * Math.PI * doppler;
        int longest = (1 + Math.Max(blocks.Past, blocks.Next)) * network.BlockLength;
        double[] rho = [.. Lists.Of(longest, lag => network.AgingLaw.Correlation(doppler, lag))];
        double[] steps = [.. rho.Zip(rho.Skip(1), (a, b) => b - a)];
        double bend = steps.Zip(steps.Skip(1), (a, b) => Math.Abs(b - a)).DefaultIfEmpty().Max();
        return Math.Max(2 * steps.Max(Math.Abs), Math.Sqrt(2 * bend));
    }
}
