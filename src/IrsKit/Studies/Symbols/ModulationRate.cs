using IrsKit.Symbols;

namespace IrsKit;

/// <summary>What a modulation can carry. The SE log2(1 + SINR) of the bound (17) takes Gaussian symbols, and no constellation reaches it.</summary>
public static class ModulationRate
{
    /// <summary>
    /// The mutual information, in bit/s/Hz, of equally likely symbols in Gaussian noise: the most that any code for them carries.
    /// It is log2(1 + SINR) for Gaussian symbols, and levels off at 2 for QPSK and at 4 for 16-QAM.
    /// </summary>
    /// <param name="modulation">The symbols.</param>
    /// <param name="sinr">A power ratio, 0 or more.</param>
    /// <exception cref="ArgumentException">The SINR is negative or not finite, or the modulation is unknown.</exception>
    public static double Rate(this Modulation modulation, double sinr)
    {
        Guard.That(Enum.IsDefined(modulation), $"modulation is {modulation}, but must be one of {string.Join(", ", Enum.GetNames<Modulation>())}.");
        Guard.That(sinr >= 0 && double.IsFinite(sinr), $"sinr is {sinr}, but must be a finite power ratio of 0 or more, not decibels.");
        return new Alphabet(modulation).Rate(sinr);
    }
}
