using System.CommandLine;

namespace IrsKit.Cli;

/// <summary><c>irskit powers</c>: prints a network file with optimized data powers.</summary>
internal sealed class PowersCommand : ICommand
{
    private readonly InputOptions input = new();
    private readonly Option<Choice<Goal>> goal = CommonOptions.Goal();
    private readonly Option<double[]> weights = CommonOptions.Weights();

    private readonly Option<Choice<Receiver>> receiver = CommonOptions.Chosen(
        "--receiver", "R", "Whose SE to raise: any receiver that evaluate takes.", "mrc", Receiver.Parse);

    private readonly Option<int> rounds = CommonOptions.Whole(
        "--rounds", "N", "The most rounds of choosing the powers and designing the combiners for them.", new PowerOptions().MaxRounds, 0, PowerOptions.MostRounds);

    private readonly Option<int> trials = CommonOptions.Whole(
        "--trials", "N", "Channel draws to fit the powers to, and as many others to score them.", new PowerOptions().Trials, 1, Limits.Trials);

    public Command Create()
    {
        var command = new Command("powers", "Print the network file with optimized uplink data powers, none above those it has.")
        {
            goal, receiver, weights, rounds, trials,
        };
        command.SetAction(Run);
        return input.AddTo(command).SavingNetwork();
    }

    private int Run(ParseResult parsed)
    {
        Input source = input.Read(parsed, optimizes: true);
        Network start = source.Network();
        using var searching = new Searching(parsed, start);
        PowerResult best = searching.Told(start.OptimizePowers(new PowerOptions
        {
            Goal = parsed.ValueOf(goal),
            Receiver = parsed.ValueOf(receiver),
            Weights = parsed.GetValue(weights) is [_, ..] given ? given : null,
            MaxRounds = parsed.GetValue(rounds),
            Trials = parsed.GetValue(trials),
            Seed = source.Seed,
            Threads = source.Threads,
            Progress = searching.Progress,
            Cancellation = searching.Cancellation,
        }));
        return searching.Print(best.Network, best.Stop);
    }
}
