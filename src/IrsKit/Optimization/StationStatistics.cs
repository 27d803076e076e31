using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The statistics at one BS for given phases, relative to the noise, and the way back from their derivatives to the phases.
/// With B from <see cref="SurfaceModes"/>, a surface adds Yᴴ Y to C, where Y = B (X Θ)ᴴ / σ.
/// </summary>
internal sealed class StationStatistics
{
    private readonly SurfaceModes _modes;

    /// <summary>[IRS]: (X Θ)ᴴ / σ, M × N.</summary>
    private readonly SplitMatrix[] _reflections;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StationStatistics(Network network, int cell, SurfaceModes modes, double[] phases, Arena arena)
    {
        (Network, Cell, Arena, _modes) = (network, cell, arena, modes);
        (int users, int antennas, int surfaces) = (network.Users, network.Antennas, modes.Factors.Length);
        AdcGain = [.. network.AdcGain[cell]];
        Distortion = Array.ConvertAll(AdcGain, a => Station.DistortionOf(a, network.StationEvm));
        _reflections = [.. Lists.Of(surfaces, i => Reflection(i, phases.AsSpan(i * network.Elements, network.Elements)))];
        (Covariance, Los, Reflected) = (new SplitMatrix[users], arena.Zeros(users, 1 + surfaces, antennas), new SplitMatrix[users][]);
        for (int u = 0; u < users; u++)
            Combine(u);
        (CovarianceBar, LosBar) = (arena.Zeros(users, antennas, antennas), arena.Zeros(users, 1 + surfaces, antennas));
        ReflectedBar = Array.ConvertAll(Reflected, paths => Array.ConvertAll(paths, path => arena.Zeros(path.Rows, antennas)));
    }

    public Network Network { get; }

    public int Cell { get; }

    public Arena Arena { get; }

    /// <summary>The diagonal of A.</summary>
    public double[] AdcGain { get; }

    /// <summary>The diagonal of W.</summary>
    public double[] Distortion { get; }

    /// <summary>[UE][IRS]: Y. Its adjoint turns a phasor and white noise into X Θ z / σ.</summary>
    public SplitMatrix[][] Reflected { get; }

    public SplitMatrix[][] ReflectedBar { get; }

    /// <summary>[UE]: C.</summary>
    public SplitMatrix[] Covariance { get; }

    /// <summary>Only the Hermitian part counts.</summary>
    public SplitMatrix[] CovarianceBar { get; }

    /// <summary>[UE]: row r is a_rᴴ.</summary>
    public SplitMatrix[] Los { get; }

    public SplitMatrix[] LosBar { get; }

    /// <summary>out(Σ weight_u C_u) = A S A + W diag(S) + A.</summary>
    public SplitMatrix Received(Func<int, double> weight)
    {
        SplitMatrix sum = Sum(weight);
        Distort(sum);
        for (int m = 0; m < sum.Rows; m++)
            sum[m, m] += AdcGain[m];
        return sum;
    }

    /// <summary>The way back through <see cref="Received"/>, whose linear part is its own adjoint. It overwrites the argument.</summary>
    public void ReceivedBack(Func<int, double> weight, SplitMatrix bar)
    {
        Distort(bar);
        SumBack(weight, bar);
    }

    /// <summary>Σ weight_u C_u.</summary>
    public SplitMatrix Sum(Func<int, double> weight)
    {
        SplitMatrix sum = Arena.Zeros(AdcGain.Length, AdcGain.Length);
        for (int u = 0; u < Covariance.Length; u++)
        {
            if (weight(u) is double scale and not 0)
                sum.Add(scale, Covariance[u]);
        }

        return sum;
    }

    public void SumBack(Func<int, double> weight, SplitMatrix bar)
    {
        for (int u = 0; u < Covariance.Length; u++)
        {
            if (weight(u) is double scale and not 0)
                CovarianceBar[u].Add(scale, bar);
        }
    }

    /// <summary>This BS's part of <see cref="PhasePoint.Slope"/>, once all derivatives have been added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[] Slope()
    {
        int elements = Network.Elements;
        SplitMatrix[] reflectionsBar = Arena.Zeros(_reflections.Length, elements, AdcGain.Length);
        for (int u = 0; u < Covariance.Length; u++)
        {
            using Arena.Scope scope = Arena.Open();
            SplitMatrix twice = Arena.Adjoint(CovarianceBar[u]);
            twice.Add(1, CovarianceBar[u]);
            foreach ((int i, SplitMatrix bar) in ReflectedBar[u].Index())
            {
                Gemm.Multiply(Reflected[u][i], twice, bar, new GemmForm { Accumulate = true });
                Spans.Add(bar.Row(0), 1, LosBar[u].Row(1 + i));
                Gemm.Multiply(_modes.Factors[i][u], bar, reflectionsBar[i], new GemmForm { Adjoint = true, Accumulate = true, Depth = bar.Rows });
            }
        }

        // Row m of a reflection is proportional to θ_m*.
        return [.. Lists.Of(_reflections.Length * elements, e =>
            RowProduct(_reflections[e / elements], reflectionsBar[e / elements], e % elements) / 2)];
    }

    /// <summary>[A Bᴴ]_mm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex RowProduct(SplitMatrix a, SplitMatrix b, int m)
    {
        PackRow left = new(a, m), right = new(b, m);
        Pack sum = default;
        for (int i = 0; i < left.Count; i++)
            sum += left[i].TimesConjugate(right[i]);
        return sum.Sum();
    }

    private void Distort(SplitMatrix signal)
    {
        double[] power = signal.Diagonal();
        signal.ScaleRows(AdcGain);
        signal.ScaleColumns(AdcGain);
        for (int m = 0; m < power.Length; m++)
            signal[m, m] += Distortion[m] * power[m];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SplitMatrix Reflection(int surface, ReadOnlySpan<double> phases)
    {
        SplitMatrix reflection = Arena.Copy(Network.AdjointOfX(Cell, surface));
        for (int m = 0; m < reflection.Rows; m++)
        {
            var factor = Pack.Of(Complex.FromPolarCoordinates(1 / Math.Sqrt(Network.NoisePowerW), -phases[m]));
            var row = new PackRow(reflection, m);
            for (int i = 0; i < row.Count; i++)
                row[i] *= factor;
        }

        return reflection;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(int user)
    {
        Link direct = Network.Direct[Cell][user];
        SplitMatrix covariance = Covariance[user] = Arena.Any(direct.Size, direct.Size), los = Los[user];
        for (int m = 0; m < direct.Size; m++)
        {
            direct.ScatterRows.CopyRow(m, covariance.Re(m), covariance.Im(m));
            los[0, m] = Complex.Conjugate(direct.LosValues[m]) / Math.Sqrt(Network.NoisePowerW);
        }

        Spans.Scale(covariance.Data, 1 / Network.NoisePowerW);
        Gemm.Multiply(los, los, covariance, GemmForm.AddToGram with { Depth = 1 });
        Reflected[user] = [.. Lists.Of(_reflections.Length, i => Arena.Any(_modes.Heard(Cell, i, user), direct.Size))];
        foreach ((int i, SplitMatrix reflected) in Reflected[user].Index())
        {
            using Arena.Scope scope = Arena.Open();
            Gemm.Multiply(Arena.Top(_modes.Factors[i][user], reflected.Rows), _reflections[i], reflected);
            Gemm.Multiply(reflected, reflected, covariance, GemmForm.AddToGram);
            reflected.Row(0).CopyTo(los.Row(1 + i));
        }

        covariance.MirrorUpper();
        double power = Math.Max(Network.DataPowerW[user], Network.PilotPowerW[user]);
        double snrDb = 10 * Math.Log10(Math.Max(0, power * covariance.Diagonal().Average()));
        if (!(snrDb <= Limits.SnrDb))
            throw Guard.Bad($"UE {user + 1} reaches BS {Cell + 1} with an SNR of {snrDb:0} dB per antenna, but the limit is {Limits.SnrDb} dB.");
    }
}
