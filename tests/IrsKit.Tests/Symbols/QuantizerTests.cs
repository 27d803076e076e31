using System.Numerics;
using IrsKit.Kernels;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace IrsKit.Tests.Symbols;

public class QuantizerTests
{
    public static TheoryData<int> AllBits => [.. Enumerable.Range(1, 12)];

    // The model's table is itself good to about three digits, and its formula above 5 bits is a limit.
    [Theory]
    [InlineData(1, 1e-4)]
    [InlineData(2, 2e-4)]
    [InlineData(3, 3e-4)]
    [InlineData(4, 5e-4)]
    [InlineData(5, 3e-3)]
    [InlineData(6, 4e-2)]
    [InlineData(8, 1e-2)]
    [InlineData(12, 1e-3)]
    public void LloydMaxHasTheModelsDistortionFactor(int bits, double tolerance) =>
        Assert.Equal(1, Quantizer.LloydMax(bits).Distortion / new Bits(bits).Distortion, tolerance);

    [Theory]
    [MemberData(nameof(AllBits))]
    public void EachLloydMaxLevelIsTheMeanOfItsInputs(int bits)
    {
        var quantizer = Quantizer.LloydMax(bits);
        Assert.Equal(1 << bits, quantizer.Levels.Count);
        Assert.All(Moments(quantizer, 1).Zip(Moments(quantizer, 0)), cell => Assert.Equal(0, cell.First / cell.Second, 1e-9));
        Assert.Equal(1, Moments(quantizer, 2).Sum() / quantizer.Distortion, 1e-6);
    }

    [Fact]
    public void OneBitIsTheSignTimesTheMeanMagnitude()
    {
        Assert.Equal(Math.Sqrt(2 / Math.PI), Quantizer.LloydMax(1).Apply(0.01), 1e-12);
        Assert.Equal(1 - (2 / Math.PI), Quantizer.Uniform(1).Distortion, 1e-12);
    }

    [Theory]
    [MemberData(nameof(AllBits))]
    public void NoOtherUniformStepDoesBetter(int bits)
    {
        var quantizer = Quantizer.Uniform(bits);
        double step = quantizer.Levels[1] - quantizer.Levels[0];
        Assert.All(quantizer.Levels.Zip(quantizer.Levels.Skip(1)), pair => Assert.Equal(step, pair.Second - pair.First, 1e-12));
        Assert.Equal(1, Moments(quantizer, 2).Sum() / quantizer.Distortion, 1e-6);
        Assert.All([0.99, 1.01], scale => Assert.True(Moments(quantizer, 2, scale).Sum() > quantizer.Distortion));
        Assert.True(quantizer.Distortion >= Quantizer.LloydMax(bits).Distortion - 1e-15);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(7)]
    public void ASampleGoesToTheNearestLevel(int bits)
    {
        var quantizer = Quantizer.LloydMax(bits);
        var random = new RandomStream(bits);
        double[] samples = [.. Lists.Of(500, _ => 2 * random.Normal())], scaled = [.. samples.Select(sample => 4 * sample)];
        quantizer.Apply(scaled, 4);
        Assert.Equal(samples.Select(sample => quantizer.Levels.MinBy(level => Math.Abs(level - sample))), samples.Select(quantizer.Apply));
        Assert.Equal(samples.Select(sample => 4 * quantizer.Apply(sample)), scaled);
        Assert.Equal(quantizer.Levels[0], quantizer.Apply(double.NegativeInfinity));
    }

    [Fact]
    public void AComplexSampleOfUnitPowerLosesTheDistortionFactor()
    {
        var quantizer = Quantizer.LloydMax(2);
        var random = new RandomStream(1);
        double error = Lists.Of(100_000, _ => random.Gaussian()).Average(x => (quantizer.Apply(x) - x).Power());
        Assert.Equal(0.1175, error, 0.002);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        Assert.Contains("from 1 to 12", Assert.Throws<ArgumentException>(() => Quantizer.LloydMax(0)).Message);
        Assert.Contains("bits is 13", Assert.Throws<ArgumentException>(() => Quantizer.Uniform(13)).Message);
        Assert.Contains("NaN", Assert.Throws<ArgumentException>(() => Quantizer.LloydMax(2).Apply(new Complex(0, double.NaN))).Message);
    }

    /// <summary>∫ (x − level)^order φ(x) dx over each level's inputs, by quadrature, for the staircase stretched by a scale.</summary>
    private static IEnumerable<double> Moments(Quantizer quantizer, int order, double scale = 1)
    {
        double[] edges = [-12, .. quantizer.Thresholds.Select(threshold => scale * threshold), 12];
        return quantizer.Levels.Select((level, i) =>
            GaussLegendreRule.Integrate(x => Math.Pow(x - (scale * level), order) * Normal.PDF(0, 1, x), edges[i], edges[i + 1], 32));
    }
}
