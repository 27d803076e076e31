using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The links to the surfaces as C_z = Bᴴ B. The first row of B is the LoS vector; the others are modes of the scatter, strongest first.
/// They fade quickly, and most paths are weak, so each BS keeps only the rows that it can hear. That is most of the optimizer's speed.
/// </summary>
internal sealed class SurfaceModes
{
    private readonly int[][][] _heard;

    /// <param name="network">A valid network.</param>
    /// <param name="tolerance">
    /// The power that a path may lose, over all antennas and on average over the phases, as a share of one antenna's noise;
    /// or of the power of the BS's own UEs, where that is less.
    /// </param>
    /// <param name="workers">For the factors.</param>
    public SurfaceModes(Network network, double tolerance, Workers workers)
    {
        Factors = workers.Map(network.ToSurface.Count, i => workers.Map(network.Users, u => FactorOf(network.ToSurface[i][u])));
        double[][][] tails = [.. Factors.Select(factors => Array.ConvertAll(factors, Tails))];
        _heard = workers.Map(network.Cells, cell =>
        {
            double[] gains = [.. Lists.Of(Factors.Length, i => MeanRowPower(network.AdjointOfX(cell, i)) / network.NoisePowerW)];
            double Reflected(int u) => gains.Index().Sum(gain => gain.Item * tails[gain.Index][u][0]);
            double own = network.Roster.Served[cell].Select(u => Math.Min(network.DataPowerW[u], network.PilotPowerW[u]) * Reflected(u)).DefaultIfEmpty(1).Average();
            int Rows(int i, int u)
            {
                double gain = gains[i] * Math.Max(network.DataPowerW[u], network.PilotPowerW[u]);
                int needed = Array.FindIndex(tails[i][u], 1, tail => gain * tail <= tolerance * Math.Min(1, own));
                return Math.Min(SplitMatrix.RoundUp(needed, SplitMatrix.RowTile), Factors[i][u].Rows);
            }

            return Lists.Of(Factors.Length, i => Lists.Of(network.Users, u => Rows(i, u)).ToArray()).ToArray();
        });
    }

    /// <summary>[IRS][UE]: B.</summary>
    public SplitMatrix[][] Factors { get; }

    /// <summary>B of any link.</summary>
    public static SplitMatrix FactorOf(Link link)
    {
        SplitMatrix root = Factor.HasTriangularRoot(link.Size) ? Factor.LowRank(link.ScatterRows) : link.Root;
        SplitMatrix factor = link.LosRow(root.Rows);
        root.Data.CopyTo(factor.Data[factor.Stride..]);
        return factor;
    }

    /// <summary>The rows of B that a BS keeps: at least the first.</summary>
    public SplitMatrix Heard(int cell, int surface, int user) => Factors[surface][user].Resized(_heard[cell][surface][user]);

    /// <summary>How many rows any BS keeps.</summary>
    public int MostHeard(int surface, int user) => _heard.Max(byPath => byPath[surface][user]);

    private static double MeanRowPower(SplitMatrix matrix) => Spans.Dot(matrix.Data, matrix.Data) / matrix.Rows;

    /// <summary>[r]: the power in the rows from r on.</summary>
    private static double[] Tails(SplitMatrix factor)
    {
        var tails = new double[factor.Rows + 1];
        for (int r = factor.Rows - 1; r >= 0; r--)
            tails[r] = tails[r + 1] + Spans.Dot(factor.Row(r), factor.Row(r));
        return tails;
    }
}
