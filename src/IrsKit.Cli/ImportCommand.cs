using System.CommandLine;
using System.Text.RegularExpressions;
using IrsKit.Arrays;

namespace IrsKit.Cli;

/// <summary><c>irskit import</c>: prints a network file made from arrays, or lists the arrays.</summary>
internal sealed partial class ImportCommand : ICommand
{
    private readonly Argument<string[]> files = new("FILE") { Description = ".mat (v5 to v7.3), .npy, .npz or HDF5 files.", Arity = ArgumentArity.OneOrMore };

    private readonly Option<string[]> maps = new("--map")
    {
        Description = $"Which part of the network an array is, such as {ArrayMap.Example}. May be repeated. The parts are "
            + $"{string.Join(", ", ArrayMap.Parts.Keys)}. The axes, in the order of the array's shape, are "
            + $"{ArrayMap.NamesOf(ArrayMap.Parts.Values.SelectMany(axes => axes).Distinct().Order())}. Besides, {ArrayMap.MoreAxes} "
            + "With a * in ARRAY, one more axis runs over all variables that match.",
        HelpName = "PART=ARRAY:AXES",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> settings = new("--set")
    {
        Description = $"May be repeated. The noise power is needed. The keys are {string.Join(", ", ImportSettings.Keys)}.",
        HelpName = "KEY=VALUE",
        Arity = ArgumentArity.OneOrMore,
    };

    public Command Create()
    {
        var command = new Command("import", "Print a network file made from MATLAB or NumPy arrays. Without --map, list the arrays.") { files, maps, settings };
        command.SetAction(Run);
        return command.SavingNetwork();
    }

    /// <summary>A word for a shell: in double quotes if it needs any, since Windows knows those too, and else in bash's single ones.</summary>
    private static string Quoted(string word) =>
        PlainWord().IsMatch(word) ? word
        : !word.AsSpan().ContainsAny("\"$`!%") ? $"\"{Printable(word)}\""
        : $"'{Printable(word).Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    [GeneratedRegex(@"^[\w./:=,+-]+\z")]
    private static partial Regex PlainWord();

    private static void List(ArraySet arrays, string[] paths, TextWriter output)
    {
        (string File, string Path, Node Node)[] leaves = [.. arrays.List()];
        foreach (string file in paths.Distinct())
        {
            ArrayInfo[] infos = [.. leaves.Where(leaf => leaf.File == file).Select(leaf => ArrayInfo.Of(Printable(leaf.Path), leaf.Node))];
            output.WriteLine(infos.Length switch { 0 => $"{file} holds nothing.", ArraySet.MostListed => $"{file} starts with:", _ => $"{file} holds:" });
            int names = infos.Max(info => (int?)info.Name.Length) ?? 0, shapes = infos.Max(info => (int?)info.Shape.Length) ?? 0;
            foreach (ArrayInfo info in infos)
                output.WriteLine($"  {info.Name.PadRight(names)}  {info.Shape.PadRight(shapes)}  {info.Type}");
        }

        if (arrays.Sources is [ArraySource only] && CompactNetwork.IsIn(only))
        {
            output.WriteLine($"\nIt is a network already, which every verb takes:\n  irskit evaluate {Quoted(only.Name)} --summary");
            return;
        }

        (string Path, Numbers Array)[] numbers = [.. leaves.Where(leaf => leaf.Node is Numbers).Select(leaf => (leaf.Path, (Numbers)leaf.Node))];
        MapSuggestion guess = MapSuggestion.For(numbers, path => arrays.Get(path).Read())
            ?? throw Guard.Bad($"There is no array of numbers that can be read and could be a channel. {Unread(leaves.Select(leaf => (leaf.Path, leaf.Node)))}");
        output.WriteLine();
        output.WriteLine(guess.IsDoubtful ? Printable(guess.Reading) : $"This is a guess from the shapes. {Printable(guess.Reading)}");
        output.WriteLine(guess.IsDoubtful
            ? "Put a name in place of each ?, and check the part and the noise power:"
            : "Check the part, the name of each axis, and the noise power:");
        output.WriteLine($"  irskit import {string.Join(' ', paths.Select(Quoted))} --map {Quoted(guess.Map)} --set noisePowerDbm=-94 > mine.json");
        output.WriteLine("An axis is antenna, user, cell, bs or sample, which may repeat.");
        output.WriteLine($"Besides, {ArrayMap.MoreAxes}");
        if (numbers.FirstOrDefault(leaf => !leaf.Array.IsComplex && GainName().IsMatch(leaf.Path)).Path is { } gains)
            output.WriteLine($"If {Printable(gains)} holds gains that the channels lack, map them too, in dB, as direct.gainDb.");
    }

    private static string? Unread(IEnumerable<(string Path, Node Node)> leaves) =>
        (from leaf in leaves
         let other = leaf.Node as Unreadable
         where other is { Advice.Length: > 0 }
         select $"{Printable(leaf.Path)} holds {other.Kind}. {other.Advice}").FirstOrDefault();

    [GeneratedRegex("gain|loss|beta", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex GainName();

    private void Run(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(files);
        foreach (string path in paths.Where(path => !Path.Exists(path)))
            throw Guard.Bad($"There is no {(path.StartsWith('-') ? "option or " : "")}file {path}.");
        parsed.CheckOutputs(paths);
        using var arrays = ArraySet.Open(paths);
        if (parsed.GetValue(maps) is not [_, ..] && (parsed.GetValue(settings) is [_, ..] || parsed.Saves()))
            Warnings.Raise($"There is no --map, so the arrays are only listed, and --set and --save have no effect.");
        if (parsed.GetValue(maps) is [_, ..] given)
            parsed.Print(Import.FromArrays(arrays, given, parsed.GetValue(settings) ?? []));
        else
            List(arrays, paths, parsed.InvocationConfiguration.Output);
    }
}
