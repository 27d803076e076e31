using IrsKit.Engine;

namespace IrsKit.Optimization;

/// <summary>The phases and the powers of one network as they are being chosen, which a cancelled search leaves at its best so far.</summary>
internal sealed class Design(Network start, Utility utility, Workers workers, SamplerPool samplers, Action<double> advance)
{
    /// <summary>How often the phases have their turn.</summary>
    private const int Turns = 3;

    /// <summary>
    /// Once the powers have made all UEs equal, no change of phases raises a true minimum without new powers. So the turns share a
    /// soft one, and only the last powers sharpen it.
    /// </summary>
    private static readonly double[] Soft = [8];

    // It keeps the highest powers.
    private Network _phased = start;
    private double[] _levels = [.. start.DataPowerW.Select(_ => 1.0)];

    public Network Best => PowerControl.At(_phased, _levels);

    public StopReason Powers(PowerOptions options, double share) => Run(new PowerSearch(utility, options, workers, samplers), share);

    public StopReason Jointly(PhaseOptions phases, PowerOptions powers)
    {
        PowerOptions rough = powers with { Trials = phases.Trials, MaxRounds = 2 };
        for (int turn = 0; turn < Turns; turn++)
        {
            // The sum would silence UEs that better phases can still serve, so there the phases go first.
            if (turn > 0 || utility.Goal != Goal.Sum)
                Run(new PowerSearch(utility, rough, workers, samplers) { Sharpness = Soft }, 0.15 / Turns);
            PhaseResult found = Best.OptimizePhases((turn == 0 ? phases : phases with { Starts = 1, MaxIterations = phases.Iterations / Turns }) with
            {
                Sharpness = Soft,
                Progress = new ProgressPart(advance, 0.65 / Turns),
            });
            _phased = _phased with { PhasesRad = found.Network.PhasesRad };
            if (found.Stop == StopReason.PhasesDoNotMatter)
                break;
        }

        return Powers(powers, share: 0.2);
    }

    private StopReason Run(PowerSearch search, double share)
    {
        try
        {
            return search.Run(_phased, _levels, part => advance(part * share));
        }
        finally
        {
            _levels = search.Levels ?? _levels;
        }
    }
}
