using System.Numerics;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>
/// One thread's source of the channels to one BS: it draws h and every z from their links, equation (2), and reflects them,
/// g = h + Σ X Θ z, equation (1). It never forms the statistics of g, on which the analysis rests.
/// </summary>
internal sealed class Propagation
{
    private static readonly GemmForm Adjoint = new() { Adjoint = true }, AddAdjoint = Adjoint with { Accumulate = true };
    private readonly Network _network;
    private readonly int _cell;
    private readonly AgingProcess[] _aging;
    private readonly SplitMatrix _atSurface, _reflected, _losFactors = new(1, Draws.Trials);
    private readonly Dictionary<int, (SplitMatrix White, SplitMatrix Scratch)> _byRank = [];
    private readonly Dictionary<Link, SplitMatrix?> _losAdjoints = [];
    private readonly Complex[][] _theta;
    private readonly IReadOnlyList<SplitMatrix> _adjointsOfX;

    public Propagation(Network network, int cell, AgingProcess[] aging)
    {
        (_network, _cell, _aging) = (network, cell, aging);
        (_atSurface, _reflected) = (new(network.Elements, Draws.Trials), new(network.Elements, Draws.Trials));
        _adjointsOfX = Lists.Of(network.ToSurface.Count, i => network.AdjointOfX(cell, i));
        _theta = [.. network.PhasesRad.Select(phases => phases.Select(phase => Complex.FromPolarCoordinates(1, phase)).ToArray())];
    }

    /// <summary>Fills <paramref name="channel"/>, N × 16, with a UE's g / σ at an instant, one trial per column.</summary>
    public void Draw(Draws draws, int user, int instant, SplitMatrix channel)
    {
        DrawLink(draws, _network.Direct[_cell][user], _cell, user, instant, channel);
        for (int i = 0; i < _theta.Length; i++)
        {
            DrawLink(draws, _network.ToSurface[i][user], _network.Cells + i, user, instant, _atSurface);
            Reflect(_theta[i]);
            Gemm.Multiply(_adjointsOfX[i], _reflected, channel, AddAdjoint);
        }

        Spans.Scale(channel.Data, 1 / Math.Sqrt(_network.NoisePowerW));
    }

    private static SplitMatrix? LosAdjoint(Link link) =>
        link.LosValues.ContainsAnyExcept(Complex.Zero) ? link.LosRow() : null;

    /// <summary>The arrays are numbered BSs first, then IRSs.</summary>
    private void DrawLink(Draws draws, Link link, int array, int user, int instant, SplitMatrix target)
    {
        int key = (array * _network.Users) + user, rank = link.Root.Rows;
        if (!_byRank.TryGetValue(rank, out var buffers))
            _byRank[rank] = buffers = (new(rank, Draws.Trials), new(rank, Draws.Trials));
        _aging[user].Scatter(draws, key, instant, buffers.White, buffers.Scratch);
        Gemm.Multiply(link.Root, buffers.White, target, Adjoint);

        if (!_losAdjoints.TryGetValue(link, out SplitMatrix? los))
            _losAdjoints[link] = los = LosAdjoint(link);
        if (los is not null)
        {
            _aging[user].Los(draws, key, instant, _losFactors);
            Gemm.Multiply(los, _losFactors, target, AddAdjoint);
        }
    }

    private void Reflect(Complex[] theta)
    {
        _reflected.Data.Clear();
        for (int m = 0; m < theta.Length; m++)
        {
            Spans.Add(_reflected.Row(m), theta[m].Real, _atSurface.Row(m));
            Spans.Add(_reflected.Re(m), -theta[m].Imaginary, _atSurface.Im(m));
            Spans.Add(_reflected.Im(m), theta[m].Imaginary, _atSurface.Re(m));
        }
    }
}
