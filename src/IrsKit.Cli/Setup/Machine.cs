using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace IrsKit.Cli.Setup;

/// <summary>What <c>setup</c> asks of the machine, so that tests can stand in for any platform.</summary>
/// <param name="Platform">Any but Windows and macOS counts as Linux.</param>
/// <param name="Home">The user's home folder.</param>
/// <param name="Variables">Reads an environment variable.</param>
/// <param name="Dotnet">Runs <c>dotnet</c> and returns its output, or throws <see cref="IOException"/>.</param>
internal sealed record Machine(OSPlatform Platform, string Home, Func<string, string?> Variables, Func<string[], string> Dotnet)
{
    private static readonly (string Id, string Name)[] Flatpaks =
    [
        ("com.visualstudio.code", "Code"), ("com.visualstudio.code.insiders", "Code - Insiders"), ("com.visualstudio.code-oss", "Code - OSS"),
        ("com.vscodium.codium", "VSCodium"), ("com.vscodium.codium-insiders", "VSCodium - Insiders"),
    ];

    public static Machine Current => new(
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux,
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
        Environment.GetEnvironmentVariable,
        RunDotnet);

    /// <summary>Where Jupyter, and VS Code's Jupyter extension, look for the user's kernels.</summary>
    public IEnumerable<string> JupyterKernels => JupyterData.Select(folder => Path.Combine(folder, "kernels")).Distinct();

    /// <summary>The builds of VS Code that this user has started.</summary>
    public IEnumerable<Editor> Editors =>
        Desktops.Concat(Servers).Where(editor => Directory.Exists(editor.Data)).DistinctBy(editor => editor.Data);

    private IEnumerable<string> JupyterData
    {
        get
        {
            if (Folder("JUPYTER_DATA_DIR") is { } chosen)
            {
                yield return chosen;
                yield break;
            }

            // This stays in any case, for an editor that is started without the variable below.
            yield return ByPlatform(Path.Combine(Roaming, "jupyter"), InHome("Library", "Jupyter"), Path.Combine(XdgData, "jupyter"));
            if (Variables("JUPYTER_PLATFORM_DIRS")?.ToUpperInvariant() is null or "NO" or "N" or "FALSE" or "OFF" or "0" or "0.0")
                yield break;
            yield return ByPlatform(
                Path.Combine(Local, "Jupyter"),
                Path.Combine(Folder("XDG_DATA_HOME") ?? InHome("Library", "Application Support"), "Jupyter"),
                Path.Combine(XdgData, "jupyter"));
        }
    }

    private IEnumerable<Editor> Desktops
    {
        get
        {
            string usual = ByPlatform(Roaming, InHome("Library", "Application Support"), Folder("XDG_CONFIG_HOME") ?? InHome(".config"));
            string parent = Folder("VSCODE_APPDATA") ?? usual;
            yield return new("VS Code", Path.Combine(parent, "Code"));
            yield return new("VS Code Insiders", Path.Combine(parent, "Code - Insiders"));
            foreach (string name in new[] { "VSCodium", "VSCodium - Insiders", "Code - OSS", "Cursor" })
                yield return new(name, Path.Combine(parent, name));
            foreach (var (id, name) in Flatpaks)
                yield return new($"the Flatpak {id}", InHome(".var", "app", id, "config", name));
            if (Folder("VSCODE_PORTABLE") is { } portable)
                yield return new("portable VS Code", Path.Combine(portable, "user-data"));
        }
    }

    private IEnumerable<Editor> Servers
    {
        get
        {
            string[] names =
                [".vscode-server", ".vscode-server-insiders", ".vscodium-server", ".vscodium-server-insiders", ".vscode-remote", ".cursor-server"];
            foreach (string folder in names.Select(name => InHome(name)).Append(Folder("VSCODE_AGENT_FOLDER")).OfType<string>())
                yield return new($"the server in {Path.GetFileName(folder)}", Path.Combine(folder, "data"), IsRemote: true);

            // It follows the XDG rules on macOS too.
            yield return new("code-server", Platform == OSPlatform.Windows
                ? Path.Combine(Local, "code-server", "Data")
                : Path.Combine(XdgData, "code-server"));
        }
    }

    private string Roaming => Folder("APPDATA") ?? InHome("AppData", "Roaming");

    private string Local => Folder("LOCALAPPDATA") ?? InHome("AppData", "Local");

    private string XdgData => Folder("XDG_DATA_HOME") ?? InHome(".local", "share");

    private string InHome(params string[] names) => Path.Combine([Home, .. names]);

    private string? Folder(string variable) =>
        Variables(variable) is { Length: > 0 } path ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) : null;

    private string ByPlatform(string windows, string mac, string linux) =>
        Platform == OSPlatform.Windows ? windows : Platform == OSPlatform.OSX ? mac : linux;

    private static string RunDotnet(string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        // The output is read, so it must be neither translated nor in a Windows code page.
        start.StandardOutputEncoding = start.StandardErrorEncoding = System.Text.Encoding.UTF8;
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_CLI_FORCE_UTF8_ENCODING"] = start.Environment["DOTNET_NOLOGO"] = "true";
        try
        {
            using Process dotnet = Process.Start(start)!;
            Task<string> error = dotnet.StandardError.ReadToEndAsync();
            string output = dotnet.StandardOutput.ReadToEnd();
            dotnet.WaitForExit();
            string said = (output + error.Result).ReplaceLineEndings("\n").Trim().Split("\n   at ")[0];
            return dotnet.ExitCode == 0 ? output : throw new IOException($"`dotnet {arguments[0]} {arguments[1]}` failed: {said}");
        }
        catch (Win32Exception)
        {
            throw new IOException("`dotnet` is not on the PATH. Install the .NET 10 SDK.");
        }
    }
}

/// <summary>A build of VS Code, and the folder of its user data. A remote server takes its user settings from the client's machine.</summary>
internal sealed record Editor(string Name, string Data, bool IsRemote = false);
