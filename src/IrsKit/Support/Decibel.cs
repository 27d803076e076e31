namespace IrsKit;

/// <summary>Converts power ratios to and from decibels.</summary>
public static class Decibel
{
    /// <summary>10 log10 of a power ratio. Zero gives negative infinity.</summary>
    public static double From(double ratio)
    {
        if (!(ratio >= 0))
            throw Guard.Bad($"A power ratio is {ratio}, but must not be negative.");
        return 10 * Math.Log10(ratio);
    }

    /// <summary>The power ratio of a level in dB.</summary>
    public static double ToRatio(double decibels) => Math.Pow(10, decibels / 10);

    /// <summary>The power in watts of a level in dBm.</summary>
    public static double ToWatts(double dbm) => ToRatio(dbm - 30);
}
