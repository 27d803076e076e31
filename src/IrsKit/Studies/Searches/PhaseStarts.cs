using System.Numerics;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>Points to climb from besides the network's own phases. Local optima differ mostly in whom a surface serves, so every other start aims each at one UE.</summary>
internal sealed class PhaseStarts(Network network, SurfaceModes modes, PhaseOptions options)
{
    /// <summary>Sets these streams apart from the kinds of <see cref="FixedDraws"/>.</summary>
    private const int Kind = 4;

    /// <summary>The start of that number, from 1.</summary>
    public double[] Get(int index)
    {
        var random = new RandomStream(options.Seed, Purpose.Optimizer, Kind, index);
        (int aim, int surfaces) = (index / 2, network.ToSurface.Count);
        double[] Surface(int surface)
        {
            double[] phases = [.. Lists.Of(network.Elements, _ => 2 * Math.PI * (random.Uniform() - 0.5))];
            int[] users = ByStrength(surface);
            if (index % 2 == 0 || users.Length == 0 || aim >= Math.Pow(users.Length, surfaces))
                return phases;
            return Aimed(surface, users[aim == 0 || surfaces == 1 ? aim : (int)(random.Uniform() * users.Length)], phases);
        }

        return [.. Enumerable.Range(0, surfaces).SelectMany(Surface)];
    }

    private static double Power(ReadOnlySpan<double> values) => Spans.Dot(values, values);

    /// <summary>The UEs that a surface brings to their BSs, the one with the most weighted power first.</summary>
    private int[] ByStrength(int surface) =>
    [
        .. from u in Enumerable.Range(0, network.Users)
           let strength = (options.Weights?[u] ?? 1) * network.DataPowerW[u] * Power(modes.Factors[surface][u].Data) * Power(network.AdjointOfX(network.Roster.CellOf[u], surface).Data)
           where strength > 0
           orderby strength descending
           select u,
    ];

    /// <summary>Raises ‖X Θ z‖ for the strongest of the UE's LoS vector and scatter modes z, by a power iteration on the unit circles.</summary>
    private double[] Aimed(int surface, int user, double[] phases)
    {
        (SplitMatrix factor, SplitMatrix adjoint) = (modes.Factors[surface][user], network.AdjointOfX(network.Roster.CellOf[user], surface));
        (int mode, SplitMatrix x) = (Enumerable.Range(0, factor.Rows).MaxBy(r => Power(factor.Row(r))), adjoint.Adjoint());
        var reflected = new SplitMatrix(1, phases.Length);
        for (int step = 0; step < 20; step++)
        {
            // Rows hold conjugates: this is (Θ z)ᴴ, and then (Xᴴ X Θ z)ᴴ.
            for (int m = 0; m < phases.Length; m++)
                reflected[0, m] = factor[mode, m] * Complex.FromPolarCoordinates(1, -phases[m]);
            SplitMatrix back = reflected.Times(adjoint).Times(x);
            phases = [.. Lists.Of(phases.Length, m => Math.IEEERemainder(factor[mode, m].Phase - back[0, m].Phase, 2 * Math.PI))];
        }

        return phases;
    }
}
