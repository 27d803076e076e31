using System.Reflection;

namespace IrsKit.Cli;

/// <summary>Files that travel inside the tool's assembly.</summary>
internal static class EmbeddedFiles
{
    /// <summary>Each file whose name starts with the prefix, with its path after that prefix.</summary>
    public static IEnumerable<(string Path, byte[] Content)> Under(string prefix)
    {
        Assembly tool = typeof(EmbeddedFiles).Assembly;
        foreach (string name in tool.GetManifestResourceNames().Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal))
        {
            using Stream stream = tool.GetManifestResourceStream(name)!;
            byte[] content = new byte[stream.Length];
            stream.ReadExactly(content);
            yield return (name[prefix.Length..].Replace('\\', '/'), content);
        }
    }
}
