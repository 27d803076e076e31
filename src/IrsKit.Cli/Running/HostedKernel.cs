using System.Reactive.Linq;
using System.Text.RegularExpressions;
using IrsKit.Notebooks;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace IrsKit.Cli.Running;

/// <summary>
/// A .NET Interactive C# kernel inside this process. It references the kit that the tool itself has loaded,
/// so the parts of a notebook that build or download the kit are passed over.
/// </summary>
internal sealed partial class HostedKernel : IDisposable
{
    /// <summary>How the cells of a set-up script that only an editor's kernel needs begin.</summary>
    private const string EditorOnly = "// Editors only";

    private readonly CompositeKernel kernel;

    public HostedKernel()
    {
        CSharpKernel csharp = new CSharpKernel().UseKernelHelpers();
        csharp.AddAssemblyReferences(KitLibrary.Assemblies);
        kernel = Magics.Around(csharp);
    }

    /// <summary>Runs a cell's code. A failure is the last of the outputs.</summary>
    public async Task<List<CellOutput>> RunAsync(string code, CancellationToken cancellation)
    {
        List<CellOutput> outputs = [];
        foreach (string submission in Submissions(code).Where(submission => !string.IsNullOrWhiteSpace(submission)))
        {
            if (Magics.Refusal(submission) is { } reason)
                return [.. outputs, new ErrorOutput(reason)];

            // The code of an imported file is a command of its own, whose failure the cell's result does not hold.
            List<ErrorProduced> imported = [];
            using IDisposable watching = kernel.KernelEvents.OfType<ErrorProduced>().Subscribe(imported.Add);
            KernelCommandResult result = await kernel.SendAsync(new SubmitCode(submission), cancellation);
            foreach (KernelEvent happened in result.Events)
                Collect(happened, outputs);
            if (outputs is not [.., ErrorOutput] && imported is [var first, ..])
                outputs.Add(new ErrorOutput(Unix(first.Message)));
            if (outputs is [.., ErrorOutput])
                break;
        }
        return outputs;
    }

    public void Dispose() => kernel.Dispose();

    /// <summary>
    /// The cell's code, with the C# cells of the set-up script that it calls for. Line numbers stay as they were.
    /// The code above an import may make the file, so that is read only when its turn has come.
    /// </summary>
    private static IEnumerable<string> Submissions(string code)
    {
        static string WithoutPackages(string code) => PackageSource().Replace(KitPackage().Replace(code, ""), "");
        string script = "";
        if (SetupImport().Match(code) is { Success: true } import)
        {
            string above = code[..import.Index], path = import.Groups["path"].Value;
            yield return WithoutPackages(above);
            bool found = File.Exists(path);
            script = found ? File.ReadAllText(path) : "";
            code = new string('\n', above.Count('\n')) + code[(import.Index + (found ? import.Length : 0))..];
        }
        else if (KitPackage().Matches(code).Any(package => package.Groups["notebooks"].Success))
            script = ChartHtml.Resource(typeof(Notebook), "extension.dib");

        string[] parts = DibHeader().Split(script.ReplaceLineEndings("\n"));
        foreach (string submission in parts.Where((part, index) => index > 0 && parts[index - 1] == "csharp")
            .Where(cell => !cell.TrimStart().StartsWith(EditorOnly, StringComparison.Ordinal)).SelectMany(Submissions))
            yield return submission;
        yield return WithoutPackages(code);
    }

    private static void Collect(KernelEvent happened, List<CellOutput> outputs)
    {
        FormattedValue? value = (happened as DisplayEvent)?.FormattedValues.FirstOrDefault();
        static DisplayOutput Output(DisplayEvent shown) =>
            new(shown.FormattedValues.DistinctBy(form => form.MimeType).ToDictionary(form => form.MimeType, form => Unix(form.Value)),
            shown.Value, shown.ValueId);
        switch (happened)
        {
            case CommandFailed failed when outputs is not [.., ErrorOutput]:
                outputs.Add(new ErrorOutput(Unix(failed.Exception is { } problem and not CodeSubmissionCompilationErrorException
                    ? $"{problem.GetType().Name}: {problem.Message}"
                    : failed.Message.Trim())));
                break;
            case DiagnosticsProduced produced:
                foreach (Diagnostic warning in produced.Diagnostics.Where(each =>
                    each.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Warning))
                    Write("stderr", $"warning {warning.Code}: {warning.Message}\n", outputs);
                break;
            case StandardOutputValueProduced when value is not null:
                Write("stdout", value.Value, outputs);
                break;
            case StandardErrorValueProduced when value is not null:
                Write("stderr", value.Value, outputs);
                break;
            case DisplayedValueUpdated update when value is not null:
                if (outputs.FindIndex(output => output is DisplayOutput shown && shown.Id == update.ValueId) is >= 0 and var index)
                    outputs[index] = Output(update);
                break;
            case ReturnValueProduced { Value: DisplayedValue }:
                break;
            case DisplayEvent shown when value is not null:
                outputs.Add(Output(shown));
                break;
        }
    }

    private static void Write(string stream, string text, List<CellOutput> outputs)
    {
        if (outputs is [.., StreamOutput last] && last.Name == stream)
            outputs[^1] = last with { Text = Unix(last.Text + text) };
        else
            outputs.Add(new StreamOutput(stream, Unix(text)));
    }

    /// <summary>A notebook's outputs are the same on Windows.</summary>
    private static string Unix(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal);

    [GeneratedRegex("""^#!import +"?(?<path>[^"\n]*setup\.dib)"? *$""", RegexOptions.Multiline)]
    private static partial Regex SetupImport();

    [GeneratedRegex("""^#r +"nuget: *IrsKit(?:(?<notebooks>\.Notebooks)|\.Arrays)? *(,[^"\n]*)?" *$""", RegexOptions.Multiline)]
    private static partial Regex KitPackage();

    [GeneratedRegex("""^#i +"nuget:[^"\n]*" *$""", RegexOptions.Multiline)]
    private static partial Regex PackageSource();

    [GeneratedRegex(@"^#!(csharp|markdown|meta)$", RegexOptions.Multiline)]
    private static partial Regex DibHeader();
}
