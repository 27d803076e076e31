using System.Diagnostics;
using System.Text.Json;

namespace IrsKit.Benchmarks;

/// <summary>Times one drop of the paper scenario beside baseline.py, and checks that the two compute the same thing.</summary>
internal static class NumPyComparison
{
    public static int Run()
    {
        var block = new EvaluationOptions();
        EvaluationOptions instant = block with { Instants = [100] };
        double first = Timing.Seconds(() => Scenario.Paper.Evaluate(block));
        double blockAll = Timing.WarmMedian(block), blockOne = Timing.WarmMedian(block with { Threads = 1 });
        double instantAll = Timing.WarmMedian(instant), instantOne = Timing.WarmMedian(instant with { Threads = 1 });
        double everyAll = Timing.Seconds(() => Scenario.Paper.Evaluate(block with { EveryInstant = true }));
        double everyOne = Timing.Seconds(() => Scenario.Paper.Evaluate(block with { EveryInstant = true, Threads = 1 }));

        Console.Error.WriteLine("Running the NumPy baseline, which takes a minute or two.");
        JsonElement numpy = Baseline();
        double numpyBlock = numpy.GetProperty("blockSeconds").GetDouble(), numpyInstant = numpy.GetProperty("instantSeconds").GetDouble();
        Console.WriteLine($"Baseline: {numpy.GetProperty("library")}. First call of IrsKit in this process: {first:F2} s.\n");
        Console.WriteLine($"| Job | NumPy, 1 thread | IrsKit, 1 thread | Ratio | IrsKit, {Environment.ProcessorCount} threads | Ratio |\n|---|---|---|---|---|---|");
        static void Row(string job, double theirs, double one, double all) =>
            Console.WriteLine($"| {job} | {theirs:F2} s | {one:F3} s | {theirs / one:F1} | {all:F3} s | {theirs / all:F1} |");
        Row("One instant", numpyInstant, instantOne, instantAll);
        Row("Whole block, every instant", numpyBlock, everyOne, everyAll);
        Row("Whole block, interpolated", numpyBlock, blockOne, blockAll);

        // The draws differ, so only MRC's closed form agrees beyond sampling error.
        Evaluation ours = Scenario.Paper.Evaluate(block);
        bool agree = true;
        Console.WriteLine();
        foreach (Receiver receiver in ours.Receivers)
        {
            double mine = ours.SumSePerCell(receiver).Mean, theirs = numpy.GetProperty("sumSePerCell").GetProperty(receiver.Name).GetDouble();
            agree &= Math.Abs(theirs / mine - 1) <= (receiver == Receiver.Mrc ? 1e-9 : 0.02);
            Console.WriteLine($"Sum SE per cell of {receiver}: IrsKit {mine:F4}, NumPy {theirs:F4}");
        }

        if (!agree)
            Console.Error.WriteLine("The two disagree, so the times cannot be compared.");
        return agree ? 0 : 1;
    }

    private static JsonElement Baseline()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("irskit-");
        try
        {
            string file = Path.Combine(folder.FullName, "drop.network.json");
            Scenario.Paper.Drop().Network.Save(file);
            string python = Environment.GetEnvironmentVariable("PYTHON") ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
            var start = new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "baseline.py"), file]) { RedirectStandardOutput = true };
            start.Environment["OPENBLAS_NUM_THREADS"] = "1";
            using Process process = Process.Start(start);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? JsonDocument.Parse(output).RootElement
                : throw new InvalidOperationException($"baseline.py failed. It needs NumPy and SciPy in {python}; the variable PYTHON chooses another.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
