using System.Text.RegularExpressions;

namespace IrsKit.Notebooks;

/// <summary>
/// Fills Plotly.NET objects by plotly.js attribute name. Plotly.NET's own constructors take up to a hundred optional
/// F# arguments each, which C# cannot leave out.
/// </summary>
internal static partial class PlotlyObjects
{
    /// <summary>Sets the attributes whose value is not null.</summary>
    public static T With<T>(this T target, params (string Name, object? Value)[] attributes) where T : DynamicObj.DynamicObj
    {
        foreach (var (name, value) in attributes.Where(attribute => attribute.Value is not null))
            target.SetProperty(name, value);
        return target;
    }

    /// <summary>A user's text as plotly shows it literally, apart from sub- and superscripts, italics, bold and line breaks.</summary>
    public static string Literal(string text) =>
        OtherTag().Replace(Label.Printable(text).Replace("&", "&amp;", StringComparison.Ordinal), "&lt;");

    /// <summary>JSON has no NaN or infinity; null leaves a gap.</summary>
    public static double?[] Finite(IEnumerable<double> values) => [.. values.Select(value => double.IsFinite(value) ? value : (double?)null)];

    [GeneratedRegex("<(?!/?(?:sub|sup|i|b|br)>)")]
    private static partial Regex OtherTag();
}
