namespace IrsKit;

public sealed partial record Scenario
{
    /// <summary>
    /// The setting in which Proposition 1 as printed, <see cref="Receiver.DaaMmseGenie"/>, comes close to the paper's numbers. Its link gain and
    /// its Doppler shift are fitted to the two MRC numbers of Fig. 1a, and its block length was chosen after the other numbers had been seen.
    /// </summary>
    public static Scenario Printed { get; } = new() { CarrierGHz = 1.5, BlockLength = 300, ExtraLinkGainDb = -0.3 };

    /// <summary>The keys whose values in <see cref="Printed"/> were fitted, or chosen with the paper's numbers in sight.</summary>
    private static string[] FittedKeys => ["carrierGHz", "blockLength", "extraLinkGainDb"];

    /// <summary>Whether this is <see cref="Printed"/>, or a what-if that keeps all its fitted values.</summary>
    private bool IsPrinted => ScenarioKey.All.Where(key => FittedKeys.Contains(key.Name)).All(key => Equals(key.Get(this), key.Get(Printed)));
}
