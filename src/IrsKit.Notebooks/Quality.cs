namespace IrsKit.Notebooks;

/// <summary>How much a notebook computes: enough to see the result soon, or enough for smooth curves.</summary>
public sealed class Quality
{
    private Quality(bool isFull) => IsFull = isFull;

    /// <summary>Whether this is full quality.</summary>
    public bool IsFull { get; }

    /// <summary>The quality named "quick" or "full". Under <c>irskit run</c>, its <c>--quality</c> option decides instead.</summary>
    public static Quality Choose(string name)
    {
        Quality named = Parse(name);
        return BatchRun.Current?.Quality ?? named;
    }

    /// <summary>The value for this quality, as in <c>quality.Pick(quick: 4, full: 64)</c>.</summary>
    public T Pick<T>(T quick, T full) => IsFull ? full : quick;

    /// <summary>"quick" or "full".</summary>
    public override string ToString() => Pick("quick", "full");

    internal static Quality Parse(string name) => name.Trim().ToLowerInvariant() switch
    {
        "quick" => new(false),
        "full" => new(true),
        _ => throw new ArgumentException($"The quality '{name}' is unknown. Use \"quick\" or \"full\"."),
    };
}
