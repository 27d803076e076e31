using IrsKit.Files;
using IrsKit.Sweeps;

namespace IrsKit;

/// <summary>The SE and other measures over a grid of what-ifs, on paired drops, with all that is needed to repeat it.</summary>
public sealed class SweepResult
{
    /// <summary>The mean over drops of each drop's least block SE, and its interval.</summary>
    internal static readonly string[] WeakestColumns = ["weakestSe", "weakestHalfWidth95"];

    private static readonly string[] PlainColumns = ["receiver", "sumSePerCell", "halfWidth95", "drops", "trials", "seed", "kitVersion"];

    internal SweepResult(SweepPlan plan, IReadOnlyList<Receiver> receivers, IReadOnlyList<SweepDrop> drops, int digits = SweepFile.AllDigits)
    {
        (Plan, Receivers, Values, Digits) = (plan, receivers, drops, digits);
        Keys = [.. KeysOf(plan)];
        Measures = [Measure.SumSe, .. MoreMeasures(plan)];
        Points = Lists.Of(plan.Points.Count, p => new SweepPoint(this, p));
    }

    /// <summary>The scenario that the grid was laid over.</summary>
    /// <exception cref="InvalidOperationException">It was laid over a network.</exception>
    public Scenario Scenario => Plan.Subject.AsScenario;

    /// <summary>The keys that were varied, and the names of your own variables.</summary>
    public IReadOnlyList<string> Keys { get; }

    /// <summary>The grid, with the last key changing fastest.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>The receivers, in the order asked for.</summary>
    public IReadOnlyList<Receiver> Receivers { get; }

    /// <summary>The sum SE per cell, and then the measures that were asked for.</summary>
    public IReadOnlyList<Measure> Measures { get; }

    /// <summary>How many drops each point averages over.</summary>
    public int Drops => Values.Count;

    /// <summary>The index, from 0, of the first of the seed's drops that was used.</summary>
    public int FirstDrop => Plan.FirstDrop;

    /// <summary>Channel draws per drop and BS.</summary>
    public int Trials => Plan.Trials;

    /// <summary>The seed.</summary>
    public long Seed => Plan.Seed;

    /// <summary>The release of IrsKit that began the sweep. Another adds drops only if it gives the same numbers.</summary>
    public string KitVersion => Plan.KitVersion;

    /// <summary>
    /// The widest 95% half-width of any sum SE per cell, to hold against <see cref="SweepOptions.Precision"/>. Null for one drop.
    /// </summary>
    public double? WidestHalfWidth95 => Points.Max(point => Receivers.Max(receiver => point.SumSePerCell(receiver).HalfWidth95));

    internal SweepPlan Plan { get; }

    internal IReadOnlyList<SweepDrop> Values { get; }

    /// <summary>To how many digits the values were rounded.</summary>
    internal int Digits { get; }

    /// <summary>
    /// Reads a sweep's folder, or a file of <see cref="Save"/>, without computing or changing anything. Of a sweep that is still
    /// running it takes the stored drops up to the first gap.
    /// </summary>
    /// <exception cref="ArgumentException">It holds no sweep, or not yet its first drop.</exception>
    public static SweepResult Load(string folder)
    {
        folder = Home.Expanded(folder);
        if (File.Exists(folder))
        {
            (SweepPlan plan, SweepDrop[] saved, int digits) = SweepFile.Read(folder);
            return new SweepResult(plan, [.. plan.Receivers.Select(Named)], saved, digits);
        }

        var stored = SweepFolder.Open(folder);
        List<SweepDrop> drops = [];
        while (stored.ReadDrop(drops.Count) is { } drop)
            drops.Add(drop);
        Guard.That(drops.Count > 0, $"The first drop of the sweep in {folder} is missing or damaged. Run the sweep again to compute it.");
        return new SweepResult(stored.Plan, [.. stored.Plan.Receivers.Select(Named)], drops);
    }

    /// <summary>The point with these values, one for each side of the grid: <c>sweep.At(144, "ideal")</c>.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public SweepPoint At(params object[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        Guard.Count(nameof(values), values.Length, Plan.Axes.Count, "side of the grid");
        int index = 0;
        foreach ((SweepAxis axis, object value) in Plan.Axes.Zip(values))
        {
            int position = axis.Values.ToList().IndexOf(Vary.Label(value));
            Guard.That(position >= 0, $"{axis.Name} was never {Vary.Label(value)}. Its values are {string.Join(", ", axis.Values)}.");
            index = (index * axis.Values.Count) + position;
        }

        return Points[index];
    }

    /// <summary>Writes the settings and all drops to one JSON file, which <see cref="Load"/> reads. It appears whole or not at all.</summary>
    /// <param name="path">With the ending .gz the file is packed.</param>
    /// <param name="digits">The significant digits of each value, from 3 to 17. With 17 nothing is rounded.</param>
    /// <exception cref="IOException">The file cannot be written. One that was there is unchanged.</exception>
    public void Save(string path, int digits = 6)
    {
        Guard.InRange(nameof(digits), digits, 3, SweepFile.AllDigits);
        SweepFile.Write(path, Plan, Values, Math.Min(digits, Digits));
    }

    /// <summary>
    /// The tidy table of results.csv, one row per point and receiver: the varied keys, then
    /// <c>receiver,sumSePerCell,halfWidth95,drops,trials,seed,kitVersion</c>, then each further measure and its half-width.
    /// </summary>
    public string ToCsv()
    {
        using var text = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
        static object?[] Both(MeanInterval value) => [value.Mean, value.HalfWidth95];
        text.WriteRow([.. Columns(Plan)]);
        foreach ((SweepPoint point, Receiver receiver) in Points.SelectMany(point => Receivers.Select(receiver => (point, receiver))))
        {
            object?[] Cells(Measure measure) => Both(point.Estimate(measure, receiver));
            IEnumerable<object?> more = Measures.Skip(1).SelectMany(Cells);
            text.WriteRow([.. point.Values, receiver.Name, .. Cells(Measure.SumSe), Drops, Trials, Seed, KitVersion, .. more]);
        }

        return text.ToString();
    }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"Sweep of {string.Join(", ", Keys)}: {Points.Count} points, {Drops} drops of seed {Seed}, {Trials} trials");

    internal static IEnumerable<string> Columns(SweepPlan plan) =>
    [
        .. KeysOf(plan), .. PlainColumns,
        .. MoreMeasures(plan).SelectMany(measure => measure == Measure.WeakestSe ? WeakestColumns : [measure.Name, measure.Name + "HalfWidth95"]),
    ];

    private static IEnumerable<string> KeysOf(SweepPlan plan) => plan.Axes.SelectMany(axis => axis.Keys).Select(key => key.Name);

    /// <summary>A choice of powers brings the weakest UE with it.</summary>
    private static IEnumerable<Measure> MoreMeasures(SweepPlan plan) =>
        plan.Powers is null ? plan.Measures.Where(measure => measure != Measure.SumSe)
        : plan.Measures.Where(measure => measure != Measure.SumSe && measure != Measure.WeakestSe).Prepend(Measure.WeakestSe);

    private static Receiver Named(string name) =>
        Receiver.TryNamed(name)
        ?? Receiver.Custom(name, _ => throw Guard.Bad($"Receiver {name} comes from a stored sweep, which keeps its name but not its code."));
}
