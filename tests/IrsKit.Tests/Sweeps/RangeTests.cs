using IrsKit.Sweeps;

namespace IrsKit.Tests.Sweeps;

public class RangeTests
{
    [Theory]
    [InlineData("1e-13:1e-13:3e-13", new[] { 1e-13, 2e-13, 3e-13 }, null)]
    [InlineData("3e-40:-1e-40:1e-40", new[] { 3e-40, 2e-40, 1e-40 }, null)]
    [InlineData("1e12:1e12:3e12", new[] { 1e12, 2e12, 3e12 }, null)]
    [InlineData("-0.3:0.1:0", new[] { -0.3, -0.2, -0.1, 0 }, null)]
    [InlineData("4:4", new[] { 4.0 }, null)]
    [InlineData("0:250:50", new[] { 0.0 }, "write 0:50:250")]
    [InlineData("10:100:10", new[] { 10.0 }, "write 10:10:100")]
    [InlineData("-20:20:5", new[] { -20.0, 0 }, "write -20:5:20")]
    [InlineData("0:0.5", new[] { 0.0 }, "only the value 0")]
    [InlineData("0:100:250", new[] { 0.0, 100, 200 }, "ends at 200")]
    public void A_range_of_any_size_is_exact_and_a_doubtful_one_draws_a_warning(string range, double[] values, string? warning)
    {
        List<string> heard = [];
        using (Warnings.Listen(heard.Add))
            Assert.Equal(values, Expand(range));
        if (warning is null)
            Assert.Empty(heard);
        else
            Assert.Contains(warning, Assert.Single(heard));
    }

    [Theory]
    [InlineData("0..100", "FROM:STEP:TO")]
    [InlineData("0-100", "FROM:STEP:TO")]
    [InlineData("0 to 100", "FROM:STEP:TO")]
    [InlineData("0:", "FROM:STEP:TO")]
    [InlineData("1:2:3:4", "FROM:STEP:TO")]
    [InlineData("300:0:-50", "write 300:-50:0")]
    [InlineData("1:1e-20:2", "too small")]
    public void A_refused_range_names_the_syntax(string range, string words) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(() => Expand(range)).Message);

    [Fact]
    public void A_noise_power_can_be_swept_in_watts()
    {
        var subject = new NetworkSubject(SweepTests.Tiny.Drop().Network);
        Assert.Equal(["1E-13", "2E-13", "3E-13"], SweepAxis.Parse("noisePowerW=1e-13:1e-13:3e-13", subject).Values);
    }

    private static double[] Expand(string range) =>
        [.. SweepAxis.Expand("key", range).Select(value => double.Parse(value, System.Globalization.CultureInfo.InvariantCulture))];
}
