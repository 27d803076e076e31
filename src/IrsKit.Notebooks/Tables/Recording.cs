using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace IrsKit.Notebooks;

/// <summary>The names and the header lines of the files that notebooks record, and the drops that they have computed in full.</summary>
internal static class Recording
{
    private static readonly ConditionalWeakTable<BatchRun, object?> CutShort = [];
    private static readonly ConditionalWeakTable<BatchRun, Dictionary<string, SweepResult>> Drops = [];

    /// <summary>Where a study's drops are kept, from the data folder.</summary>
    public static string DropsFile(string name) => $"figures/drops/{name}.json.gz";

    /// <summary>Notes a study that the running notebook has computed in full.</summary>
    public static void NoteDrops(string name, SweepResult study)
    {
        if (BatchRun.Current is { } run)
            Drops.GetOrCreateValue(run)[name] = study;
    }

    /// <summary>Writes the studies that a notebook has computed in full to its project's data folder.</summary>
    public static void StoreDrops(BatchRun run, string root)
    {
        foreach (var (name, study) in Drops.GetOrCreateValue(run))
            study.Save(Path.Combine(root, "data", DropsFile(name)));
    }

    /// <summary>Notes that a search in the running notebook was stopped early, which all that it records from now on will say.</summary>
    public static void NoteCutShort()
    {
        if (BatchRun.Current is { } run)
            CutShort.AddOrUpdate(run, null);
    }

    public static void CheckName(string name)
    {
        if (name == "" || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
            throw new ArgumentException($"The name '{name}' may have only letters, digits, '-' and '_'.", nameof(name));
    }

    /// <summary>One "# key: value" line for each fact needed to repeat the run.</summary>
    public static string Header(Quality quality, object settings)
    {
        (string Key, string Value)[] facts =
        [
            ("format", "irskit-figure"), ("version", "1"),
            ("kit", typeof(Recording).Assembly.GetName().Version!.ToString(3)), ("quality", quality.ToString()),
            .. Flatten("", settings, 0),
        ];
        if (BatchRun.Current is { } run && CutShort.TryGetValue(run, out _))
            facts = [.. facts, ("cutShort", "a search was cancelled before this was recorded; the numbers may be from unfinished work")];

        // Without commas and line breaks, a spreadsheet sees each line as one cell of text.
        return string.Concat(facts.Select(fact => $"# {fact.Key}: {fact.Value.ReplaceLineEndings(" ").Replace(',', ';')}\n"));
    }

    private static IEnumerable<(string, string)> Flatten(string prefix, object settings, int depth) =>
        Frames.ColumnsOf(settings.GetType()).SelectMany(property => property.Read(settings) switch
        {
            null => [],
            Scenario scenario => scenario.Parameters.Select(parameter => ($"{prefix}{property.Name}.{parameter.Key}", parameter.Value)),
            EvaluationOptions options => Flatten($"{prefix}{property.Name}.", new
            {
                options.Seed,
                options.FirstDrop,
                options.Drops,
                options.Trials,
                options.Instants,
                options.SampleMrc,
                options.EveryInstant,
                Transformed = options.Transform is not null,
            }, depth + 1),
            var value when depth < 1 && value is not (IConvertible or IEnumerable or ValueType) =>
                Flatten($"{property.Name}.", value, depth + 1),
            var value => [(prefix + property.Name, Text(value))],
        });

    private static string Text(object? value) => value is IEnumerable items and not string
        ? string.Join(' ', items.Cast<object?>().Select(Text))
        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
