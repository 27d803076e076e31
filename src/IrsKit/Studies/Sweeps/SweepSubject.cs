using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>A key that a sweep varies. <paramref name="Spell"/> checks a typed value, and gives it as a file would spell it.</summary>
internal sealed record SweepKey(string Name, string Unit, Func<string, string> Spell);

/// <summary>What a sweep's grid is laid over, and again what each of its points is: a scenario, or a network.</summary>
internal abstract class SweepSubject
{
    public abstract int Cells { get; }

    public abstract int Users { get; }

    /// <summary>What tells it from another, for the message that refuses a folder.</summary>
    public abstract IEnumerable<(string Name, string Value)> Settings { get; }

    /// <summary>Its entry in sweep.json, and the earliest version of that format that has it.</summary>
    public abstract (string Key, string Json, int Version) Stored { get; }

    public Scenario AsScenario => (this as ScenarioSubject)?.Scenario
        ?? throw new InvalidOperationException("This sweep is of a network, which has no scenario. A point's settings are in Values.");

    public static SweepSubject Read(Field plan) =>
        plan.Find("network") is { } network ? NetworkSubject.ReadFrom(network) : new ScenarioSubject(ScenarioFile.ReadUnchecked(plan.Get("scenario")));

    public abstract SweepKey Key(string typed);

    public abstract SweepSubject With(string key, string value);

    /// <summary>Checks all the points of a grid laid over this.</summary>
    public abstract void Check(IEnumerable<SweepSubject> points);

    public abstract Network Drop(long seed, int drop);
}

internal sealed class ScenarioSubject(Scenario scenario) : SweepSubject
{
    public Scenario Scenario => scenario;

    public override int Cells => Scenario.Cells;

    public override int Users => Scenario.Cells * Scenario.UsersPerCell;

    public override IEnumerable<(string Name, string Value)> Settings =>
        [("what is varied", "a scenario"), .. Scenario.Parameters.Select(parameter => (parameter.Key, parameter.Value))];

    public override (string Key, string Json, int Version) Stored => ("scenario", ScenarioFile.Write(Scenario), 1);

    public override SweepKey Key(string typed)
    {
        ScenarioKey key = ScenarioFile.Key(typed);
        return new SweepKey(key.Name, key.Unit, text => ScenarioKey.Format(ScenarioFile.Value(key, text)));
    }

    public override SweepSubject With(string key, string value) => new ScenarioSubject(Scenario.With(key, value));

    public override void Check(IEnumerable<SweepSubject> points)
    {
        foreach (ScenarioSubject point in points.Cast<ScenarioSubject>())
            point.Scenario.Validate();
    }

    public override Network Drop(long seed, int drop) => Scenario.Drop(seed, drop).Network;
}
