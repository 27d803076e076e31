using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>Hermitian matrices of one size, each packed into size² reals so that tr(A B) is an inner product.</summary>
internal sealed unsafe class PackedHermitians
{
    private readonly int _size, _length;
    private readonly LaneBuffer<double> _values;

    public PackedHermitians(int count, int size)
    {
        // An odd number of cache lines spreads the matrices over the cache sets.
        (Count, _size, _length) = (count, size, SplitMatrix.RoundUp(size * size, 16) + 8);
        _values = new(SplitMatrix.RoundUp(count, 4) * _length);
    }

    public int Count { get; }

    /// <summary>Reads the upper triangle only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int index, SplitMatrix matrix)
    {
        Span<double> packed = Packed(index);
        for (int row = 0, at = _size; row < _size; row++)
        {
            packed[row] = matrix[row, row].Real;
            matrix.Re(row)[(row + 1)..].CopyTo(packed[at..]);
            at += _size - row - 1;
            matrix.Im(row)[(row + 1)..].CopyTo(packed[at..]);
            at += _size - row - 1;
        }

        Spans.Scale(packed[_size..], Math.Sqrt(2));
    }

    public ReadOnlySpan<double> Diagonal(int index) => Packed(index)[.._size];

    /// <summary>tr(this[i] · others[j]) at [j · Count + i].</summary>
    public double[] Traces(PackedHermitians others)
    {
        var traces = new double[Count * others.Count];
        Simd.Run(new TraceWork(this, others, traces));
        return traces;
    }

    private Span<double> Packed(int index) => new(_values.Start + ((nint)index * _length), _length);

    private readonly struct TraceWork(PackedHermitians a, PackedHermitians b, double[] traces) : ISimdWork
    {
        public void Run<T>()
            where T : unmanaged, ISimd<T>
        {
            double* tile = stackalloc double[8];
            nint length = a._length;
            for (int i = 0; i < a.Count; i += 4)
            {
                for (int j = 0; j < b.Count; j += 2)
                {
                    LaneProducts.Real((T*)(a._values.Start + (i * length)), (T*)(b._values.Start + (j * length)), length / T.Count, tile);
                    for (int entry = 0; entry < 8; entry++)
                    {
                        if (i + (entry / 2) < a.Count && j + (entry % 2) < b.Count)
                            traces[((j + (entry % 2)) * a.Count) + i + (entry / 2)] = tile[entry];
                    }
                }
            }

            GC.KeepAlive(a);
            GC.KeepAlive(b);
        }
    }
}
