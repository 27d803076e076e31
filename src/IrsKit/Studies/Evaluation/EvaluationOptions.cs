namespace IrsKit;

/// <summary>How much to simulate, and how. The same options give the same bits at any number of threads.</summary>
public sealed record EvaluationOptions
{
    /// <summary>
    /// How many drops to average over; intervals need at least two. For a <see cref="Network"/>
    /// each "drop" is the same statistics with new trials, so its interval shows the sampling error alone.
    /// </summary>
    public int Drops { get; init; } = 1;

    /// <summary>
    /// The index, from 0, of the first of the seed's drops to use. It lets a long run be done in parts.
    /// </summary>
    public int FirstDrop { get; init; }

    /// <summary>Channel draws per drop and BS. All receivers and instants share them.</summary>
    public int Trials { get; init; } = 500;

    /// <summary>Decides the drops and the trials.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// The data instants to evaluate, from λ = τ_p + 1 to τ_c. Null means all, which the block SE needs.
    /// </summary>
    public IReadOnlyList<int>? Instants { get; init => field = value is null ? null : Lists.Copy("instants", value); }

    /// <summary>Samples MRC like the other receivers, where it otherwise has its closed form.</summary>
    public bool SampleMrc { get; init; }

    /// <summary>
    /// Designs DAA-MMSE, and any other interpolated receiver, anew for every instant.
    /// Otherwise that is done for a few, and the rest are interpolated to within 1e-3 bit/s/Hz per UE and instant.
    /// </summary>
    public bool EveryInstant { get; init; }

    /// <summary>
    /// Takes out the bias that few trials give the SE, by comparing it with the SE from each half of the trials. For a
    /// mean over many drops, 32 trials then do about as well as several hundred. It moves a little power from DS to BU.
    /// </summary>
    public bool Unbiased { get; init; }

    /// <summary>
    /// How many earlier blocks' pilots a BS uses too, to predict the channel at each data instant.
    /// It needs <see cref="AgingModel.Jakes"/>, and goes with neither another <see cref="Estimator"/> nor a genie.
    /// </summary>
    public int PastPilots { get; init; }

    /// <summary>How many later blocks' pilots it waits for, in the same way.</summary>
    public int NextPilots { get; init; }

    /// <summary>
    /// In the downlink each receiver's combiners are the precoders.
    /// Phases and powers can be optimized for the uplink only.
    /// </summary>
    public LinkDirection Link { get; init; }

    /// <summary>
    /// In the downlink, the power of each BS, split equally among its UEs. Null gives each UE its uplink data power.
    /// </summary>
    public double? StationPowerDbm { get; init; }

    /// <summary>
    /// Computes all in the plain Math.NET model, on the same draws, at every instant.
    /// It is hundreds of times slower, and is for checks.
    /// </summary>
    public bool Plain { get; init; }

    /// <summary>
    /// Changes each drop's network before it is evaluated,
    /// for example to optimize its phases or to mix ADC resolutions.
    /// </summary>
    public Func<Network, Network>? Transform { get; init; }

    /// <summary>Null uses all cores. Fewer are used where the memory would not hold their work.</summary>
    public int? Threads { get; init; }

    /// <summary>Told how far the work has come. In a notebook, null shows a progress bar.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>
    /// Stops the work with an <see cref="OperationCanceledException"/>. A notebook's stop button does too.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>For a caller that evaluates one drop at a time, and warns of their bias itself once it has all.</summary>
    internal SamplingBias? PooledBias { get; init; }

    /// <summary>For a caller that evaluates the same channels again with other settings.</summary>
    internal Engine.KeptStations? KeptStations { get; init; }

    internal PilotBlocks Blocks => new(PastPilots, NextPilots);

    internal void Validate()
    {
        Guard.InRange("drops", Drops, 1, Limits.Drops);
        Guard.InRange("firstDrop", FirstDrop, 0, Limits.Drops - Drops);
        Guard.InRange("trials", Trials, 1, Limits.Trials);
        Guard.That(Instants is not { Count: 0 },
            $"instants is empty, but needs at least one instant; leave it out for all.");
        Guard.That(!Unbiased || Trials >= 4,
            $"trials is {Trials}, but taking out the bias needs at least 4, and works well from about 16 on.");
        Guard.That(Enum.IsDefined(Link), $"link is {Link}, but must be Uplink or Downlink.");
        Guard.InRange("stationPowerDbm", StationPowerDbm ?? 0, -200, 100);
        Guard.That(StationPowerDbm is null || Link == LinkDirection.Downlink,
            $"stationPowerDbm is {StationPowerDbm}, but the BSs send in the downlink only. Set link to downlink, or leave the power out.");
    }

    /// <summary>What these options ask of one drop's network, checked.</summary>
    internal Request RequestOf(Network network, int drop, IReadOnlyList<Receiver> receivers)
    {
        Blocks.Validate(network);
        foreach (Receiver receiver in receivers)
            receiver.Steps.Validate(Blocks);
        IReadOnlyList<double>? downlinkPowerW = Link == LinkDirection.Uplink ? null
            : StationPowerDbm is double dbm ? [.. network.Roster.CellOf.Select(cell => Decibel.ToWatts(dbm) / network.Roster.Served[cell].Length)]
            : network.DataPowerW;
        if (downlinkPowerW is not null)
            Downlink.Validate(network, downlinkPowerW);
        return new Request(network, receivers, InstantsOf(network))
        {
            Seed = Seed,
            Drop = drop,
            Trials = Unbiased || Trials >= SamplingBias.FewestTrials ? TrialGroups.InHalves(Trials) : new TrialGroups(Trials),
            SampleMrc = SampleMrc,
            EveryInstant = EveryInstant,
            Unbiased = Unbiased,
            Blocks = Blocks,
            DownlinkPowerW = downlinkPowerW,
        };
    }

    /// <summary>The instants in rising order, each once.</summary>
    internal IReadOnlyList<int> InstantsOf(Network network)
    {
        foreach (int instant in Instants ?? [])
            Guard.InRange("An instant", instant, network.FirstDataInstant, network.BlockLength, "The instants before those carry the pilots.");
        return Instants?.Distinct().Order().ToArray().AsReadOnly() ?? network.DataInstants;
    }
}
