using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using IrsKit.Cli.Running;

namespace IrsKit.Cli.Marking;

/// <summary>Marks a file in a process of its own, and turns whatever becomes of that process into a <see cref="Grade"/>.</summary>
/// <param name="folder">The folder of the lecturer's handouts.</param>
/// <param name="handouts">What is in it.</param>
/// <param name="limit">For the submission's cells and the check together.</param>
internal sealed class Marker(string folder, Handout[] handouts, TimeSpan limit)
{
    private const long MostFileBytes = 100_000_000, MostHeapBytes = 2L << 30;

    /// <summary>For starting the process and compiling the lecturer's check, which do not count against the student.</summary>
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(5);

    public async Task<Grade> MarkAsync(string path, CancellationToken cancellation)
    {
        Cell[] cells;
        try
        {
            // A pipe or a device has no length either, and reading one might never end.
            long bytes = (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path)).Length;
            if (bytes is 0 or > MostFileBytes)
                return new(Grade.Unreadable, bytes == 0 ? "The file is empty."
                    : $"The file is larger than {MostFileBytes / 1_000_000} MB.");
            cells = [.. NotebookFile.Load(path).Cells.Where(cell => cell.Type == "code")];
        }
        catch (Exception problem) when (problem is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return new(Grade.Unreadable,
                Grade.Line(problem.Message.Replace(path, Path.GetFileName(path), StringComparison.Ordinal)));
        }

        string[] code = [.. cells.Select(cell => cell.Code)];
        Handout? handout = Handout.Of(code, handouts);

        // The same code always meets the same test points, but code that is fitted to its points has thereby changed them.
        string shuffle = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', code))));
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("irskit-mark-");
        try
        {
            Handout.Import[] imports = handout?.Imports ?? handouts[0].Imports[..1];
            var job = new Examination(handout, folder, imports, cells, shuffle, Path.Combine(scratch.FullName, "report.json"));
            Grade grade = await RunAsync(job, scratch.CreateSubdirectory("work").FullName, cancellation);
            return grade with { Assignment = handout?.Name };
        }
        finally
        {
            Delete(scratch);
        }
    }

    private async Task<Grade> RunAsync(Examination job, string workFolder, CancellationToken cancellation)
    {
        string dotnet = Path.Combine(
            RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
        string[] arguments = [typeof(Marker).Assembly.Location, MarkOneCommand.Verb];
        using Process process = Process.Start(new ProcessStartInfo(Path.GetFullPath(dotnet), arguments)
        {
            WorkingDirectory = workFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = $"{MostHeapBytes:X}", ["DOTNET_EnableDiagnostics"] = "0" },
        })!;
        try
        {
            _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
            _ = process.StandardError.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
            _ = process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(job));
            return await WatchAsync(process, job.Report, cancellation);
        }
        finally
        {
            ProcessGroup.End(process);
        }
    }

    private async Task<Grade> WatchAsync(Process process, string report, CancellationToken cancellation)
    {
        var watch = Stopwatch.StartNew();
        string? place = null;
        while (true)
        {
            await Task.Delay(50, cancellation);
            bool ended = process.HasExited;
            if (Read(report) is { } grade)
            {
                if (grade.Status != Grade.Running)
                    return grade;
                if (place is null)
                    watch.Restart();
                place = grade.Note;
            }

            string where = place is null ? "before the first cell" : $"in {place}";
            if (ended)
                return new(Grade.Crashed, $"Its process ended {where}, with the exit code {process.ExitCode}.");
            if (watch.Elapsed > (place is null ? StartLimit : limit))
                return new(Grade.Timeout, $"The time ran out {where}.");
        }
    }

    private static Grade? Read(string report)
    {
        try
        {
            if (!File.Exists(report))
                return null;
            using var file = new FileStream(report, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return JsonSerializer.Deserialize<Grade>(file);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private static void Delete(DirectoryInfo scratch)
    {
        try
        {
            scratch.Delete(recursive: true);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            Warnings.Raise($"The temporary folder {scratch.FullName} could not be deleted: {problem.Message}");
        }
    }
}
