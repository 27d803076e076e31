using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>Hermitian matrices of one size, each packed into size² reals so that tr(A B) is an inner product.</summary>
internal sealed class PackedHermitians(int count, int size)
{
    public SplitMatrix Values { get; } = Arena.Zeros(count, ((size * size) + 1) / 2);

    /// <summary>Reads the upper triangle only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int index, SplitMatrix matrix)
    {
        Span<double> packed = Values.Row(index);
        for (int row = 0, at = size; row < size; row++)
        {
            packed[row] = matrix[row, row].Real;
            matrix.Re(row)[(row + 1)..].CopyTo(packed[at..]);
            at += size - row - 1;
            matrix.Im(row)[(row + 1)..].CopyTo(packed[at..]);
            at += size - row - 1;
        }

        Spans.Scale(packed[size..], Math.Sqrt(2));
    }

    public ReadOnlySpan<double> Diagonal(int index) => Values.Row(index)[..size];
}
