using System.CommandLine;
using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit.Cli;

/// <summary><c>irskit evaluate</c>: prints the terms table or its summary, holding one drop at a time.</summary>
internal sealed class EvaluateCommand : ICommand
{
    private readonly InputOptions input = new();
    private readonly Option<Choice<Receiver[]>> receivers = CommonOptions.Receivers();
    private readonly Option<Choice<int[]?>> instants = CommonOptions.Instants();
    private readonly Option<int> trials = CommonOptions.Trials();
    private readonly Option<int> drops = CommonOptions.Drops(1, "How many drops. For a network file, each is the same statistics with new trials.");
    private readonly Option<bool> summary = new("--summary") { Description = "Print only each receiver's sum SE per cell, with its 95% interval." };
    private readonly Option<bool> sampled = new("--sampled") { Description = "Sample mrc too, where it otherwise has its closed form." };
    private readonly Option<bool> everyInstant = new("--every-instant") { Description = "Design daa-mmse at every instant, without interpolation." };

    public Command Create()
    {
        var command = new Command("evaluate", "Print the ten SINR terms and the SE of every UE and instant, as CSV.")
        {
            receivers, instants, trials, drops, summary, sampled, everyInstant,
        };
        command.SetAction(Run);
        return input.AddTo(command);
    }

    private void Run(ParseResult parsed)
    {
        using var progress = new ConsoleProgress(parsed);
        TextWriter output = parsed.InvocationConfiguration.Output;
        IEnumerable<Evaluation> evaluations = DropByDrop(parsed, progress);
        if (parsed.GetValue(summary))
        {
            Receiver[] chosen = parsed.ValueOf(receivers);
            double[][] sums = [.. evaluations.Select(drop => Array.ConvertAll(chosen, receiver => drop.SumSeByDrop(receiver)[0]))];
            progress.Clear();
            output.WriteRow("receiver", "sumSePerCell", "halfWidth95", "drops", "trials");
            foreach ((int r, Receiver receiver) in chosen.Index())
            {
                var mean = MeanInterval.Of(sums.Select(drop => drop[r]));
                output.WriteRow(receiver.Name, mean.Mean, mean.HalfWidth95, mean.Count, parsed.GetValue(trials));
            }

            return;
        }

        foreach (Evaluation drop in evaluations)
        {
            progress.Clear();
            if (drop.Options.FirstDrop == 0)
                output.WriteRow(["drop", "receiver", "instant", "cell", "user", .. SinrTerms.Names, "sinr", "se"]);
            foreach (TermsRow row in drop.Rows)
                output.WriteRow([row.Drop, row.Receiver, row.Instant, row.Cell, row.User, .. row.Terms.ToArray(), row.Terms.Sinr, row.Terms.Se]);
            output.Flush();
        }
    }

    private IEnumerable<Evaluation> DropByDrop(ParseResult parsed, ConsoleProgress progress)
    {
        Input source = input.Read(parsed);
        int count = parsed.GetValue(drops);
        var options = new EvaluationOptions
        {
            Seed = source.Seed,
            Threads = source.Threads,
            Trials = parsed.GetValue(trials),
            Instants = parsed.ValueOf(instants),
            SampleMrc = parsed.GetValue(sampled),
            EveryInstant = parsed.GetValue(everyInstant),
        };
        using var meter = new ProgressMeter("Evaluating", progress);
        for (int drop = 0; drop < count; drop++)
        {
            Network network = source.Network(drop);
            Guard.That(!parsed.GetValue(summary) || options.InstantsOf(network).Count == network.BlockLength - network.UsersPerCell,
                $"--summary gives the SE of the whole block, which needs all instants. Leave out --instants or --summary.");
            yield return network.Evaluate(options with { FirstDrop = drop, Progress = new ProgressPart(meter.Advance, 1.0 / count) }, parsed.ValueOf(receivers));
        }
    }
}
