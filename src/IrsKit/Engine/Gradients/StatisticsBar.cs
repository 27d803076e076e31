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

    /// <summary>The way back through <see cref="StationModel.Sum"/>.</summary>
    public void SumBack(Func<int, double> weight, SplitMatrix bar)
    {
        foreach (int u in station.Roster.ByCell.Where(u => weight(u) != 0))
            Covariance[u].Add(weight(u), bar);
    }

    /// <summary>The way back through out(Σ weight_u C_u), whose linear part is its own adjoint. It overwrites the argument.</summary>
    public void ReceivedBack(Func<int, double> weight, SplitMatrix bar) => SumBack(weight, station.ThroughAdc(bar, noise: 0));

    /// <summary>This BS's part of <see cref="PhasePoint.Slope"/>, once all derivatives have been added.</summary>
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

        // Row m of a reflection is proportional to θ_m*.
        return [.. station.Reflections.Zip(reflections).SelectMany(pair => Lists.Of(pair.First.Rows, m => Rows.Product(pair.First, pair.Second, m) / 2))];
    }
}
