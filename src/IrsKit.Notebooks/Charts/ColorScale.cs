namespace IrsKit.Notebooks;

/// <summary>How a heat map turns values into colours.</summary>
public enum ColorScale
{
    /// <summary>Dark to light, from the least value to the greatest.</summary>
    Sequential,

    /// <summary>Blue through white to red, with white at zero.</summary>
    Diverging,

    /// <summary>For angles in radians: values are wrapped to ±π, and both ends have one colour.</summary>
    Cyclic,
}
