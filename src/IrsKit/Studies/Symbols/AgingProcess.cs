using System.Numerics;
using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>
/// How the white scatter and the LoS phasor of one UE's links move in time. The value at an instant is a weighted sum of independent
/// copies, which are drawn again from their keys when needed, so nothing is stored between instants.
/// </summary>
internal sealed class AgingProcess
{
    private readonly Dictionary<int, (int Copy, double Weight)[]> _mix = [];
    private readonly bool _turns;
    private readonly double _doppler;
    private readonly int _reference;

    /// <param name="model">Equation (3) or Jakes.</param>
    /// <param name="law">The correlation.</param>
    /// <param name="doppler">f_d T_s.</param>
    /// <param name="instants">λ first, then all others that will be asked for.</param>
    public AgingProcess(AgingModel model, AgingLaw law, double doppler, int[] instants)
    {
        (_turns, _doppler, _reference) = (model == AgingModel.Jakes && law == AgingLaw.Jakes, doppler, instants[0]);

        // With Uᵀ U = [J0(n − n′)], column n of U mixes the copies into a process with just that correlation. Copy 0 is the value at λ.
        SplitMatrix? root = model == AgingModel.Jakes ? Factor.LowRank(new TimeCorrelation(law, doppler, instants)) : null;
        foreach ((int position, int instant) in instants.Index())
        {
            double kept = law.Correlation(doppler, instant - _reference);
            IEnumerable<(int Copy, double Weight)> mix = root is null
                ? [(0, kept), (instant, Math.Sqrt(1 - (kept * kept)))]
                : Lists.Of(root.Rows, copy => (copy, root[copy, position].Real));
            _mix[instant] = [.. mix.Where(part => part.Weight != 0)];
            if (Math.Abs(_mix[instant].Sum(part => part.Weight * part.Weight) - 1) > 1e-6)
                throw law.NoProcess();
        }
    }

    /// <summary>[UE]: its process, ready for the pilot instants and the data instants given.</summary>
    public static AgingProcess[] Of(Network network, AgingModel model, IReadOnlyList<int> dataInstants)
    {
        int[] instants = [.. Enumerable.Range(1, network.Roster.PilotLength).Prepend(network.FirstDataInstant).Union(dataInstants)];
        double[] dopplers = [.. network.NormalizedDoppler.Distinct()];
        if (model == AgingModel.Jakes)
            Limits.CheckBytes(32.0 * dopplers.Length * instants.Length * instants.Length,
                "Jakes processes over all instants", "Ask for fewer instants.");
        var processes = dopplers.ToDictionary(doppler => doppler, doppler => new AgingProcess(model, network.AgingLaw, doppler, instants));
        return [.. network.NormalizedDoppler.Select(doppler => processes[doppler])];
    }

    /// <summary>The copies that make up the scatter at an instant, with their weights.</summary>
    public IReadOnlyList<(int Copy, double Weight)> MixAt(int instant) => _mix[instant];

    /// <summary>Fills <paramref name="white"/> with a link's CN(0, I) at an instant, one trial per column.</summary>
    public void Scatter(Draws draws, int link, int instant, SplitMatrix white, SplitMatrix scratch)
    {
        white.Data.Clear();
        foreach ((int copy, double weight) in _mix[instant])
        {
            Draws.Fill(scratch, draws.Stream(Source.Scatter, link, copy));
            white.Add(weight, scratch);
        }
    }

    /// <summary>Fills the one row of <paramref name="factors"/> with what multiplies a link's LoS vector at an instant.</summary>
    public void Los(Draws draws, int link, int instant, SplitMatrix factors)
    {
        factors.Data.Clear();
        foreach ((int copy, double weight) in _turns ? [(0, 1)] : _mix[instant])
        {
            RandomStream phases = draws.Stream(Source.LosPhase, link, copy);
            for (int t = 0; t < factors.Columns; t++)
                factors[0, t] += weight * phases.Phasor();
        }

        if (_turns)
        {
            // The mean of e^{jx cos ψ} over a uniform direction of travel ψ is J0(x).
            RandomStream directions = draws.Stream(Source.LosDirection, link);
            for (int t = 0; t < factors.Columns; t++)
                factors[0, t] *= Complex.FromPolarCoordinates(1, 2 * Math.PI * _doppler * (instant - _reference) * directions.Phasor().Real);
        }
    }

    private sealed class TimeCorrelation(AgingLaw law, double doppler, int[] instants) : HermitianMatrix
    {
        public override int Size => instants.Length;

        public override void CopyRow(int row, Span<double> re, Span<double> im)
        {
            im.Clear();
            for (int column = 0; column < Size; column++)
                re[column] = law.Correlation(doppler, instants[row] - instants[column]);
        }

        public override double[] Diagonal() => [.. Enumerable.Repeat(1.0, Size)];
    }
}
