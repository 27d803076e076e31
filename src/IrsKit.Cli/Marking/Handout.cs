using System.Text.RegularExpressions;
using IrsKit.Cli.Running;

namespace IrsKit.Cli.Marking;

/// <summary>The lecturer's copy of an assignment, as far as marking needs it. It is read before any submission runs.</summary>
/// <param name="Name">The handout's file name, without the ending.</param>
/// <param name="Imports">The set-up and the checks, in order.</param>
/// <param name="Class">The class of the check.</param>
/// <param name="Student">The number that stands in the handout until a student enters their own.</param>
/// <param name="Cells">Its code cells.</param>
internal sealed partial record Handout(string Name, Handout.Import[] Imports, string Class, string Student, string[] Cells)
{
    /// <summary>The handouts in a folder. Other notebooks there are passed over, with a warning.</summary>
    public static Handout[] In(string folder) =>
        [.. Directory.GetFiles(folder, "*.ipynb").Order(StringComparer.Ordinal).Select(Read).OfType<Handout>()];

    /// <summary>
    /// The handout that a submission was made from: by the class that it creates, or else by the check that it imports.
    /// </summary>
    public static Handout? Of(string[] cells, Handout[] handouts) =>
        cells.SelectMany(cell => Created().Matches(cell))
            .Select(match => handouts.FirstOrDefault(handout => handout.Class == match.Groups["class"].Value))
            .Concat(cells.SelectMany(cell => ImportLine().Matches(cell))
                .Select(match => handouts.FirstOrDefault(handout => handout.Imports[^1].Name == FileName(match))))
            .FirstOrDefault(found => found is not null);

    /// <summary>
    /// A student's cell without the imports for which marking has its own copies, wherever the student kept them.
    /// </summary>
    public static string Without(Import[] imports, string cell) =>
        ImportLine().Replace(cell, match => imports.Any(import => import.Name == FileName(match)) ? "" : match.Value);

    private static Handout? Read(string path)
    {
        NotebookFile file = NotebookFile.Load(path);
        string[] cells = [.. file.Cells.Where(cell => cell.Type == "code").Select(cell => cell.Code)];
        Import[] imports = [.. cells.SelectMany(cell => ImportLine().Matches(cell)).Select(match => new Import(
            FileName(match),
            FileName(match).EndsWith(".csx", StringComparison.Ordinal)
                ? File.ReadAllText(Path.Combine(file.Folder, match.Groups["path"].Value))
                : match.Value))];
        if (imports.Length > 0 && cells.Select(cell => Variant().Match(cell)).FirstOrDefault(match => match.Success) is { } variant)
            return new(file.Name, imports, variant.Groups["class"].Value, variant.Groups["student"].Value, cells);
        Warnings.Raise(
            $"{path} is no handout: it must import its check, and have a line such as var mine = new Ceiling(\"0000000\").");
        return null;
    }

    private static string FileName(Match import) => import.Groups["path"].Value.Split('/', '\\')[^1];

    [GeneratedRegex(
        """^[ \t]*#!import +"?(?<path>[^"\n]*[^"\s])"?[ \t]*$""", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex ImportLine();

    [GeneratedRegex("""\bmine\s*=\s*new\s+(?<class>\w+)\s*\(\s*"(?<student>[^"]*)""")]
    private static partial Regex Variant();

    [GeneratedRegex(@"\bnew\s+(?<class>\w+)\s*\(", RegexOptions.NonBacktracking)]
    private static partial Regex Created();

    /// <summary>An imported file's name, and the code that takes the import's place.</summary>
    internal sealed record Import(string Name, string Code);
}
