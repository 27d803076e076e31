using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// A shorter way to Σ X Θ R_z Θᴴ Xᴴ, which is most of the set-up of a large array among many surfaces. With R_z = Uᴴ U, each
/// row of U costs the same. Most surfaces are far from the UE or from the BS, so that their weaker rows add nothing that
/// matters.
/// </summary>
/// <param name="network">One that this <see cref="Suits"/>.</param>
/// <param name="reflections">See <see cref="StationModel.Reflections"/>.</param>
internal sealed class ManySurfaces(Network network, SplitMatrix[] reflections)
{
    /// <summary>
    /// A surface's rows are left out while their power, times its ‖X‖², stays below this share of the same for all rows.
    /// </summary>
    private const double Negligible = 1e-10;

    /// <summary>
    /// The least squared pivot, over the largest variance, of a covariance whose factor does not feel what was left out.
    /// </summary>
    private const double LeastPivot = 1e-6;

    private static readonly ConditionalWeakTable<HermitianMatrix, Lazy<SortedRoot>> Roots = [];

    private readonly double[] _gains = Array.ConvertAll(reflections, reflection => Spans.Dot(reflection.Data, reflection.Data));

    /// <summary>
    /// It takes many more elements than antennas for the sum to have full rank. Larger surfaces have a way of their own.
    /// </summary>
    public static bool Suits(Network network) =>
        network.Antennas > 128 && network.ToSurface.Count * network.Elements >= 4 * network.Antennas
        && Factor.HasTriangularRoot(network.Elements);

    /// <summary>It is made once for all BSs, and lives as long as the link.</summary>
    public static SortedRoot RootOf(Link link) => Roots.GetValue(link.ScatterRows, static r => new(() => new SortedRoot(r))).Value;

    /// <summary>
    /// Adds a UE's reflected scatter to the upper triangle of <paramref name="scatter"/>, and returns the Cholesky factor of
    /// the sum. The factor of a nearly singular sum, and with it a seed's channels, would depend on what is left out. In that
    /// case it changes nothing, and returns null.
    /// </summary>
    public SplitMatrix? TryAddAndFactor(int user, SplitMatrix scatter)
    {
        SortedRoot[] roots = [.. network.ToSurface.Select(links => RootOf(links[user]))];
        double negligible = Negligible * roots.Select((root, i) => _gains[i] * root.PowerFrom[0]).Sum();
        int[] rows = [.. roots.Select((root, i) => Array.FindIndex(root.PowerFrom, power => _gains[i] * power <= negligible))];
        if (!double.IsFinite(negligible) || rows.Sum() < network.Antennas)
            return null;

        SplitMatrix sum = scatter.Clone();
        AddGram(roots, rows, sum);
        SplitMatrix? factor = Factor.TryCholesky(sum, Semidefinite.Loading);
        bool isSafe = factor is not null && Math.Pow(factor.Diagonal().Min(), 2) >= LeastPivot * sum.Diagonal().Max();
        if (isSafe)
            sum.Data.CopyTo(scatter.Data);
        SplitMatrix.Release(sum, isSafe ? null : factor);
        return isSafe ? factor : null;
    }

    /// <summary>The rows U (X Θ)ᴴ of several surfaces are stacked, so that the sum is read and written less often.</summary>
    private void AddGram(SortedRoot[] roots, int[] rows, SplitMatrix sum)
    {
        SplitMatrix stack = new(Panels.Depth, sum.Columns), reflected = new(network.Elements, sum.Columns);
        int filled = 0;
        for (int i = 0; i < roots.Length; i++)
        {
            Gemm.Multiply(roots[i].Rows, reflections[i], reflected, new GemmForm { Rows = rows[i] });
            for (int row = 0; row < rows[i]; row++)
            {
                reflected.Row(row).CopyTo(stack.Row(filled));
                filled = (filled + 1) % stack.Rows;
                if (filled == 0)
                    Gemm.Multiply(stack, stack, sum, GemmForm.AddToGram);
            }
        }

        Gemm.Multiply(stack, stack, sum, GemmForm.AddToGram with { Depth = filled });
        SplitMatrix.Release(stack, reflected);
    }

    /// <summary>U with Uᴴ U = R, and the strongest rows first.</summary>
    internal sealed class SortedRoot
    {
        public SortedRoot(HermitianMatrix r)
        {
            Rows = Factor.LowRank(r);
            PowerFrom = new double[Rows.Rows + 1];
            for (int row = Rows.Rows - 1; row >= 0; row--)
                PowerFrom[row] = PowerFrom[row + 1] + Spans.Dot(Rows.Row(row), Rows.Row(row));
        }

        public SplitMatrix Rows { get; }

        /// <summary>[row]: the power of that row and all after it. It ends with a 0.</summary>
        public double[] PowerFrom { get; }
    }
}
