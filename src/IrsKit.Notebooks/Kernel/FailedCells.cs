using System.Collections;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace IrsKit.Notebooks;

/// <summary>What an editor's C# kernel does when a cell throws or is stopped: it shows one line, and keeps earlier results.</summary>
internal sealed class FailedCells(Kernel kernel)
{
    private object? stateBefore;
    private int variablesBefore;
    private string? untold;

    private object? State => kernel.Get("ScriptState");

    private object[] Variables => [.. (State.Get("Variables") as IEnumerable ?? Array.Empty<object>()).Cast<object>()];

    /// <summary>The exception that ended the code which has just run, if one did.</summary>
    private Exception? Thrown => stateBefore is not null && State != stateBefore ? State.Get("Exception") as Exception : null;

    public void Watch()
    {
        kernel.AddMiddleware(RunAsync);

        // The kernel publishes its diagnostics just before it reports an exception, with the stack trace twice.
        kernel.RootKernel.KernelEvents.Subscribe(happened =>
        {
            if (happened is DiagnosticsProduced { Command: SubmitCode } && KernelInvocationContext.Current is { } context && Thrown is { } problem)
                Fail(context, happened.Command, problem, KeepEarlierValues());
        });
    }

    /// <summary>The kit's own refusals say all in their message. Any other exception may need its stack trace.</summary>
    internal static string Line(Exception problem)
    {
        while (problem is AggregateException { InnerException: { } inner })
            problem = inner;
        bool refusal = problem is ArgumentException or IOException or InvalidOperationException
            && problem.TargetSite?.DeclaringType?.Namespace?.Split('.')[0] == nameof(IrsKit);
        return refusal ? problem.Message : $"{problem.GetType().Name}: {problem.Message}\nFor the stack trace, run Console.Write(LastError).";
    }

    private static void Fail(KernelInvocationContext context, KernelCommand command, Exception problem, string? note)
    {
        Notebook.LastError = problem;
        context.Fail(command, message: $"{Line(problem)}\n{note}".TrimEnd());
    }

    private async Task RunAsync(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is not SubmitCode)
        {
            await next(command, context);
            return;
        }

        // A stopped cell can show no more, so the next one tells.
        if (Interlocked.Exchange(ref untold, null) is { } note)
            Notebook.Warn($"A cell was stopped. {note}");
        (stateBefore, variablesBefore) = (State, Variables.Length);
        try
        {
            await next(command, context);
        }
        catch (Exception problem) when (!context.IsComplete)
        {
            // A query runs only when its result is shown, after the cell's code.
            Fail(context, command, problem, null);
        }
        finally
        {
            if (Thrown is not null)
                untold = KeepEarlierValues();
            stateBefore = null;
        }
    }

    /// <summary>
    /// The kernel declares all of a cell's variables, also those that it never reached, and these hide the results of an earlier run.
    /// They are the last ones, with nothing in them yet. This gives them the earlier values, and says what it did.
    /// </summary>
    private string? KeepEarlierValues()
    {
        object[] all = Variables;
        stateBefore = null;
        List<string> kept = [], unset = [];
        object[] declared = [.. all.Skip(variablesBefore).Where(variable => variable.Get("IsReadOnly") is false)];
        foreach (object variable in Enumerable.Reverse(declared).TakeWhile(IsUnset).Reverse())
        {
            string name = (string)variable.Get("Name")!;
            object? earlier = all.Take(variablesBefore).LastOrDefault(other => name.Equals(other.Get("Name"))).Get("Value");
            bool fits = ((Type)variable.Get("Type")!).IsInstanceOfType(earlier);
            if (fits)
                variable.GetType().GetProperty("Value")!.SetValue(variable, earlier);
            (fits ? kept : unset).Add(name);
        }
        string note = (kept is [] ? "" : $"Still as an earlier run left it: {string.Join(", ", kept)}. ")
            + (unset is [] ? "" : $"Still empty: {string.Join(", ", unset)}.");
        return note == "" ? null : note.TrimEnd();
    }

    private static bool IsUnset(object variable) => variable.Get("Value") is not { } value
        || variable.Get("Type") is Type { IsValueType: true } type && value.Equals(Array.CreateInstance(type, 1).GetValue(0));
}
