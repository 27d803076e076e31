namespace IrsKit.Notebooks;

/// <summary>The dash pattern of a line.</summary>
public enum Dash
{
    /// <summary>An unbroken line.</summary>
    Solid,

    /// <summary>Dashes.</summary>
    Dashed,

    /// <summary>Dots.</summary>
    Dotted,

    /// <summary>Dashes and dots in turn.</summary>
    DashDot,
}

/// <summary>How a series is drawn. Whatever is left unset is chosen from the series' name and its place in the plot.</summary>
public sealed record Pen
{
    /// <summary>A solid line, also where an earlier series has the same colour.</summary>
    public static Pen Solid { get; } = new() { Dash = Notebooks.Dash.Solid };

    /// <summary>A dashed line.</summary>
    public static Pen Dashed { get; } = new() { Dash = Notebooks.Dash.Dashed };

    /// <summary>A dotted line.</summary>
    public static Pen Dotted { get; } = new() { Dash = Notebooks.Dash.Dotted };

    /// <summary>A line with a marker at each point.</summary>
    public static Pen Marked { get; } = new() { Markers = true };

    /// <summary>The dash pattern. Unset, lines of one colour take the patterns in turn.</summary>
    public Dash? Dash { get; init; }

    /// <summary>Whether a line has a marker at each point.</summary>
    public bool Markers { get; init; }

    /// <summary>A CSS colour such as "#333333" or "gray".</summary>
    public string? Color { get; init; }

    /// <summary>Series with the same key share a colour, as a formula and its samples should. Unset, the key is the name.</summary>
    public string? ColorKey { get; init; }

    /// <summary>A plotly marker symbol such as "circle", "square", "triangle-up", "x" or "circle-open".</summary>
    public string? Symbol { get; init; }

    /// <summary>The width of a line, or the diameter of a scatter's markers, in pixels.</summary>
    public double? Size { get; init; }

    /// <summary>From 0 (invisible) to 1.</summary>
    public double Opacity { get; init; } = 1;
}
