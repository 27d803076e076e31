using static IrsKit.Notebooks.TexStyles;

namespace IrsKit.Notebooks;

/// <summary>
/// How the values along an axis are written. pgfplots computes with about five digits, so on an axis that is narrow for its place,
/// as under a nearly flat curve, they are written from the axis' end and in units of its span. The ticks keep their true text.
/// </summary>
internal readonly struct TexAxis(Axis axis)
{
    private double Low => Math.Min(axis.From, axis.To);

    private double High => Math.Max(axis.From, axis.To);

    private double Largest => Math.Max(Math.Abs(Low), Math.Abs(High));

    private bool IsShifted => axis.Log
        ? axis.Span < 0.02 * Math.Max(1, Largest)
        : axis.Span < 0.01 * Largest || double.IsFinite(axis.Span) && Largest is < 1e-30 or > 1e30;

    /// <summary>Bars start from what is written as 0, so that is the side that they come from.</summary>
    private double Origin => axis.Log ? Low : Math.Clamp(0, Low, High);

    public double Min => Math.Min(Written(axis.Value(0)), Written(axis.Value(1)));

    public double Max => Math.Max(Written(axis.Value(0)), Written(axis.Value(1)));

    public double Written(double value) => IsShifted ? ((axis.Log ? Math.Log10(value) : value) - Origin) / axis.Span : value;

    public string Options(char name) => $"{name}min={N(Min)}, {name}max={N(Max)}, "
        + (axis.Log && !IsShifted ? $"{name}mode=log, " : "") + (axis.From > axis.To ? $"{name} dir=reverse, " : "");

    /// <summary>A comment that tells how to get the true values back, if they are not written as they are.</summary>
    public string Note(string name) => !IsShifted ? "" : FormattableString.Invariant(
        $"% In this axis, a written {name} stands for {(axis.Log ? "10 to the power of " : "")}{Origin} + {axis.Span} * {name}.");
}
