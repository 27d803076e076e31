using System.Diagnostics;

namespace IrsKit.Benchmarks;

/// <summary>
/// Processor time on one thread, and peak memory, as the job grows. Each case has a process of its own, so that the peak is its own.
/// </summary>
internal static class ScalingReport
{
    private static readonly Dictionary<string, (Scenario Scenario, EvaluationOptions Options)> Cases = new()
    {
        ["The job"] = (Scenario.Paper, new()),
        ["5,000 trials"] = (Scenario.Paper, new() { Trials = 5000 }),
        ["10 drops"] = (Scenario.Paper, new() { Drops = 10 }),
        ["500 km/h"] = (Scenario.Paper with { SpeedKmh = 500 }, new()),
        ["Mixed speeds, 0 to 190 km/h"] = (Scenario.Paper with { SpeedKmh = Lists.Of(20, u => 10.0 * u).ToArray() }, new()),
        ["Three pilots"] = (Scenario.Paper with { Aging = AgingModel.Jakes }, new() { PastPilots = 1, NextPilots = 1 }),
        ["The downlink"] = (Scenario.Paper, new() { Link = LinkDirection.Downlink }),
        ["N = 256"] = (Scenario.Paper with { AntennaRows = 16, AntennaColumns = 16 }, new()),
        ["N = 640"] = (Scenario.Paper with { AntennaRows = 20, AntennaColumns = 32 }, new()),
        ["L = 16"] = (Scenario.Paper with { Cells = 16 }, new()),
        ["L = 36"] = (Scenario.Paper with { Cells = 36 }, new()),
        ["K = 20"] = (Scenario.Paper with { UsersPerCell = 20 }, new()),
        ["K = 50"] = (Scenario.Paper with { UsersPerCell = 50 }, new()),
        ["M = 400"] = (Scenario.Paper with { IrsRows = 20, IrsColumns = 20 }, new()),
        ["M = 1024"] = (Scenario.Paper with { IrsRows = 32, IrsColumns = 32 }, new()),
    };

    public static void Run()
    {
        Console.WriteLine("| Case | Processor time | Peak memory |\n|---|---|---|");
        foreach (string name in Cases.Keys)
        {
            using Process child = Process.Start(Environment.ProcessPath, ["scale", name]);
            child.WaitForExit();
        }
    }

    public static void RunOne(string name)
    {
        for (int drop = 1; drop <= 5; drop++)
            Scenario.Paper.Evaluate(new EvaluationOptions { FirstDrop = drop });
        double seconds = Timing.ProcessorSeconds(() => Cases[name].Scenario.Evaluate(Cases[name].Options with { Threads = 1 }));
        Console.WriteLine($"| {name} | {seconds:F2} s | {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB |");
    }
}
