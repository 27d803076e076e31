using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>Conjugate transposes, in blocks of 4 × 4 that the padding of split matrices always fills.</summary>
internal static unsafe class Transposition
{
    /// <summary>Writes the adjoint to the target's rows from a multiple of 4 on, and returns the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SplitMatrix CopyAdjointTo(this SplitMatrix source, SplitMatrix target, int firstRow)
    {
        nint fromStride = source.Stride, toStride = target.Stride;
        fixed (double* from = source, to = target)
        {
            for (nint column = 0; column < source.Columns; column += 4)
            {
                for (nint row = 0; row < source.Rows; row += 4)
                {
                    double* a = from + (row * fromStride) + column, b = to + ((firstRow + column) * toStride) + row;
                    Block(a, fromStride, b, toStride, 1);
                    Block(a + source.Width, fromStride, b + target.Width, toStride, -1);
                }
            }
        }

        return target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Block(double* from, nint fromStride, double* to, nint toStride, double sign)
    {
        if (!Avx.IsSupported)
        {
            for (nint i = 0; i < 16; i++)
                to[((i & 3) * toStride) + (i >> 2)] = sign * from[((i >> 2) * fromStride) + (i & 3)];
            return;
        }

        Vector256<double> a = sign * Vector256.Load(from), b = sign * Vector256.Load(from + fromStride);
        Vector256<double> c = sign * Vector256.Load(from + (2 * fromStride)), d = sign * Vector256.Load(from + (3 * fromStride));
        Vector256<double> abEven = Avx.UnpackLow(a, b), abOdd = Avx.UnpackHigh(a, b), cdEven = Avx.UnpackLow(c, d), cdOdd = Avx.UnpackHigh(c, d);
        Avx.Permute2x128(abEven, cdEven, 0x20).Store(to);
        Avx.Permute2x128(abOdd, cdOdd, 0x20).Store(to + toStride);
        Avx.Permute2x128(abEven, cdEven, 0x31).Store(to + (2 * toStride));
        Avx.Permute2x128(abOdd, cdOdd, 0x31).Store(to + (3 * toStride));
    }
}
