// What the notebooks of the paper's figures share: the paper's quoted values, a few statistics, and the four charts.

// The paper's values. They are only ever shown beside ours.

var paperClaims = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(DataFile("paper-claims.json")));
double Quoted(string id) => (double)paperClaims["numbers"][id]["quoted"];
static double requiredSe, likelyPercent;
(requiredSe, likelyPercent) = ((double)paperClaims["requiredSe"], (double)paperClaims["likelyPercent"]);

string Words(Verdict verdict) => verdict switch
{
    Verdict.Reproduced => "reproduced",
    Verdict.TrendOnly => "trend only",
    Verdict.NotReproduced => "not reproduced",
    _ => "inconclusive",
};

// Fig. 1a: the SE over one block. The curves are smooth, so a study keeps only every fifth instant.

const int Stride = 5;
static Measure seOverBlock = Measure.OfMany("seOverBlock", at => at.Evaluation.Instants
    .Where((_, i) => i % Stride == 0).Select(n => at.Evaluation.SumSePerCell(at.Receiver, n).Mean));

/// <summary>One receiver's sum SE per cell over the block, in each drop.</summary>
class Curve(SweepPoint point, Receiver receiver)
{
    readonly double[][] byDrop = [.. point.ByDrop(seOverBlock, receiver).Select(se => se.ToArray())];

    /// <summary>λ, the first data instant.</summary>
    public int First { get; } = (point.Scenario.PilotLength ?? point.Scenario.UsersPerCell) + 1;

    public int[] Drops => [.. Enumerable.Range(0, byDrop.Length)];

    /// <summary>The instants that were kept, each with its mean and interval.</summary>
    public IEnumerable<(int Instant, MeanInterval Se)> Kept =>
        byDrop[0].Select((_, i) => (First + Stride * i, MeanInterval.Of(byDrop.Select(se => se[i]))));

    /// <summary>The mean over some drops, or over all, at every instant from λ on.</summary>
    public double[] Mean(IReadOnlyList<int> drops = null)
    {
        drops ??= Drops;
        var kept = new double[byDrop[0].Length];
        foreach (int drop in drops)
            for (int i = 0; i < kept.Length; i++)
                kept[i] += byDrop[drop][i] / drops.Count;
        var spline = Interpolate.CubicSpline(kept.Select((_, i) => (double)Stride * i), kept);
        return Generate.LinearRangeMap(0, 1, Stride * (kept.Length - 1), spline.Interpolate);
    }

    /// <summary>The last instant up to which that mean has met the required SE. It is λ − 1 if it never does.</summary>
    public int Last(IReadOnlyList<int> drops) => First - 1 + Mean(drops).TakeWhile(se => se >= requiredSe).Count();

    public MeanInterval Crossing() => Mean().Min() < requiredSe
        ? Bootstrap.Of(Drops, drops => Last(drops))
        : throw new ArgumentException($"The SE of {receiver} never falls below {requiredSe}. Use a longer BlockLength.");
}

// Figs. 1b and 1d: gains.

/// <summary>By how many percent one sum SE per cell exceeds another, on the same drops.</summary>
class Gain(SweepPoint point, Receiver receiver, SweepPoint basePoint, Receiver baseReceiver)
{
    readonly IReadOnlyList<double> se = point.SumSeByDrop(receiver), baseline = basePoint.SumSeByDrop(baseReceiver);

    public MeanInterval Percent => MeanInterval.OfGainPercent(se, baseline);

    public int[] Drops => [.. Enumerable.Range(0, se.Count)];

    public double In(IReadOnlyList<int> drops) => 100 * (drops.Sum(i => se[i]) / drops.Sum(i => baseline[i]) - 1);

    /// <summary>This gain minus another of the same study, in percentage points.</summary>
    public MeanInterval Beyond(Gain other) => Bootstrap.Of(Drops, drops => In(drops) - other.In(drops));
}

// Fig. 1c: the place of the IRS.

/// <summary>From the BS to the centre of gravity of the UEs' sector, found on a grid of points.</summary>
double MeanUeDistanceM(Scenario s)
{
    double[] axis = Generate.LinearSpaced(500, -s.CellSizeM / 2, s.CellSizeM / 2);
    return Math.Round((from x in axis from y in axis
                       where double.Hypot(x, y) >= s.MinDistanceM
                       where Math.Abs(Math.Atan2(y, x)) <= double.DegreesToRadians(s.SectorDeg / 2)
                       select x).Average());
}

/// <summary>The likely SE at a study's first point minus that at its second.</summary>
MeanInterval LikelyLead(SweepResult study, Receiver receiver) => Bootstrap.Of(
    study.Points[0].UserSe(receiver).Zip(study.Points[1].UserSe(receiver)),
    drops => drops.SelectMany(drop => drop.First).Quantile(1 - likelyPercent / 100)
        - drops.SelectMany(drop => drop.Second).Quantile(1 - likelyPercent / 100));

/// <summary>β = β_h + M Σ β_X β_z, the mean gain to one antenna of a BS with random phases, added over some UEs.</summary>
double GainDb(Drop drop, int bs, IEnumerable<int> ues) => Decibel.From(ues.Sum(ue =>
    Decibel.ToRatio(drop.Direct[bs][ue].GainDb) + drop.Scenario.Elements
    * drop.SurfaceToStation[bs].Select((x, irs) => Decibel.ToRatio(x.GainDb + drop.ToSurface[irs][ue].GainDb)).Sum()));

/// <summary>How one drop's gains change: each UE's, and those of all own and all other UEs at a BS.</summary>
record Move((double X, double Db)[] Users, double OwnDb, double OthersDb);

/// <summary>Moves each IRS from the mean UE location to where the scenario has it.</summary>
Move[] MovesToTheEdge(Scenario edge, int drops)
{
    Scenario middle = edge with { IrsDistanceM = MeanUeDistanceM(edge) };
    int[] cells = [.. Enumerable.Range(0, edge.Cells)], ues = [.. Enumerable.Range(0, edge.Cells * edge.UsersPerCell)];
    int Home(int ue) => ue / edge.UsersPerCell;
    return [.. Enumerable.Range(0, drops).Select(index =>
    {
        Drop after = edge.Drop(index: index), before = middle.Drop(index: index);
        double Change(int bs, IEnumerable<int> some) => GainDb(after, bs, some) - GainDb(before, bs, some);
        return new Move(
            [.. ues.Select(ue => (after.Users[ue].X - after.Stations[Home(ue)].X, Change(Home(ue), [ue])))],
            cells.Average(bs => Change(bs, ues.Where(ue => Home(ue) == bs))),
            cells.Average(bs => Change(bs, ues.Where(ue => Home(ue) != bs))));
    })];
}

/// <summary>The mean change for the UEs in the outer fifth of the way from the BS to the edge.</summary>
MeanInterval OuterChangeDb(Move[] moves, Scenario edge) => Bootstrap.Of(moves,
    some => some.SelectMany(move => move.Users).Where(ue => ue.X > 0.4 * edge.CellSizeM).Average(ue => ue.Db));

// The four charts.

const string SumSeAxis = "Sum SE per cell (bit/s/Hz)";
var paperPen = new Pen { Color = "black", Symbol = "diamond", Size = 10 };
string[] placeNames = ["cell edge", "mean UE location"];

Plot AgingChart(SweepResult study, params Receiver[] receivers) => new Plot("Instant n", SumSeAxis)
    .Lines(from receiver in receivers from point in study.Points from kept in new Curve(point, receiver).Kept
           select (Name: $"{receiver.Label()}, M = {point.Scenario.Elements}", kept.Instant, kept.Se),
        row => row.Name, row => row.Instant, row => row.Se)
    .HorizontalLine(requiredSe, $"required: {requiredSe}");

Plot ReceiverChart(SweepResult study, params Receiver[] receivers) => new Plot("", SumSeAxis)
    .Bars(from receiver in receivers from point in study.Points
          select (Name: receiver.Label(), Case: point.Values[0].Replace(", ", "<br>"), Se: point.SumSePerCell(receiver)),
        row => row.Name, row => row.Case, row => row.Se);

(string Place, double Cdf, double UserSe)[] Cdfs(SweepResult study, Receiver receiver) =>
    [.. from place in study.Points.Zip(placeNames)
        let se = place.First.UserSe(receiver).SelectMany(ues => ues).Order().ToArray()
        from cdf in Enumerable.Range(0, 101).Select(percent => percent / 100.0)
        select (place.Second, cdf, SortedArrayStatistics.Quantile(se, cdf))];

Plot PlaceChart(SweepResult study, Receiver receiver) => new Plot("SE per UE (bit/s/Hz)", "CDF")
    .Lines(Cdfs(study, receiver), row => $"IRS at the {row.Place}", row => row.UserSe, row => row.Cdf)
    .HorizontalLine(1 - likelyPercent / 100, $"{likelyPercent}% likely");

Plot PhaseChart(SweepResult study, params Receiver[] receivers) => new Plot("IRS elements M", SumSeAxis)
    .Lines(from receiver in receivers from point in study.Points.OrderBy(point => point.Values[^1] == "random")
           select (Name: $"{receiver.Label()}, {point.Values[^1]}", M: point.Scenario.Elements, Se: point.SumSePerCell(receiver)),
        row => row.Name, row => row.M, row => row.Se.Mean, pen: Pen.Marked);

// Each figure's numbers, as a CSV file. Its studies in data/figures/drops hold all their settings.

void RecordTable<TRow>(string name, IEnumerable<TRow> rows) =>
    rows.ToFrame().Record(name, new { settings = $"in figures/drops/{name}-*.json.gz" });

void RecordCurves(string name, params (string Reading, SweepResult Study)[] studies) => RecordTable(name,
    from s in studies from receiver in s.Study.Receivers from point in s.Study.Points
    from kept in new Curve(point, receiver).Kept
    select new
    {
        reading = s.Reading, curve = $"{receiver.Label()}, M = {point.Scenario.Elements}, {s.Reading}",
        instant = kept.Instant, sumSe = kept.Se,
    });

void RecordBars(string name, params (string Reading, SweepResult Study)[] studies) => RecordTable(name,
    from s in studies from point in s.Study.Points from receiver in s.Study.Receivers
    select new { reading = s.Reading, setting = point.Values[0], receiver = receiver.Name, sumSe = point.SumSePerCell(receiver) });

void RecordCdfs(string name, params (string Reading, SweepResult One, SweepResult Four)[] studies) => RecordTable(name,
    from s in studies from cells in new[] { (Name: "One cell", Study: s.One), (Name: "Four cells", Study: s.Four) }
    from receiver in cells.Study.Receivers from row in Cdfs(cells.Study, receiver)
    select new
    {
        reading = s.Reading, cells = cells.Name, receiver = receiver.Name, place = row.Place, cdf = row.Cdf, userSe = row.UserSe,
    });

void RecordPhases(string name, params (string Reading, SweepResult Study)[] studies) => RecordTable(name,
    from s in studies from point in s.Study.Points from receiver in s.Study.Receivers
    select new
    {
        reading = s.Reading, M = point.Scenario.Elements, receiver = receiver.Name, phases = point.Values[^1],
        sumSe = point.SumSePerCell(receiver),
        gainPercent = point.GainPercent(receiver, s.Study.At(point.Values[0], "random")),
    });
