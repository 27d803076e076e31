using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace IrsKit.Symbols;

/// <summary>Finds the positive levels of symmetric quantizers for N(0, 1).</summary>
internal static class QuantizerDesign
{
    private const int MostSteps = 50;

    /// <summary>
    /// Solves the Lloyd-Max conditions, that each edge lies midway between the centroids beside it, by Newton's method.
    /// Lloyd's own iteration needs a number of steps that grows as the square of the count.
    /// </summary>
    public static double[] LloydMax(int count)
    {
        // With many levels, the edges are the quantiles of N(0, 3).
        double[] edges = [.. Lists.Of(count, i => Normal.InvCDF(0, Math.Sqrt(3), 0.5 + (0.5 * i / count))), double.PositiveInfinity];
        for (int step = 0; step < MostSteps; step++)
        {
            Cell[] cells = CellsOf(edges);
            if (Enumerable.Range(1, count - 1).All(i => Math.Abs(Imbalance(cells, i)) < 1e-11))
                return Array.ConvertAll(cells, cell => cell.Centroid);
            NewtonStep(edges, cells);
        }

        throw new ArithmeticException("The Lloyd-Max levels did not converge.");
    }

    /// <summary>The best step is the one whose error is uncorrelated with the output.</summary>
    public static double[] Uniform(int count)
    {
        double[] Levels(double range) => [.. Lists.Of(count, i => (i + 0.5) * range / count)];
        return Levels(Brent.FindRoot(range => Mean(Levels(range), (level, cell) => level * (cell.Centroid - level)), 0.5, 8, 1e-12, 200));
    }

    /// <summary>E(Q − x)² = 1 + E[Q (Q − 2x)].</summary>
    public static double Distortion(double[] levels) => 1 + Mean(levels, (level, cell) => level * (level - (2 * cell.Centroid)));

    private static double Mean(double[] levels, Func<double, Cell, double> value)
    {
        double[] edges = [0, .. levels.Zip(levels.Skip(1), (below, above) => (below + above) / 2), double.PositiveInfinity];
        return 2 * levels.Zip(CellsOf(edges), (level, cell) => cell.Mass * value(level, cell)).Sum();
    }

    private static Cell[] CellsOf(double[] edges) => [.. edges.Zip(edges.Skip(1), (from, to) => new Cell(from, to))];

    private static double Imbalance(Cell[] cells, int edge) => cells[edge].From - ((cells[edge - 1].Centroid + cells[edge].Centroid) / 2);

    /// <summary>An edge's imbalance depends on it and its two neighbours, so the step is one tridiagonal solve.</summary>
    private static void NewtonStep(double[] edges, Cell[] cells)
    {
        double[] upper = new double[cells.Length], right = new double[cells.Length];
        for (int i = 1; i < cells.Length; i++)
        {
            double lower = -cells[i - 1].SlopeByFrom / 2;
            double pivot = 1 - ((cells[i - 1].SlopeByTo + cells[i].SlopeByFrom) / 2) - (lower * upper[i - 1]);
            upper[i] = -cells[i].SlopeByTo / 2 / pivot;
            right[i] = (Imbalance(cells, i) - (lower * right[i - 1])) / pivot;
        }

        double change = 0;
        for (int i = cells.Length - 1; i > 0; i--)
        {
            change = right[i] - (upper[i] * change);
            edges[i] -= change;
        }
    }

    /// <summary>The inputs between two edges: their probability, their mean, and how that mean moves with either edge.</summary>
    private sealed record Cell(double From, double To)
    {
        public double Mass { get; } = (SpecialFunctions.Erfc(From / Constants.Sqrt2) - SpecialFunctions.Erfc(To / Constants.Sqrt2)) / 2;

        public double Centroid => (Density(From) - Density(To)) / Mass;

        public double SlopeByFrom => Density(From) * (Centroid - From) / Mass;

        public double SlopeByTo => double.IsFinite(To) ? Density(To) * (To - Centroid) / Mass : 0;

        private static double Density(double x) => Normal.PDF(0, 1, x);
    }
}
