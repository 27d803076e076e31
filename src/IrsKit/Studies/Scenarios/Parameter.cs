namespace IrsKit;

/// <summary>Where a parameter's value comes from.</summary>
public enum Origin
{
    /// <summary>The paper states it.</summary>
    Stated,

    /// <summary>It is from the channel model that the paper cites (Demir and Björnson, IEEE TWC 21(11), 2022).</summary>
    Cited,

    /// <summary>The paper leaves it open, and this kit assumes a usual value.</summary>
    Assumed,

    /// <summary>The paper leaves it open, and the value was chosen by looking at results.</summary>
    Calibrated,

    /// <summary>It differs from the paper scenario.</summary>
    Changed,

    /// <summary>It is a value of <see cref="Scenario.Printed"/> that was fitted to the paper's numbers, or chosen after seeing them.</summary>
    Fitted,
}

/// <summary>One line of a scenario's parameter table.</summary>
/// <param name="Key">The name in scenario files and on the command line.</param>
/// <param name="Value">The value as it would be typed there.</param>
/// <param name="Unit">Empty for counts, fractions and choices.</param>
/// <param name="Origin">Where this value comes from.</param>
/// <param name="Meaning">What it sets, with the paper's symbol.</param>
public sealed record Parameter(string Key, string Value, string Unit, Origin Origin, string Meaning);
