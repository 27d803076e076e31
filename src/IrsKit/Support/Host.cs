namespace IrsKit;

/// <summary>
/// What a notebook host supplies to long calls that were given no progress sink or cancellation token,
/// so that a one-line what-if shows a bar and obeys the stop button. Both are asked on the caller's thread.
/// </summary>
internal static class Host
{
    /// <summary>Makes the progress sink of one call.</summary>
    public static Func<IProgress<WorkProgress>?>? Progress { get; set; }

    /// <summary>Gives the token of the running cell.</summary>
    public static Func<CancellationToken>? Cancellation { get; set; }
}
