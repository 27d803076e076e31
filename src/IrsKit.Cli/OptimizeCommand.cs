using System.CommandLine;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary><c>irskit optimize</c>: prints a network file with optimized phases.</summary>
internal sealed class OptimizeCommand : ICommand
{
    private readonly InputOptions input = new();

    private readonly Option<Choice<PhaseMethod>> method = CommonOptions.Chosen(
        "--method",
        "auto|mm|lbfgs|adam",
        "mm is the paper's Algorithm 1. auto takes adam on a large network for a receiver other than mrc, and else lbfgs.",
        "auto",
        text => text.Trim().ToUpperInvariant() switch
        {
            "MM" => PhaseMethod.Mm,
            "LBFGS" or "L-BFGS" => PhaseMethod.Lbfgs,
            "ADAM" => PhaseMethod.Adam,
            "AUTO" => PhaseMethod.Auto,
            _ => throw Guard.Bad($"--method is {Typed.Excerpt(text)}, but must be auto, mm, lbfgs or adam."),
        });

    private readonly Option<Choice<Receiver>> receiver = CommonOptions.Chosen(
        "--receiver", "R", $"Whose SE to raise: {string.Join(", ", PhaseOptions.Supported)}.", "mrc", Receiver.Parse);

    private readonly Option<int?> iterations =
        Optional("--iterations", "N", "The most steps from each start. [default: 60 for mrc, else 30; 34 for adam]", 0, PhaseOptions.MostIterations);

    private readonly Option<double> tolerance = CommonOptions.Parsed(
        "--tolerance", "EPS", "Stop once a step moves the vector of coefficients by less.", "0.001", text => Typed.Number("--tolerance", text));

    private readonly Option<int> trials = CommonOptions.Whole(
        "--trials", "N", "The fixed channel draws, for receivers other than mrc.", new PhaseOptions().Trials, 1, PhaseOptions.MostTrials);

    private readonly Option<Choice<Goal>> goal = CommonOptions.Goal();
    private readonly Option<double[]> weights = CommonOptions.Weights();

    private readonly Option<int?> starts = Optional(
        "--starts", "N", "How many points to climb from. [default: up to 32 on a small network; 1 for mm]", 1, PhaseOptions.MostStarts);

    private readonly Option<bool> powers = new("--with-powers") { Description = "Choose the data powers too, none above those of the file." };

    private readonly Option<int?> bits = Optional(
        "--bits", "B", "Then round to phase shifters with 2^B levels, and refine. [default: continuous]", 1, PhaseOptimizer.MostBits);

    public Command Create()
    {
        var command = new Command("optimize", "Print the network file with phases optimized for the uplink, starting from those it has.")
        {
            method, receiver, goal, starts, powers, iterations, tolerance, trials, weights, bits,
        };
        command.SetAction(Run);
        return input.AddTo(command).SavingNetwork();
    }

    private static Option<int?> Optional(string name, string helpName, string description, int least, int most) =>
        CommonOptions.Parsed<int?>(name, helpName, description, null, text => CommonOptions.WholeNumber(name, text, least, most));

    private int Run(ParseResult parsed)
    {
        Input source = input.Read(parsed, optimizes: true);
        Network start = source.Network();
        using var searching = new Searching(parsed, start);
        var options = new PhaseOptions
        {
            Method = parsed.ValueOf(method),
            Receiver = parsed.ValueOf(receiver),
            Goal = parsed.ValueOf(goal),
            Starts = parsed.GetValue(starts),
            MaxIterations = parsed.GetValue(iterations),
            Tolerance = parsed.GetValue(tolerance),
            Trials = parsed.GetValue(trials),
            Weights = parsed.GetValue(weights) is [_, ..] given ? given : null,
            Seed = source.Seed,
            Threads = source.Threads,
            Progress = searching.Progress,
            Cancellation = searching.Cancellation,
        };
        (Network Network, StopReason Stop) Phases(PhaseResult result, string stage = "") => (searching.Told(result, stage).Network, result.Stop);
        (Network Network, StopReason Stop) Powers(PowerResult result, string stage = "") => (searching.Told(result, stage).Network, result.Stop);

        (Network best, StopReason stop) = parsed.GetValue(powers) ? Powers(start.OptimizePhasesAndPowers(options)) : Phases(start.OptimizePhases(options));
        if (parsed.GetValue(bits) is int resolution)
        {
            (best, stop) = Phases(best.RefinePhases(resolution, options), "After rounding. ");
            if (parsed.GetValue(powers) && stop != StopReason.Cancelled)
                (best, stop) = Powers(PowerControl.Again(best, start.DataPowerW, PowerOptions.Like(options)), "Powers for those phases. ");
        }

        return searching.Print(best, stop);
    }
}
