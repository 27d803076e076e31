using IrsKit.Cli.Running;
using IrsKit.Notebooks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace IrsKit.Cli.Marking;

/// <summary>All that the process which marks one submission is told.</summary>
/// <param name="Handout">The lecturer's assignment, or null if the submission belongs to none.</param>
/// <param name="Folder">The folder of the lecturer's handouts.</param>
/// <param name="Imports">The lecturer's set-up and checks.</param>
/// <param name="Cells">The submission's code.</param>
/// <param name="Shuffle">Decides the test points.</param>
/// <param name="Report">The file that takes the <see cref="Grade"/>.</param>
internal sealed record Examination(
    Handout? Handout, string Folder, Handout.Import[] Imports, Cell[] Cells, string Shuffle, string Report);

/// <summary>
/// Runs the lecturer's check, then a submission's cells, and then hands the student's answers to that check.
/// Nothing that the cells print or show is read.
/// </summary>
internal sealed class Examiner(Examination job, HostedKernel kernel, Action<string> enter)
{
    /// <summary>
    /// The kernel sends the console to the running cell anew for each piece of code. This shuts it each time, so that a
    /// flood costs nothing.
    /// </summary>
    private const string Silence = """
        Microsoft.DotNet.Interactive.Kernel.Current.AddMiddleware((command, context, next) =>
        {
            System.Console.SetOut(System.IO.TextWriter.Null);
            System.Console.SetError(System.IO.TextWriter.Null);
            return next(command, context);
        });
        """;

    // Names that no submission has, so that none can hide them with its own.
    private readonly string create = $"create{Guid.NewGuid():N}", variant = $"variant{Guid.NewGuid():N}";

    public async Task<Grade> MarkAsync()
    {
        string scratch = Environment.CurrentDirectory;
        Environment.CurrentDirectory = job.Folder;
        string last = job.Handout is null ? "" : $"var {create} = (string student) => new {job.Handout.Class}(student);";
        foreach (string code in job.Imports.Select(import => import.Code).Append($"{last}\n{Silence}"))
        {
            if ((await RunAsync(code)).Error is { } broken)
                return new(Grade.Error, $"The lecturer's check does not run: {broken}");
        }

        // A failing cell need not spoil the answers: it may only draw a chart.
        Environment.CurrentDirectory = scratch;
        string note = "";
        foreach (Cell cell in job.Cells)
        {
            enter($"cell {cell.Number}");
            string code = Handout.Without(job.Imports, cell.Code);
            if (!IsOnlyCheck(code) && (await RunAsync(code)).Error is { } error && note == "")
                note = $"Cell {cell.Number} failed: {error}";
        }

        if (job.Handout is null)
            return new(Grade.Unknown, "It was not made from any of the handouts.");
        enter("the check");
        return await CheckAsync(job.Handout, note);
    }

    /// <summary>
    /// A student may have written an answer straight into the call of the check, so those calls count too. The best one
    /// stands.
    /// </summary>
    private async Task<Grade> CheckAsync(Handout handout, string note)
    {
        // As a cell's value the variant would be formatted, which reads all its properties.
        (_, string? problem) =
            await RunAsync($"var {variant} = {create}(mine.Student);\nSystem.AppContext.SetData(\"{variant}\", {variant});");
        if (AppContext.GetData(variant) is not Assignment assignment)
            return new(Grade.Error, note != "" ? note : $"The student's number must be in the variable mine: {problem}");
        assignment.Shuffle = job.Shuffle;

        Feedback? best = null;
        IEnumerable<string> cells = handout.Cells.Concat(job.Cells.Select(cell => cell.Code));
        foreach (string arguments in cells.SelectMany(CheckArguments).Distinct())
        {
            (object? value, string? error) = await RunAsync($"{variant}.Check{arguments}");
            problem ??= error;
            if (value is Feedback feedback && feedback.Variant == assignment && feedback.Passed > (best?.Passed ?? -1))
                best = feedback;
            if (best is { Fault: null })
                break;
        }

        Grade grade = best is null
            ? new(Grade.Error, note != "" ? note : $"The check cannot take these answers: {problem}")
            : new(Grade.Marked, note)
            {
                Passed = best.Passed,
                Parts = [.. best.Parts.Select(part => new Grade.Part(part.Title, Grade.Line(part.Result)))],
            };
        return grade with { Student = Grade.Line(assignment.Student) };
    }

    private async Task<(object? Value, string? Error)> RunAsync(string code) =>
        (await kernel.RunAsync(code, default)).LastOrDefault() switch
        {
            ErrorOutput error => (null, Grade.Line(error.Message)),
            DisplayOutput shown => (shown.Value, null),
            _ => (null, null),
        };

    private static IEnumerable<string> CheckArguments(string code) =>
        Parsed(code).DescendantNodes().OfType<InvocationExpressionSyntax>().Where(IsCheck)
            .Select(call => call.ArgumentList.ToString());

    private static bool IsOnlyCheck(string code) =>
        Parsed(code).Members is [GlobalStatementSyntax { Statement: ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call } }]
        && IsCheck(call);

    private static bool IsCheck(InvocationExpressionSyntax call) => call.Expression is MemberAccessExpressionSyntax
    {
        Expression: IdentifierNameSyntax { Identifier.Text: "mine" },
        Name.Identifier.Text: "Check",
    };

    private static CompilationUnitSyntax Parsed(string code) =>
        SyntaxFactory.ParseCompilationUnit(code, options: new CSharpParseOptions(kind: SourceCodeKind.Script));
}
