namespace IrsKit;

/// <summary>What a symbol-level simulation sends, and through what. The same options give the same bits at any number of threads.</summary>
public sealed record SymbolOptions
{
    private const int DefaultInstants = 5;
    private readonly AgingModel? _aging;

    /// <summary>The data symbols.</summary>
    public Modulation Modulation { get; init; } = Modulation.Gaussian;

    /// <summary>The pilot symbol. UEs that share a pilot instant send the same one.</summary>
    public PilotSymbol Pilot { get; init; } = PilotSymbol.RandomPhase;

    /// <summary>
    /// The DACs and ADCs. A true quantizer has the number of bits whose distortion factor is within 10% of 1 − α; any other gain is
    /// refused. Converters of more than 12 bits follow the paper's model. Behind a true DAC the UE radiates the model's power α p.
    /// </summary>
    public ConverterModel Converters { get; init; } = ConverterModel.LloydMax;

    /// <summary>How the simulated channels change with time. Unless set, it is the network's, which the BSs and the prediction always follow.</summary>
    public AgingModel Aging { get => _aging ?? AgingModel.Paper; init => _aging = value; }

    /// <summary>How true ADCs are ranged. The paper's converters have no range, and ignore it.</summary>
    public GainControl GainControl { get; init; } = GainControl.Instantaneous;

    /// <summary>
    /// Resource blocks, each with new channels and pilots. At each instant 32 symbols per UE cross the same channels.
    /// The prediction is sampled with four times as many trials, so that its own error is at most half the measurement's.
    /// </summary>
    public int Trials { get; init; } = 2000;

    /// <summary>Decides the drop and the trials. Runs that differ in hardware or modulation alone get the same channels and noise.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The data instants to simulate, from λ = τ_p + 1 to τ_c. Null means five, evenly spaced over that range.</summary>
    public IReadOnlyList<int>? Instants { get; init => field = value is null ? null : Lists.Copy("instants", value); }

    /// <summary>Null uses all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Told how far the work has come. In a notebook, null shows a progress bar.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>. A notebook's stop button does too.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>These options, with the network's aging if they have none.</summary>
    internal SymbolOptions For(Network network) => _aging is null && network.AgingModel != Aging ? this with { Aging = network.AgingModel } : this;

    internal void Validate()
    {
        Guard.InRange("trials", Trials, 1, Limits.Trials);
        Guard.That(Instants is not { Count: 0 },
            $"instants is empty, but needs at least one instant; leave it out for {DefaultInstants} across the block.");
        Defined("modulation", Modulation);
        Defined("pilot", Pilot);
        Defined("converters", Converters);
        Defined("aging", Aging);
        Defined("gainControl", GainControl);
    }

    /// <summary>The instants in rising order, each once.</summary>
    internal IReadOnlyList<int> InstantsOf(Network network)
    {
        int first = network.FirstDataInstant, span = network.BlockLength - first;
        return new EvaluationOptions { Instants = Instants ?? Lists.Of(DefaultInstants, i => first + (i * span / (DefaultInstants - 1))) }
            .InstantsOf(network);
    }

    private static void Defined<T>(string key, T value)
        where T : struct, Enum =>
        Guard.That(Enum.IsDefined(value), $"{key} is {value}, but must be one of {string.Join(", ", Enum.GetNames<T>())}.");
}
