namespace IrsKit.Notebooks.Tests;

public class PhaseViewTests
{
    private static readonly Network Small =
        new Scenario { Cells = 1, UsersPerCell = 2, AntennaRows = 1, AntennaColumns = 4, IrsRows = 2, IrsColumns = 3 }.Drop().Network;

    [Fact]
    public void The_history_has_a_row_per_step_and_the_line_is_named_after_the_method()
    {
        PhaseResult result = Small.OptimizePhases(PhaseOptions.Algorithm1 with { MaxIterations = 3 });
        Assert.Equal(result.History.Select(step => step.Objective), result.HistoryFrame().GetColumn<double>("Objective (bit/s/Hz)").Values);
        Assert.Contains("Algorithm 1", result.PlotConvergence().ToHtml());
    }

    [Fact]
    public void A_phase_map_needs_a_surface_and_whole_rows()
    {
        Assert.Contains("heatmap", Small.PlotPhases().ToHtml());
        Assert.Contains("whole rows", Assert.Throws<ArgumentException>(() => Small.PlotPhases(columns: 4)).Message);
        Assert.Contains("no IRS", Assert.Throws<ArgumentException>(() => (Small with { PhasesRad = [] }).PlotPhases()).Message);
    }
}
