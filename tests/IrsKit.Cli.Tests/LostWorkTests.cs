using System.Diagnostics;
using IrsKit.Arrays;

namespace IrsKit.Cli.Tests;

/// <summary>No output replaces an input, and none fails only after the work. In a command, @ stands for the test's folder.</summary>
public sealed class LostWorkTests : IDisposable
{
    // Work that would take days, so that a refusal can only have come before it.
    private const string Endless = "--method=mm --receiver=daa-mmse --trials=4096 --iterations=1000000 --tolerance=0";
    private readonly string folder = Directory.CreateTempSubdirectory("irskit test ").FullName;

    public LostWorkTests()
    {
        Scenario tiny = Scenario.Paper with { Cells = 2, UsersPerCell = 2, AntennaRows = 1, IrsRows = 1, IrsColumns = 4, BlockLength = 12 };
        tiny.Save(In("s.json"));
        tiny.Drop().Network.SaveArrays(In("n.mat"));
        File.WriteAllText(In("locked.mat"), "mine");
        new FileInfo(In("locked.mat")).IsReadOnly = true;
    }

    public void Dispose()
    {
        new FileInfo(In("locked.mat")).IsReadOnly = false;
        Directory.Delete(folder, recursive: true);
    }

    [Theory]
    [InlineData("import @n.mat --map direct.scatter=directScatter:antenna,antenna,bs,user --set noisePowerW=1 --save @n.mat", "replace the input")]
    [InlineData("evaluate @n.mat --summary --save @n.mat", "replace the input")]
    [InlineData("symbols @n.mat --save @new/.././n.mat", "replace the input")]
    [InlineData("sweep @n.mat --vary adcBits=2 --out @out --save @n.mat", "replace the input")]
    [InlineData("network @s.json --save @s.json", "replace the input")]
    [InlineData("optimize @s.json --save @s.json " + Endless, "replace the input")]
    [InlineData("optimize @n.mat --save-phases @n.mat " + Endless, "replace the input")]
    [InlineData("optimize @n.mat --save @a.mat --save-phases @./a.mat " + Endless, "same place")]
    [InlineData("optimize @n.mat --save @a.mat/b.mat --save-phases @a.mat " + Endless, "same place")]
    [InlineData("sweep @n.mat --vary adcBits=2 --out @t.csv --save @t.csv", "same place")]
    [InlineData("optimize @n.mat --save @locked.mat " + Endless, "read-only")]
    [InlineData("optimize @n.mat --save @s.json/new/x.json " + Endless, "is a file, not a folder")]
    [InlineData("sweep @n.mat --vary adcBits=2 --out @s.json/out", "is a file, not a folder")]
    [InlineData("powers @s.json --set irsRows=0 --save-phases @p.mat --receiver rzf --trials 1e8", "needs an IRS")]
    [InlineData("evaluate @s.json --drops 1e6 --save @t.mat", "Save it as .npz")]
    public Task A_bad_output_is_refused_before_the_work(string command, string reason) => Refused(command, reason);

    [Fact]
    public async Task An_input_is_known_through_links_and_a_copy_is_no_link()
    {
        File.Copy(In("s.json"), In("copy.json"));
        File.SetLastWriteTimeUtc(In("copy.json"), File.GetLastWriteTimeUtc(In("s.json")));
        Assert.Equal(0, (await Run("network @s.json --save @copy.json")).Code);

        // Windows lets only administrators make links.
        if (OperatingSystem.IsWindows())
            return;
        File.CreateSymbolicLink(In("soft.json"), "s.json");
        Directory.CreateSymbolicLink(In("here"), ".");
        await Process.Start("ln", [In("s.json"), In("hard.json")]).WaitForExitAsync();
        foreach (string name in new[] { "soft.json", "here/s.json", "hard.json" })
        {
            await Refused($"network @s.json --save @{name}", "replace the input");
            await Refused($"network @{name} --save @s.json", "replace the input");
        }
    }

    [Fact]
    public async Task A_network_may_give_way_to_its_optimized_form()
    {
        var printed = Network.Parse((await Run("optimize @n.mat --iterations 2")).Output);
        Assert.Equal(0, (await Run("optimize @n.mat --iterations 2 --save @n.mat")).Code);
        Assert.Equal(printed.PhasesRad, Import.Load(In("n.mat")).PhasesRad);
    }

    [Fact]
    public void The_library_keeps_a_read_only_file_too()
    {
        Assert.Contains("read-only", Assert.Throws<IOException>(() => Scenario.Paper.Save(In("locked.mat"))).Message);
        Assert.Equal("mine", File.ReadAllText(In("locked.mat")));
        Assert.Equal(3, Directory.GetFiles(folder).Length);
    }

    [Fact]
    public async Task A_table_of_many_blocks_is_the_printed_one_in_every_format()
    {
        const string Command = "evaluate @s.json --receivers mrc --set blockLength=1500 --drops 2";
        string printed = (await Run(Command)).Output;
        Assert.True(printed.Length > 2 << 20);
        await Run(Command + " --save @t.csv");
        Assert.Equal(printed, File.ReadAllText(In("t.csv")));
        double[] se = [.. printed.Split('\n')[1..^1].Select(line => double.Parse(line.Split(',')[^1], System.Globalization.CultureInfo.InvariantCulture))];
        foreach (string name in new[] { "t.mat", "t.npz" })
        {
            await Run($"{Command} --save @{name}");
            Assert.Equal(se, Import.ReadMatrix(In(name), "se").Enumerate().Select(entry => entry.Real));
        }

        Assert.Equal(6, Directory.GetFiles(folder).Length);
    }

    private string In(string name) => Path.Combine(folder, name);

    private Task<(int Code, string Output, string Error)> Run(string command) =>
        Tool.Run([.. command.Split(' ').Select(word => word.StartsWith('@') ? In(word[1..]) : word)]);

    private async Task Refused(string command, string reason)
    {
        string[] Contents() => [.. Directory.GetFileSystemEntries(folder).Order().Select(path => path + (File.Exists(path) ? File.ReadAllText(path) : ""))];
        string[] before = Contents();
        (int code, _, string error) = await Task.Run(() => Run(command)).WaitAsync(TimeSpan.FromMinutes(3));
        Assert.Contains(reason, error);
        Assert.Equal(2, code);
        Assert.Equal(before, Contents());
    }
}
