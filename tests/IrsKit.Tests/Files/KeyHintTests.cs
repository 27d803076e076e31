using System.Text.RegularExpressions;
using IrsKit.Files;

namespace IrsKit.Tests.Files;

public class KeyHintTests
{
    private static readonly string[] Keys = [.. Scenario.Paper.Parameters.Select(parameter => parameter.Key)];

    private static string Guesses(string typed, string[] known) =>
        string.Join(' ', Regex.Matches(KeyHints.For(typed, known), "\"(.*?)\"").Select(key => key.Groups[1].Value));

    [Theory]
    [InlineData("velocity", "speedKmh")]
    [InlineData("elements", "irsRows irsColumns")]
    [InlineData("numAntennas", "antennaRows antennaColumns")]
    [InlineData("K", "usersPerCell")]
    [InlineData("tau_c", "blockLength")]
    [InlineData("speed", "speedKmh")]
    [InlineData("speedMps", "speedKmh")]
    [InlineData("sped", "speedKmh")]
    [InlineData("adc_bits", "adcBits")]
    [InlineData("blockLenght", "blockLength")]
    [InlineData("num_cells", "cells")]
    [InlineData("banana", "")]
    [InlineData("seed", "")]
    [InlineData("trials", "")]
    [InlineData("drops", "")]
    [InlineData("x", "")]
    [InlineData("", "")]
    public void OnlyPlausibleKeysAreSuggested(string typed, string meant)
    {
        Assert.Equal(meant, Guesses(typed, Keys));
        Assert.Contains("docs/files.md", KeyHints.For(typed, Keys));
    }

    [Fact]
    public void ANetworkGetsItsOwnKeys()
    {
        string[] keys = [.. NetworkKey.All.Select(key => key.Name)];
        Assert.Equal("normalizedDoppler", Guesses("velocity", keys));
        Assert.Equal("", Guesses("elements", keys));
        Assert.Contains("noisePowerW, noisePowerDbm", KeyHints.For("elements", keys));
    }
}
