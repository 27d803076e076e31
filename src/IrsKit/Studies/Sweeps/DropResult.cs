namespace IrsKit;

/// <summary>What a <see cref="Measure"/> is taken from: one receiver in one drop, at one point of a sweep.</summary>
public sealed class DropResult
{
    internal DropResult(Evaluation evaluation, Receiver receiver, Network network) =>
        (Evaluation, Receiver, Network, UserSe) = (evaluation, receiver, network, evaluation.UserSe(receiver)[0]);

    /// <summary>The terms of this one drop, at all instants.</summary>
    public Evaluation Evaluation { get; }

    /// <summary>The receiver that is measured.</summary>
    public Receiver Receiver { get; }

    /// <summary>The network as it was evaluated, with its final phases and powers.</summary>
    public Network Network { get; }

    /// <summary>[UE]: the block SE in bit/s/Hz.</summary>
    public IReadOnlyList<double> UserSe { get; }

    /// <summary>The sum SE per cell (17) in bit/s/Hz.</summary>
    public double SumSePerCell => UserSe.Sum() / Network.Cells;
}
