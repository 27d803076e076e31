using Deedle;

namespace IrsKit.Notebooks;

/// <summary>Tables and charts of phase optimization.</summary>
public static class PhaseViews
{
    private const string Cost = "Evaluations of the objective", Objective = "Objective (bit/s/Hz)";

    /// <summary>The start and every accepted step of a search.</summary>
    public static Frame<int, string> HistoryFrame(this PhaseResult result) => result.History.ToFrame("Iteration", "Evaluations", Objective);

    /// <summary>The objective against how often it was computed, which compares methods at equal cost.</summary>
    public static Plot PlotConvergence(this PhaseResult result, string? name = null) =>
        new Plot(Cost, result.Options.OwnGoal is null ? Objective : "Goal").Convergence(result, name);

    /// <summary>
    /// Adds the line of <see cref="PlotConvergence(PhaseResult, string)"/> to a plot. It is named after the method unless a name is
    /// given.
    /// </summary>
    public static Plot Convergence(this Plot plot, PhaseResult result, string? name = null, Pen? pen = null) =>
        plot.Steps(result.History, name ?? Optimization.Wording.Of(result.Method), pen);

    /// <summary>The objective of Algorithm 1 on explicit pairs against how often it was computed.</summary>
    public static Plot PlotConvergence(this RatioResult result, string? name = null) => new Plot(Cost, Objective).Convergence(result, name);

    /// <summary>Adds the line of <see cref="PlotConvergence(RatioResult, string)"/> to a plot.</summary>
    public static Plot Convergence(this Plot plot, RatioResult result, string? name = null, Pen? pen = null) =>
        plot.Steps(result.History, name ?? "Algorithm 1", pen);

    /// <summary>The phases of one IRS as a heat map, with its elements row by row.</summary>
    /// <param name="network">The network.</param>
    /// <param name="surface">The IRS, from 0.</param>
    /// <param name="columns">Elements per row, which a network does not know. Null means as near a square as M allows.</param>
    public static Plot PlotPhases(this Network network, int surface = 0, int? columns = null)
    {
        Guard.That(network.PhasesRad.Count > 0, $"This network has no IRS, so it has no phases to draw.");
        Guard.Index(nameof(surface), surface, network.PhasesRad.Count);
        IReadOnlyList<double> phases = network.PhasesRad[surface];
        int width = columns ?? Enumerable.Range(1, phases.Count).First(count => phases.Count % count == 0 && count * count >= phases.Count);
        Guard.That(width > 0 && phases.Count % width == 0, $"columns is {width}, but must divide the {phases.Count} elements into whole rows.");
        var grid = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(
            phases.Count / width, width, (row, column) => phases[(row * width) + column]);
        return new Plot("Column", "Row") { Title = FormattableString.Invariant($"IRS {surface + 1}") }
            .HeatMap("Phase (rad)", grid, ColorScale.Cyclic);
    }

    private static Plot Steps(this Plot plot, IReadOnlyList<PhaseStep> history, string name, Pen? pen) =>
        plot.Line(name, history.Select(step => step.Evaluations), history.Select(step => step.Objective), pen: pen);
}
