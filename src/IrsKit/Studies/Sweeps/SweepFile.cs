using System.IO.Compression;
using System.Text;
using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>A whole sweep in one file: sweep.json with the drops in it, rounded, one to a line. A name that ends in .gz packs it.</summary>
internal static class SweepFile
{
    /// <summary>So many digits leave every double as it is.</summary>
    public const int AllDigits = 17;

    public static void Write(string path, SweepPlan plan, IEnumerable<SweepDrop> drops, int digits)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(Path.GetFileName(path) != SweepFolder.PlanName,
            $"{SweepFolder.PlanName} is the name that a sweep's folder keeps its settings under. Choose another.");
        string lines = JsonText.Lines(drops.Select(drop => $"{{{drop.Rounded(digits).ToJson(plan)}}}"));
        byte[] json = Encoding.UTF8.GetBytes(plan.ToJson(plan.Id, ("digits", Invariant($"{digits}"), 3), ("drops", lines, 3)));
        AtomicFile.WriteBytes(path, stream =>
        {
            using GZipStream? packed = IsPacked(path) ? new GZipStream(stream, CompressionLevel.SmallestSize, leaveOpen: true) : null;
            (packed ?? stream).Write(json);
        });
    }

    public static (SweepPlan Plan, SweepDrop[] Drops, int Digits) Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        using GZipStream? packed = IsPacked(path) ? new GZipStream(file, CompressionMode.Decompress) : null;
        try
        {
            return FileFormat.Load(path, packed ?? (Stream)file, Content);
        }
        catch (InvalidDataException problem)
        {
            throw new ArgumentException($"{path} is named .gz, but is not a whole gzip file.", problem);
        }
    }

    private static bool IsPacked(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static (SweepPlan, SweepDrop[], int) Content(Field root)
    {
        FileFormat.Sweep.Check(root, [.. SweepPlan.Keys, "digits", "drops"]);
        Guard.That(root.Find("drops") is { IsEmpty: false }, $"It holds no drops. If it is the {SweepFolder.PlanName} of a folder, load that folder.");
        var plan = SweepPlan.Read(root);
        SweepDrop[] drops = Array.ConvertAll(root.Get("drops").Entries(), drop => SweepDrop.Read(drop.WithKeys(SweepDrop.Keys), plan));
        return (plan, drops, root.Get("digits").Whole(1, AllDigits));
    }
}
