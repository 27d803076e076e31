using System.Numerics;
using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>The derivatives by the like-named matrices of a <see cref="StationModel"/>, and the way back from them to the phases.</summary>
internal sealed class StatisticsBar(StationModel station)
{
    public StationModel Station => station;

    /// <summary>Only the Hermitian part counts.</summary>
    public SplitMatrix[] Covariance { get; } = Arena.Zeros(station.Users, station.Antennas, station.Antennas);

    public SplitMatrix[] Los { get; } = Arena.Zeros(station.Users, 1 + station.Reflections.Length, station.Antennas);

    public SplitMatrix[][] Paths { get; } = Array.ConvertAll(station.Paths, paths => Array.ConvertAll(paths, path => Arena.Zeros(path.Rows, path.Columns)));

    /// <summary>The derivative by Q, if the surfaces have noise. Only the Hermitian part counts.</summary>
    public SplitMatrix? SurfaceNoise { get; } = station.SurfaceNoise is null ? null : Arena.Zeros(station.Antennas, station.Antennas);

    /// <summary>
    /// [IRS], if the surfaces have noise: the path U (X Θ)ᴴ / σ of that noise, for N = Uᴴ U, and the derivative by it.
    /// Q is the sum of the paths' Gram matrices.
    /// </summary>
    public (SplitMatrix Path, SplitMatrix Bar)[] NoisePaths { get; } =
    [
        .. station.Network.SurfaceNoiseRows.Zip(station.Reflections, (noise, reflection) =>
            (noise.Root.Times(reflection), Arena.Zeros(noise.Root.Rows, station.Antennas))),
    ];

    /// <summary>The way back through <see cref="StationModel.Sum"/>.</summary>
    public void SumBack(Func<int, double> weight, SplitMatrix bar)
    {
        foreach (int u in station.Roster.ByCell.Where(u => weight(u) != 0))
            Covariance[u].Add(weight(u), bar);
    }

    /// <summary>The way back through out(Σ weight_u C_u + Q), whose linear part is its own adjoint.</summary>
    /// <param name="weight">Of each UE.</param>
    /// <param name="bar">The derivative by it, over the sign. It is overwritten.</param>
    /// <param name="sign">1 or −1.</param>
    public void ReceivedBack(Func<int, double> weight, SplitMatrix bar, int sign = 1)
    {
        SumBack(u => sign * weight(u), station.ThroughAdc(bar, noise: 0));
        SurfaceNoise?.Add(sign, bar);
    }

    /// <summary>This BS's part of <see cref="PhaseGradient.Run"/>, once all derivatives have been added.</summary>
    public Complex[] Slope(SurfaceModes modes)
    {
        SplitMatrix[] reflections = Arena.Zeros(station.Reflections.Length, station.Network.Elements, station.Antennas);
        for (int u = 0; u < Covariance.Length; u++)
        {
            using Arena.Scope scope = Arena.Open();
            SplitMatrix twice = Covariance[u].Adjoint();
            twice.Add(1, Covariance[u]);
            foreach ((int i, SplitMatrix bar) in Paths[u].Index())
            {
                Gemm.Multiply(station.Paths[u][i], twice, bar, new GemmForm { Accumulate = true });
                Spans.Add(bar.Row(0), 1, Los[u].Row(1 + i));
                Gemm.Multiply(modes.Factors[i][u], bar, reflections[i], new GemmForm { Adjoint = true, Accumulate = true, Depth = bar.Rows });
            }
        }

        foreach ((int i, (SplitMatrix path, SplitMatrix bar)) in NoisePaths.Index())
        {
            var add = new GemmForm { Accumulate = true };
            Gemm.Multiply(path, SurfaceNoise!, bar, add);
            Gemm.Multiply(path, SurfaceNoise!.Adjoint(), bar, add);
            Gemm.Multiply(station.Network.SurfaceNoiseRows[i].Root, bar, reflections[i], add with { Adjoint = true });
        }

        // Row m of a reflection is proportional to θ_m*.
        return [.. station.Reflections.Zip(reflections).SelectMany(pair => Lists.Of(pair.First.Rows, m => Rows.Product(pair.First, pair.Second, m) / 2))];
    }
}
