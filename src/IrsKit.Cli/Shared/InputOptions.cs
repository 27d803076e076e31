using System.CommandLine;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary>FILE, <c>--set</c>, <c>--seed</c> and <c>--threads</c>, which every verb that computes takes.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> file = new("FILE") { Description = "A scenario or a network file, or - for standard input." };

    private readonly Option<string[]> set = new("--set")
    {
        Description = "Change a key of the scenario, such as speedKmh=144. May be repeated.",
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

    /// <summary>Loads the file and applies the changes.</summary>
    public Input Read(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        Guard.That(path is "-" or not ['-', ..] || File.Exists(path), $"There is no option or file {path}. Add --help for the usage.");
        Guard.That(path == "-" || Path.Exists(path), $"There is no file {path}.");
        static object Either(Field root) => NetworkReader.IsNetwork(root) ? NetworkReader.Read(root) : ScenarioFile.ReadUnchecked(root);
        object content = path == "-" ? FileFormat.Load("standard input", Console.OpenStandardInput(), Either) : FileFormat.Load(path, Either);

        string[] changes = parsed.GetValue(set) ?? [];
        Guard.That(changes.Length == 0 || content is Scenario, $"--set changes a scenario, but {path} is a network file.");
        foreach (string change in changes)
        {
            (string key, string value) = Typed.Assignment(change, "--set KEY=VALUE");
            content = ((Scenario)content).With(key, value);
        }

        return new Input(content, parsed.GetValue(seed), parsed.GetValue(threads));
    }
}
