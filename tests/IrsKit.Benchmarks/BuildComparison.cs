using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;

namespace IrsKit.Benchmarks;

/// <summary>
/// Two builds of the tool in turn on one thread, in processor time from the start of the process to its end.
/// Run it in the checkout's folder.
/// </summary>
internal static class BuildComparison
{
    private static readonly (string Name, int Runs, string Options, string NewOptions)[] Cases =
    [
        ("The job, cold", 7, "", ""),
        ("20 drops", 3, "--drops 20", ""),
        ("N = 256, 16 cells, new with 64 unbiased trials", 1, "--set cells=16 --set antennaRows=16 --set antennaColumns=16",
            "--trials 64 --unbiased"),
    ];

    /// <summary>Takes the paths of two IrsKit.Cli.dll. It fails if any receiver's SE differs by over 0.3%.</summary>
    public static int Run(string old, string now)
    {
        double worst = 0;
        Console.WriteLine("| Case | Old | New | New over old | Old memory | New memory | Largest change in SE |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach ((string name, int count, string options, string newOptions) in Cases)
        {
            var runs = Lists.Of(count, _ => (Old: Evaluate(old, options), New: Evaluate(now, $"{options} {newOptions}")));
            double before = runs.Select(run => run.Old.Seconds).Median(), after = runs.Select(run => run.New.Seconds).Median();
            double change = runs[0].Old.Se.Zip(runs[0].New.Se, (a, b) => Math.Abs((b / a) - 1)).Max();
            string memory = $"{runs[0].Old.Bytes / 1e6:F0} MB | {runs[0].New.Bytes / 1e6:F0} MB";
            Console.WriteLine($"| {name} | {before:F2} s | {after:F2} s | {after / before:F2} | {memory} | {change:E1} |");
            worst = Math.Max(worst, change);
        }

        return worst <= 0.003 ? 0 : 1;
    }

    private static (double Seconds, long Bytes, double[] Se) Evaluate(string tool, string options)
    {
        string arguments = $"\"{tool}\" evaluate data/scenarios/paper.json --summary --threads 1 {options}";
        using Process process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true });

        // A process that has ended no longer tells its time or its peak, so both are read while it runs.
        (double seconds, long peak) = (0, 0);
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                (seconds, peak) = (process.TotalProcessorTime.TotalSeconds, Math.Max(peak, process.PeakWorkingSet64));
            }
            catch (Exception ended) when (ended is InvalidOperationException or Win32Exception)
            {
            }
        }

        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{tool} failed.");
        string[] rows = process.StandardOutput.ReadToEnd().Trim().Split('\n')[1..];
        return (seconds, peak, Array.ConvertAll(rows, row => double.Parse(row.Split(',')[1], CultureInfo.InvariantCulture)));
    }
}
