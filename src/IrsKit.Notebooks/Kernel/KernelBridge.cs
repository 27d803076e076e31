using System.Data;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Html;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace IrsKit.Notebooks;

/// <summary>
/// All that touches .NET Interactive. The kernel supplies those assemblies, so nothing here may be called before
/// <see cref="Notebook.Start"/>; the rest of the library then works in any program.
/// </summary>
internal static class KernelBridge
{
    private const string Html = "text/html";
    private static bool registered;

    /// <summary>The cell that is running on this flow of control, if any.</summary>
    public static ICell? CurrentCell() => KernelInvocationContext.Current is { } context ? new Cell(context) : null;

    public static void Connect()
    {
        Kernel? kernel = KernelInvocationContext.Current?.HandlingKernel;
        if (kernel is not null)
            HideVersionWarnings(kernel);
        if (registered)
            return;
        registered = true;
        RegisterViews();
        if (kernel is not null)
            JupyterInterrupt.Redirect(() => kernel.RootKernel.SendAsync(new Cancel()));
    }

    private static void RegisterViews()
    {
        // Anonymous types can only be caught as objects, and that hides the kernel's own formatters, so those are kept and called here.
        Type[] theirs = [typeof(IHtmlContent), typeof(JsonElement), typeof(JsonNode), typeof(DataTable), typeof(Type), typeof(object)];
        var fallbacks = theirs.Select(type => (Type: type, Formatter: Formatter.GetPreferredFormatterFor(type, Html))).ToArray();
        Formatter.Register<object>((value, context) =>
        {
            var fallback = fallbacks.First(each => value is null || each.Type.IsInstanceOfType(value));
            if (value is not null && (fallback.Type != typeof(object) || !Views.Covers(value.GetType())))
                return fallback.Formatter.Format(value, context);
            context.Writer.Write(Views.Html(value));
            return true;
        }, Html);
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

        // DisplayedValue.Update has no effect in the Jupyter kernel, so the event is published directly.
        public void Update(string id, string html) =>
            context.Publish(new DisplayedValueUpdated(html, id, context.Command, [new FormattedValue(Html, html)]));

        public void WhenDone(Action action)
        {
            context.OnComplete(_ => action());
            context.CancellationToken.Register(action);
        }
    }
}
