using System.CommandLine;
using IrsKit.Arrays;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary><c>irskit network</c>: prints one drop's statistics as a network file.</summary>
internal sealed class NetworkCommand : ICommand
{
    private readonly InputOptions input = new();

    private readonly Option<int> drop =
        CommonOptions.Whole("--drop", "N", "Which of the seed's drops, counted from 1 as evaluate does.", 1, 1, Limits.Drops);

    private readonly Option<string> positions = Saving.PathOption(
        "--save-positions", "FILE.csv|.mat|.npz", "Also write a table of where the BSs, surfaces and UEs stand.");

    public Command Create()
    {
        var command = new Command("network", "Print the network file of one of the seed's drops.") { drop, positions };
        command.SetAction(Run);
        return input.AddTo(command).SavingNetwork();
    }

    private static void SavePositions(SitePlan plan, string path)
    {
        using var table = new TableFile(path);
        table.WriteRow("kind", "number", "cell", "xM", "yM", "facingDeg");
        foreach ((int j, Placement station) in plan.Stations.Index())
            table.WriteRow("bs", j + 1, j + 1, station.X, station.Y, station.FacingDeg);
        foreach ((int i, (Placement surface, int cell)) in plan.Surfaces.Zip(plan.CellsOfSurfaces()).Index())
            table.WriteRow("irs", i + 1, cell + 1, surface.X, surface.Y, surface.FacingDeg);
        foreach ((int u, (Position user, int cell)) in plan.Users.Zip(plan.CellsOfUsers()).Index())
            table.WriteRow("user", u + 1, cell + 1, user.X, user.Y, null);
        table.Commit();
    }

    private void Run(ParseResult parsed)
    {
        Input source = input.Read(parsed);
        (int number, string? path) = (parsed.GetValue(drop), parsed.GetValue(positions));
        if (source.Scenario is not { } scenario)
        {
            Guard.That(number == 1, $"{drop.Name} {number} needs a scenario: a network file is one drop already.");
            Guard.That(path is null, $"{positions.Name} needs a scenario: a network file holds no positions.");
            parsed.Print(source.Network());
            return;
        }

        Drop chosen = scenario.Drop(source.Seed, number - 1);
        parsed.CheckFits(chosen.Network);

        // First, since a reader of the network may leave early.
        if (path is not null)
            SavePositions(chosen.SitePlan, path);
        parsed.Print(chosen.Network);
    }
}
