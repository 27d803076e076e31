namespace IrsKit.Kernels;

/// <summary>
/// A register of doubles. Each kernel is written once against this, and the JIT compiles one copy per width.
/// </summary>
internal interface ISimd<TSelf>
    where TSelf : unmanaged, ISimd<TSelf>
{
    static abstract int Count { get; }

    /// <summary>True with 32 registers, where a tile of 4 × 2 complex sums fits; with 16 the tile is 2 × 2.</summary>
    static abstract bool TallTiles { get; }

    static abstract TSelf Of(double value);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    /// <summary>sum + a·b, fused where the processor can.</summary>
    static abstract TSelf Add(TSelf sum, TSelf a, TSelf b);

    /// <summary>sum − a·b, fused where the processor can.</summary>
    static abstract TSelf Subtract(TSelf sum, TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Sqrt(TSelf a);

    /// <summary>For positive, normal numbers.</summary>
    static abstract TSelf Log(TSelf a);

    static abstract double Sum(TSelf a);
}
