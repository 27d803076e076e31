using System.Text.RegularExpressions;

namespace IrsKit.Notebooks;

/// <summary>Warns of labels that were written for TeX, which charts print as typed.</summary>
internal static partial class TexInLabels
{
    public static void Warn(Figure figure)
    {
        foreach (string label in figure.Labels.Distinct().Where(label => Tex().IsMatch(label)))
        {
            Warnings.Raise(
                $"The label \"{label}\" looks like TeX, which charts print as typed. Use Unicode and the tags sub, sup and i, as in τ<sub>p</sub>; a .tex figure turns those into LaTeX.");
        }
    }

    // Maths between dollars, but not two prices; a brace after _ or ^; or a common command. In "$\tau$" C# reads \t as a tab.
    [GeneratedRegex(@"\$(?:[\p{L}\p{Cc}\\|{]|[^$\s]*[\\^_])[^$]*(?<! )\$(?!\d)|[_^]\{|\\(?:math[a-z]+|text[a-z]*|frac|sqrt|hat|bar)\{"
        + @"|(?<![\w:])\\(?:alpha|beta|gamma|[dD]elta|eta|theta|kappa|lambda|mu|rho|sigma|tau|phi|omega|times|infty)(?![a-z])")]
    private static partial Regex Tex();
}
