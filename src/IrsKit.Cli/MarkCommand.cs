using System.CommandLine;
using System.IO.Enumeration;
using IrsKit.Cli.Marking;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary><c>irskit mark</c>: runs what students have handed in against the lecturer's checks, and gives a grade sheet.</summary>
internal sealed class MarkCommand : ICommand
{
    private const string Assignments = "assignments", Sheet = "grades.csv";

    private readonly Argument<string> submissions =
        new("DIR") { Description = "The folder of the submissions, which may have a folder for each student." };

    private readonly Option<double> timeout = CommonOptions.Parsed(
        "--timeout", "SECONDS", "How long a submission may run.", "120", text =>
        {
            double seconds = Typed.Number("--timeout", text);
            Guard.That(seconds is > 0 and <= 86_400, $"--timeout is {text}, but must be above 0 and at most 86400 seconds.");
            return seconds;
        });

    private readonly Option<string> output = new("--out")
    {
        Description = $"The folder for {Sheet} and each student's feedback.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "marked",
    };

    private readonly Option<string> assignments = new("--assignments")
    {
        Description = "Your folder of handouts and checks. By default the nearest one, or else the tool's own.",
        HelpName = "DIR",
    };

    private readonly Option<int> jobs =
        CommonOptions.Whole(
            "--jobs", "N", "How many submissions run at once.", Math.Min(Environment.ProcessorCount, 4), 1, Limits.Threads);

    public Command Create()
    {
        var command = new Command(
            "mark", "Mark the assignments that students have handed in. This runs their code, and is no sandbox.")
        {
            submissions, timeout, output, assignments, jobs,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        TextWriter log = parsed.InvocationConfiguration.Error;
        string folder = FullPath(parsed.GetRequiredValue(submissions)), results = FullPath(parsed.GetRequiredValue(output));
        Guard.That(Directory.Exists(folder), $"{folder} is no folder. Give the folder that holds the submissions.");
        Guard.That(!File.Exists(results), $"--out {results} is a file. Give a folder.");
        Guard.That(!AtomicFile.AreSame(folder, results), $"--out {results} is the folder of the submissions. Choose another.");
        string[] names = NamesIn(folder, results);
        Guard.That(names.Length > 0, $"There are no files in {folder}.");

        string lecturers = parsed.GetValue(assignments) is { } given ? FullPath(given) : NearestAssignments(folder);
        Handout[] handouts = Directory.Exists(lecturers) ? Handout.In(lecturers) : [];
        Guard.That(handouts.Length > 0, $"There are no handouts in {lecturers}. Name their folder with --assignments.");
        AtomicFile.CheckWritable(Path.Combine(results, Sheet));
        log.WriteLine($"Marking with the checks of {lecturers}");

        var marker = new Marker(lecturers, handouts, TimeSpan.FromSeconds(parsed.GetValue(timeout)));
        var grades = new Grade[names.Length];
        int done = 0;
        var lanes = new ParallelOptions { MaxDegreeOfParallelism = parsed.GetValue(jobs), CancellationToken = cancellation };
        await Parallel.ForAsync(0, names.Length, lanes, async (index, stop) =>
        {
            Grade grade = grades[index] =
                await marker.MarkAsync(Path.Combine(folder, names[index]), stop) with { File = names[index] };
            log.WriteLine($"{Interlocked.Increment(ref done)} of {names.Length}: {Grade.Line(grade.File)}: {grade.Status}");
        });

        Grade[] noted = [.. grades.Select(grade => WithDoubts(grade, grades, handouts))];
        using var sheet = new StringWriter();
        Grade.WriteHeader(sheet);
        Array.ForEach(noted, grade => grade.WriteRow(sheet));
        parsed.InvocationConfiguration.Output.Write(sheet);
        WriteKeepingOld(Path.Combine(results, Sheet), sheet.ToString(), log);
        foreach (Grade grade in grades)
            WriteKeepingOld(Path.Combine(results, "feedback", grade.File + ".txt"), grade.Letter(), TextWriter.Null);
    }

    private static string FullPath(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    /// <summary>All files but the hidden ones, the results, and what an editor or a zip program lays beside a notebook.</summary>
    private static string[] NamesIn(string folder, string results) => [.. new FileSystemEnumerable<string>(
        folder,
        (ref entry) => Path.GetRelativePath(folder, entry.ToFullPath()).Replace(Path.DirectorySeparatorChar, '/'),
        new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false })
    {
        ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
        ShouldRecursePredicate = (ref entry) => entry.FileName is not ("irskit-assets" or "__MACOSX" or ['.', ..])
            && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && !AtomicFile.AreSame(entry.ToFullPath(), results),
    }.Order(StringComparer.Ordinal)];

    /// <summary>
    /// Beside or above the submissions, or else the working folder. One among the submissions would be a student's.
    /// </summary>
    private static string NearestAssignments(string submitted)
    {
        static IEnumerable<string> Upwards(string? folder) =>
            folder is null ? [] : Upwards(Path.GetDirectoryName(folder)).Prepend(folder);
        return Upwards(submitted).Concat(Upwards(Environment.CurrentDirectory))
            .Where(folder => !Upwards(folder).Any(above => AtomicFile.AreSame(above, submitted)))
            .Select(folder => Path.Combine(folder, Assignments))
            .FirstOrDefault(folder => Directory.Exists(Path.Combine(folder, "checks")))
            ?? Path.Combine(NewCommand.Template, Assignments);
    }

    /// <summary>Students enter their own numbers, so a borrowed one gives a borrowed variant.</summary>
    private static Grade WithDoubts(Grade grade, Grade[] all, Handout[] handouts)
    {
        Grade? twin = all.FirstOrDefault(other =>
            other.File != grade.File && (other.Assignment, other.Student) == (grade.Assignment, grade.Student));
        string? doubt = grade.Student is null ? null
            : handouts.Any(handout => handout.Student == grade.Student) ? "The student number is still the handout's."
            : twin is not null ? $"{twin.File} has the same student number."
            : null;
        return doubt is null ? grade : grade with { Note = $"{doubt} {grade.Note}".TrimEnd() };
    }

    /// <summary>A lecturer may have added marks or comments to the file that is there.</summary>
    private static void WriteKeepingOld(string path, string text, TextWriter log)
    {
        if (File.Exists(path) && File.ReadAllText(path) != text)
        {
            string kept = Enumerable.Range(1, int.MaxValue)
                .Select(n => Path.ChangeExtension(path, $".{n}{Path.GetExtension(path)}"))
                .First(name => !Path.Exists(name));
            File.Move(path, kept);
            log.WriteLine($"Kept the earlier {Path.GetFileName(path)} as {kept}");
        }
        AtomicFile.Write(path, text);
    }
}
