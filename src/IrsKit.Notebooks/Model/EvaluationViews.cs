using Deedle;

namespace IrsKit.Notebooks;

/// <summary>Tables and charts of an evaluation. Intervals are 95% over its drops, and need at least two drops.</summary>
public static class EvaluationViews
{
    private const string SumSe = "Sum SE per cell (bit/s/Hz)";

    /// <summary>Each receiver's sum SE per cell (17). If only some instants were evaluated, this is <see cref="SeOverTimeFrame"/>.</summary>
    public static Frame<int, string> SummaryFrame(this Evaluation evaluation) =>
        !evaluation.HasAllInstants
            ? evaluation.SeOverTimeFrame()
            : evaluation.Receivers
                .Select(receiver => (receiver.Name, evaluation.SumSePerCell(receiver), evaluation.Options.Drops, evaluation.Options.Trials))
                .ToFrame("Receiver", SumSe, "Drops", "Trials");

    /// <summary>The instantaneous sum SE per cell of each receiver at each instant.</summary>
    public static Frame<int, string> SeOverTimeFrame(this Evaluation evaluation) =>
        (from receiver in evaluation.Receivers
         from instant in evaluation.Instants
         select (receiver.Name, instant, evaluation.SumSePerCell(receiver, instant))).ToFrame("Receiver", "Instant", SumSe);

    /// <summary>The whole terms table, with the columns that <c>irskit evaluate</c> prints. Powers are relative to the noise.</summary>
    public static Frame<int, string> TermsFrame(this Evaluation evaluation) =>
        (from row in evaluation.Rows
         let t = row.Terms
         select (row.Drop, row.Receiver, row.Instant, row.Cell, row.User,
             t.DS, t.BU, t.CA, t.MUI, t.PC, t.DAC, t.TRF, t.RRF, t.ADC, t.NS, t.Sinr, t.Se))
        .ToFrame(["drop", "receiver", "instant", "cell", "user", .. SinrTerms.Names, "sinr", "se"]);

    /// <summary>
    /// Each term's share of a combiner's output power at one instant, in percent, with one column per receiver.
    /// Shares are taken per UE and then averaged over UEs and drops, because the powers themselves depend on a combiner's length.
    /// </summary>
    public static Frame<int, string> TermShareFrame(this Evaluation evaluation, int instant) => Frames.Create(
    [
        ("Term", [.. SinrTerms.Names]),
        .. evaluation.Receivers.Select(receiver => ($"{receiver.Name} (%)", Shares(evaluation, receiver, instant).Cast<object?>().ToArray())),
    ]);

    /// <summary>The instantaneous sum SE per cell against the instant, one line per receiver.</summary>
    public static Plot PlotSeOverTime(this Evaluation evaluation) => new Plot("Instant n", SumSe).SeOverTime(evaluation);

    /// <summary>Adds the lines of <see cref="PlotSeOverTime"/> to a plot, named "receiver, label", to compare several evaluations.</summary>
    public static Plot SeOverTime(this Plot plot, Evaluation evaluation, string? label = null, Pen? pen = null) =>
        evaluation.Receivers.Aggregate(plot, (lines, receiver) => lines.Line(
            WithLink(evaluation, label is null ? receiver.Name : $"{receiver.Name}, {label}"),
            evaluation.Instants, evaluation.Instants.Select(instant => evaluation.SumSePerCell(receiver, instant)), pen));

    /// <summary>The shares of <see cref="TermShareFrame"/> against the instant. A term that is always zero is left out.</summary>
    public static Plot PlotTermsOverTime(this Evaluation evaluation, Receiver receiver)
    {
        double[][] shares = [.. evaluation.Instants.Select(instant => Shares(evaluation, receiver, instant))];
        var plot = new Plot("Instant n", "Share of the output power (%)") { Title = WithLink(evaluation, receiver.Label()), LogY = true };
        // A term has the same colour in every chart, whichever others are drawn.
        foreach (var (term, name) in SinrTerms.Names.Index().Where(term => shares.Any(share => share[term.Index] > 0)))
        {
            Dash dash = name switch { "DAC" or "ADC" => Dash.Dashed, "TRF" or "RRF" => Dash.Dotted, _ => Dash.Solid };
            plot = plot.Line(
                name, evaluation.Instants, shares.Select(share => share[term]), pen: new Pen { Color = Palette.At(term), Dash = dash });
        }
        return plot;
    }

    /// <summary>The distribution of the block SE over all UEs and drops, one curve per receiver. It needs all instants.</summary>
    public static Plot PlotUserSeCdf(this Evaluation evaluation) => evaluation.Receivers.Aggregate(
        new Plot("SE per UE (bit/s/Hz)", "CDF"),
        (plot, receiver) => plot.Cdf(WithLink(evaluation, receiver.Name), evaluation.UserSe(receiver).SelectMany(users => users)));

    /// <summary>The series says "downlink", and not the axis, because one plot may hold both links.</summary>
    private static string WithLink(Evaluation evaluation, string name) =>
        evaluation.Options.Link == LinkDirection.Downlink && !name.Contains("downlink", StringComparison.OrdinalIgnoreCase)
            ? $"{name}, downlink"
            : name;

    /// <summary>The mean over the UEs whose combiner puts out any power; a UE without a pilot has none.</summary>
    private static double[] Shares(Evaluation evaluation, Receiver receiver, int instant)
    {
        double[][] shares =
        [
            .. from drop in Enumerable.Range(0, evaluation.Options.Drops)
               from user in Enumerable.Range(0, evaluation.Users)
               let powers = evaluation.Terms(receiver, instant, user, drop).ToArray()
               let total = powers.Sum()
               where total > 0
               select Array.ConvertAll(powers, power => 100 * power / total),
        ];
        return [.. SinrTerms.Names.Select((_, term) => shares.Length == 0 ? 0 : shares.Average(share => share[term]))];
    }
}
