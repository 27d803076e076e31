using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit.Cli;

/// <summary>Options that several verbs take. A wrong value gets a message that names the option, the value and what is allowed.</summary>
internal static class CommonOptions
{
    public static Option<Choice<Receiver[]>> Receivers(string fallback = "mrc,du-mmse,daa-mmse") => Chosen(
        "--receivers", "a,b", $"Any of {Receiver.Choices}.", fallback,
        text => Typed.List(text.TrimEnd(',', ' ')).Select(Receiver.Parse).DistinctBy(receiver => receiver.Name).ToArray());

    /// <summary>A table has only a receiver's name, so this says on standard error which of them cannot exist.</summary>
    public static void NoteGenies(ParseResult parsed, IEnumerable<Receiver> receivers)
    {
        foreach (Receiver genie in receivers.Where(receiver => receiver.Steps.IsGenie))
            parsed.InvocationConfiguration.Error.WriteLine($"note: {genie} is told the true channel, so no BS can build it.");
    }

    /// <summary>The value is null for all instants.</summary>
    public static Option<Choice<int[]?>> Instants(string fallback = "all") => Chosen(
        "--instants", "all|6,50", "The data instants, from the first after the pilots to blockLength.", fallback,
        text => text.Trim().Equals("all", StringComparison.OrdinalIgnoreCase)
            ? null
            : Typed.List(text.TrimEnd(',', ' ')).Select(item => WholeNumber("An instant", item, 1, Limits.BlockLength)).ToArray());

    public static Option<Choice<PhaseChoice>> Phases() => Chosen(
        "--phases", "given|random|zero|mm|lbfgs",
        "The IRS phases: the file's own, random, all 0, Algorithm 1's, or for each receiver its own by L-BFGS.", "given", PhaseChoice.Parse);

    public static Option<string> Powers() => Parsed(
        "--powers", "full|fractional|sum|max-min|fair",
        "The data powers: the file's own, fractional power control, or for each receiver the best for a goal. The summary then shows the weakest UE too.",
        null, PhaseChoice.ParsePowers);

    public static Option<Choice<Goal>> Goal() => Chosen(
        "--goal", string.Join('|', Goals.Names), "What to raise: the sum of the UEs' SE, the least, or the sum of their logarithms.", "sum", Goals.Parse);

    public static Option<double[]> Weights() => Parsed(
        "--weights", "w1,w2", "Each UE's weight in the goal, in the order of the file. [default: 1 each]", null,
        text => Typed.List(text).Select(item => Typed.Number("A weight", item)).ToArray());

    public static Option<int> Trials(int fallback = 500) => Whole("--trials", "N", "Channel draws per drop and BS.", fallback, 1, Limits.Trials);

    public static Option<int> Drops(int fallback, string description) => Whole("--drops", "N", description, fallback, 1, Limits.Drops);

    public static Option<T> Whole<T>(string name, string helpName, string description, T fallback, T least, T most)
        where T : IBinaryInteger<T> =>
        Parsed(name, helpName, description, fallback.ToString(null, CultureInfo.InvariantCulture), text => WholeNumber(name, text, least, most));

    /// <summary>
    /// As <see cref="Parsed"/>, for a value that may be null or that the help could not show. Read it with <see cref="ValueOf"/>.
    /// </summary>
    public static Option<Choice<T>> Chosen<T>(string name, string helpName, string description, string fallback, Func<string, T> parse) =>
        Parsed(name, helpName, description, fallback, text => new Choice<T>(text, parse(text)));

    public static T ValueOf<T>(this ParseResult parsed, Option<Choice<T>> option) => parsed.GetRequiredValue(option).Value;

    /// <summary>
    /// An option whose text, or else the fallback, goes through a function that throws <see cref="ArgumentException"/> if it is wrong.
    /// </summary>
    public static Option<T> Parsed<T>(string name, string helpName, string description, string? fallback, Func<string, T> parse)
    {
        T? Parse(ArgumentResult result)
        {
            try
            {
                return parse(result.Tokens is [.., var last] ? last.Value : fallback!);
            }
            catch (ArgumentException problem)
            {
                result.AddError(problem.Message);
                return default;
            }
        }

        var option = new Option<T>(name) { Description = description, HelpName = helpName, Arity = ArgumentArity.ExactlyOne };
        option.CustomParser = Parse;
        if (fallback is not null)
            option.DefaultValueFactory = result => Parse(result)!;
        return option;
    }

    public static T WholeNumber<T>(string name, string text, T least, T most)
        where T : IBinaryInteger<T>
    {
        // An exponent is allowed, as in 1e4, but a point is not: 1.000 may mean a thousand.
        const NumberStyles Style = NumberStyles.Integer | NumberStyles.AllowExponent;
        if (T.TryParse(text, Style, CultureInfo.InvariantCulture, out T? value) && value >= least && value <= most)
            return value;
        string shown = text.Length == 0 ? "empty" : Typed.Excerpt(text);
        throw Guard.Bad($"{name} is {shown}, but must be a whole number from {least} to {most}, without separators.");
    }
}

/// <summary>An option's value, which shows as it was typed.</summary>
internal sealed record Choice<T>(string Text, T Value)
{
    public override string ToString() => Text;
}
