using System.Globalization;

namespace IrsKit.Tests;

/// <summary>The values of data/reference/beyond.csv, from an independent NumPy implementation.</summary>
public class BeyondReferenceTests
{
    private static readonly string[][] Rows = [.. File.ReadLines(Checkout.PathOf("data/reference/beyond.csv")).Skip(1).Select(line => line.Split(','))];

    public static TheoryData<string, string, string> Cases()
    {
        TheoryData<string, string, string> cases = [];
        foreach ((string topic, string network, string options) in Rows.Select(row => (row[0], row[1], row[2])).Distinct())
            cases.Add(topic, network, options);
        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryValueIsWithinItsTolerance(string topic, string name, string options)
    {
        Network network = Network.Load(Checkout.PathOf($"data/reference/{name}.network.json"));
        string[][] rows = [.. Rows.Where(row => (row[0], row[1], row[2]) == (topic, name, options))];
        Evaluation result = network.Evaluate(
            new EvaluationOptions
            {
                Trials = 200_000,
                Link = options.Contains("--link downlink") ? LinkDirection.Downlink : LinkDirection.Uplink,
                PastPilots = Option(options, "--past-pilots"),
                NextPilots = Option(options, "--next-pilots"),
                Instants = [.. rows.Select(row => (int)Number(row[4]))],
            },
            [.. rows.Select(row => row[3]).Distinct().Select(Receiver.Parse)]);
        foreach (string[] row in rows)
        {
            int user = network.Station((int)Number(row[5]) - 1).OwnUsers[(int)Number(row[6]) - 1];
            double se = result.Terms(Receiver.Parse(row[3]), (int)Number(row[4]), user).Se;
            Tests.Cases.Close(Number(row[7]), se, Number(row[8]), string.Join(",", row));
        }
    }

    private static int Option(string options, string name) => (int)Number(options.Split(' ').SkipWhile(word => word != name).ElementAtOrDefault(1) ?? "0");

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
