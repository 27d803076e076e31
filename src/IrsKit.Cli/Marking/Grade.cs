using IrsKit.Files;

namespace IrsKit.Cli.Marking;

/// <summary>What became of one submission: a row of the grade sheet.</summary>
/// <param name="Status">One of the constants of this record.</param>
/// <param name="Note">What went wrong, other than a wrong answer.</param>
internal sealed record Grade(string Status, string Note = "")
{
    public const string Marked = "marked", Error = "error", Timeout = "timeout", Crashed = "crashed";
    public const string Unknown = "unknown", Unreadable = "unreadable";

    /// <summary>Not a row yet: the process is still at work, and <see cref="Note"/> says where.</summary>
    public const string Running = "running";

    public string File { get; init; } = "";

    public string? Assignment { get; init; }

    public string? Student { get; init; }

    public int Passed { get; init; }

    /// <summary>The check's parts. There are none unless the status is <see cref="Marked"/>.</summary>
    public Part[] Parts { get; init; } = [];

    /// <summary>One short line of text that came from a submission, safe for a terminal and a spreadsheet's cell.</summary>
    public static string Line(string text)
    {
        const int Most = 400;
        string start = string.Concat(text.Trim().EnumerateRunes().Take(Most)
            .Select(letter => System.Text.Rune.IsControl(letter) ? " " : letter.ToString()));
        return start.Length < text.Trim().Length ? start + "…" : start;
    }

    public static void WriteHeader(TextWriter sheet) =>
        sheet.WriteRow("file", "assignment", "student", "status", "passed", "parts", "feedback", "note");

    /// <summary>A submission that could not be marked has no score, so that nobody takes it for a 0.</summary>
    public void WriteRow(TextWriter sheet) => sheet.WriteRow(
        File, Assignment, Student, Status, Status == Marked ? Passed : null, Status == Marked ? Parts.Length : null,
        Parts.ElementAtOrDefault(Passed)?.Result, Note);

    /// <summary>The text to return to the student.</summary>
    public string Letter() => string.Concat(
        Parts.Select((part, index) => $"{index + 1}. {part.Title}: {part.Result}\n")
            .Prepend(Status == Marked ? $"{Assignment}, student {Student}: {Passed} of {Parts.Length} parts pass.\n"
                : $"Not marked: {Status}.\n")
            .Prepend($"{File}\n")
            .Append(Note == "" ? "" : $"{Note}\n"));

    internal sealed record Part(string Title, string Result);
}
