namespace IrsKit.Cli.Tests;

public class OptimizeTests
{
    private static readonly string File = Checkout.PathOf("data/reference/everything.network.json");

    [Theory]
    [InlineData("mm", "mrc")]
    [InlineData("LBFGS", "daa-mmse")]
    [InlineData("adam", "mrc")]
    [InlineData("auto", "mrc")]
    public async Task It_prints_the_network_that_the_library_finds(string method, string receiver)
    {
        var (code, output, error) = await Tool.Run("optimize", File, "--method", method, "--receiver", receiver, "--seed", "7");
        PhaseResult expected = Network.Load(File).OptimizePhases(
            new PhaseOptions { Method = Enum.Parse<PhaseMethod>(method, ignoreCase: true), Receiver = Receiver.Parse(receiver), Seed = 7 });
        Assert.Equal(0, code);
        Assert.Equal(expected.Network.PhasesRad, Network.Parse(output).PhasesRad);
        Assert.Contains(expected.ToString(), error);
    }

    [Fact]
    public async Task It_takes_a_scenario_weights_and_bits()
    {
        var (code, output, error) = await Tool.Run(
            "optimize", Checkout.PathOf("data/scenarios/small.json"), "--set", "cells=1", "--set", "usersPerCell=2",
            "--weights", "1,0.5", "--bits", "1");
        Assert.Equal(0, code);
        Assert.Contains("Weighted sum SE", error);
        Assert.Equal([0, Math.PI], Network.Parse(output).PhasesRad[0].Select(Math.Abs).Distinct().Order());
    }

    [Theory]
    [InlineData("--method", "newton", "must be auto, mm, lbfgs or adam")]
    [InlineData("--receiver", "daa-mmse-unscaled", "cannot be optimized")]
    [InlineData("--receiver", "daa-mmse-genie", "cannot be optimized for receiver daa-mmse-genie")]
    [InlineData("--weights", "1", "one per UE")]
    [InlineData("--bits", "0", "--bits is 0")]
    [InlineData("--tolerance", "0,1", "--tolerance")]
    public async Task Bad_input_is_exit_2_and_prints_nothing(string option, string value, string message)
    {
        var (code, output, error) = await Tool.Run("optimize", File, option, value);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(message, error);
    }
}
