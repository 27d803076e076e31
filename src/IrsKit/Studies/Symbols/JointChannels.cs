using System.Numerics;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Symbols;

/// <summary>
/// The channels of all UEs to all BSs at some instants, for a block of trials.
/// They are those of <see cref="Propagation"/>, from the same random streams.
/// But each link is drawn and reflected once for all BSs and instants, and only then mixed for each instant.
/// </summary>
internal sealed class JointChannels
{
    private static readonly GemmForm AddAdjoint = new() { Adjoint = true, Accumulate = true };
    private readonly Network _network;
    private readonly int[] _instants;
    private readonly AgingProcess[] _aging;

    // [BS][IRS]: (X Θ)ᴴ.
    private readonly IReadOnlyList<IReadOnlyList<SplitMatrix>> _reflections;

    public JointChannels(Network network, int[] instants)
    {
        (_network, _instants, _aging) = (network, instants, AgingProcess.Of(network, network.AgingModel, instants));
        _reflections = Lists.Of(network.Cells, network.ToSurface.Count, (j, i) =>
            Channel.Reflection(network, j, i).ToSplitAdjoint());
    }

    /// <summary>[trial][BS][instant]: antennas × UEs, divided by the noise's amplitude.</summary>
    public Matrix<Complex>[][][] Draw(Draws draws, int trials, Workers workers)
    {
        Matrix<Complex>[] Instants() =>
            Array.ConvertAll(_instants, _ => Matrix<Complex>.Build.Dense(_network.Antennas, _network.Users));
        Matrix<Complex>[][][] channels =
            [.. Lists.Of(trials, _ => Lists.Of(_network.Cells, _ => Instants()).ToArray())];
        double scale = 1 / Math.Sqrt(_network.NoisePowerW);
        workers.For(_network.Users, user => DrawUser(draws, user, (cell, position, g) =>
        {
            for (int t = 0; t < trials; t++)
            {
                for (int m = 0; m < g.Rows; m++)
                    channels[t][cell][position].At(m, user, scale * g[m, t]);
            }
        }));
        return channels;
    }

    /// <summary>Hands on the UE's g for each BS and position of an instant, one trial per column.</summary>
    private void DrawUser(Draws draws, int user, Action<int, int, SplitMatrix> take)
    {
        int[] copies = [.. _instants.SelectMany(_aging[user].MixAt).Select(part => part.Copy).Distinct()];
        IReadOnlyList<LinkDraw> toSurfaces =
            Lists.Of(_network.ToSurface.Count, i =>
                DrawLink(draws, _network.ToSurface[i][user], _network.Cells + i, user, copies));
        var g = new SplitMatrix(_network.Antennas, Draws.Trials);
        for (int cell = 0; cell < _network.Cells; cell++)
        {
            // Equation (1), for each copy of the scatter and for the LoS vectors.
            LinkDraw direct = DrawLink(draws, _network.Direct[cell][user], cell, user, copies);
            List<LinkDraw> paths = [direct];
            foreach ((LinkDraw z, SplitMatrix reflection) in toSurfaces.Zip(_reflections[cell]))
            {
                foreach (int copy in copies)
                    Gemm.Multiply(reflection, z.Scatter[copy], direct.Scatter[copy], AddAdjoint);
                paths.Add(z with { LosAdjoint = z.LosAdjoint?.Times(reflection) });
            }

            foreach ((int position, int instant) in _instants.Index())
            {
                g.Data.Clear();
                foreach ((int copy, double weight) in _aging[user].MixAt(instant))
                    g.Add(weight, direct.Scatter[copy]);
                foreach (LinkDraw path in paths.Where(path => path.LosAdjoint is not null))
                    Gemm.Multiply(path.LosAdjoint!, path.LosFactors[position], g, AddAdjoint);
                take(cell, position, g);
            }
        }
    }

    /// <summary>The arrays are numbered BSs first, then IRSs.</summary>
    private LinkDraw DrawLink(Draws draws, Link link, int array, int user, int[] copies)
    {
        int key = (array * _network.Users) + user;
        var white = new SplitMatrix(link.Root.Rows, Draws.Trials);
        var scatter = copies.ToDictionary(copy => copy, copy =>
        {
            Draws.Fill(white, draws.Stream(Source.Scatter, key, copy));
            return link.Root.AdjointTimes(white);
        });
        if (!link.LosValues.ContainsAnyExcept(Complex.Zero))
            return new LinkDraw(scatter, null, []);
        SplitMatrix[] factors = Arena.Zeros(_instants.Length, 1, Draws.Trials);
        foreach ((int instant, SplitMatrix factor) in _instants.Zip(factors))
            _aging[user].Los(draws, key, instant, factor);
        return new LinkDraw(scatter, link.LosRow(), factors);
    }

    /// <summary>
    /// A link's copies of the scatter; and if it has a LoS vector, what multiplies that at each instant.
    /// </summary>
    private sealed record LinkDraw(
        Dictionary<int, SplitMatrix> Scatter, SplitMatrix? LosAdjoint, SplitMatrix[] LosFactors);
}
