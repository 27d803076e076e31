using IrsKit.Files;

namespace IrsKit;

public sealed partial record Scenario
{
    /// <summary>Reads a scenario file: flat JSON in any usual encoding, comments allowed. A missing key takes the paper's value.</summary>
    /// <exception cref="ArgumentException">The content is wrong. The message names the key, the value and what is allowed.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Scenario Load(string path) => FileFormat.Load(path, ScenarioFile.Read);

    /// <summary>Reads the text of a scenario file.</summary>
    /// <exception cref="ArgumentException">The content is wrong. The message names the key, the value and what is allowed.</exception>
    public static Scenario Parse(string json) => ScenarioFile.Read(JsonParser.Parse(json));

    /// <summary>A copy with one parameter changed by name, as <c>--set</c> does: <c>With("speedKmh", "144")</c>.</summary>
    /// <param name="key">A key of the scenario file, in any letter case.</param>
    /// <param name="value">Such as <c>2.5</c>, <c>ideal</c>, <c>rank-one</c> or <c>[3, 72]</c>.</param>
    /// <exception cref="ArgumentException">The key is unknown, or the value is not allowed for it.</exception>
    public Scenario With(string key, string value)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);
        ScenarioKey known = ScenarioFile.Key(key);
        return known.Set(this, ScenarioFile.Value(known, value));
    }

    /// <summary>The text of a scenario file with every key.</summary>
    /// <exception cref="ArgumentException">A parameter is out of range.</exception>
    public string ToJson()
    {
        Validate();
        return ScenarioFile.Write(this);
    }

    /// <summary>Writes <see cref="ToJson"/> to a file, whole or not at all, making its folder if need be.</summary>
    /// <exception cref="ArgumentException">A parameter is out of range.</exception>
    /// <exception cref="IOException">The file cannot be written. One that was there is unchanged.</exception>
    public void Save(string path) => AtomicFile.Write(path, ToJson());
}
