using System.Text.Json.Nodes;
using IrsKit.Files;

namespace IrsKit.Cli.Setup;

/// <summary>Restores the pinned kernel, and registers it for Jupyter and for VS Code's Jupyter extension.</summary>
internal static class JupyterKernel
{
    /// <summary>The name that the notebooks ask for.</summary>
    private const string Name = ".net-csharp";

    private const string SpareName = "irskit", SpareTitle = "IrsKit (C#)";
    private const string Package = "microsoft.dotnet-interactive", Program = "Microsoft.DotNet.Interactive.App.dll";

    /// <summary>The kit's tool manifest, which pins the kernel.</summary>
    public static string Manifest => Path.Combine(NewCommand.Template, ".config", "dotnet-tools.json");

    private static string Version => (string)JsonNode.Parse(File.ReadAllText(Manifest))!["tools"]![Package]!["version"]!;

    public static string Restore(Machine machine)
    {
        bool had = FindProgram(machine) is not null;
        machine.Dotnet(["tool", "restore", "--tool-manifest", Manifest]);
        return had ? $"Already restored: .NET Interactive {Version}" : $"Restored .NET Interactive {Version}";
    }

    /// <summary>A kernel of the user's own under the usual name stays, and the kit's goes beside it.</summary>
    public static string Register(Machine machine, string kernels)
    {
        string PathOf(string name) => Path.Combine(kernels, name, "kernel.json");
        string? program = FindProgram(machine);
        string name = Name;
        if (IsUsersOwn(PathOf(Name), Name))
        {
            name = SpareName;
            if (IsUsersOwn(PathOf(name), name))
                throw new IOException($"{PathOf(Name)} and {PathOf(name)} are both your own. Move one of them away.");
            string risk = File.ReadAllText(PathOf(Name)).Contains("--http-local-only", StringComparison.Ordinal) ? ""
                : " Without --http-local-only, .NET Interactive listens on every network interface.";
            Warnings.Raise($"Kept your own {PathOf(Name)}.{risk} Pick the kernel \"{SpareTitle}\", or delete that file and run setup again.");
        }

        JsonNode spec = Spec(name, program);
        string what = $"the kernel \"{spec["display_name"]}\", on loopback only, in {PathOf(name)}";
        if (JsonNode.DeepEquals(Json.Read(PathOf(name)), spec))
            return $"Already registered: {what}";
        AtomicFile.Write(PathOf(name), Json.Format(spec));
        return $"Registered {what}";
    }

    /// <summary>
    /// The kit's kernel file. Its <c>dotnet interactive</c> is found only in and below the kit's folder,
    /// so the program's own path replaces it if that is known.
    /// </summary>
    private static JsonNode Spec(string name, string? program)
    {
        JsonNode spec = JsonNode.Parse(File.ReadAllText(Path.Combine(NewCommand.Template, ".config", "jupyter", "kernels", Name, "kernel.json")))!;
        if (program is not null)
            spec["argv"]![1] = program;
        if (name == SpareName)
            spec["display_name"] = SpareTitle;
        return spec;
    }

    private static bool IsUsersOwn(string path, string name)
    {
        JsonObject? found = Json.Read(path);
        string? program = found?["argv"] is JsonArray { Count: > 1 } argv && $"{argv[1]}".EndsWith(Program, StringComparison.Ordinal)
            ? $"{argv[1]}"
            : null;
        return File.Exists(path) && !JsonNode.DeepEquals(found, Spec(name, program));
    }

    private static string? FindProgram(Machine machine)
    {
        try
        {
            string packages = machine.Dotnet(["nuget", "locals", "global-packages", "--list"]).Split("global-packages:")[^1].Trim();
            return Directory.GetFiles(Path.Combine(packages, Package, Version, "tools"), Program, SearchOption.AllDirectories)
                .Max(StringComparer.Ordinal);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
