namespace IrsKit.Cli;

/// <summary>The copy of this tool for the students' folder, so that they need not install one that holds the solutions.</summary>
internal static class StudentsTool
{
    /// <summary>How to call it, from the students' folder.</summary>
    public const string Command = "dotnet .irskit/tool/IrsKit.Cli.dll";

    /// <summary>Each of the tool's files but the solutions, and its place under the students' folder.</summary>
    public static (string Source, string Relative)[] Files(string solutions)
    {
        string home = AppContext.BaseDirectory;
        IEnumerable<string> nested = new[] { Path.Combine(home, "runtimes"), NewCommand.Template }.Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Where(file => !file.StartsWith(solutions + Path.DirectorySeparatorChar, StringComparison.Ordinal));
        return [.. Directory.GetFiles(home).Where(file => Path.GetExtension(file) is ".dll" or ".json" or ".xml").Concat(nested)
            .Select(file => (file, Path.Combine(".irskit", "tool", Path.GetRelativePath(home, file))))];
    }
}
