using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>
/// One thread's matrices for a computation that is repeated with the same shapes. They are handed out in order and taken back
/// all at once, so that only the first round allocates.
/// </summary>
internal sealed class Arena
{
    private readonly Dictionary<(int Rows, int Columns), Stack<SplitMatrix>> _free = [];
    private readonly Stack<SplitMatrix> _taken = [];

    /// <summary>Takes back, when disposed, all that was handed out since this call.</summary>
    public Scope Open() => new(this, _taken.Count);

    /// <summary>A matrix with leftovers in it, to be overwritten.</summary>
    public SplitMatrix Any(int rows, int columns)
    {
        _taken.Push(_free.TryGetValue((rows, columns), out Stack<SplitMatrix>? free) && free.Count > 0 ? free.Pop() : new(rows, columns));
        return _taken.Peek();
    }

    public SplitMatrix Zeros(int rows, int columns)
    {
        SplitMatrix zeros = Any(rows, columns);
        zeros.Data.Clear();
        return zeros;
    }

    public SplitMatrix[] Zeros(int count, int rows, int columns) => [.. Enumerable.Range(0, count).Select(_ => Zeros(rows, columns))];

    public SplitMatrix Copy(SplitMatrix source) => Top(source, source.Rows);

    /// <summary>A copy of the first rows.</summary>
    public SplitMatrix Top(SplitMatrix source, int rows)
    {
        SplitMatrix copy = Any(rows, source.Columns);
        source.Data[..copy.Data.Length].CopyTo(copy.Data);
        return copy;
    }

    /// <summary>A B.</summary>
    public SplitMatrix Times(SplitMatrix a, SplitMatrix b)
    {
        SplitMatrix product = Any(a.Rows, b.Columns);
        Gemm.Multiply(a, b, product);
        return product;
    }

    /// <summary>Aᴴ B.</summary>
    public SplitMatrix AdjointTimes(SplitMatrix a, SplitMatrix b)
    {
        SplitMatrix product = Any(a.Columns, b.Columns);
        Gemm.Multiply(a, b, product, new GemmForm { Adjoint = true });
        return product;
    }

    /// <summary>Aᴴ A.</summary>
    public SplitMatrix Gram(SplitMatrix a)
    {
        SplitMatrix product = Any(a.Columns, a.Columns);
        Gemm.Multiply(a, a, product, new GemmForm { Adjoint = true, UpperOnly = true });
        product.MirrorUpper();
        return product;
    }

    /// <summary>Aᴴ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe SplitMatrix Adjoint(SplitMatrix a)
    {
        SplitMatrix adjoint = Any(a.Columns, a.Rows);
        nint stride = a.Stride, width = a.Width, rows = a.Rows;
        fixed (double* source = a, target = adjoint)
        {
            for (int column = 0; column < a.Columns; column++)
            {
                double* from = source + column, re = target + ((nint)column * adjoint.Stride), im = re + adjoint.Width;
                for (nint row = 0; row < rows; row++, from += stride)
                {
                    re[row] = from[0];
                    im[row] = -from[width];
                }
            }
        }

        return adjoint;
    }

    internal readonly struct Scope(Arena arena, int kept) : IDisposable
    {
        public void Dispose()
        {
            while (arena._taken.Count > kept)
            {
                SplitMatrix matrix = arena._taken.Pop();
                if (!arena._free.TryGetValue((matrix.Rows, matrix.Columns), out Stack<SplitMatrix>? free))
                    arena._free[(matrix.Rows, matrix.Columns)] = free = [];
                free.Push(matrix);
            }
        }
    }
}
