namespace IrsKit;

public sealed partial record Network
{
    /// <summary>Evaluates a grid of what-ifs on this network, with its phases: <c>Sweep("adcBits=1:6", "powerDbm=0,20")</c>.</summary>
    /// <param name="vary">See <see cref="Sweep(SweepOptions, string[])"/>.</param>
    public SweepResult Sweep(params string[] vary) => Sweep(new SweepOptions(), vary);

    /// <summary>
    /// Evaluates every combination of the given values. Each drop is these same statistics with new trials, so an interval shows the
    /// sampling error alone.
    /// </summary>
    /// <param name="options">Receivers, drops or precision, and the folder that makes the sweep resumable.</param>
    /// <param name="vary">As in <see cref="Scenario.Sweep(SweepOptions, string[])"/>, with the keys of <see cref="With"/>.</param>
    /// <exception cref="ArgumentException">A key, a value or an option is not allowed, or the folder was made with another network, settings or code.</exception>
    /// <exception cref="IOException">A drop cannot be stored. Those stored before are kept.</exception>
    public SweepResult Sweep(SweepOptions options, params string[] vary) => Sweep(options, Vary.Texts(vary));

    /// <summary>As <see cref="Sweep(SweepOptions, string[])"/>, with variables of your own among the texts.</summary>
    /// <param name="options">Receivers, measures, drops or precision, and the folder that makes the sweep resumable.</param>
    /// <param name="vary">Texts, and any <see cref="Vary.Network{T}"/>.</param>
    public SweepResult Sweep(SweepOptions options, params Vary[] vary) => new SweepDefinition(this, options, vary).Run();
}
