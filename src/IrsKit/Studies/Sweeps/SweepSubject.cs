using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>What a side of the grid acts on.</summary>
internal enum Changes
{
    Key,
    Scenario,
    Layout,
    Network,
}

/// <summary>A key that a sweep varies. <paramref name="Spell"/> checks a typed value, and gives it as a file would spell it.</summary>
internal sealed record SweepKey(string Name, string Unit, Func<string, string> Spell)
{
    public Changes Changes { get; init; }

    /// <summary>Makes the point of a value, for an option or a variable of the user's own. The latter has none in a stored sweep.</summary>
    public Func<SweepSubject, string, SweepSubject>? Function { get; init; }
}

/// <summary>What a sweep's grid is laid over, and again what each of its points is: a scenario, or a network.</summary>
internal abstract record SweepSubject
{
    /// <summary>Before any function of the user's changes the layout or the network, as is <see cref="Users"/>.</summary>
    public abstract int Cells { get; }

    public abstract int Users { get; }

    public virtual bool HasOwnCode => false;

    /// <summary>What tells it from another, for the message that refuses a folder.</summary>
    public abstract IEnumerable<(string Name, string Value)> Settings { get; }

    /// <summary>Its entries in sweep.json, each with the earliest version of that format that has it.</summary>
    public abstract IEnumerable<(string Key, string Json, int Version)> Stored { get; }

    /// <summary>The user's functions of the network, which act on what <see cref="Drop"/> gives.</summary>
    public IReadOnlyList<Func<Network, Network>> Functions { get; private init; } = [];

    /// <summary>From the sweep's options to this point's.</summary>
    public Func<EvaluationOptions, EvaluationOptions> Options { get; private init; } = options => options;

    public Scenario AsScenario => (this as ScenarioSubject)?.Scenario
        ?? throw new InvalidOperationException("This sweep is of a network, which has no scenario. A point's settings are in Values.");

    public static SweepSubject Read(Field plan) =>
        plan.Find("network") is { } network ? NetworkSubject.ReadFrom(network) : ScenarioSubject.ReadFrom(plan);

    public abstract SweepKey Key(string typed);

    public abstract SweepSubject With(string key, string value);

    public virtual SweepSubject WithScenario(Func<Scenario, Scenario> change) => throw NoGeometry("scenario");

    public virtual SweepSubject WithLayout(Func<SitePlan, SitePlan> change) => throw NoGeometry("layout");

    public SweepSubject WithNetwork(Func<Network, Network> change) => this with { Functions = [.. Functions, change] };

    public SweepSubject WithOption(Func<EvaluationOptions, EvaluationOptions> change) => this with { Options = options => change(Options(options)) };

    /// <summary>Checks all the points of a grid laid over this.</summary>
    public abstract void Check(IEnumerable<SweepSubject> points);

    /// <summary>Equal for points whose drops have the same links, before any function of the user's.</summary>
    public virtual object? LinkSettings => null;

    /// <summary>A drop's network. <paramref name="last"/> is the drop that was made before, whose links may serve again.</summary>
    public abstract Network Drop(long seed, int drop, ref Drop? last);

    private static ArgumentException NoGeometry(string what) =>
        Guard.Bad($"This sweep is of a network, which has no {what} to vary. Use Vary.Network, or sweep a scenario.");
}
