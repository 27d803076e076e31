using System.CommandLine;
using IrsKit.Cli.Running;
using IrsKit.Cli.Setup;

namespace IrsKit.Cli;

/// <summary><c>irskit setup</c>: prepares this machine's editors, and says what it changed.</summary>
internal sealed class SetupCommand : ICommand
{
    public Command Create()
    {
        var polyglot = new Option<bool>("--polyglot")
        {
            Description = "Also give the notebooks here the metadata of Polyglot Notebooks, which otherwise marks each modified on opening.",
        };
        var command = new Command("setup", "Prepare VS Code and Jupyter for the notebooks. It is safe to repeat.") { polyglot };
        command.SetAction(parsed => Run(
            Machine.Current,
            parsed.GetValue(polyglot) ? NotebookFinder.Find([], Environment.CurrentDirectory) : [],
            parsed.InvocationConfiguration.Output,
            parsed.InvocationConfiguration.Error));
        return command;
    }

    /// <summary>Takes every step, whichever fail, and returns the exit code.</summary>
    public static int Run(Machine machine, IReadOnlyList<string> polyglotNotebooks, TextWriter output, TextWriter error)
    {
        int failed = 0;
        void Step(string aim, Func<string> step)
        {
            try
            {
                output.WriteLine(step());
                output.Flush();
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
            {
                failed++;
                error.WriteLine($"irskit: Could not {aim}. {problem.Message}");
            }
        }

        Step("restore the kernel, which needs the network the first time", () => JupyterKernel.Restore(machine));
        foreach (string kernels in machine.JupyterKernels)
            Step("register the kernel", () => JupyterKernel.Register(machine, kernels));
        Editor[] editors = [.. machine.Editors];
        foreach (Editor editor in editors)
        {
            Step($"turn on completions for {editor.Name}", () => Completions.Enable(editor));
            Step($"mend Polyglot Notebooks for {editor.Name}", () => Polyglot.MendManifest(editor));
        }
        if (editors.Length == 0)
            output.WriteLine("Found no VS Code. If you will use it, start it once and run setup again.");
        foreach (string notebook in polyglotNotebooks)
            Step("add Polyglot Notebooks' metadata", () => Polyglot.Adopt(notebook));

        if (failed > 0)
        {
            error.WriteLine($"irskit: {failed} {(failed == 1 ? "step" : "steps")} failed; the rest are done. It is safe to run setup again.");
            return 1;
        }
        output.WriteLine("Restart any editor that is open. In VS Code, install the extension \"Jupyter\", open a notebook, "
            + "and pick the kernel under Select Kernel > Jupyter Kernel.");
        return 0;
    }
}
