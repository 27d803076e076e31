using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Kernels;

/// <summary>The boundary at which the model's matrices become split ones. Factors are made once, and live as long as their matrix.</summary>
internal static class ModelMatrices
{
    private static readonly ConditionalWeakTable<HermitianMatrix, Lazy<SplitMatrix>> Roots = [], Spectra = [];

    extension(HermitianMatrix matrix)
    {
        /// <summary>U with Uᴴ U = R: see <see cref="Factor.Root"/>. Not to be changed.</summary>
        public SplitMatrix Root => Roots.GetValue(matrix, static r => new(() => Factor.Root(r))).Value;

        public SplitMatrix ToSplit()
        {
            SplitMatrix split = Arena.Any(matrix.Size, matrix.Size);
            for (int row = 0; row < matrix.Size; row++)
                matrix.CopyRow(row, split.Re(row), split.Im(row));
            return split;
        }
    }

    extension(GridMatrix grid)
    {
        /// <summary>See <see cref="GridTransform.SpectrumOf"/>. Not to be changed.</summary>
        public SplitMatrix Spectrum => Spectra.GetValue(grid, static r => new(() => GridTransform.SpectrumOf((GridMatrix)r))).Value;
    }

    extension(Link link)
    {
        /// <summary>U with Uᴴ U = scatter. Not to be changed.</summary>
        public SplitMatrix Root => link.ScatterRows.Root;

        /// <summary>The adjoint of the LoS vector, above some rows of zeros.</summary>
        public SplitMatrix LosRow(int moreRows = 0)
        {
            var row = new SplitMatrix(1 + moreRows, link.Size);
            for (int m = 0; m < link.Size; m++)
                row[0, m] = Complex.Conjugate(link.LosValues[m]);
            return row;
        }
    }

    /// <summary>A new copy of Xᴴ from a surface to a BS, M × N.</summary>
    public static SplitMatrix AdjointOfX(this Network network, int cell, int surface) => network.X(cell, surface).ToSplitAdjoint();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SplitMatrix ToSplitAdjoint(this Matrix<Complex> matrix)
    {
        var adjoint = new SplitMatrix(matrix.ColumnCount, matrix.RowCount);
        Complex[] values = matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray();
        for (int row = 0, at = 0; row < adjoint.Rows; row++)
        {
            Span<double> re = adjoint.Re(row), im = adjoint.Im(row);
            for (int column = 0; column < re.Length; column++, at++)
                (re[column], im[column]) = (values[at].Real, -values[at].Imaginary);
        }

        return adjoint;
    }
}
