using System.Numerics;
using System.Runtime.CompilerServices;

namespace IrsKit;

/// <summary>
/// Random numbers named by a key, such as (seed, purpose, drop, trial). Each key has its own stream, so a draw does not
/// depend on which thread makes it or on what else was drawn. The generator is SplitMix64, started at a hash of the key.
/// <see cref="Random"/> is not used because its sequence may change with the runtime.
/// </summary>
internal sealed class RandomStream
{
    public const ulong Increment = 0x9E3779B97F4A7C15, FirstFactor = 0xBF58476D1CE4E5B9, SecondFactor = 0x94D049BB133111EB;
    public const double PerWord = 1.0 / 4294967296.0;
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

    /// <summary>CN(0, I).</summary>
    public MathNet.Numerics.LinearAlgebra.Vector<Complex> Gaussians(int count) =>
        MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(count, _ => Gaussian());

    /// <summary>Passes over the next draws and returns the state before them, for a kernel that makes those draws itself.</summary>
    public ulong Skip(int draws)
    {
        ulong before = _state;
        _state += (ulong)draws * Increment;
        return before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Upper(ulong bits) => ((long)(bits >> 32) + 0.5) * PerWord;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Lower(ulong bits) => ((long)(uint)bits + 0.5) * PerWord;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstFactor;
        z = (z ^ (z >> 27)) * SecondFactor;
        return z ^ (z >> 31);
    }
}
