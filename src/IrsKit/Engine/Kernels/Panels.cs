using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace IrsKit.Kernels;

/// <summary>Copies of the parts of large factors in the order in which <see cref="Gemm"/> reads them. In place, each row would be on another page.</summary>
internal static unsafe class Panels
{
    /// <summary>Depth per pass, so that a strip of the right factor stays in the first-level cache.</summary>
    public const int Depth = 128;

    // The right strip comes first. One more line spreads the left panels over the cache sets.
    private const int Right = Depth * 2 * SplitMatrix.ColumnTile, Panel = (Depth + 1) * 8;

    [ThreadStatic]
    private static (LaneBuffer<double>? Memory, int Rows) _room;

    /// <summary>This thread's memory, for a product with that many rows.</summary>
    public static double* Room(int rows)
    {
        if (_room.Memory is null || _room.Rows < rows)
            _room = (new LaneBuffer<double>(Right + ((rows + 3) / 4 * Panel)), rows);
        return _room.Memory.Start;
    }

    /// <summary>Each panel has four columns of the left factor, as four real and four imaginary parts per row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double* Left(double* room, int column, int row) => room + Right + (column / 4 * Panel) + (8 * row) + (column % 4);

    /// <summary>Row i is read from column i − band on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void PackLeft(SplitMatrix a, int from, int end, int band, double* room)
    {
        fixed (double* start = a)
        {
            for (int row = from; row < end; row++)
            {
                int column = Math.Max(0, row - band) / 4 * 4;
                double* re = start + ((nint)row * a.Stride), im = re + a.Width, to = Left(room, column, row - from);
                for (; column < a.Columns; column += 4, to += Panel)
                {
                    *(Vector256<double>*)to = *(Vector256<double>*)(re + column);
                    *(Vector256<double>*)(to + 4) = *(Vector256<double>*)(im + column);
                }
            }
        }
    }

    /// <summary>Two registers of columns, and returns where they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double* PackRight<T>(SplitMatrix b, int from, int end, int column, double* room)
        where T : unmanaged
    {
        fixed (double* start = b)
        {
            T* to = (T*)room;
            for (int row = from; row < end; row++, to += 4)
            {
                T* re = (T*)(start + ((nint)row * b.Stride) + column), im = (T*)((double*)re + b.Width);
                to[0] = re[0];
                to[1] = re[1];
                to[2] = im[0];
                to[3] = im[1];
            }
        }

        return room;
    }
}
