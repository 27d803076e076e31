namespace IrsKit.Kernels;

/// <summary>A read-only Hermitian matrix that gives out rows, so that a structured one need never be stored in full.</summary>
internal abstract class HermitianMatrix
{
    public abstract int Size { get; }

    /// <summary>Takes ownership of a matrix that is already Hermitian.</summary>
    public static HermitianMatrix Dense(SplitMatrix matrix) => new Stored(matrix);

    public abstract void CopyRow(int row, Span<double> re, Span<double> im);

    public abstract double[] Diagonal();

    public SplitMatrix ToSplit()
    {
        SplitMatrix matrix = Arena.Any(Size, Size);
        for (int row = 0; row < Size; row++)
            CopyRow(row, matrix.Re(row), matrix.Im(row));
        return matrix;
    }

    private sealed class Stored(SplitMatrix matrix) : HermitianMatrix
    {
        public override int Size => matrix.Rows;

        public override void CopyRow(int row, Span<double> re, Span<double> im)
        {
            matrix.Re(row).CopyTo(re);
            matrix.Im(row).CopyTo(im);
        }

        public override double[] Diagonal() => matrix.Diagonal();
    }
}
