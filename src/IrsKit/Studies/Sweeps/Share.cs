namespace IrsKit.Sweeps;

/// <summary>
/// The drops of one of several processes: those whose index leaves <paramref name="Index"/> when divided by <paramref name="Count"/>.
/// </summary>
internal readonly record struct Share(int Index, int Count)
{
    public static Share All { get; } = new(0, 1);

    /// <summary>
    /// Whether the share is only a guess from a launcher's variables. The peers may not exist, or may run other sweeps,
    /// so the process goes on to whatever is still missing.
    /// </summary>
    public bool IsDetected { get; init; }

    /// <summary>The share's drops from <paramref name="first"/> to below <paramref name="end"/>.</summary>
    public IEnumerable<int> Between(int first, int end)
    {
        for (long drop = first + ((Index - (first % Count) + (long)Count) % Count); drop < end; drop += Count)
            yield return (int)drop;
    }
}
