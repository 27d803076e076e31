using System.CommandLine;

namespace IrsKit.Cli;

/// <summary>
/// The options of <c>evaluate</c> and <c>sweep</c> that go beyond the paper:
/// several pilots, the downlink and few trials.
/// </summary>
internal sealed class ModelOptions
{
    private readonly Option<Choice<LinkDirection>> link = CommonOptions.Chosen(
        "--link", "uplink|downlink", "In the downlink each receiver's combiners are the precoders.", "uplink",
        text => text.Trim().ToUpperInvariant() switch
        {
            "UPLINK" => LinkDirection.Uplink,
            "DOWNLINK" => LinkDirection.Downlink,
            _ => throw Guard.Bad($"--link is {Files.Typed.Excerpt(text)}, but must be uplink or downlink."),
        });

    private readonly Option<double?> stationPower = CommonOptions.Parsed<double?>(
        "--station-power-dbm", "P", "In the downlink, each BS's power, split equally among its UEs. [default: each UE's own data power]", null,
        text => Files.Typed.Number("--station-power-dbm", text));

    private readonly Option<bool> unbiased = new("--unbiased")
    {
        Description = "Take out the bias of few trials. For a mean over many drops, 32 trials are then enough.",
    };

    public BlockOptions Blocks { get; } = new();

    /// <summary>Adds the options to a verb, and returns the verb.</summary>
    public Command AddTo(Command command)
    {
        foreach (Option option in new Option[] { unbiased, link, stationPower })
            command.Options.Add(option);
        return Blocks.AddTo(command);
    }

    /// <summary>The options of an evaluation, with these set as they were typed.</summary>
    public EvaluationOptions Apply(ParseResult parsed, EvaluationOptions options) => options with
    {
        Unbiased = parsed.GetValue(unbiased),
        Link = parsed.ValueOf(link),
        StationPowerDbm = parsed.GetValue(stationPower),
        PastPilots = Blocks.Read(parsed).Past,
        NextPilots = Blocks.Read(parsed).Next,
    };
}

/// <summary><c>--past-pilots</c> and <c>--next-pilots</c>.</summary>
internal sealed class BlockOptions
{
    private readonly Option<int> past = CommonOptions.Whole(
        "--past-pilots", "N", "Also use the pilots of so many earlier blocks. It needs aging=jakes.", 0, 0, PilotBlocks.Most);

    private readonly Option<int> next = CommonOptions.Whole(
        "--next-pilots", "N", "Also wait for the pilots of so many later blocks. It needs aging=jakes.", 0, 0, PilotBlocks.Most);

    /// <summary>Adds the options to a verb, and returns the verb.</summary>
    public Command AddTo(Command command)
    {
        command.Options.Add(past);
        command.Options.Add(next);
        return command;
    }

    public PilotBlocks Read(ParseResult parsed) => new(parsed.GetValue(past), parsed.GetValue(next));
}
