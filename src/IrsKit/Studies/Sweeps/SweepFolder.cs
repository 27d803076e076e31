using System.Globalization;
using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>
/// A sweep on disk: sweep.json, one file per finished drop, and results.csv. Every file appears whole or not at all, and has
/// the same bytes whoever writes it, so processes can share the folder without locks. A drop carries the id of its plan.
/// </summary>
internal sealed class SweepFolder
{
    public const string PlanName = "sweep.json", ResultsName = "results.csv", ChartName = "chart.html", DropsName = "drops";

    private readonly string _path;
    private string _id;
    private bool _claimed;

    private SweepFolder(string path, SweepPlan plan, string id) => (_path, Plan, _id) = (path, plan, id);

    /// <summary>The stored plan, or the one that will be stored with the first drop.</summary>
    public SweepPlan Plan { get; private set; }

    public DropMarks Marks => new(_path);

    /// <summary>Whether this release has found that it gives every drop that an earlier one stored.</summary>
    public bool IsChecked => File.Exists(CheckedPath);

    private string CheckedPath => Path.Combine(_path, $".checked-by-{FileFormat.KitVersion}");

    /// <summary>Opens a folder for reading.</summary>
    public static SweepFolder Open(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(File.Exists(Path.Combine(path, PlanName)), $"{path} holds no sweep: there is no {PlanName} in it.");
        return FileFormat.Load(Path.Combine(path, PlanName), root =>
        {
            FileFormat.Sweep.Check(root, SweepPlan.Keys);
            return new SweepFolder(path, SweepPlan.Read(root), root.Get("id").Text()) { _claimed = true };
        });
    }

    /// <summary>Opens or makes a folder for this plan, and refuses one that holds anything else under a sweep's names.</summary>
    public static SweepFolder Open(string path, SweepPlan plan)
    {
        Guard.That(!File.Exists(path), $"{path} is a file, but a sweep needs a folder.");
        var folder = new SweepFolder(path, plan, plan.Id);
        folder.Adopt();
        Directory.CreateDirectory(path);
        return folder;
    }

    /// <summary>Null if the drop is missing or was damaged, so that it has to be computed. Drops count from the sweep's first.</summary>
    public SweepDrop? ReadDrop(int drop)
    {
        string path = DropPath(drop);
        if (!File.Exists(path))
            return null;

        // A peer has begun the folder since it was opened here.
        if (!_claimed)
            Adopt();
        (string Id, SweepDrop? Values) stored;
        try
        {
            stored = FileFormat.Load(path, root => root.Get("id").Text() is var id && id == _id ? (id, Content(root, drop)) : (id, null));
        }
        catch (ArgumentException)
        {
            return null;
        }

        Guard.That(stored.Id == _id, $"{path} belongs to a sweep with other settings. Move it away, or choose another folder.");
        return stored.Values;
    }

    /// <summary>The stored drops, from the lowest number on.</summary>
    public IEnumerable<(int Drop, SweepDrop Values)> StoredDrops()
    {
        string drops = Path.Combine(_path, DropsName);
        foreach (string file in (Directory.Exists(drops) ? Directory.GetFiles(drops, "*.json") : []).Order(StringComparer.Ordinal))
        {
            if (int.TryParse(Path.GetFileNameWithoutExtension(file), CultureInfo.InvariantCulture, out int number)
                && number - NumberOf(0) is >= 0 and var drop && ReadDrop(drop) is { } values)
                yield return (drop, values);
        }
    }

    public void WriteDrop(int drop, SweepDrop values)
    {
        // The plan is stored with the first drop, so that a call that fails at once does not bind the folder.
        if (!_claimed && !Adopt())
            AtomicFile.Write(Path.Combine(_path, PlanName), Plan.ToJson(_id), overwrite: false);
        if (!_claimed)
            Adopt();
        (string format, int version) = (FileFormat.SweepDrop.Name, Plan.HasOwnSizes || values.Measures.Count > 0 ? 2 : 1);
        string head = Invariant($"\"format\": \"{format}\", \"version\": {version}, \"id\": \"{_id}\", \"drop\": {NumberOf(drop)}");
        AtomicFile.Write(DropPath(drop), $"{{{head}, {values.ToJson(Plan)}}}\n");
        Marks.Remove(drop);
    }

    public void MarkChecked() => AtomicFile.Write(CheckedPath, "");

    public void WriteResults(SweepResult result)
    {
        AtomicFile.Write(Path.Combine(_path, ResultsName), result.ToCsv());

        // A young draft may belong to a process that is still at work.
        string[] folders = [_path, Path.Combine(_path, DropsName)];
        foreach (FileInfo draft in folders.SelectMany(path => new DirectoryInfo(path).GetFiles("*" + AtomicFile.DraftEnding)))
        {
            if (draft.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1))
                draft.Delete();
        }
    }

    /// <summary>Which of the seed's drops it is, from 1.</summary>
    private int NumberOf(int drop) => Plan.FirstDrop + drop + 1;

    private string DropPath(int drop) => Path.Combine(_path, DropsName, Invariant($"{NumberOf(drop):D7}.json"));

    /// <summary>Takes over the stored plan if there is one, provided that it has the same settings.</summary>
    private bool Adopt()
    {
        // In this order: another process stores the plan before anything else.
        string? taken = new[] { ResultsName, ChartName, DropsName }.FirstOrDefault(name => Path.Exists(Path.Combine(_path, name)));
        if (!File.Exists(Path.Combine(_path, PlanName)))
        {
            Guard.That(taken is null, $"{_path} holds {taken} but no {PlanName}, so it is not this sweep's. Choose another folder.");
            return false;
        }

        SweepFolder stored = Open(_path);
        string[] differences = [.. Plan.DifferencesFrom(stored.Plan)];
        Guard.That(differences.Length == 0,
            $"{_path} holds a sweep with other settings: {string.Join("; ", differences)}. Choose another folder.");
        (Plan, _id) = (stored.Plan, stored._id);
        return _claimed = true;
    }

    private SweepDrop Content(Field root, int drop)
    {
        FileFormat.SweepDrop.Check(root, ["id", "drop", .. SweepDrop.Keys]);
        root.Get("drop").Whole(NumberOf(drop), NumberOf(drop));
        return SweepDrop.Read(root, Plan);
    }
}
