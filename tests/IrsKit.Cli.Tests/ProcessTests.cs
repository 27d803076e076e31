using System.Diagnostics;
using System.Text.Json;

namespace IrsKit.Cli.Tests;

/// <summary>What only a process of its own can show: pipes, signals and what a notebook sets for the whole process.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly string Small = Checkout.PathOf("data/scenarios/small.json");
    private readonly string folder = Directory.CreateTempSubdirectory("irskit test ").FullName;

    // Only a process that would run for hours meets this limit.
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(3));
    private Process tool;

    public void Dispose()
    {
        tool.Kill();
        tool.WaitForExit();
        tool.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public async Task A_reader_that_has_seen_enough_ends_the_work_quietly()
    {
        Start("evaluate", Small, "--drops", "1000000");
        Assert.StartsWith("drop,receiver", await tool.StandardOutput.ReadLineAsync(patience.Token));
        tool.StandardOutput.Close();
        Assert.DoesNotContain("irskit:", await Ended(0));
    }

    [UnixTheory]
    [InlineData("evaluate --summary --trials 100000000")]
    [InlineData("symbols --trials 10000000")]
    [InlineData("sweep --vary adcBits=2 --trials 100000000 --out here")]
    public async Task Work_that_nobody_waits_for_ends_before_it_has_results(string command)
    {
        Start([command.Split(' ')[0], Small, .. command.Split(' ')[1..]]);
        tool.StandardOutput.Close();
        Assert.Contains("nothing reads the output", await Ended(1));
    }

    [UnixTheory]
    [InlineData("TERM")]
    public async Task An_interrupted_search_is_written_whole_however_slowly_it_is_read(string signal)
    {
        Start("optimize", Small, "--method=mm", "--receiver=daa-mmse", "--trials=4096", "--iterations=1000000", "--tolerance=0", "--bits=2");
        Assert.StartsWith("Optimizing", await tool.StandardError.ReadLineAsync(patience.Token));
        await Process.Start("sh", ["-c", $"kill -s {signal} {tool.Id}"]).WaitForExitAsync();

        // The network is more than a pipe holds, and the command line's parser would give up on it after two seconds.
        await Task.Delay(3000);
        string text = await tool.StandardOutput.ReadToEndAsync(patience.Token);
        Assert.Contains("(cancelled)", await Ended(1));
        Assert.True(text.Length > 1 << 17);
        File.WriteAllText(Path.Combine(folder, "best.json"), text);
        Network best = Network.Load(Path.Combine(folder, "best.json"));
        Assert.Equal(best.WithRoundedPhases(2).PhasesRad, best.PhasesRad);
    }

    [UnixTheory]
    [InlineData("t.csv")]
    [InlineData("t.npz")]
    public async Task A_table_reaches_the_disk_as_it_comes_and_a_signal_leaves_no_draft(string name)
    {
        Start("evaluate", Small, "--receivers=mrc", "--set=blockLength=2000", "--drops=5000", "--save", name);
        while (!new DirectoryInfo(folder).GetFiles().Any(draft => draft.Exists && draft.Length > 0))
            await Task.Delay(20, patience.Token);
        await Process.Start("sh", ["-c", $"kill -s TERM {tool.Id}"]).WaitForExitAsync();
        await Ended(143);
        Assert.Empty(Directory.GetFiles(folder));
    }

    [UnixTheory]
    [InlineData("TERM")]
    public async Task An_interrupted_search_is_saved(string signal)
    {
        Start("optimize", Small, "--method=mm", "--receiver=daa-mmse", "--iterations=1000000", "--tolerance=0", "--trials=4096", "--save=best.npz");
        Assert.StartsWith("Optimizing", await tool.StandardError.ReadLineAsync(patience.Token));
        await Process.Start("sh", ["-c", $"kill -s {signal} {tool.Id}"]).WaitForExitAsync();
        await Ended(1);
        Assert.True(Arrays.Import.Load(Assert.Single(Directory.GetFiles(folder))).Elements > 0);
    }

    [Fact]
    public async Task Numbers_that_are_recorded_after_a_cancelled_search_say_so()
    {
        string code = """
            #r "nuget: IrsKit.Notebooks"
            new[] { 1 }.ToFrame().Record("before", new { });
            var stopped = new PhaseOptions { Cancellation = new System.Threading.CancellationToken(true) };
            var network = (Scenario.Paper with { Cells = 1, AntennaRows = 1, IrsRows = 1 }).Drop().Network;
            new[] { network.OptimizePhases(stopped).Objective }.ToFrame().Record("after", new { });
            """;
        File.WriteAllText(Path.Combine(folder, "cut.ipynb"), JsonSerializer.Serialize(
            new { nbformat = 4, metadata = new { }, cells = new[] { new { cell_type = "code", metadata = new { }, source = code } } }));
        Start("run", "cut.ipynb", "--out", "site");
        await Ended(0);
        Assert.DoesNotContain("cutShort", File.ReadAllText(Path.Combine(folder, "site/figures/before.csv")));
        Assert.Contains("# cutShort: ", File.ReadAllText(Path.Combine(folder, "site/figures/after.csv")));
    }

    private void Start(params string[] args) => tool = Process.Start(
        new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Program).Assembly.Location, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        });

    private async Task<string> Ended(int code)
    {
        string error = await tool.StandardError.ReadToEndAsync(patience.Token);
        await tool.WaitForExitAsync(patience.Token);
        Assert.True(tool.ExitCode == code, $"The exit code is {tool.ExitCode}: {error}");
        return error;
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs the pipes and signals of Linux or macOS." : null;
    }
}
