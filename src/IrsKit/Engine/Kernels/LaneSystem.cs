using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>
/// The part of a <see cref="LaneSolver{T}"/>'s matrix that all lanes share, stored in the order in which the solver reads it:
/// for each pair of columns, tiles of four rows from the diagonal down, through the rows of the right-hand sides.
/// </summary>
internal sealed class LaneSystem : ColumnSystem
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneSystem(SplitMatrix shared, double scale, ReadOnlySpan<double> boost, int sides)
    {
        int size = shared.Rows, padded = SplitMatrix.RoundUp(size, 4), at = 0;
        Tiles = new double[16 * TileCount(size, sides)];
        for (int j = 0; j < padded; j += 2)
        {
            for (int i = j; i < padded + sides; i += 4)
            {
                for (int entry = 0; entry < 8; entry++, at += 2)
                {
                    int row = i + (entry / 2), column = j + (entry % 2);
                    if (row < size && column < size)
                        (Tiles[at], Tiles[at + 1]) = (shared[row, column].Real, shared[row, column].Imaginary);
                    else if (row == column)
                        Tiles[at] = 1;
                }
            }
        }

        RowScales = new double[padded + sides + 4];
        RowScales.AsSpan().Fill(1);
        RowScales.AsSpan(0, padded).Fill(scale);
        Boosts = new double[padded];
        Spans.Add(Boosts.AsSpan(0, boost.Length), scale, boost);
    }

    /// <summary>[side]: how much of its own outer product is taken out of the matrix for it.</summary>
    public double[]? Downdates { get; init; }

    public double[] Tiles { get; }

    /// <summary>The scale for the rows of the matrix, and 1 for those of the right-hand sides.</summary>
    public double[] RowScales { get; }

    /// <summary>scale · boost.</summary>
    public double[] Boosts { get; }

    public static int TileCount(int size, int sides)
    {
        int padded = SplitMatrix.RoundUp(size, 4), count = 0;
        for (int j = 0; j < padded; j += 2)
            count += (padded + sides - j + 3) / 4;
        return count;
    }
}
