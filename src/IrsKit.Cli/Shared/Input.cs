namespace IrsKit.Cli;

/// <summary>What <see cref="InputOptions"/> read: a scenario or a network, with the seed and the threads.</summary>
internal sealed class Input(object content, long seed, int threads)
{
    /// <summary>Null for a network file.</summary>
    public Scenario? Scenario => content as Scenario;

    public long Seed => seed;

    public int Threads => threads;

    /// <summary>The file's network, or one of the seed's drops of its scenario.</summary>
    public Network Network(int drop = 0) => Scenario?.Drop(seed, drop).Network ?? (Network)content;
}
