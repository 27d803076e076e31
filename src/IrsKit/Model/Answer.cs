namespace IrsKit;

/// <summary>
/// The terms that a <see cref="Request"/> asks for. Threads may fill it at once, each for its own UEs.
/// </summary>
internal sealed class Answer(Request request)
{
    // The request itself is not kept, since it holds the network and an evaluation keeps the answers of all drops.
    private readonly int _users = request.Network.Users;
    private readonly IReadOnlyList<Receiver> _receivers = request.Receivers;
    private readonly TrialGroups _trials = request.Trials;
    private readonly bool _unbiased = request.Unbiased;

    /// <summary>[receiver][position of the instant · UEs + UE].</summary>
    public SinrTerms[][] Terms { get; } = [.. request.Receivers.Select(_ => new SinrTerms[request.Instants.Count * request.Network.Users])];

    /// <summary>
    /// [receiver][UE]: the SE and its <see cref="Jackknife.Bias"/>,
    /// each summed over the instants at which both were measured.
    /// </summary>
    public (double Se, double Bias)[][] Biases { get; } = [.. request.Receivers.Select(_ => new (double, double)[request.Network.Users])];

    /// <summary>
    /// Takes a UE's terms from all trials, and after them those from each half of the trials, if there are any.
    /// </summary>
    public void Set(int receiver, int position, int user, IReadOnlyList<SinrTerms> terms)
    {
        SinrTerms result = _unbiased && terms.Count > 1 ? Jackknife.Unbiased(terms, _trials) : terms[0];
        if (!result.IsFinite)
            throw new ArithmeticException(
                $"The terms of receiver {_receivers[receiver]} overflowed. Its combiners or the gains are too large.");
        Terms[receiver][(position * _users) + user] = result;
    }

    /// <summary>Takes the same, to tell how large the bias is.</summary>
    public void CountBias(int receiver, int user, IReadOnlyList<SinrTerms> terms)
    {
        (double se, double bias) = Biases[receiver][user];
        if (terms.Count > 1)
            Biases[receiver][user] = (se + terms[0].Se, bias + Jackknife.Bias(terms, _trials));
    }
}
