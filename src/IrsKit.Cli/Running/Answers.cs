using System.Text.RegularExpressions;

namespace IrsKit.Cli.Running;

/// <summary>Finds the exercise answers in a Markdown cell: C# code blocks inside a details element.</summary>
internal static partial class Answers
{
    /// <summary>Each answer's code, and the offset in the text at which its block ends.</summary>
    public static IEnumerable<(string Code, int End)> In(string markdown) =>
        from fold in Fold().Matches(markdown)
        from block in CodeBlock().Matches(fold.Value)
        select (block.Groups["code"].Value, fold.Index + block.Index + block.Length);

    [GeneratedRegex(@"<details\b.*?</details>", RegexOptions.Singleline)]
    private static partial Regex Fold();

    [GeneratedRegex(@"^ *```(?:csharp|cs|[cC]#) *\n(?<code>.*?)^ *``` *$", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}
