using System.CommandLine;
using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit.Cli;

/// <summary><c>irskit evaluate</c>: prints the terms table or its summary, holding one drop at a time.</summary>
internal sealed class EvaluateCommand : ICommand
{
    private readonly InputOptions input = new();
    private readonly ModelOptions model = new();
    private readonly Option<Choice<Receiver[]>> receivers = CommonOptions.Receivers();
    private readonly Option<Choice<int[]?>> instants = CommonOptions.Instants();
    private readonly Option<Choice<PhaseChoice>> phases = CommonOptions.Phases();
    private readonly Option<string> powers = CommonOptions.Powers();
    private readonly Option<int> trials = CommonOptions.Trials();
    private readonly Option<int> drops =
        CommonOptions.Drops(1, "How many drops. For a network file, each is the same statistics with new trials.");
    private readonly Option<bool> summary =
        new("--summary") { Description = "Print only each receiver's sum SE per cell, with its 95% interval." };
    private readonly Option<bool> sampled = new("--sampled") { Description = "Sample mrc too, where it otherwise has its closed form." };
    private readonly Option<bool> everyInstant =
        new("--every-instant") { Description = "Design daa-mmse at every instant, without interpolation." };

    public Command Create()
    {
        var command = new Command("evaluate", "Print the ten SINR terms and the SE of every UE and instant, as CSV.")
        {
            receivers, instants, trials, drops, phases, powers, summary, sampled, everyInstant,
        };
        command.SetAction(Run);
        return input.AddTo(model.AddTo(command)).SavingTable();
    }

    private static void WriteSummary(IEnumerable<Evaluation> evaluations, TextWriter output, ConsoleProgress progress, bool withWeakest)
    {
        IGrouping<(string Name, int Trials), (double Sum, double Weakest)>[] drops =
        [
            .. from evaluation in evaluations
               from receiver in evaluation.Receivers
               group (evaluation.SumSeByDrop(receiver)[0], evaluation.UserSe(receiver)[0].Min()) by (receiver.Name, evaluation.Options.Trials),
        ];
        progress.Clear();
        output.WriteRow(["receiver", "sumSePerCell", "halfWidth95", "drops", "trials", .. withWeakest ? SweepResult.WeakestColumns : []]);
        foreach (var receiver in drops)
        {
            MeanInterval mean = MeanInterval.Of(receiver.Select(drop => drop.Sum)), weakest = MeanInterval.Of(receiver.Select(drop => drop.Weakest));
            object?[] more = withWeakest ? [weakest.Mean, weakest.HalfWidth95] : [];
            output.WriteRow([receiver.Key.Name, mean.Mean, mean.HalfWidth95, mean.Count, receiver.Key.Trials, .. more]);
        }
    }

    private static void WriteTerms(IEnumerable<Evaluation> evaluations, TextWriter output, ConsoleProgress progress)
    {
        foreach ((int index, Evaluation evaluation) in evaluations.Index())
        {
            // The header waits for the first result, so that bad input prints nothing.
            progress.Clear();
            if (index == 0)
                output.WriteRow(["drop", "receiver", "instant", "cell", "user", .. SinrTerms.Names, "sinr", "se"]);
            foreach (TermsRow row in evaluation.Rows)
                output.WriteRow([row.Drop, row.Receiver, row.Instant, row.Cell, row.User, .. row.Terms.ToArray(), row.Terms.Sinr, row.Terms.Se]);
            output.Flush();
        }
    }

    private void Run(ParseResult parsed)
    {
        using var progress = new ConsoleProgress(parsed);
        if (parsed.GetValue(summary))
            WriteSummary(DropByDrop(parsed, progress), parsed.InvocationConfiguration.Output, progress, parsed.GetValue(powers) is not null);
        else
            WriteTerms(DropByDrop(parsed, progress), parsed.InvocationConfiguration.Output, progress);
    }

    private IEnumerable<Evaluation> DropByDrop(ParseResult parsed, ConsoleProgress progress)
    {
        Input source = input.Read(parsed);
        int count = parsed.GetValue(drops);
        var bias = new SamplingBias();
        EvaluationOptions options = model.Apply(parsed, new EvaluationOptions
        {
            Seed = source.Seed,
            Threads = source.Threads,
            Trials = parsed.GetValue(trials),
            Instants = parsed.ValueOf(instants),
            SampleMrc = parsed.GetValue(sampled),
            EveryInstant = parsed.GetValue(everyInstant),
            PooledBias = bias,
        });
        CommonOptions.NoteGenies(parsed, parsed.ValueOf(receivers));
        PhaseChoice choice = parsed.ValueOf(phases) with { Powers = parsed.GetValue(powers) };
        using var meter = new ProgressMeter("Evaluating", progress);
        for (int drop = 0; drop < count; drop++)
        {
            Network network = source.Network(drop);
            Guard.That(options.InstantsOf(network).Count == network.BlockLength - network.Roster.PilotLength || !parsed.GetValue(summary),
                $"--summary gives the SE of the whole block, which needs all instants. Leave out --instants or --summary.");
            if (!parsed.GetValue(summary))
                parsed.CheckFits(rows: (double)count * parsed.ValueOf(receivers).Length * options.InstantsOf(network).Count * network.Users);
            foreach (Evaluation evaluation in choice.Evaluate(
                network, options with { FirstDrop = drop }, parsed.ValueOf(receivers), part => meter.Advance(part / count)))
            {
                yield return evaluation;
            }
        }

        progress.Clear();
        bias.Warn();
    }
}
