using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using IrsKit.Sweeps;
using static System.FormattableString;

namespace IrsKit.Notebooks;

public static partial class Studies
{
    /// <summary>How far a value may be from the stored one. It allows for the stored digits, and for another processor's rounding.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>What this process has computed at full quality, so that notebooks which share a study compute it once.</summary>
    private static readonly ConcurrentDictionary<string, StrongBox<SweepResult>> Computed = [];

    /// <summary>
    /// A sweep whose drops are kept in data/figures/drops/NAME.json.gz, so that a quick run and a full one give the same numbers.
    /// Quick quality computes one drop in a hundred again, at least one, and reads the rest if those agree. Where the first side of the
    /// grid is a list of a key's values, it checks only the first of them. If the drops disagree, or if the settings differ, it computes
    /// afresh with a tenth of the drops, unless their number was changed too. It says which it did.
    /// Full quality computes all drops, and <c>irskit run --refresh</c> then stores them.
    /// </summary>
    /// <param name="name">The file's name without extension.</param>
    /// <param name="quality">The notebook's.</param>
    /// <param name="scenario">See <see cref="Scenario.Sweep(SweepOptions, Vary[])"/>.</param>
    /// <param name="options">With the drops of full quality.</param>
    /// <param name="vary">The sides of the grid.</param>
    public static SweepResult StoredSweep(string name, Quality quality, Scenario scenario, SweepOptions options, params Vary[] vary)
    {
        Recording.CheckName(name);
        ArgumentNullException.ThrowIfNull(quality);
        var study = new SweepDefinition(scenario, options, vary);
        if (quality.IsFull)
            return InFull(name, study, vary);

        SweepResult? stored = StoredDrops(name);
        string[] differences = stored is null ? ["no drops are stored under that name"] : [.. study.DifferencesFrom(stored)];
        if (stored is not null && differences is [])
        {
            SweepCheck check = SpotCheck(study, vary, stored, (stored.Drops + 99) / 100);
            if (check.Agrees)
            {
                Tell(name, $"read {stored.Drops} stored drops. A spot check on {check.Drops} of them, computed again, agrees.");
                return stored;
            }
            Warnings.Raise($"The stored drops of {name} are not used. {check.Disagreement}");
            differences = ["the code no longer gives the stored drops"];
        }

        int asked = options.MostDrops;
        int drops = stored is not null && asked != stored.Drops ? asked : Math.Min(asked, Math.Max(4, asked / 10));
        SweepResult fresh = scenario.Sweep(options with { Drops = drops }, vary);
        string more = drops < asked ? Invariant($" Full quality takes {asked}.") : "";
        Tell(name, $"computed afresh with **{fresh.Drops} drops**, since {MarkdownText.InCell(string.Join("; ", differences))}.{more}");
        return fresh;
    }

    private static SweepResult InFull(string name, SweepDefinition study, Vary[] vary)
    {
        StrongBox<SweepResult> shared = Computed.GetOrAdd(name, _ => new());
        lock (shared)
        {
            if (shared.Value is not { } done || study.DifferencesFrom(done) is not [] || !SpotCheck(study, vary, done, 1).Agrees)
                shared.Value = AsStored(study.Run());
            Recording.NoteDrops(name, shared.Value);
            return shared.Value;
        }
    }

    /// <summary>The settings are known to be the same, so one value of a key is enough. Any function is tried in all its cases.</summary>
    private static SweepCheck SpotCheck(SweepDefinition study, Vary[] vary, SweepResult stored, int drops)
    {
        if (study.Plan.Axes is not [{ Keys: [{ Changes: Changes.Key }, ..] } side, ..])
            return study.Check(stored, drops, Tolerance);

        // The first side changes slowest, so the points of its first value come first.
        var part = new SweepDefinition(study.Plan.Subject, study.Options, [$"{side.Name}={side.Values[0]}", .. vary[1..]]);
        int points = part.Plan.Points.Count;
        SweepDrop Cut(SweepDrop drop) =>
            new(drop.Cells[..points], drop.UserSe[..points], drop.Measures.ToDictionary(one => one.Key, one => one.Value[..points]));
        var same = new SweepResult(part.Plan, stored.Receivers, [.. stored.Values.Take(drops).Select(Cut)], stored.Digits);
        return part.Check(same, drops, Tolerance);
    }

    /// <summary>Rounded as its file will be, so that a later quick run shows the very same digits.</summary>
    private static SweepResult AsStored(SweepResult sweep)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("irskit-");
        try
        {
            string path = Path.Combine(folder.FullName, "drops.json");
            sweep.Save(path, digits: 5);
            return SweepResult.Load(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static SweepResult? StoredDrops(string name)
    {
        try
        {
            return SweepResult.Load(Notebook.DataFile(Recording.DropsFile(name)));
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private static void Tell(string name, FormattableString what) => Notebook.Say($"*Study* `{name}`: {Invariant(what)}");
}
