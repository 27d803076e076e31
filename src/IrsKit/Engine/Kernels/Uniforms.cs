using System.Numerics;
using System.Runtime.CompilerServices;
using static IrsKit.RandomStream;

namespace IrsKit.Kernels;

/// <summary>
/// Writes the two uniforms behind each of a <see cref="RandomStream"/>'s next draws down a column of a matrix, as its real and
/// imaginary parts, for <see cref="BoxMuller"/> to transform.
/// </summary>
internal static unsafe class Uniforms
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillUniforms(this RandomStream stream, SplitMatrix target, int column)
    {
        ulong state = stream.Skip(target.Rows);
        nint stride = target.Stride, width = target.Width;
        fixed (double* start = target)
        {
            double* at = start + column;
            for (int row = target.Rows; row > 0; row--, at += stride)
            {
                ulong bits = RandomStream.Mix(state += Increment);
                at[0] = Upper(bits);
                at[width] = Lower(bits);
            }
        }
    }

    /// <summary>All columns of a matrix of whole column tiles, column t from stream t, with a stream per vector lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(SplitMatrix target, ReadOnlySpan<RandomStream> streams)
    {
        nint stride = target.Stride, width = target.Width;
        ulong* states = stackalloc ulong[Vector<ulong>.Count];
        fixed (double* start = target)
        {
            for (int column = 0; column < target.Columns; column += Vector<ulong>.Count)
            {
                for (int lane = 0; lane < Vector<ulong>.Count; lane++)
                    states[lane] = streams[column + lane].Skip(target.Rows);
                Vector<ulong> state = Vector.Load(states);
                double* at = start + column;
                for (int row = target.Rows; row > 0; row--, at += stride)
                {
                    Vector<ulong> bits = Mix(state += new Vector<ulong>(Increment));
                    OfWords(bits >>> 32).Store(at);
                    OfWords(bits & new Vector<ulong>(uint.MaxValue)).Store(at + width);
                }
            }
        }
    }

    /// <summary>(word + ½) / 2³², exactly: the word becomes the last digits of 2²⁰, since AVX2 cannot convert long integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> OfWords(Vector<ulong> words) =>
        (Vector.AsVectorDouble(words) | new Vector<double>(1 << 20)) - new Vector<double>((1 << 20) - (PerWord / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Mix(Vector<ulong> z)
    {
        z = (z ^ (z >>> 30)) * new Vector<ulong>(FirstFactor);
        z = (z ^ (z >>> 27)) * new Vector<ulong>(SecondFactor);
        return z ^ (z >>> 31);
    }
}
