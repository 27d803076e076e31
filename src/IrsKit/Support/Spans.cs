using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IrsKit;

/// <summary>Element-wise arithmetic on real vectors. The order of every sum is fixed, whatever the addresses.</summary>
internal static class Spans
{
    /// <summary>target += scale · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int i = 0; i < targets.Length; i++)
            targets[i] += sources[i] * scale;
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += source[i] * scale;
    }

    /// <summary>target *= scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> target, double scale)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (int i = 0; i < targets.Length; i++)
            targets[i] *= scale;
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] *= scale;
    }

    /// <summary>target *= source, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int i = 0; i < targets.Length; i++)
            targets[i] *= sources[i];
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] *= source[i];
    }

    /// <summary>Σ a·b. On the data of two split matrices this is Re tr(Aᴴ B).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(a), right = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> even = default, odd = default;
        int pairs = left.Length & ~1;
        for (int i = 0; i < pairs; i += 2)
        {
            even += left[i] * right[i];
            odd += left[i + 1] * right[i + 1];
        }

        double sum = Vector.Sum(even + odd);
        for (int i = pairs * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>target = re² + im².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquaredMagnitudes(Span<double> target, ReadOnlySpan<double> re, ReadOnlySpan<double> im)
    {
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> res = MemoryMarshal.Cast<double, Vector<double>>(re), ims = MemoryMarshal.Cast<double, Vector<double>>(im);
        for (int i = 0; i < targets.Length; i++)
            targets[i] = (res[i] * res[i]) + (ims[i] * ims[i]);
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] = (re[i] * re[i]) + (im[i] * im[i]);
    }
}
