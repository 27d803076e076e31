using System.Globalization;
using System.Reflection;
using IrsKit.Files;

namespace IrsKit;

/// <summary>Makes a property of <see cref="Scenario"/> a key. Files, the command line, sweeps, checks, the schema and the tables all follow from it.</summary>
/// <param name="origin">Where the default comes from.</param>
/// <param name="meaning">What it sets, with the paper's symbol.</param>
/// <param name="least">The least number allowed.</param>
/// <param name="most">The greatest.</param>
/// <param name="unit">Empty for counts, fractions and choices.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KeyAttribute(Origin origin, string meaning, double least = 0, double most = 0, string unit = "") : Attribute
{
    /// <summary>The first version of the scenario file that has it.</summary>
    public int Since { get; init; } = 1;

    /// <summary>Whether a drop's links and X are the same for all its values, so that the points of a sweep can share them.</summary>
    public bool KeepsLinks { get; init; }

    public ScenarioKey For(PropertyInfo property) => new(property, unit, origin, least, most, meaning, Since) { KeepsLinks = KeepsLinks };
}

/// <summary>One key of a scenario. Its value is an int, a double, a bool, <see cref="Bits"/>, <see cref="Speeds"/>, <see cref="Points"/> or an enum.</summary>
internal sealed record ScenarioKey(PropertyInfo Property, string Unit, Origin Origin, double Least, double Most, string Meaning, int Since)
{
    /// <summary>In the order of their declarations.</summary>
    public static IReadOnlyList<ScenarioKey> All { get; } =
    [
        .. from property in typeof(Scenario).GetProperties()
           orderby property.MetadataToken
           from key in property.GetCustomAttributes<KeyAttribute>()
           select key.For(property),
    ];

    public string Name { get; } = char.ToLowerInvariant(Property.Name[0]) + Property.Name[1..];

    public bool KeepsLinks { get; init; }

    public object? Get(Scenario scenario) => Property.GetValue(scenario);

    public bool IsChangedIn(Scenario scenario) => !Equals(Get(scenario), Get(Scenario.Paper));

    public Scenario Set(Scenario scenario, object? value)
    {
        Scenario copy = scenario with { };
        Property.SetValue(copy, value);
        return copy;
    }

    /// <summary>The type of the value, when there is one.</summary>
    public Type Type => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    /// <summary>Whether it may be null, written auto, to follow from the other keys.</summary>
    public bool IsOptional => Get(Scenario.Paper) is null;

    /// <summary>What may be typed, for messages and the manual.</summary>
    public string Allowed => (Type switch
    {
        _ when Type == typeof(int) => $"a whole number {Range}",
        _ when Type == typeof(bool) => "true or false",
        _ when Type == typeof(Bits) => $"a whole number {Range}, or \"ideal\"",
        _ when Type == typeof(Speeds) => $"a number {Range}, or a list in brackets with one per UE",
        _ when Type == typeof(double) => IsFraction ? "a fraction from 0 to below 1" : $"a number {Range}",
        { IsEnum: true } => $"one of {string.Join(", ", Enum.GetValues(Type).Cast<Enum>().Select(Typed.Word))}",
        _ => $"a list of points such as [[125, 0], [60, 40]], with numbers {Range}",
    }) + (IsOptional ? ", or \"auto\"" : "");

    public bool IsFraction => Name.EndsWith("Evm", StringComparison.Ordinal);

    private string Range => FormattableString.Invariant($"from {Least} to {Most}");

    /// <summary>A value as it is typed in a file or on the command line.</summary>
    public static string Format(object? value) => value switch
    {
        null => "auto",
        bool truth => truth ? "true" : "false",
        Enum choice => Typed.Word(choice),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    public Parameter Describe(Scenario scenario) =>
        new(Name, Format(Get(scenario)), Unit, IsChangedIn(scenario) ? Origin.Changed : Origin, Meaning);

    /// <summary>Checks what can be checked without the other keys.</summary>
    public void Check(object? value)
    {
        switch (value)
        {
            case null when !IsOptional:
                throw Guard.Bad($"{Name} is null, but needs a value.");
            case double number when IsFraction:
                Guard.Evm(Name, number);
                break;
            case double number when !(number >= Least && number <= Most):
                Guard.InRange(Name, number, Least, Most, ScenarioSlips.Hint(Name, number));
                break;
            case int count:
                Guard.InRange(Name, count, Least, Most);
                break;
            case Speeds or Points:
                foreach (double number in value as Speeds ?? ((Points)value).SelectMany(point => new[] { point.X, point.Y }))
                    Guard.InRange(Name, number, Least, Most);
                break;
            case Enum choice when !Enum.IsDefined(choice.GetType(), choice):
                throw Guard.Bad($"{Name} is {choice}, but must be one of {string.Join(", ", Enum.GetNames(choice.GetType()))}.");
        }
    }
}
