using System.Text.Json.Nodes;

namespace IrsKit.Cli.Tests;

public sealed class SetupTests : PretendMachine
{
    private const string Spare = ".local/share/jupyter/kernels/irskit/kernel.json";

    private void Set(string variables)
    {
        foreach (string[] pair in variables.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(item => item.Split('=')))
            Variables[pair[0]] = pair[1] == "" ? "" : At(pair[1]);
    }

    [Theory]
    [InlineData("LINUX", "", ".local/share/jupyter")]
    [InlineData("LINUX", "JUPYTER_DATA_DIR= XDG_DATA_HOME= XDG_CONFIG_HOME=config", ".local/share/jupyter")]
    [InlineData("LINUX", "XDG_DATA_HOME=data", "data/jupyter")]
    [InlineData("LINUX", "XDG_DATA_HOME=data JUPYTER_DATA_DIR=mine", "mine")]
    [InlineData("OSX", "XDG_DATA_HOME=data", "Library/Jupyter")]
    [InlineData("OSX", "JUPYTER_DATA_DIR=mine", "mine")]
    [InlineData("WINDOWS", "APPDATA=roaming XDG_DATA_HOME=data", "roaming/jupyter")]
    [InlineData("WINDOWS", "APPDATA=roaming JUPYTER_DATA_DIR=mine", "mine")]
    public void TheKernelGoesWhereJupyterLooksAndStaysOnLoopback(string platform, string variables, string folder)
    {
        Platform = platform;
        Set(variables);
        string kernel = $"{folder}/kernels/.net-csharp/kernel.json";

        var (code, output, error) = Setup();

        Assert.Equal((0, ""), (code, error));
        Assert.Equal([kernel], Files());
        Assert.Equal(["dotnet", KernelProgram, "jupyter", "--default-kernel", "csharp", "--http-local-only", "{connection_file}"], Arguments(kernel));
        Assert.Contains(At(kernel), output);
        Assert.Contains("Found no VS Code", output);
    }

    [Theory]
    [InlineData("OSX", "1", "Library/Application Support/Jupyter", "Library/Jupyter")]
    [InlineData("OSX", "False", "Library/Jupyter")]
    [InlineData("WINDOWS", "true", "AppData/Local/Jupyter", "AppData/Roaming/jupyter")]
    [InlineData("LINUX", "1", ".local/share/jupyter")]
    public void WithPlatformFoldersTheKernelGoesThereToo(string platform, string value, params string[] folders)
    {
        (Platform, Variables["JUPYTER_PLATFORM_DIRS"]) = (platform, value);
        Assert.Equal(0, Setup().Code);
        Assert.Equal(folders.Select(folder => $"{folder}/kernels/.net-csharp/kernel.json"), Files());
    }

    [Theory]
    [InlineData("LINUX", "", ".config/Code")]
    [InlineData("LINUX", "XDG_CONFIG_HOME=", ".config/Code - Insiders")]
    [InlineData("LINUX", "", ".config/VSCodium")]
    [InlineData("LINUX", "", ".config/VSCodium - Insiders")]
    [InlineData("LINUX", "", ".config/Code - OSS")]
    [InlineData("LINUX", "", ".config/Cursor")]
    [InlineData("LINUX", "XDG_CONFIG_HOME=config", ".var/app/com.visualstudio.code/config/Code")]
    [InlineData("LINUX", "", ".var/app/com.vscodium.codium/config/VSCodium")]
    [InlineData("OSX", "", "Library/Application Support/Cursor")]
    [InlineData("LINUX", "XDG_CONFIG_HOME=config", "config/Code")]
    [InlineData("LINUX", "XDG_CONFIG_HOME=config VSCODE_APPDATA=app", "app/Code")]
    [InlineData("LINUX", "", ".local/share/code-server")]
    [InlineData("LINUX", "XDG_DATA_HOME=data", "data/code-server")]
    [InlineData("OSX", "XDG_CONFIG_HOME=config", "Library/Application Support/Code")]
    [InlineData("OSX", "", "Library/Application Support/Code - Insiders")]
    [InlineData("OSX", "", "Library/Application Support/VSCodium")]
    [InlineData("OSX", "", ".local/share/code-server")]
    [InlineData("WINDOWS", "APPDATA=roaming XDG_CONFIG_HOME=config", "roaming/Code")]
    [InlineData("WINDOWS", "APPDATA=roaming", "roaming/Code - Insiders")]
    [InlineData("WINDOWS", "", "AppData/Roaming/VSCodium")]
    [InlineData("WINDOWS", "LOCALAPPDATA=local", "local/code-server/Data")]
    [InlineData("WINDOWS", "VSCODE_PORTABLE=stick", "stick/user-data")]
    public void AnEditorIsPreparedBeforePolyglotFirstStarts(string platform, string variables, string folder)
    {
        Platform = platform;
        Set(variables + " JUPYTER_DATA_DIR=jupyter");
        Directory.CreateDirectory(At(folder));

        Assert.Equal(0, Setup().Code);

        Assert.Equal([$"{folder}/{Manifest}", $"{folder}/User/settings.json"], Files().Where(file => !file.StartsWith("jupyter")));
        Assert.Equal(PinnedVersion, VersionIn(Read($"{folder}/{Manifest}")));
    }

    [Theory]
    [InlineData("LINUX", "", ".vscode-server")]
    [InlineData("LINUX", "XDG_CONFIG_HOME=config", ".vscode-server-insiders")]
    [InlineData("LINUX", "", ".vscodium-server")]
    [InlineData("LINUX", "", ".vscode-remote")]
    [InlineData("LINUX", "", ".cursor-server")]
    [InlineData("LINUX", "VSCODE_AGENT_FOLDER=agent", "agent")]
    [InlineData("LINUX", "VSCODE_AGENT_FOLDER=.vscode-server/", ".vscode-server")]
    [InlineData("OSX", "", ".vscode-server")]
    [InlineData("WINDOWS", "", ".vscode-server")]
    public void ARemoteServerGetsItsManifestAndTheClientIsToldTheSetting(string platform, string variables, string folder)
    {
        Platform = platform;
        Set(variables + " JUPYTER_DATA_DIR=jupyter");
        Directory.CreateDirectory(At($"{folder}/data"));

        string output = Setup().Output;

        Assert.Equal([$"{folder}/data/{Manifest}"], Files().Where(file => !file.StartsWith("jupyter")));
        Assert.Single(output.Split('\n'), line => line.Contains("jupyter.completionTriggerCharacters"));
    }

    [Fact]
    public void ASecondRunChangesNothingAndSaysSo()
    {
        Write($".config/Code/{Storage}/dotnet-tools.json", "{}");
        Write(".config/VSCodium/User/settings.json", "{}");
        Assert.Equal(["Restored", "Registered", "Added", "Moved", "Added", "Wrote", "Restart"], FirstWords(Setup().Output));
        var longAgo = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        Array.ForEach(Files(), file => File.SetLastWriteTimeUtc(At(file), longAgo));

        var (code, output, error) = Setup();

        Assert.Equal((0, ""), (code, error));
        Assert.Equal([.. Enumerable.Repeat("Already", 6), "Restart"], FirstWords(output));
        Assert.All(Files(), file => Assert.Equal(longAgo, File.GetLastWriteTimeUtc(At(file))));

        static IEnumerable<string> FirstWords(string text) => text.TrimEnd().Split('\n').Select(line => line.Split(' ')[0]);
    }

    [Fact]
    public void AKernelCopiedByHandOrWhosePackagesMovedIsRenewed()
    {
        Write(Kernel, File.ReadAllText(Checkout.PathOf(".config/jupyter/kernels/.net-csharp/kernel.json")));
        foreach (string packages in new[] { "packages", "packages elsewhere" })
        {
            Packages = packages;
            Assert.Equal("", Setup().Error);
            Assert.Equal(KernelProgram, Arguments(Kernel)[1]);
        }
    }

    [Theory]
    [InlineData("""{"argv":["dotnet","interactive","jupyter","{connection_file}"],"display_name":".NET (C#)","language":"C#"}""", true)]
    [InlineData("""{"argv":["dotnet","interactive","jupyter","--http-local-only"],"env":{"MINE":"1"}}""", false)]
    [InlineData("""{"argv":[1,{}],"argv":null}""", true)]
    [InlineData("not JSON", true)]
    public void AKernelOfTheUsersOwnStaysAndTheKitsGoesBesideIt(string own, bool exposed)
    {
        Write(Kernel, own);

        var (code, _, error) = Setup();

        Assert.Equal((0, own), (code, Read(Kernel)));
        Assert.StartsWith($"warning: Kept your own {At(Kernel)}", error);
        Assert.Equal(exposed, error.Contains("every network interface"));
        Assert.Contains("--http-local-only", Arguments(Spare));
        Assert.Contains((string)JsonNode.Parse(Read(Spare))["display_name"], error);
        Assert.Contains("Already registered", Setup().Output);

        Write(Spare, own);
        Assert.Equal((1, own), (Setup().Code, Read(Spare)));
    }

    [Fact]
    public void WithoutTheNetworkTheRestIsDoneAndALaterRunFinishes()
    {
        Directory.CreateDirectory(At(".config/Code"));
        Offline = true;

        var (code, output, error) = Setup();

        Assert.Equal(1, code);
        Assert.Contains("Could not restore the kernel", error);
        Assert.Contains("Unable to load the service index.", error);
        Assert.DoesNotContain("Restored", output);
        Assert.Equal([$".config/Code/{Manifest}", ".config/Code/User/settings.json", Kernel], Files());
        Assert.Equal("interactive", Arguments(Kernel)[1]);

        Offline = false;
        Assert.Equal((0, KernelProgram), (Setup().Code, Arguments(Kernel)[1]));
        Offline = true;
        Assert.Equal((1, KernelProgram), (Setup().Code, Arguments(Kernel)[1]));
    }

    [Fact]
    public void FoldersThatCannotBeWrittenStopNoOtherStep()
    {
        Write(".local/share/jupyter", "a file in the way");
        Write(".config/Code/User", "a file in the way");
        Directory.CreateDirectory(At(".config/VSCodium"));

        var (code, _, error) = Setup();

        Assert.Equal(1, code);
        Assert.Contains("3 steps failed", error);
        Assert.Contains(At(".local/share/jupyter"), error);
        Assert.Equal([".config/Code/User", $".config/VSCodium/{Manifest}", ".config/VSCodium/User/settings.json", ".local/share/jupyter"], Files());
    }
}
