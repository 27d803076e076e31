using System.CommandLine;
using System.Security.Cryptography;
using IrsKit.Cli.Running;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary><c>irskit new</c>: lays down the notebooks, with the data, documents and library that they use.</summary>
internal sealed class NewCommand : ICommand
{
    private const string Solutions = "solutions";

    /// <summary>SHA-256 of notebooks/setup.dib in 1.0.0 and 1.1.0. It goes with the library, so it is renewed unless it was edited.</summary>
    private static readonly string[] ReleasedSetups =
    [
        "19eaafb11223307735ee85594cbcb1bd4e2dd87500eaa3fdbaa04e8dd95087f2", "4253912a217f5aa56c8d076b4375bd213e3d25e02c42a07f5269014e1866bc37",
    ];

    /// <summary>The folder of the files that are laid down.</summary>
    public static string Template => Path.Combine(AppContext.BaseDirectory, "template");

    public Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to fill. Files that are there already are kept." };
        var handout = new Option<bool>("--no-solutions")
        {
            Description = "Make a copy to hand out: without the solutions, and with a tool of its own that holds none.",
        };
        var command = new Command("new", "Lay down the notebooks and assignments in a folder of your own, ready to run.") { folder, handout };
        command.SetAction(parsed =>
            LayDown(Path.GetFullPath(parsed.GetRequiredValue(folder)), !parsed.GetValue(handout), parsed.InvocationConfiguration.Output));
        return command;
    }

    private static void LayDown(string root, bool withSolutions, TextWriter output)
    {
        if (File.Exists(root))
            throw new ArgumentException($"{root} is a file. Give a folder.");
        string solutions = Path.Combine(root, Solutions);
        if (!withSolutions && Directory.Exists(solutions) && Directory.EnumerateFileSystemEntries(solutions).Any())
            throw new ArgumentException($"--no-solutions deletes nothing, and {solutions} is there already. Move it away, or choose another folder.");

        foreach (string source in Directory.GetFiles(Template, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            string relative = Path.GetRelativePath(Template, source);
            if (!withSolutions && Path.GetDirectoryName(relative) == Solutions)
                continue;
            if (!Path.Exists(Path.Combine(root, relative)) || IsReleasedSetup(Path.Combine(root, relative)))
                Copy(source, Path.Combine(root, relative));
            else if (Differs(source, Path.Combine(root, relative)))
                output.WriteLine($"Kept your {relative}");
        }

        // The library is the kit's own, so a newer tool replaces it. The XML files give an editor its tooltips.
        foreach (string source in KitLibrary.Assemblies.SelectMany(dll => new[] { dll, Path.ChangeExtension(dll, ".xml") })
            .Where(File.Exists))
            Renew(source, Path.Combine(root, ".irskit", "lib", Path.GetFileName(source)));

        // Students may get their copy through Git, so there nothing is hidden from it.
        if (withSolutions)
            AtomicFile.Write(Path.Combine(root, ".irskit", ".gitignore"), "*\n");
        foreach ((string source, string relative) in withSolutions ? [] : StudentsTool.Files(Path.Combine(Template, Solutions)))
            Renew(source, Path.Combine(root, relative));

        output.WriteLine($"The notebooks are in {Path.Combine(root, "notebooks")}");
        output.WriteLine("Execute them with `irskit run` there. For an editor, run `irskit setup` once: docs/editors.md has the rest.");
        if (!withSolutions)
            output.WriteLine($"Students need not install the tool. In that folder, `{StudentsTool.Command}` stands for `irskit`.");
    }

    private static bool IsReleasedSetup(string path) => Path.GetFileName(path) == "setup.dib" && File.Exists(path)
        && ReleasedSetups.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))));

    private static bool Differs(string source, string target) =>
        !File.Exists(target) || !File.ReadAllBytes(source).SequenceEqual(File.ReadAllBytes(target));

    private static void Renew(string source, string target)
    {
        if (Differs(source, target))
            Copy(source, target);
    }

    private static void Copy(string source, string target) => AtomicFile.Write(target, File.ReadAllBytes(source));
}
