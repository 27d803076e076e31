using System.Globalization;
using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace IrsKit.Notebooks;

/// <summary>
/// The kernel ignores a request's <c>stop_on_error</c>, so after an error or a stop JupyterLab's waiting cells would run on stale results.
/// This ends them instead. If the kernel is not as expected, nothing changes.
/// </summary>
internal static class JupyterQueue
{
    public static void EndOnFailure(Kernel root)
    {
        PropertyInfo? current = Type.GetType("Microsoft.DotNet.Interactive.Jupyter.JupyterRequestContext, Microsoft.DotNet.Interactive.Jupyter")
            ?.GetProperty("Current", BindingFlags.Static | BindingFlags.NonPublic);
        object? Request() => current?.GetValue(null).Get("JupyterRequestMessageEnvelope");
        if (Request() is not { } first)
            return;

        var cells = new WaitingCells(TimeProvider.System);
        bool WasWaiting(object request) => request.Get("Header") is var header
            && DateTimeOffset.TryParse(header.Get("Date") as string, CultureInfo.InvariantCulture, out DateTimeOffset sent)
            && cells.WasWaiting(header.Get("Session") as string ?? "", sent);
        WasWaiting(first);

        object? running = first, dropped = null;
        root.KernelEvents.Subscribe(happened =>
        {
            if (happened is CommandFailed { Command: SubmitCode { Parent: null } }
                && Request() is { } request && request != dropped && request.Get("Content").Get("StopOnError") is true)
                cells.Fail();
        });
        root.AddMiddleware(async (command, context, next) =>
        {
            // A cell with directives comes in several parts.
            if (context.Command is SubmitCode && Request() is { } request && request != running && WasWaiting(running = request))
            {
                dropped = request;
                context.Fail(context.Command, message: "Not run, because an earlier cell failed or was stopped.");
                return;
            }
            await next(command, context);
            if (context.IsComplete)
                cells.End();
        });
    }
}
