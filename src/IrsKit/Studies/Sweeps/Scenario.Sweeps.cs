namespace IrsKit;

public sealed partial record Scenario
{
    /// <summary>Evaluates a grid of what-ifs on 10 paired drops: <c>Sweep("speedKmh=0,72,144", "adcBits=2,4")</c>.</summary>
    /// <param name="vary">See <see cref="Sweep(SweepOptions, string[])"/>.</param>
    public SweepResult Sweep(params string[] vary) => Sweep(new SweepOptions(), vary);

    /// <summary>Evaluates every combination of the given values, each on the same drops and draws.</summary>
    /// <param name="options">Receivers, drops or precision, and the folder that makes the sweep resumable.</param>
    /// <param name="vary">
    /// One text per side of the grid: <c>KEY=V1,V2</c>. A value may be a range, <c>FROM:TO</c> or <c>FROM:STEP:TO</c>.
    /// Keys joined by a plus take the same value: <c>irsRows+irsColumns=5,10,15</c>.
    /// </param>
    /// <exception cref="ArgumentException">A key, a value or an option is not allowed, or the folder was made with other settings or code.</exception>
    /// <exception cref="IOException">A drop cannot be stored. Those stored before are kept.</exception>
    public SweepResult Sweep(SweepOptions options, params string[] vary) => Sweep(options, Vary.Texts(vary));

    /// <summary>As <see cref="Sweep(SweepOptions, string[])"/>, with variables of your own among the texts.</summary>
    /// <param name="options">Receivers, measures, drops or precision, and the folder that makes the sweep resumable.</param>
    /// <param name="vary">Texts, and anything that <see cref="Vary"/> makes.</param>
    public SweepResult Sweep(SweepOptions options, params Vary[] vary) => new SweepDefinition(this, options, vary).Run();

    /// <summary>Sweeps on a layout of your own, over drops of its large-scale fading: see <see cref="Drop(SitePlan, long, int)"/>.</summary>
    /// <param name="layout">Where everything stands.</param>
    /// <param name="options">Receivers, measures, drops or precision, and the folder that makes the sweep resumable.</param>
    /// <param name="vary">Texts, and anything that <see cref="Vary"/> makes.</param>
    public SweepResult Sweep(SitePlan layout, SweepOptions options, params Vary[] vary) =>
        new SweepDefinition(this, layout, options, vary).Run();
}
