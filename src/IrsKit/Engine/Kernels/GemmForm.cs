namespace IrsKit.Kernels;

/// <summary>Variations of C = A B.</summary>
internal readonly record struct GemmForm
{
    /// <summary>Adds Aᴴ B to the upper triangle of C.</summary>
    public static GemmForm AddToGram => new() { Adjoint = true, Accumulate = true, UpperOnly = true };

    /// <summary>Use Aᴴ for A.</summary>
    public bool Adjoint { get; init; }

    /// <summary>Add to C.</summary>
    public bool Accumulate { get; init; }

    /// <summary>Only the upper triangle of C is wanted; the rest is left undefined.</summary>
    public bool UpperOnly { get; init; }

    /// <summary>Row i of the left factor is zero beyond column i + Band.</summary>
    public int? Band { get; init; }

    /// <summary>Row i of the left factor is zero before column i.</summary>
    public bool Triangular { get; init; }

    /// <summary>Only that many rows of C are wanted; the rest is left undefined.</summary>
    public int? Rows { get; init; }

    /// <summary>Sum over the first rows of B only.</summary>
    public int? Depth { get; init; }
}
