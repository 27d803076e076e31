using System.Net;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace IrsKit.Cli.Site;

/// <summary>Colours C# code with the compiler's own lexer.</summary>
internal static class CodeHtml
{
    /// <summary>A whole file, in which a link can lead to line 12 as #L12.</summary>
    public static string WithLineAnchors(string code) =>
        string.Join('\n', Write(code).Split('\n').Select((line, index) => $"<span id=\"L{index + 1}\"></span>{line}"));

    public static string Write(string code)
    {
        var html = new StringBuilder("<pre class=\"code\"><code>");
        void Add(string text, string? kind) =>
            html.Append(kind is null ? WebUtility.HtmlEncode(text) : $"<span class=\"{kind}\">{WebUtility.HtmlEncode(text)}</span>");
        void AddTrivia(SyntaxTriviaList list)
        {
            foreach (SyntaxTrivia trivia in list)
                Add(trivia.ToFullString(), string.IsNullOrWhiteSpace(trivia.ToFullString()) ? null : "comment");
        }

        SyntaxToken[] tokens = [.. SyntaxFactory.ParseTokens(code.TrimEnd())];
        for (int index = 0; index < tokens.Length; index++)
        {
            AddTrivia(tokens[index].LeadingTrivia);
            Add(tokens[index].Text, KindOf(tokens[index], tokens.ElementAtOrDefault(index + 1)));
            AddTrivia(tokens[index].TrailingTrivia);
        }
        return html.Append("</code></pre>").ToString();
    }

    private static string? KindOf(SyntaxToken token, SyntaxToken next) => token switch
    {
        _ when token.IsKeyword() || token.Text is "var" or "with" or "record" or "from" or "select" or "where" or "let" or "await" =>
            "keyword",
        _ when token.IsKind(SyntaxKind.NumericLiteralToken) => "number",
        _ when token.Text.EndsWith('"') || token.IsKind(SyntaxKind.CharacterLiteralToken) => "string",
        _ when token.IsKind(SyntaxKind.IdentifierToken) && next.IsKind(SyntaxKind.OpenParenToken) => "call",
        _ => null,
    };
}
