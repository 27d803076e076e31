using IrsKit.Optimization;

namespace IrsKit;

/// <summary>
/// What a search raises: a smooth function of all UEs' block SE. Give it to a search as <see cref="PhaseOptions.OwnGoal"/> or
/// <see cref="PowerOptions.OwnGoal"/>. The values of <see cref="Goal"/> are its presets.
/// </summary>
public abstract class SearchGoal
{
    private protected SearchGoal(string name) => Name = name;

    /// <summary>What a result calls the goal.</summary>
    public string Name { get; }

    /// <summary>What a result writes after a value.</summary>
    internal virtual string Unit => "";

    /// <summary>Whether it is a minimum, which a search can only approach through smooth stand-ins.</summary>
    internal virtual bool HasCorners => false;

    /// <summary>Whether its best powers may leave a UE silent.</summary>
    internal virtual bool MaySilence => true;

    /// <summary>[UE]: the weights, if the goal is Σ weight · SE / L.</summary>
    internal virtual IReadOnlyList<double>? SumWeights => null;

    /// <summary>A goal from a function: <c>SearchGoal.Custom("roots", se => se.Sum(Math.Sqrt))</c>.</summary>
    /// <param name="name">What a result calls it.</param>
    /// <param name="value">
    /// The goal, from each UE's block SE in bit/s/Hz. It may be negative. An SE can be 0, and there the goal may be −∞,
    /// as a logarithm is, but never NaN.
    /// </param>
    /// <param name="gradient">The goal's derivative by each UE's SE. Null takes finite differences of the function.</param>
    public static SearchGoal Custom(
        string name,
        Func<IReadOnlyList<double>, double> value,
        Func<IReadOnlyList<double>, IReadOnlyList<double>>? gradient = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(value);
        return new FunctionGoal(name, value, gradient);
    }

    /// <summary>The function that a <see cref="Goal"/> stands for, to score a design with or to build a goal of your own on.</summary>
    /// <param name="goal">Which one.</param>
    /// <param name="network">It tells the number of cells, and which UEs no design can serve.</param>
    /// <param name="weights">[UE]: 0 or more. Null means 1 each.</param>
    public static SearchGoal Preset(Goal goal, Network network, IReadOnlyList<double>? weights = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        network.Validate();
        Goals.Validate(goal, weights, own: null, network);
        return new PresetGoal(network, goal, weights);
    }

    /// <summary>The goal for these SEs, one for each UE.</summary>
    public abstract double Score(IReadOnlyList<double> userSe);

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// The goal and its derivative by each SE. A minimum gives way to the power mean with the exponent −sharpness,
    /// which is at most (number of UEs)^(1 / sharpness) times as large.
    /// </summary>
    internal abstract (double Value, double[] BySe) Smooth(IReadOnlyList<double> se, double sharpness);

    /// <summary>The value alone.</summary>
    internal virtual double SmoothValue(IReadOnlyList<double> se, double sharpness) => Smooth(se, sharpness).Value;

    /// <summary>
    /// The derivative by one UE's SE from that UE and its SE alone, up to a factor that all UEs share.
    /// Null if it takes the others' SE too.
    /// </summary>
    internal virtual Func<int, double, double>? Marginal(double sharpness) => null;

    /// <summary>Refuses a goal that gives a search nothing to climb.</summary>
    internal void CheckStart(double value) => Guard.That(
        double.IsFinite(value),
        $"The goal {Name} is {value} at the start, but must be a finite number there. Does it take the logarithm of a silent UE's SE?");
}
