using System.CommandLine;
using IrsKit.Arrays;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary>FILE, <c>--set</c>, <c>--seed</c> and <c>--threads</c>, which every verb that computes takes.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> file = new("FILE") { Description = "A scenario or a network file (JSON, or a saved .mat or .npz), or - for standard input." };

    private readonly Option<string[]> set = new("--set")
    {
        Description = "Change a key of the scenario or network, such as adcBits=2. May be repeated.",
        HelpName = "KEY=VALUE",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<long> seed = CommonOptions.Whole("--seed", "S", "Decides the drops and the trials.", 1, long.MinValue, long.MaxValue);

    private readonly Option<int> threads = CommonOptions.Whole(
        "--threads", "N", "How many cores to use. The results do not depend on it.", Environment.ProcessorCount, 1, Limits.Threads);

    /// <summary>Adds the argument and the options to a verb, and returns the verb.</summary>
    public Command AddTo(Command command)
    {
        command.Arguments.Add(file);
        foreach (Option option in new Option[] { set, seed, threads })
            command.Options.Add(option);
        return command;
    }

    /// <summary>Loads the file and applies the changes. The verb's outputs are checked here too, before its work.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="optimizes">Whether the verb gives a better form of its network, which may then be saved over it.</param>
    public Input Read(ParseResult parsed, bool optimizes = false)
    {
        string path = parsed.GetRequiredValue(file);
        Guard.That(path is "-" or not ['-', ..] || File.Exists(path), $"There is no option or file {path}. Add --help for the usage.");
        Guard.That(path == "-" || Path.Exists(path), $"There is no file {path}.");
        object content = Load(path);
        parsed.CheckOutputs([path], mayReplace: optimizes && content is Network);
        (string Key, string Value)[] changes = [.. (parsed.GetValue(set) ?? []).Select(change => Typed.Assignment(change, "--set KEY=VALUE"))];

        // Slips are looked for after the changes, which may mend them.
        content = content is Network network
            ? NetworkKey.Apply(network, [.. changes.Select(change => (NetworkKey.Named(change.Key), change.Value))], known: [])
            : changes.Aggregate((Scenario)content, (scenario, change) => scenario.With(change.Key, change.Value));
        return new Input(content, parsed.GetValue(seed), parsed.GetValue(threads));
    }

    private static object Load(string path)
    {
        Guard.That(!Directory.Exists(path), $"{path} is a folder, but must be a scenario or a network file.");
        string name = path == "-" ? "standard input" : path;
        using Stream stream = path == "-" ? Console.OpenStandardInput() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return FileFormat.Load<object>(name, stream, root => NetworkReader.IsNetwork(root) ? NetworkReader.Read(root) : ScenarioFile.ReadUnchecked(root), head =>
        {
            using var source = ArraySource.Open(name, stream, head);
            return CompactNetwork.Read(source);
        });
    }
}
