using IrsKit.Files;

namespace IrsKit;

/// <summary>What a design should make of the UEs' block SE. Each goal is in bit/s/Hz, and a UE of weight 0 does not count in any.</summary>
/// <remarks>For any other function of the SEs there is <see cref="SearchGoal.Custom"/>.</remarks>
public enum Goal
{
    /// <summary>The sum SE per cell (17), Σ weight · SE / L. It may leave a UE with nothing.</summary>
    Sum,

    /// <summary>The SE of the weakest UE, min SE / weight. A UE of weight 2 is to get twice as much.</summary>
    MaxMin,

    /// <summary>Proportional fairness, Σ weight · ln SE, reported as the weighted geometric mean of the SE.</summary>
    Fair,
}

/// <summary>The goals' names, as they are typed and shown.</summary>
internal static class Goals
{
    public static IReadOnlyList<string> Names { get; } = ["sum", "max-min", "fair"];

    public static Goal? Find(string text) =>
        Enum.GetValues<Goal>().Cast<Goal?>().FirstOrDefault(goal => Names[(int)goal!].Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));

    public static Goal Parse(string text) => Find(text) ?? throw Guard.Bad($"--goal is {Typed.Excerpt(text)}, but must be one of {string.Join(", ", Names)}.");

    public static string Describe(Goal goal, bool weighted) => goal switch
    {
        Goal.Sum => weighted ? "Weighted sum SE per cell" : "Sum SE per cell",
        Goal.MaxMin => weighted ? "Least SE over weight" : "Weakest UE's SE",
        _ => weighted ? "Weighted geometric mean SE" : "Geometric mean SE",
    };

    public static void Validate(Goal goal, IReadOnlyList<double>? weights, SearchGoal? own, Network network)
    {
        Guard.That(own is null || (goal == Goal.Sum && weights is null),
            $"ownGoal is {own}, so goal and weights must be left unset. Put any weights into its function.");
        if (own is Optimization.PresetGoal preset)
            Guard.That(preset.Users == network.Users, $"ownGoal was made for {preset.Users} UEs, but the network has {network.Users}.");
        Guard.That(Enum.IsDefined(goal), $"goal is {goal}, but must be Sum, MaxMin or Fair.");
        if (weights is null)
            return;
        Guard.Count("weights", weights.Count, network.Users, "UE");
        foreach (double weight in weights)
        {
            Guard.InRange("A weight", weight, 0, 1e12);
            Guard.That(goal != Goal.MaxMin || weight is 0 or >= 1e-12, $"A weight is {weight}, but max-min divides by it, so it must be 0 or at least 1e-12.");
        }

        Guard.That(weights.Any(weight => weight > 0), $"All weights are 0, but at least one must be above 0.");
    }
}
