using IrsKit.Engine;

namespace IrsKit.Symbols;

/// <summary>What all BSs of one simulation share: the checked options, everybody's hardware and the UEs' aging.</summary>
internal sealed class SymbolJob
{
    public SymbolJob(Network network, SymbolOptions options, IReadOnlyList<int> instants, IReadOnlyList<Receiver> receivers)
    {
        CheckSteps(network, receivers);
        Beliefs = Designers.BeliefsOf(network, receivers);
        (Network, Options, Instants, Alphabet) = (network, options, instants, new Alphabet(options.Modulation));
        Pilot = new PilotSource(options.Pilot);
        var dacs = Lists.Of(network.Users, u => Converter.Of(options.Converters, network.DacGain[u], $"dacGain[{u}]"));
        DataSenders = [.. dacs.Select((dac, u) => new Transmitter(dac, network.UserEvmOf(u), network.DataPowerW[u], Alphabet))];
        PilotSenders = [.. dacs.Select((dac, u) => new Transmitter(dac, network.UserEvmOf(u), network.PilotPowerW[u], Pilot))];
        NeedsDacNoise = dacs.Any(dac => dac.AddsNoise);
        FrontEnds = [.. network.AdcGain.Select((gains, j) => gains
            .Select((gain, m) => new FrontEnd(Converter.Of(options.Converters, gain, $"adcGain[{j}][{m}]"), network.StationEvmOf(j, m), options.GainControl))
            .ToArray())];
        Aging = AgingProcess.Of(network, options.Aging, instants);
    }

    public Network Network { get; }

    public SymbolOptions Options { get; }

    /// <summary>In rising order.</summary>
    public IReadOnlyList<int> Instants { get; }

    public Alphabet Alphabet { get; }

    public PilotSource Pilot { get; }

    /// <summary>[UE].</summary>
    public Transmitter[] DataSenders { get; }

    /// <summary>[UE].</summary>
    public Transmitter[] PilotSenders { get; }

    public bool NeedsDacNoise { get; }

    /// <summary>[BS][antenna].</summary>
    public FrontEnd[][] FrontEnds { get; }

    /// <summary>[UE].</summary>
    public AgingProcess[] Aging { get; }

    public IReadOnlyDictionary<Belief, Network> Beliefs { get; }

    private static void CheckSteps(Network network, IReadOnlyList<Receiver> receivers)
    {
        Guard.That(!network.HasSurfaceNoise, $"The symbol simulator has no noise at the surfaces, but this network has. Use Evaluate for it.");
        foreach (Receiver receiver in Lists.Copy("receivers", receivers))
        {
            Guard.That(!receiver.Steps.IsGenie && receiver.Steps.Estimator != Estimator.Perfect,
                $"Receiver {receiver} is told the true channel, so no BS can build it. The symbol simulator runs only receivers that work from the pilots. Use Evaluate for it.");
        }
    }
}
