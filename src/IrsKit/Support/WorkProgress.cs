namespace IrsKit;

/// <summary>How far a long call has come. Reports may arrive from any thread.</summary>
/// <param name="Activity">What is being done, such as "Evaluating".</param>
/// <param name="Fraction">The share that is done, from 0 to 1.</param>
public sealed record WorkProgress(string Activity, double Fraction)
{
    /// <summary>An estimate of the time still needed, once there is one.</summary>
    public TimeSpan? TimeLeft { get; init; }
}
