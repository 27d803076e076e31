using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;

namespace IrsKit.Tests.Files;

public class NetworkFileTests : ScratchFolder
{
    private static readonly string Clean = File.ReadAllText(Frozen("network.json"));

    public static TheoryData<int, int, int, int> Shapes
    {
        get
        {
            TheoryData<int, int, int, int> shapes = [];
            foreach (int[] s in from l in new[] { 1, 2 }
                                from k in new[] { 1, 2 }
                                from n in new[] { 1, 2 }
                                from m in new[] { 0, 1, 2 }
                                select new[] { l, k, n, m })
                shapes.Add(s[0], s[1], s[2], s[3]);
            return shapes;
        }
    }

    [Theory]
    [InlineData("network.json")]
    [InlineData("octave.json")]
    public void The_version_1_files_open_with_everything_in_its_place(string name)
    {
        var network = Network.Load(Frozen(name));
        Assert.Equal((2, 1, 30, 0.5, 0.02, 0.03),
            (network.Cells, network.UsersPerCell, network.BlockLength, network.NoisePowerW, network.UserEvm, network.StationEvm));
        Assert.Equal([1, 2, 3, 4, 0.001, 0.002, 1, 0.9],
            [.. network.DataPowerW, .. network.PilotPowerW, .. network.NormalizedDoppler, .. network.DacGain]);
        Assert.Equal([0.8, 0.7, 0.6, 1, 0.1, 0.2, 0.3, -1, -2, -3], network.AdcGain.Concat(network.PhasesRad).SelectMany(row => row));
        Assert.Equal([1.0, 2, 3, 4, 5, 6, 7, 8],
            network.Direct.Concat(network.ToSurface).SelectMany(row => row).Select(link => link.Los[0].Real));
        Assert.Equal(new Complex(0.25, 0.25), network.ToSurface[1][0].Scatter[0, 2]);
        Assert.Equal(new Complex(3, -2.75), network.SurfaceToStation[0][1][1, 2]);
    }

    [Fact]
    public void A_saved_network_gives_bit_identical_results()
    {
        // Large enough for numbers to straddle the pieces in which the file is read.
        Network network = Scenario.Load(Checkout.PathOf("data/scenarios/small.json")).Drop(3).Network;
        network.Save(In("n.json"));
        var options = new EvaluationOptions { Trials = 16, Instants = [3, 60] };
        Assert.Equal(network.Evaluate(options).Rows, Network.Load(In("n.json")).Evaluate(options).Rows);
        Assert.Equal(Text(network), Text(Network.Load(Written(Encoding.Unicode.GetBytes(Text(network))))));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Lists_of_one_entry_may_be_flattened(int cells, int users, int antennas, int elements)
    {
        string json = Text((Scenario.Paper with
        {
            Cells = cells,
            UsersPerCell = users,
            AntennaRows = 1,
            AntennaColumns = antennas,
            IrsRows = 1,
            IrsColumns = elements,
        }).Drop().Network);
        Assert.Equal(json, Text(Network.Parse(json)));
        Assert.Equal(json, Text(Network.Parse(Rewritten(JsonNode.Parse(json), flatten: true).ToJsonString())));
    }

    [Fact]
    public void Keys_in_capitals_and_numbers_in_quotes_change_nothing() =>
        Assert.Equal(Text(Network.Parse(Clean)), Text(Network.Parse(Rewritten(JsonNode.Parse(Clean), flatten: false).ToJsonString())));

    [Fact]
    public void Empty_lists_mean_no_IRS()
    {
        JsonNode json = JsonNode.Parse(Clean);
        (json["toSurface"], json["surfaceToStation"]) = (new JsonArray(), null);
        Refused(() => Network.Parse(json.ToJsonString()), "no toSurface and no surfaceToStation");
        json["phasesRad"] = new JsonArray();
        Assert.Equal(0, Network.Parse(json.ToJsonString()).Elements);
    }

    [Theory]
    [InlineData("\"dataPowerW\": [1,2]", "\"dataPowerW\": [1,-2]", "dataPowerW[1] is -2", "watts")]
    [InlineData("\"dataPowerW\": [1,2]", "\"dataPowerW\": [1,NaN]", "dataPowerW[1] is NaN")]
    [InlineData("\"dataPowerW\": [1,2]", "\"dataPowerW\": [1,-Infinity]", "dataPowerW[1] is -Infinity")]
    [InlineData("\"dataPowerW\": [1,2]", "\"dataPowerW\": [1,null]", "dataPowerW[1] is null")]
    [InlineData("\"dataPowerW\": [1,2]", "\"dataPowerW\": 1", "dataPowerW has 1 entry", "needs 2")]
    [InlineData("\"dataPowerW\": [1,2],", "", "dataPowerW", "missing")]
    [InlineData("\"noisePowerW\": 0.5", "\"noisePowerW\": 0,5", "noisePowerW is 0,5", "ambiguous")]
    [InlineData("\"noisePowerW\"", "\"noisePower\"", "\"noisePowerW\"")]
    [InlineData("\"userEvm\": 0.02", "\"userEvm\": 2", "userEvm is 2", "percentage")]
    [InlineData("\"blockLength\": 30", "\"blockLength\": 1", "blockLength is 1", "pilots")]
    [InlineData("\"cells\": 2", "\"cells\": 2000000000", "cells is 2000000000", "1024")]
    [InlineData("\"version\": 1", "\"version\": 7", "version is 7")]
    [InlineData("[0.6,1]]", "[0.6,1,1]]", "adcGain[1] has 3", "needs 2")]
    [InlineData("[[4,0.25],[0.25,4]]", "[[4,0.25],[0.5,4]]", "direct[0][1].scatter", "Hermitian")]
    [InlineData("[[4,0.25],[0.25,4]]", "[[4,5],[5,4]]", "direct[0][1].scatter", "semidefinite")]
    [InlineData("[[4,0.25],[0.25,4]]", "[4,0.25,0.25,4]", "direct[0][1].scatter.re has 4", "needs 2")]
    [InlineData("[[4,0.25],[0.25,4]]", "[[4,0.25]]", "direct[0][1].scatter.re has 1", "needs 2")]
    [InlineData("{\"re\": [2,2.5]", "{\"real\": [2,2.5]", "direct[0][1].los.real", "\"re\"")]
    [InlineData("[[1,1.25,1.5],[1.5,1.75,2]]", "[[1,1.5],[1.25,1.75],[1.5,2]]", "surfaceToStation[0][0].re has 3", "antenna")]
    public void Bad_content_is_named(string good, string bad, params string[] words)
    {
        Assert.Contains(good, Clean);
        Refused(() => Network.Parse(Clean.Replace(good, bad)), words);
    }

    [Fact]
    public void Too_many_antennas_are_refused_before_any_matrix_is_made() =>
        Refused(() => Network.Parse(Clean.Replace("\"re\": [1,1.5]", $"\"re\": [{string.Join(',', new int[100_000])}]")),
            "los.re is 100000", "1024");

    [Fact]
    public void A_damaged_file_either_loads_or_is_refused_as_bad_input()
    {
        var random = new Random(1);
        byte[] clean = Encoding.UTF8.GetBytes(Clean), marks = [.. "[]{},:\"-e.0/*\\ n"u8, 0, 0xFF];
        int refused = 0;
        for (int round = 0; round < 1500; round++)
        {
            int at = random.Next(clean.Length), cut = Math.Min(clean.Length - at, random.Next(round % 10 == 0 ? 2000 : 4));
            byte[] damaged = [.. clean[..at], marks[random.Next(marks.Length)], .. clean[(at + cut)..]];
            if (Record.Exception(() => IrsKit.Files.NetworkReader.Read(IrsKit.Files.JsonParser.Parse(new MemoryStream(damaged)))) is { } problem)
            {
                Assert.True(problem.GetType() == typeof(ArgumentException), $"{problem}\n{Encoding.Latin1.GetString(damaged)}");
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 1499);
    }

    private static string Text(Network network)
    {
        using var writer = new StringWriter();
        network.Save(writer);
        return writer.ToString();
    }

    /// <summary>Either flattens lists of one entry as jsonencode does, or puts keys in capitals and numbers in quotes.</summary>
    private static JsonNode Rewritten(JsonNode node, bool flatten) => node switch
    {
        JsonArray { Count: 1 } single when flatten => Rewritten(single[0], flatten),
        JsonArray list => new JsonArray([.. list.Select(item => Rewritten(item, flatten))]),
        JsonObject members => new JsonObject(members.Select(member =>
            KeyValuePair.Create(flatten ? member.Key : member.Key.ToUpperInvariant(), Rewritten(member.Value, flatten)))),
        _ => flatten ? node.DeepClone() : node.ToString(),
    };
}
