using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Symbols;

namespace IrsKit;

/// <summary>
/// A true converter: a staircase of 2^b levels, symmetric about 0 and designed for a real input N(0, 1).
/// Scale the input to that range, and the output back: σ · Apply(x / σ).
/// </summary>
public sealed class Quantizer
{
    internal const int MostBits = 12;
    private static readonly ConcurrentDictionary<(ConverterModel, int), Quantizer> Designs = new();
    private readonly double[] _levels, _thresholds;
    private readonly string _name;

    private Quantizer(string name, int bits, double[] positiveLevels)
    {
        (_name, Bits, Distortion) = (name, bits, QuantizerDesign.Distortion(positiveLevels));
        _levels = [.. Enumerable.Reverse(positiveLevels).Select(level => -level), .. positiveLevels];
        _thresholds = [.. _levels.Zip(_levels.Skip(1), (below, above) => (below + above) / 2)];
    }

    /// <summary>b, per real dimension.</summary>
    public int Bits { get; }

    /// <summary>The 2^b outputs, in rising order.</summary>
    public IReadOnlyList<double> Levels => _levels.AsReadOnly();

    /// <summary>The 2^b − 1 inputs at which the output steps up, each midway between two levels.</summary>
    public IReadOnlyList<double> Thresholds => _thresholds.AsReadOnly();

    /// <summary>ρ = E(Q(x) − x)² for x ~ N(0, 1), integrated exactly. For that input E[x Q(x)] = E[Q(x)²] = 1 − ρ.</summary>
    public double Distortion { get; }

    /// <summary>The quantizer of least mean squared error: each level is the mean of the inputs that it stands for.</summary>
    /// <param name="bits">From 1 to 12.</param>
    public static Quantizer LloydMax(int bits) =>
        Designs.GetOrAdd((ConverterModel.LloydMax, bits), _ => new("Lloyd-Max", bits, QuantizerDesign.LloydMax(Half(bits))));

    /// <summary>Evenly spaced levels, with the step of least mean squared error.</summary>
    /// <param name="bits">From 1 to 12.</param>
    public static Quantizer Uniform(int bits) =>
        Designs.GetOrAdd((ConverterModel.Uniform, bits), _ => new("uniform", bits, QuantizerDesign.Uniform(Half(bits))));

    /// <summary>The level nearest to a real sample. A sample on a threshold goes up.</summary>
    public double Apply(double sample)
    {
        if (double.IsNaN(sample))
            throw Guard.Bad($"A sample is NaN, but a quantizer needs a number.");
        return Nearest(sample);
    }

    /// <summary>Quantizes I and Q of a complex sample, with the range set for CN(0, 1): each has variance ½.</summary>
    public Complex Apply(Complex sample) => new Complex(Apply(sample.Real * Math.Sqrt(2)), Apply(sample.Imaginary * Math.Sqrt(2))) / Math.Sqrt(2);

    /// <summary>Such as "3-bit Lloyd-Max quantizer".</summary>
    public override string ToString() => FormattableString.Invariant($"{Bits}-bit {_name} quantizer");

    /// <summary>Quantizes real samples in place, with the range set for the standard deviation given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Apply(Span<double> samples, double deviation)
    {
        double inverse = 1 / deviation;
        foreach (ref double sample in samples)
            sample = deviation * Nearest(sample * inverse);
    }

    private static int Half(int bits)
    {
        Guard.InRange(nameof(bits), bits, 1, MostBits);
        return 1 << (bits - 1);
    }

    /// <summary>A binary search without branches, which random samples would mispredict every other time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Nearest(double sample)
    {
        double[] thresholds = _thresholds;
        int index = 0;
        for (int step = _levels.Length >> 1; step > 0; step >>= 1)
            index += step & -Unsafe.BitCast<bool, byte>(sample >= thresholds[index + step - 1]);
        return _levels[index];
    }
}
