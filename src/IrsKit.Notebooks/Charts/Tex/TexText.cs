using System.Text;

namespace IrsKit.Notebooks;

/// <summary>Turns a label into LaTeX that needs no package: special characters stay text, and Greek and symbols become maths.</summary>
internal static class TexText
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᴴᵀ", RaisedAs = "0123456789+−=()niHT";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤ", LoweredAs = "0123456789+−=()aeoxhklmnpstijru";

    // Each word is a character and the LaTeX for it. \S, \pounds, \texteuro and their kin would bring in a bitmap font unless cm-super
    // is installed, and publishers refuse those.
    private static readonly Dictionary<char, string> InText = Table(
        @"%\% &\& _\_ #\# {\{ }\} ~\textasciitilde{} ^\textasciicircum{} \\textbackslash{} ""'' `\`{} "
        + @"–\textendash{} —\textemdash{} ‑- ‐- ‘{`} ’{'} “{``} ”{''} …\dots{} ß\ss{} ø\o{} Ø\O{} æ\ae{} Æ\AE{} ł\l{} Ł\L{} "
        + @"€\mbox{\ooalign{\kern.1em{}C\cr\raise.1em\hbox{\textendash}\cr\textendash\cr}} "
        + @"‰\mbox{\textsuperscript{0}\kern-.15em/\kern-.1em\textsubscript{00}} "
        + "\u00A0~ \u2009\\, \u202F\\, ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo");

    private static readonly Dictionary<char, string> InMaths = Table(
        @"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi "
        + @"π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta ∆\Delta Θ\Theta "
        + @"Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega << >> || −- ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot ∙\cdot •\bullet °{}^\circ "
        + @"′{}' ″{}'' ≈\approx ≃\simeq ∼\sim ≠\neq ≡\equiv ≤\leq ≥\geq ≪\ll ≫\gg ∝\propto ∞\infty √\surd ∂\partial ∇\nabla ∑\sum ∏\prod ∫\int "
        + @"$\$ ∈\in ∠\angle ‖\| ⟨\langle ⟩\rangle →\rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow ℓ\ell ℜ\Re ℑ\Im "
        + @"§\mathsection £\mathsterling †\dagger ⊗\otimes ⊥\perp ∗\ast ½\frac12 ¼\frac14 ¾\frac34");

    private static readonly Dictionary<char, string> TextAccents =
        Table("\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0305\\= \u0306\\u \u0307\\. \u0308\\\" \u030A\\r \u030B\\H \u030C\\v \u0327\\c");

    private static readonly Dictionary<char, string> MathsAccents =
        Table("\u0302\\hat \u0303\\tilde \u0304\\bar \u0305\\bar \u0307\\dot \u030C\\check");

    /// <summary>The label in braces.</summary>
    public static string Of(string label) => "{" + string.Join(@"\\{}", Label.Lines(label).Select(line => string.Concat(line.Runs.Select(run =>
    {
        string text = Letters(run.Text);
        text = run.Italic ? $@"\textit{{{text}}}" : text;
        text = run.Bold ? $@"\textbf{{{text}}}" : text;
        return run.Rise == 0 ? text : $@"\text{(run.Rise > 0 ? "super" : "sub")}script{{{text}}}";
    })))) + "}";

    private static string Letters(string text)
    {
        List<string> parts = [];
        foreach (Rune rune in text.EnumerateRunes().SelectMany(rune => IsListed(rune) ? [rune] : Decomposed(rune)))
        {
            char letter = rune.IsBmp ? (char)rune.Value : '\uFFFD';
            if (parts is [.., ['$', .. var maths, '$']] && MathsAccents.TryGetValue(letter, out string? accent))
                parts[^1] = $"${accent}{{{maths}}}$";
            else if (parts.Count > 0 && TextAccents.TryGetValue(letter, out accent))
                parts[^1] = $"{accent}{{{parts[^1]}}}";
            else
                parts.Add(letter == '-' && parts is [.., "-"] ? "{}-" : Letter(letter) ?? Unknown(rune));
        }
        return string.Concat(parts);
    }

    private static string? Letter(char letter) =>
        InText.TryGetValue(letter, out string? tex) ? tex
        : InMaths.TryGetValue(letter, out tex) ? $"${{{tex}}}$"
        : Raised.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var up ? $@"\textsuperscript{{{Letter(RaisedAs[up])}}}"
        : Lowered.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var down ? $@"\textsubscript{{{Letter(LoweredAs[down])}}}"
        : char.IsAscii(letter) ? letter.ToString() : null;

    private static string Unknown(Rune rune)
    {
        Warnings.Raise($"The .tex figure has ? in place of {rune}, which pdflatex cannot set. Mend the label, there or here.");
        return "?";
    }

    private static bool IsListed(Rune rune) => rune.IsBmp && Letter((char)rune.Value) is not null;

    private static Rune[] Decomposed(Rune rune) => [.. rune.ToString().Normalize(NormalizationForm.FormD).EnumerateRunes()];

    private static Dictionary<char, string> Table(string words) => words.Split(' ').ToDictionary(word => word[0], word => word[1..]);
}
