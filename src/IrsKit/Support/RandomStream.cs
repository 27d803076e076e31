using System.Numerics;
using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>
/// Random numbers named by a key, such as (seed, purpose, drop, trial). Each key has its own stream, so a draw does not
/// depend on which thread makes it or on what else was drawn. The generator is SplitMix64, started at a hash of the key.
/// <see cref="Random"/> is not used because its sequence may change with the runtime.
/// </summary>
internal sealed class RandomStream
{
    private const ulong Increment = 0x9E3779B97F4A7C15, FirstFactor = 0xBF58476D1CE4E5B9, SecondFactor = 0x94D049BB133111EB;
    private const double PerWord = 1.0 / 4294967296.0;
    private ulong _state;

    public RandomStream(params ReadOnlySpan<long> key)
    {
        foreach (long part in key)
            _state = Mix(Mix(_state + Increment) ^ (ulong)part);
    }

    /// <summary>Uniform in [0, 1).</summary>
    public double Uniform() => (Mix(_state += Increment) >> 11) * (1.0 / (1L << 53));

    /// <summary>CN(0, 1), by the Box–Muller transform of one draw.</summary>
    public Complex Gaussian()
    {
        ulong bits = Mix(_state += Increment);
        return Complex.FromPolarCoordinates(Math.Sqrt(-Math.Log(Upper(bits))), 2 * Math.PI * (Lower(bits) - 0.5));
    }

    /// <summary>A unit phasor with a uniform phase: the direction that <see cref="Gaussian"/> would have had.</summary>
    public Complex Phasor() => Complex.FromPolarCoordinates(1, 2 * Math.PI * (Lower(Mix(_state += Increment)) - 0.5));

    /// <summary>N(0, 1).</summary>
    public double Normal() => Math.Sqrt(2) * Gaussian().Real;

    /// <summary>
    /// Writes the two uniforms behind each of the next draws down one column of a matrix, as its real and imaginary parts,
    /// for a vector kernel to transform.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void FillUniforms(SplitMatrix target, int column)
    {
        ulong state = _state;
        nint stride = target.Stride, width = target.Width;
        fixed (double* start = target)
        {
            double* at = start + column;
            for (int row = target.Rows; row > 0; row--, at += stride)
            {
                ulong bits = Mix(state += Increment);
                at[0] = Upper(bits);
                at[width] = Lower(bits);
            }
        }

        _state = state;
    }

    /// <summary>The same for all columns of a matrix of whole column tiles, column t from stream t, with a stream per vector lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void FillUniforms(SplitMatrix target, ReadOnlySpan<RandomStream> streams)
    {
        nint stride = target.Stride, width = target.Width;
        ulong* states = stackalloc ulong[Vector<ulong>.Count];
        fixed (double* start = target)
        {
            for (int column = 0; column < target.Columns; column += Vector<ulong>.Count)
            {
                for (int lane = 0; lane < Vector<ulong>.Count; lane++)
                {
                    states[lane] = streams[column + lane]._state;
                    streams[column + lane]._state += (ulong)target.Rows * Increment;
                }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Upper(ulong bits) => ((long)(bits >> 32) + 0.5) * PerWord;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Lower(ulong bits) => ((long)(uint)bits + 0.5) * PerWord;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstFactor;
        z = (z ^ (z >> 27)) * SecondFactor;
        return z ^ (z >> 31);
    }
}
