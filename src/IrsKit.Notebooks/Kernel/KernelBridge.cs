using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace IrsKit.Notebooks;

/// <summary>
/// With <see cref="ViewFormatters"/>, all that touches .NET Interactive. The kernel supplies those assemblies, so nothing here may be
/// called before <see cref="Notebook.Start"/>; the rest of the library then works in any program.
/// </summary>
internal static class KernelBridge
{
    private static readonly Lock Registering = new();
    private static bool registered;

    /// <summary>The cell that is running on this flow of control, if any.</summary>
    public static ICell? CurrentCell() => KernelInvocationContext.Current is { } context ? new Cell(context) : null;

    public static void Connect()
    {
        Kernel? kernel = KernelInvocationContext.Current?.HandlingKernel;
        if (kernel is not null)
            HideVersionWarnings(kernel);
        lock (Registering)
        {
            if (registered)
                return;
            registered = true;
            ViewFormatters.Register();
        }
        if (kernel is null || BatchRun.Current is not null)
            return;
        new FailedCells(kernel).Watch();
        JupyterQueue.EndOnFailure(kernel.RootKernel);
        JupyterInterrupt.Redirect(() => kernel.RootKernel.SendAsync(new Cancel()));
        JupyterCompletions.MakePlain(kernel);
    }

    /// <summary>
    /// Math.NET is built for an older runtime, for which the compiler prints the harmless level-2 warning CS1701 under every cell
    /// that calls it. The kernel has no setting for this, so its options are changed in place.
    /// </summary>
    private static void HideVersionWarnings(Kernel kernel)
    {
        FieldInfo? field = kernel.GetType().GetField("_scriptOptions", BindingFlags.Instance | BindingFlags.NonPublic);
        if (field?.GetValue(kernel) is { } options && options.GetType().GetMethod("WithWarningLevel") is { } lower)
            field.SetValue(kernel, lower.Invoke(options, [1]));
    }

    private sealed class Cell(KernelInvocationContext context) : ICell
    {
        public object Identity => context;

        public CancellationToken Cancellation => context.CancellationToken;

        public void Show(object? value) => context.Display(value);

        public void Show(string mimeType, string content, string? id) =>
            context.Publish(new DisplayedValueProduced(content, context.Command, [new FormattedValue(mimeType, content)], id));

        public void WriteError(string text) =>
            context.Publish(new StandardErrorValueProduced(context.Command, [new FormattedValue(Mime.Plain, text)]));

        // DisplayedValue.Update has no effect in the Jupyter kernel, so the event is published directly.
        public void Update(string id, string html) =>
            context.Publish(new DisplayedValueUpdated(html, id, context.Command, [new FormattedValue(Mime.Html, html)]));

        public void WhenDone(Action action)
        {
            context.OnComplete(_ => action());
            context.CancellationToken.Register(action);
        }
    }
}
