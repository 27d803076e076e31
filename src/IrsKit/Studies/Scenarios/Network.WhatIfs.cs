using IrsKit.Files;

namespace IrsKit;

public sealed partial record Network
{
    /// <summary>The pilot powers before and after pilotSpreading multiplied them. It no longer counts once other powers are put in their place.</summary>
    private (IReadOnlyList<double> Plain, IReadOnlyList<double> Spread)? Spreading { get; init; }

    internal bool HasSpreadPilots => Spreading?.Spread.SequenceEqual(PilotPowerW) ?? false;

    /// <summary>A copy with one setting changed for all UEs or antennas, as <c>--set</c> does: <c>With("adcBits", "2")</c>.</summary>
    /// <param name="key">
    /// noisePowerW, noisePowerDbm, powerDbm, pilotPowerDbm, adcBits, dacBits, userEvm, stationEvm, blockLength, normalizedDoppler,
    /// pilotSpreading or aging, in any letter case. Each means what it does in a scenario.
    /// </param>
    /// <param name="value">Such as <c>-94</c>, <c>ideal</c> or <c>true</c>.</param>
    /// <exception cref="ArgumentException">The key is unknown or needs geometry, or the value is not allowed for it.</exception>
    public Network With(string key, string value)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);
        Validate();
        return NetworkKey.Apply(this, [(NetworkKey.Named(key), value)], NetworkSlips.KeysOf(this));
    }

    /// <summary>Sets the pilot powers, or if they are null keeps those before any spreading, and then spreads them or not.</summary>
    internal Network WithPilots(IReadOnlyList<double>? powers, bool spread)
    {
        IReadOnlyList<double> plain = powers ?? (HasSpreadPilots ? Spreading!.Value.Plain : PilotPowerW);
        IReadOnlyList<double> sent = spread ? [.. plain.Select(power => power * PilotLength)] : plain;
        return this with { PilotPowerW = sent, Spreading = spread ? (plain, sent) : null };
    }
}
