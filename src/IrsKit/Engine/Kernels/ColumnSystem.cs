namespace IrsKit.Kernels;

/// <summary>
/// What the problems of a <see cref="ColumnSolver"/> share. Each matrix is shared + scale · (G + diag(boost) ∘ diag(G)), where G is the
/// column's own Gram matrix. Its eigenvalues must be 1 or more.
/// </summary>
internal abstract class ColumnSystem
{
    /// <summary>What each row of a solution is multiplied by.</summary>
    public required double[] Gains { get; init; }
}

/// <summary>The shared part in single precision, for a <see cref="SingleSolver{T}"/>: the upper triangle, strip by strip of 16 columns.</summary>
internal sealed class SingleSystem : ColumnSystem
{
    /// <summary>The columns of a strip. Each of its rows is that many real parts, then as many imaginary parts.</summary>
    public const int Strip = 16;

    public SingleSystem(SplitMatrix shared, double scale, double[] boost)
    {
        (Scale, Boost, Values) = (scale, boost, new float[Start(shared.Width)]);
        for (int row = 0; row < shared.Width; row++)
        {
            for (int column = row / Strip * Strip; column < shared.Width; column++)
            {
                System.Numerics.Complex value = row < shared.Rows ? shared[row, column] : row == column ? 1 : 0;
                int at = Start(column) + (2 * Strip * row) + (column % Strip);
                (Values[at], Values[at + Strip]) = ((float)value.Real, (float)value.Imaginary);
            }
        }
    }

    public double Scale { get; }

    public double[] Boost { get; }

    public float[] Values { get; }

    /// <summary>Where the strip of a column starts. Strip i has 16 (i + 1) rows.</summary>
    public static int Start(int column) => Strip * Strip * (column / Strip) * ((column / Strip) + 1);
}
