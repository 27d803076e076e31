namespace IrsKit;

/// <summary>The large-scale fading of one link, after Demir and Björnson, IEEE TWC 21(11), 2022.</summary>
public sealed record LinkBudget
{
    /// <summary>The arrays have no near-field model, so shorter links count as this long.</summary>
    private const double ShortestM = 1;

    private LinkBudget(double distanceM, bool lineOfSight, double shadowingDb, double adjustmentDb) =>
        (DistanceM, LineOfSight, ShadowingDb, AdjustmentDb) = (Math.Max(distanceM, ShortestM), lineOfSight, shadowingDb, adjustmentDb);

    /// <summary>d, in three dimensions, to the nearest wrapped image.</summary>
    public double DistanceM { get; }

    /// <summary>Drawn with probability 1 − d/300. Always true from a UE to an IRS of its own cell, and from an IRS to a BS.</summary>
    public bool LineOfSight { get; }

    /// <summary>−30.18 − 26 log10 d in line of sight, otherwise −34.53 − 38 log10 d. See also <see cref="Scenario.PathLossFollowsCarrier"/>.</summary>
    public double PathGainDb =>
        (LineOfSight ? -30.18 - (26 * Math.Log10(DistanceM)) : -34.53 - (38 * Math.Log10(DistanceM))) + CarrierGainDb;

    /// <summary>Gaussian with a deviation of 4 dB in line of sight, otherwise 10 dB. None from an IRS to a BS.</summary>
    public double ShadowingDb { get; }

    /// <summary>Whichever apply of the extra link gain, the direct link's blockage, an IRS element's aperture and the reflection's loss.</summary>
    public double AdjustmentDb { get; }

    /// <summary>β per antenna or element: path gain, shadowing and adjustment together.</summary>
    public double GainDb => PathGainDb + ShadowingDb + AdjustmentDb;

    /// <summary>The share of the power in the LoS component: κ/(1 + κ) for a Rician factor κ of 13 − 0.03 d dB, or the scenario's own.</summary>
    public double LosShare { get; private init; }

    private double CarrierGainDb { get; init; }

    internal static LinkBudget FromUser(double distanceM, bool alwaysLos, Scenario scenario, double adjustmentDb, RandomStream random)
    {
        // Both numbers are always drawn, so that moving an array leaves the shadowing as it was.
        double chance = random.Uniform(), shadow = random.Normal();
        bool los = alwaysLos || chance < 1 - (distanceM / 300);
        double rician = los && scenario.Fading == Fading.Rician ? Decibel.ToRatio(scenario.RicianFactorDb ?? (13 - (0.03 * distanceM))) : 0;
        return new LinkBudget(distanceM, los, shadow * (los ? 4 : 10), adjustmentDb)
        {
            LosShare = rician / (1 + rician),
            CarrierGainDb = scenario.CarrierGainDb,
        };
    }

    internal static LinkBudget BetweenArrays(double distanceM, Scenario scenario, double adjustmentDb) =>
        new(distanceM, true, 0, adjustmentDb) { LosShare = 1, CarrierGainDb = scenario.CarrierGainDb };
}
