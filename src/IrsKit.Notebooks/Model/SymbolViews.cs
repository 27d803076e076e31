using Deedle;

namespace IrsKit.Notebooks;

/// <summary>Tables and charts of a symbol-level simulation. Intervals are 95% over its trials.</summary>
public static class SymbolViews
{
    /// <summary>
    /// The predicted and the measured sum SE per cell of each receiver at each instant, both log2(1 + SINR).
    /// QPSK and 16-QAM carry less than that, and get a column with their own limit.
    /// </summary>
    public static Frame<int, string> SummaryFrame(this SymbolSimulation simulation)
    {
        string[] headers = ["Receiver", "Instant", "Predicted (bit/s/Hz)", "Measured (bit/s/Hz)"];
        var rows = from receiver in simulation.Receivers
                   from instant in simulation.Instants
                   select (Receiver: receiver, Instant: instant, Predicted: simulation.Prediction.SumSePerCell(receiver, instant).Mean,
                       Measured: simulation.SumSePerCell(receiver, instant));
        return simulation.Options.Modulation == Modulation.Gaussian
            ? rows.Select(row => (row.Receiver.Name, row.Instant, row.Predicted, row.Measured)).ToFrame(headers)
            : rows.Select(row => (row.Receiver.Name, row.Instant, row.Predicted, row.Measured, simulation.SumRatePerCell(row.Receiver, row.Instant)))
                .ToFrame([.. headers, "The modulation's limit (bit/s/Hz)"]);
    }

    /// <summary>Every UE's measured SINR against its predicted one, in dB. On the diagonal the model is right; above it, pessimistic.</summary>
    public static Plot PlotAgreement(this SymbolSimulation simulation)
    {
        var points = (from row in simulation.Rows
                      where row.PredictedSinr > 0 && row.MeasuredSinr > 0
                      select (row.Receiver, X: Decibel.From(row.PredictedSinr), Y: Decibel.From(row.MeasuredSinr))).ToArray();
        double[] ends = points.Length == 0 ? [0, 1] : [points.Min(point => point.X) - 1, points.Max(point => point.X) + 1];
        return points.GroupBy(point => point.Receiver).Aggregate(
            new Plot("Predicted SINR (dB)", "Measured SINR (dB)").Line("", ends, ends, pen: new Pen { Color = "#999999", Size = 1 }),
            (plot, own) => plot.Scatter(own.Key, own.Select(point => point.X), own.Select(point => point.Y),
                pen: new Pen { Size = 6, Opacity = 0.7 }));
    }

    /// <summary>The share of wrong decisions against the instant, one line per receiver. It needs QPSK or 16-QAM.</summary>
    public static Plot PlotSymbolErrorRate(this SymbolSimulation simulation) => simulation.Receivers.Aggregate(
        new Plot("Instant n", "Symbol error rate") { LogY = true },
        (plot, receiver) => plot.Line(
            receiver.Name, simulation.Instants, simulation.Instants.Select(instant => simulation.SymbolErrorRate(receiver, instant)), Pen.Marked));

    /// <summary>One UE's <see cref="SymbolSimulation.Symbols"/> as received: a row of panels per instant, a column per receiver.</summary>
    /// <param name="simulation">The simulation.</param>
    /// <param name="user">The UE's index in the network, cell by cell, from 0.</param>
    /// <param name="instants">None means the first, the middle and the last that were simulated.</param>
    public static PlotGrid PlotConstellations(this SymbolSimulation simulation, int user = 0, params int[] instants)
    {
        IReadOnlyList<int> all = simulation.Instants;
        var axes = new Plot("I", "Q") { XRange = (-2.5, 2.5), YRange = (-2.5, 2.5) };
        return new PlotGrid(
            simulation.Receivers.Count,
            from instant in instants.Length > 0 ? instants : new[] { all[0], all[all.Count / 2], all[^1] }.Distinct()
            from receiver in simulation.Receivers
            select (axes with { Title = FormattableString.Invariant($"{receiver.Label()}, n = {instant}") }).Constellation(
                "", simulation.Symbols(receiver, instant, user).Select(symbol => symbol.Received),
                new Pen { ColorKey = receiver.Name, Size = 3.5, Opacity = 0.6 }));
    }
}
