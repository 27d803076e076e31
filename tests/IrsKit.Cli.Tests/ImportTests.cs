using System.Text.RegularExpressions;

namespace IrsKit.Cli.Tests;

public class ImportTests
{
    private static string Sample(string name) => Checkout.PathOf($"tests/IrsKit.Arrays.Tests/files/{name}");

    [Theory]
    [InlineData("Z.npy", "complex128")]
    [InlineData("numpy-packed.npz", "complex128")]
    public async Task Without_a_map_it_lists_the_arrays_and_suggests_a_command_that_works(string file, string type)
    {
        (int code, string output, _) = await Tool.Run("import", Sample(file));
        Assert.Equal(0, code);
        Assert.Matches($"Z +2×3×4 +{type}", output);

        string[] suggested = Regex.Match(output, "irskit import .* (--map .*) > mine.json").Groups[1].Value.Split(' ');
        (code, output, string error) = await Tool.Run(["import", Sample(file), .. suggested]);
        Assert.Equal(0, code);
        Assert.Contains("warning: direct.samples", error);
        using (Warnings.Listen(_ => { }))
            Assert.Equal(3, Network.Parse(output).Antennas);
    }

    [Fact]
    public async Task A_doubtful_suggestion_says_so_and_cannot_be_run_as_it_is()
    {
        string file = Sample("../cases/one-variable-per-link.mat");
        (int code, string output, _) = await Tool.Run("import", file);
        Assert.Equal(0, code);
        Assert.Contains("cannot be guessed", output);

        string map = Regex.Match(output, "--map \"(.*)\" --set").Groups[1].Value;
        (code, _, string error) = await Tool.Run("import", file, "--map", map, "--set", "noisePowerDbm=-94");
        Assert.Equal(2, code);
        Assert.Contains("still has a ?", error);
    }

    [Theory]
    [InlineData("Z.npy", "--map direct.los=Z:antenna,user --set noisePowerW=1", "Z (2×3×4) has 3 axes")]
    [InlineData("Z.npy", "--map direct.los=Z:bs,antenna,user", "no default")]
    [InlineData("Z.npy", "--map direct.los=Z:bs,antenna,user --set speedKmh=3", "normalizedDoppler")]
    [InlineData("Z.npy", "--mpa", "no option or file --mpa")]
    [InlineData("objects.npy", "", "pickled")]
    [InlineData("octave-text.mat", "", "save('-v7'")]
    [InlineData("absent.mat", "", "no file")]
    public async Task Bad_input_prints_nothing_and_exits_with_2(string file, string options, string cause)
    {
        (int code, string output, string error) = await Tool.Run(["import", Sample(file), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, error);
    }
}
