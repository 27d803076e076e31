namespace IrsKit.Tests;

public class WarningTests
{
    [Theory]
    [InlineData("daa-mmse", 1, 35, true)]
    [InlineData("daa-mmse", 500, 35, false)]
    [InlineData("mrc", 1, 35, false)]
    [InlineData("rzf", 100, -5, true)]
    public void Trials_that_bias_the_SE_are_warned_of(string name, int trials, double gainDb, bool biased)
    {
        (Network network, Receiver receiver) = ((Cases.Small with { ExtraLinkGainDb = gainDb }).Drop().Network, Receiver.Parse(name));
        double Se(int count) => network.Evaluate(new EvaluationOptions { Trials = count, Drops = Math.Clamp(20_000 / count, 1, 100) }, receiver).SumSePerCell(receiver).Mean;
        List<string> heard = [];
        using (Warnings.Listen(heard.Add))
        {
            double many = Se(40_000);
            heard.Clear();
            Assert.Equal(biased, Se(trials) > 1.01 * many);
        }

        Assert.Equal(biased ? 1 : 0, heard.Count(text => text.StartsWith($"trials is {trials},")));
    }

    [Theory]
    [InlineData(1, false, LinkDirection.Uplink)]
    [InlineData(200, false, LinkDirection.Uplink)]
    [InlineData(20, true, LinkDirection.Uplink)]
    [InlineData(20, false, LinkDirection.Downlink)]
    public void Deep_fades_that_the_trials_miss_are_warned_of(int drops, bool unbiased, LinkDirection link)
    {
        // One antenna at an SNR of 60 dB. 500 trials give 7.95 bit/s/Hz, and millions give 7.64.
        Network network = Network.Parse("""
            {"format": "irskit-network", "version": 1, "cells": 1, "usersPerCell": 1, "blockLength": 2, "noisePowerW": 0.01,
             "userEvm": 0, "stationEvm": 0, "dataPowerW": [1], "pilotPowerW": [1], "normalizedDoppler": [0], "dacGain": [1],
             "adcGain": [[1]], "direct": [[{"los": {"re": [0], "im": [0]}, "scatter": {"re": [[10000]], "im": [[0]]}}]]}
            """);
        var options = new EvaluationOptions { Drops = drops, Unbiased = unbiased, Link = link };
        Assert.All(Enumerable.Range(1, 10), seed =>
            Assert.StartsWith("trials is 500,", Assert.Single(
                Heard(() => network.Evaluate(options with { Seed = seed }, Receiver.DaaMmse)))));
    }

    [Theory]
    [InlineData("small", 500, false, 10)]
    [InlineData("small", 32, true, 20)]
    [InlineData("printed", 16, true, 3)]
    public void Ordinary_drops_are_not_warned_of(string name, int trials, bool unbiased, int drops)
    {
        Scenario scenario = Scenario.Load(Checkout.PathOf($"data/scenarios/{name}.json"));
        var options = new EvaluationOptions { Trials = trials, Unbiased = unbiased };
        Assert.All(Enumerable.Range(0, drops), drop => Assert.Empty(Heard(() => scenario.Evaluate(options with { FirstDrop = drop }))));
    }

    [Fact]
    public void The_innermost_listener_hears_each_text_once_from_any_thread()
    {
        List<string> outer = [], inner = [];
        using (Warnings.Listen(outer.Add))
        {
            using (Warnings.Listen(inner.Add))
                new Workers(4).For(40, i => Warnings.Raise($"Value {i % 2 * 0.5}."));
            Warnings.Raise($"Later.");
        }

        Assert.Equal(["Value 0.", "Value 0.5."], inner.Order(StringComparer.Ordinal).OrderBy(text => text.Length));
        Assert.Equal(["Later."], outer);
    }

    private static List<string> Heard(Action work)
    {
        List<string> heard = [];
        using (Warnings.Listen(heard.Add))
            work();
        return heard;
    }
}
