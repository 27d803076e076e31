namespace IrsKit.Notebooks;

/// <summary>What the check of an <see cref="Assignment"/> found. A cell shows it as a table.</summary>
public sealed class Feedback
{
    internal Feedback(Assignment variant, IReadOnlyList<(string Title, string Result)> parts, int passed) =>
        (Variant, Parts, Passed) = (variant, parts, passed);

    /// <summary>What is wrong with the first part that fails, or null if all pass.</summary>
    public string? Fault => Passed < Parts.Count ? Parts[Passed].Result : null;

    internal Assignment Variant { get; }

    internal IReadOnlyList<(string Title, string Result)> Parts { get; }

    internal int Passed { get; }

    internal TableData Table =>
        new(["Part", "Result"], Parts.Count, (row, column) => column == 0 ? $"{row + 1}. {Parts[row].Title}" : Parts[row].Result);

    /// <summary>The assignment, the student, and how many parts pass.</summary>
    public override string ToString() => $"{Variant.GetType().Name}, student {Variant.Student}: {Passed} of {Parts.Count} parts pass.";
}
