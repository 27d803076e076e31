using System.CommandLine;
using IrsKit.Arrays;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary><c>--save</c>, with which a verb's network or table goes to a file instead of standard output, also as .mat or .npz.</summary>
internal static class Saving
{
    private const string Save = "--save", SavePhases = "--save-phases", TableHelp = "FILE.csv|.mat|.npz";

    /// <summary>For a verb that ends in <see cref="Print"/>.</summary>
    public static Command SavingNetwork(this Command command)
    {
        command.Options.Add(PathOption(Save, "FILE.json|.mat|.npz", "Write the network to this file instead. As .mat or .npz it is compact."));
        command.Options.Add(PathOption(SavePhases, "FILE.mat|.npz", "Also write the phases alone to this file."));
        return command;
    }

    /// <summary>For a verb that prints CSV. It needs to do nothing else: <see cref="Program"/> passes its output on.</summary>
    public static Command SavingTable(this Command command)
    {
        command.Options.Add(PathOption(Save, TableHelp, "Write the table to this file instead. As .mat or .npz it has one variable per column."));
        return command;
    }

    /// <summary>What takes the verb's table, or null if that is standard output.</summary>
    public static TableFile? Table(ParseResult parsed) =>
        parsed.Action == parsed.CommandResult.Command.Action
        && parsed.CommandResult.Command.Options.Any(option => option is { Name: Save, HelpName: TableHelp })
        && parsed.PathOf(Save) is { } path
            ? new TableFile(path)
            : null;

    public static bool Saves(this ParseResult parsed) => Outputs(parsed).Any();

    /// <summary>Refuses an output that cannot be written, or that would replace an input or another output.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="inputs">The files that the verb reads. A - is standard input.</param>
    /// <param name="mayReplace">Whether --save may name the input, which is then a network that gives way to its optimized form.</param>
    public static void CheckOutputs(this ParseResult parsed, IEnumerable<string> inputs, bool mayReplace = false)
    {
        foreach ((string option, string path) in Outputs(parsed))
        {
            AtomicFile.CheckWritable(path);
            parsed.CheckApart(option, path);
            foreach (string input in option == Save && mayReplace ? [] : inputs)
            {
                Guard.That(!AtomicFile.AreSame(path, input == "-" ? "/dev/stdin" : input),
                    $"{option} {path} would replace {(input == "-" ? "the file on standard input" : $"the input {input}")}. Choose another name.");
            }
        }
    }

    /// <summary>Refuses an output that is also this other one, or that lies on the way to it or, for a file, inside it.</summary>
    public static void CheckApart(this ParseResult parsed, string option, string other, bool isFolder = false)
    {
        static bool Within(string path, string outer) =>
            AtomicFile.AreSame(path, outer) || (Path.GetDirectoryName(AtomicFile.RealPath(path)) is { } folder && Within(folder, outer));
        foreach ((string name, string path) in Outputs(parsed).Where(output => output.Option != option))
        {
            Guard.That(!Within(other, path) && (isFolder || !Within(path, other)),
                $"{option} {other} and {name} {path} need the same place. Give each a name of its own.");
        }
    }

    /// <summary>Refuses to go on with a network that could not be saved as asked.</summary>
    public static void CheckFits(this ParseResult parsed, Network network)
    {
        Guard.That(parsed.PathOf(SavePhases) is null || network.Elements > 0, $"{SavePhases} needs an IRS, but the network has none.");
        if (parsed.PathOf(Save) is { } path && Variable.IsArrayFile(path))
            CompactNetwork.CheckSize(network, path);
    }

    /// <summary>Refuses to go on with a table that could not be saved as asked.</summary>
    public static void CheckFits(this ParseResult parsed, double rows)
    {
        if (parsed.PathOf(Save) is { } path)
            TableVariables.CheckRows(path, rows);
    }

    /// <summary>Prints a network file, or saves it where the options say.</summary>
    public static void Print(this ParseResult parsed, Network network)
    {
        parsed.CheckFits(network);
        if (parsed.PathOf(Save) is not { } path)
            network.Save(parsed.InvocationConfiguration.Output);
        else if (Variable.IsArrayFile(path))
            network.SaveArrays(path);
        else
            network.Save(path);
        if (parsed.PathOf(SavePhases) is { } phases)
            network.SavePhases(phases);
    }

    /// <summary>The files that the verb is asked to write: the values of all its options whose names start with --save.</summary>
    private static IEnumerable<(string Option, string Path)> Outputs(ParseResult parsed) =>
        from option in parsed.CommandResult.Command.Options.OfType<Option<string>>()
        where option.Name.StartsWith(Save, StringComparison.Ordinal) && parsed.GetValue(option) is not null
        select (option.Name, parsed.GetValue(option));

    private static string? PathOf(this ParseResult parsed, string option) =>
        Outputs(parsed).FirstOrDefault(output => output.Option == option).Path;

    /// <summary>An option that names a file to write. Its help lists the endings that are allowed, as in FILE.mat|.npz.</summary>
    public static Option<string> PathOption(string name, string helpName, string description) => CommonOptions.Parsed(name, helpName, description, null, path =>
    {
        string[] endings = helpName["FILE".Length..].Split('|');
        Guard.That(endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) && !Directory.Exists(path),
            $"{name} is {path}, but must name a file that ends in {string.Join(" or ", endings)}.");
        return path;
    });
}
