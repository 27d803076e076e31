using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// The steps of a receiver, each of which can be replaced: what the BS believes, how it estimates, and how it combines.
/// It combines by an MMSE rule, by a function of the user's, or with neither by MRC.
/// </summary>
/// <param name="Stem">The name before any suffix.</param>
internal sealed record ReceiverSteps(string Stem)
{
    public Belief? Belief { get; init; }

    public Estimator Estimator { get; init; } = Estimator.Lmmse;

    public MmseRule? Rule { get; init; }

    public Func<Observation, Matrix<Complex>>? Function { get; init; }

    /// <summary>Whether the function reads the instant.</summary>
    public bool ReadsInstant { get; init; }

    /// <summary>Whether the user has said that the function changes smoothly with the instant.</summary>
    public bool IsSmooth { get; init; }

    public string Name => string.Concat(
        Stem, IsGenie ? "-genie" : "", Estimator == Estimator.Lmmse ? "" : $"-{Estimator.Name}", Belief is null ? "" : $"-{Belief.Name}");

    public bool IsMrc => Rule is null && Function is null;

    public bool IsGenie => Rule is { IsGenie: true };

    public bool DependsOnInstant => Rule?.Has(Awareness.Aging) ?? ReadsInstant;

    /// <summary>
    /// Whether the moments have <see cref="MrcClosedForm"/>, which holds for v = F y on one block's pilots.
    /// </summary>
    public bool HasClosedForm(PilotBlocks blocks) => IsMrc && Estimator != Estimator.Perfect && !blocks.AreSeveral;

    /// <summary>Pilots of several blocks have an estimator of their own, and no genie.</summary>
    public void Validate(PilotBlocks blocks)
    {
        Guard.That(!blocks.AreSeveral || Estimator == Estimator.Lmmse,
            $"Receiver {Name} has the estimator {Estimator}, but pilots of several blocks go only with the LMMSE estimator. Leave out one of the two.");
        Guard.That(!blocks.AreSeveral || !IsGenie,
            $"Receiver {Name} is a genie, which is told the channel of one block. It cannot use pilots of several blocks.");
    }
}

/// <summary>What a BS takes the network to be.</summary>
/// <param name="Name">The suffix of the receiver's name.</param>
/// <param name="Change">From the true network to the believed one.</param>
internal sealed record Belief(string Name, Func<Network, Network> Change)
{
    /// <summary>The believed network, checked. The BS must know who is there, and who sends which pilot.</summary>
    public Network Of(Network truth)
    {
        Network believed = Change(truth) ?? throw Guard.Bad($"The beliefs \"{Name}\" are null, but must be a network.");
        believed.Validate();
        bool sameSizes = (believed.Cells, believed.Antennas, believed.PilotLength, believed.BlockLength)
            == (truth.Cells, truth.Antennas, truth.PilotLength, truth.BlockLength);
        Guard.That(sameSizes && believed.ServingCell.SequenceEqual(truth.ServingCell) && believed.Pilot.SequenceEqual(truth.Pilot),
            $"The beliefs \"{Name}\" change the cells, antennas, UEs, pilots or block length, but must keep those. To overlook a UE, set its powers to 0.");
        return believed;
    }

    /// <summary>
    /// A BS divides its pilots by the noise's amplitude as it believes that to be. This turns true units into its own.
    /// </summary>
    public static double Units(Network truth, Network believed) => Math.Sqrt(truth.NoisePowerW / believed.NoisePowerW);
}
