using System.Globalization;

namespace IrsKit;

/// <summary>
/// The resolution of a converter, per real dimension: a number of bits, or <see cref="Ideal"/>.
/// An integer converts to it.
/// </summary>
public readonly record struct Bits
{
    internal const int Most = 32;
    private static readonly double[] LloydMax = [0.3634, 0.1175, 0.03454, 0.009497, 0.002499];

    /// <summary>A converter of 1 to 32 bits.</summary>
    public Bits(int count)
    {
        Guard.That(count is >= 1 and <= Most,
            $"A converter has {count} bits, but must have from 1 to {Most}, or be ideal.");
        Count = count;
    }

    /// <summary>A converter that does not distort.</summary>
    public static Bits Ideal => default;

    /// <summary>The number of bits, or null if ideal.</summary>
    public int? Count { get; }

    /// <summary>
    /// The distortion factor ρ: the relative mean squared error of the best quantizer for Gaussian input.
    /// Tabulated up to 5 bits, and (π√3/2)·2^(−2b) above.
    /// </summary>
    public double Distortion => Count switch
    {
        null => 0,
        <= 5 => LloydMax[Count.Value - 1],
        _ => Math.PI * Math.Sqrt(3) / 2 * Math.Pow(2, -2 * Count.Value),
    };

    /// <summary>The Bussgang gain α = 1 − ρ.</summary>
    public double Gain => 1 - Distortion;

    /// <summary>Lets a scenario say <c>AdcBits = 2</c>.</summary>
    public static implicit operator Bits(int count) => new(count);

    /// <summary>The number, or "ideal".</summary>
    public override string ToString() => Count?.ToString(CultureInfo.InvariantCulture) ?? "ideal";
}
