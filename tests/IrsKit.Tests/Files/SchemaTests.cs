using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace IrsKit.Tests.Files;

public class SchemaTests
{
    [Fact]
    public void The_schema_states_the_keys_that_the_kit_reads()
    {
        var properties = new JsonObject
        {
            ["$schema"] = new JsonObject { ["type"] = "string" },
            ["format"] = new JsonObject { ["const"] = IrsKit.Files.FileFormat.Scenario.Name },
            ["version"] = new JsonObject { ["const"] = IrsKit.Files.FileFormat.Scenario.Version },
        };
        JsonNode paper = JsonNode.Parse(Scenario.Paper.ToJson());
        foreach (ScenarioKey key in ScenarioKey.All)
        {
            JsonObject rule = Rule(key);
            rule.Insert(0, "description",
                $"{key.Meaning}{(key.Unit == "" ? "" : $" [{key.Unit}]")}. The default is {key.Origin.ToString().ToLowerInvariant()}.");
            rule["default"] = paper[key.Name].DeepClone();
            properties[key.Name] = rule;
        }

        var expected = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "IrsKit scenario",
            ["description"] = "A missing key takes the paper scenario's value.",
            ["allowComments"] = true,
            ["allowTrailingCommas"] = true,
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
        string draft = Path.Combine(AppContext.BaseDirectory, "scenario.schema.json");
        var style = new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        File.WriteAllText(draft, expected.ToJsonString(style) + "\n");
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(draft)),
                JsonNode.Parse(File.ReadAllText(Checkout.PathOf("data/scenario.schema.json")))),
            $"data/scenario.schema.json is out of date. Copy {draft} over it.");
    }

    [Fact]
    public void The_manual_lists_every_key() =>
        Assert.All(ScenarioKey.All, key => Assert.Contains($"`{key.Name}`", File.ReadAllText(Checkout.PathOf("docs/files.md"))));

    private static JsonObject Rule(ScenarioKey key)
    {
        JsonObject Range(string type) => new()
        {
            ["type"] = type,
            ["minimum"] = key.Least,
            [key.Name.EndsWith("Evm", StringComparison.Ordinal) ? "exclusiveMaximum" : "maximum"] = key.Most,
        };

        return key.Get(Scenario.Paper) switch
        {
            int => Range("integer"),
            Bits => new() { ["anyOf"] = new JsonArray(Range("integer"), new JsonObject { ["const"] = "ideal" }) },
            Speeds => new()
            {
                ["anyOf"] = new JsonArray(Range("number"), new JsonObject { ["type"] = "array", ["minItems"] = 1, ["items"] = Range("number") }),
            },
            Enum choice => new() { ["enum"] = new JsonArray([.. Enum.GetValues(choice.GetType()).Cast<object>().Select(ScenarioKey.Format)]) },
            _ => Range("number"),
        };
    }
}
