using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>Moves vectors between split matrices and lanes.</summary>
internal static unsafe class LaneCopy
{
    /// <summary>Gives each lane one column of the matrix, scaled, starting at <paramref name="firstColumn"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather<T>(SplitMatrix source, int firstColumn, double scale, Lanes<T>* to, nint step)
        where T : unmanaged, ISimd<T>
    {
        T by = T.Of(scale);
        nint stride = source.Stride, width = source.Width;
        fixed (double* start = source)
        {
            double* from = start + firstColumn;
            for (int row = source.Rows; row > 0; row--, from += stride, to += step)
            {
                to->Re = *(T*)from * by;
                to->Im = *(T*)(from + width) * by;
            }
        }
    }

    /// <summary>Writes the conjugate of each of the first lanes' vectors to a row of the matrix, starting at <paramref name="firstRow"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ScatterConjugates<T>(Lanes<T>* from, int lanes, SplitMatrix target, int firstRow)
        where T : unmanaged, ISimd<T>
    {
        nint columns = target.Columns;
        fixed (double* start = target)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                double* re = start + ((nint)(firstRow + lane) * target.Stride), im = re + target.Width, value = (double*)from + lane;
                for (nint m = 0; m < columns; m++, value += 2 * T.Count)
                {
                    re[m] = value[0];
                    im[m] = -value[T.Count];
                }
            }
        }
    }
}
