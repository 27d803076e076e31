using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// Theorem 1 for the UEs on one pilot, forward and back. With the cross-covariance K = c A C, the estimate is Hᴴ y for H = Ψ⁻¹ K,
/// and Ĉ = Kᴴ H.
/// </summary>
internal sealed class PilotFilter
{
    private readonly StationStatistics _statistics;
    private readonly Arena _arena;
    private readonly int _pilot;

    // U⁻ᴴ for Ψ = Uᴴ U, and −Ψ̄ so far.
    private readonly SplitMatrix _whitener, _psiBar;

    public PilotFilter(StationStatistics statistics, int pilot)
    {
        (_statistics, _arena, _pilot) = (statistics, statistics.Arena, pilot);
        int antennas = statistics.AdcGain.Length;
        (_whitener, _psiBar) = (_arena.Zeros(antennas, antennas), _arena.Zeros(antennas, antennas));
        for (int m = 0; m < antennas; m++)
            _whitener[m, m] = 1;
        using Arena.Scope scope = _arena.Open();
        Factor.SolveAdjoint(Factor.Cholesky(statistics.Received(PilotPower)), _whitener);
    }

    /// <summary>H and Ĉ of a UE on this pilot.</summary>
    public (SplitMatrix Filter, SplitMatrix Explained) Design(int user)
    {
        SplitMatrix filter = _arena.Copy(_statistics.Covariance[user]), explained = _arena.Any(filter.Rows, filter.Rows);
        filter.ScaleRows(CrossScale(user));
        using Arena.Scope scope = _arena.Open();
        SplitMatrix whitened = Whiten(filter);
        Gemm.Multiply(_whitener, whitened, filter, new GemmForm { Adjoint = true });
        Gemm.Multiply(whitened, whitened, explained, new GemmForm { Adjoint = true, UpperOnly = true });
        explained.MirrorUpper();
        return (filter, explained);
    }

    /// <summary>The way back from H̄ and the Hermitian derivative by Ĉ. <see cref="Finish"/> must follow the last UE.</summary>
    public void Back(int user, SplitMatrix filter, SplitMatrix filterBar, SplitMatrix explainedBar)
    {
        using Arena.Scope scope = _arena.Open();
        SplitMatrix direct = _arena.Times(filter, explainedBar), crossBar = _arena.AdjointTimes(_whitener, Whiten(filterBar));
        crossBar.Add(1, direct);
        Gemm.Multiply(crossBar, _arena.Adjoint(filter), _psiBar, new GemmForm { Accumulate = true });
        crossBar.Add(1, direct);
        crossBar.ScaleRows(CrossScale(user));
        _statistics.CovarianceBar[user].Add(1, crossBar);
    }

    public void Finish() => _statistics.ReceivedBack(user => -PilotPower(user), _psiBar);

    private SplitMatrix Whiten(SplitMatrix matrix)
    {
        SplitMatrix whitened = _arena.Any(matrix.Rows, matrix.Columns);
        Gemm.Multiply(_whitener, matrix, whitened, new GemmForm { Band = 0 });
        return whitened;
    }

    private double PilotPower(int user) => user % _statistics.Network.UsersPerCell == _pilot ? _statistics.Network.RadiatedPilotPowerW(user) : 0;

    /// <summary>The diagonal of c A.</summary>
    private double[] CrossScale(int user)
    {
        Network network = _statistics.Network;
        double c = network.DacGain[user] * Math.Sqrt(network.PilotPowerW[user]) * network.PilotAging(user);
        return Array.ConvertAll(_statistics.AdcGain, a => c * a);
    }
}
