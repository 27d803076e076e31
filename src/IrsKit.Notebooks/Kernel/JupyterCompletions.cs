using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace IrsKit.Notebooks;

/// <summary>
/// The kernel completes a method as a snippet, <c>Load($1)</c>. Jupyter's protocol has no snippets, so an editor inserts that as it stands.
/// It also offers every name whatever has been typed, to replace all since the last space or dot.
/// This makes it offer the plain names that fit the typed letters, to replace only those.
/// </summary>
internal static class JupyterCompletions
{
    public static void MakePlain(Kernel kernel)
    {
        // An event cannot be changed once it is published, so the list is fetched directly. If it cannot be, nothing changes.
        MethodInfo? list = kernel.GetType().GetMethod(
            "GetCompletionList", BindingFlags.Instance | BindingFlags.NonPublic, [typeof(string), typeof(int), typeof(CancellationToken)]);
        if (!Environment.GetCommandLineArgs().Contains("jupyter") || list?.ReturnType != typeof(Task<IReadOnlyList<CompletionItem>>))
            return;

        kernel.AddMiddleware(async (command, context, next) =>
        {
            // The kernel completes directives by itself.
            if (command is not RequestCompletions request || request.Code.TrimStart().StartsWith('#'))
            {
                await next(command, context);
                return;
            }

            int cursor = request.Code.Split('\n').Take(request.LinePosition.Line).Sum(line => line.Length + 1) + request.LinePosition.Character;
            var items = await (Task<IReadOnlyList<CompletionItem>>)list.Invoke(kernel, [request.Code, cursor, context.CancellationToken])!;
            int letters = request.Code[..cursor].Reverse().TakeWhile(letter => char.IsLetterOrDigit(letter) || letter == '_').Count();
            string typed = request.Code[(cursor - letters)..cursor];
            var fitting = items.DistinctBy(item => item.FilterText)
                .Where(item => item.FilterText.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                .OrderBy(item => !item.FilterText.StartsWith(typed, StringComparison.Ordinal));

            // In a cell with directives, the request holds only a part of the cell's code.
            RequestCompletions whole = context.Command as RequestCompletions ?? request;
            LinePosition end = whole.LinePosition, start = new(end.Line, end.Character - letters);
            context.Publish(new CompletionsProduced(
                [.. fitting.Select(item => new CompletionItem(item.FilterText, item.Kind))], whole, new LinePositionSpan(start, end)));
        });
    }
}
