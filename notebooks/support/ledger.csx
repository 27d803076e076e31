// The ledger's bookkeeping: it turns each of the paper's claims into one value with an interval, and judges that.
// It needs figures.csx and the notebook's quality.

// The studies are those of notebooks 7, 8, 9 and 11, with the same settings. Those notebooks check the stored drops.

Receiver mrc = Receiver.Mrc, du = Receiver.DuMmse, daa = Receiver.DaaMmse;
Receiver genie = Receiver.DaaMmseGenie, naive = Receiver.DuMmseNaive;
Receiver genieWithDk = Receiver.DaaMmseUnscaled.WithTrueChannel(), naiveGenie = naive.WithTrueChannel();
Receiver Taught(string name, Awareness piece) => Receiver.Mmse(name, Awareness.EstimationError | piece);

SweepResult Study(string name, Scenario scenario, int drops, Receiver[] receivers, params Vary[] vary)
{
    if (!quality.IsFull)
        return SweepResult.Load(DataFile($"figures/drops/{name}.json.gz"));
    var options = new SweepOptions
    {
        Drops = drops, Trials = 32, Unbiased = true, Receivers = receivers,
        Seed = name.Contains("printed") ? 3 : 1, Measures = name.StartsWith("fig1a") ? [seOverBlock] : [],
    };
    return Studies.StoredSweep(name, quality, scenario, options, vary);
}

Scenario Larger(Scenario s) => s with { IrsRows = 15, IrsColumns = 15 };
string places = $"irsDistanceM={Scenario.Paper.IrsDistanceM},{MeanUeDistanceM(Scenario.Paper)}";
(string, Func<Scenario, Scenario>)[] cases =
[
    ("4 bits, 72 km/h", s => s),
    ("2 bits, 72 km/h", s => s with { AdcBits = 2, DacBits = 2 }),
    ("4 bits, 144 km/h", s => s with { SpeedKmh = 144 }),
    ("3 bits", s => s with { AdcBits = 3, DacBits = 3 }),
    ("Ideal", s => s with { AdcBits = Bits.Ideal, DacBits = Bits.Ideal, UserEvm = 0, StationEvm = 0 }),
];
Vary phases = Vary.Network("phases", ("random", n => n),
    ("Algorithm 1", n => n.OptimizePhases(PhaseOptions.Algorithm1 with { MaxIterations = 30 }).Network));

/// <summary>One way to read the paper: which receivers stand for its two, and the studies of its four figures.</summary>
record Reading(
    string Name, Receiver Daa, Receiver Du, SweepResult A, SweepResult B, SweepResult OneCell, SweepResult FourCells, SweepResult D);

var printed = new Reading("printed", genie, naive,
    Study("fig1a-printed", Scenario.Printed, 256, [mrc, genie, daa, genieWithDk], "irsRows+irsColumns=10,15"),
    Study("fig1b-printed", Scenario.Printed, 160, [genie, naive, daa, du, genieWithDk, naiveGenie], Vary.Scenario("case", cases[..3])),
    Study("fig1c-printed-one", Larger(Scenario.Printed) with { Cells = 1 }, 240, [genie, daa], places),
    Study("fig1c-printed-four", Larger(Scenario.Printed), 48, [genie, daa], places),
    Study("fig1d-printed", Scenario.Printed, 12, [mrc, naive, genie, daa, naiveGenie], "irsRows+irsColumns=4,7,10,15", phases));

Receiver[] pieces =
[
    Taught("aging", Awareness.Aging), Taught("BS hardware", Awareness.Adc | Awareness.StationRf),
    Taught("UE hardware", Awareness.Dac | Awareness.UserRf),
];
var buildable = new Reading("buildable", daa, du,
    Study("fig1a-buildable", Scenario.Paper with { BlockLength = 300 }, 56, [mrc, daa], "irsRows+irsColumns=10,15"),
    Study("fig1b-buildable", Scenario.Paper, 56, [daa, du, du.OnUnawareEstimates(), .. pieces], Vary.Scenario("case", cases)),
    Study("fig1c-buildable-one", Larger(Scenario.Paper) with { Cells = 1 }, 528, [daa], places),
    Study("fig1c-buildable-four", Larger(Scenario.Paper), 88, [daa], places),
    Study("fig1d-buildable", Scenario.Paper, 20, [mrc, du, daa], "irsRows+irsColumns=10", phases));

// Our value for each claim. A trend's value is signed so that the paper says it is positive.

record Finding(string Id, MeanInterval Ours, string Measure);
var rule = new VerdictRule { Tolerance = 0.1 };

Finding[] Fig1a(Reading r)
{
    Curve small = new(r.A.Points[0], mrc), aware = new(r.A.Points[0], r.Daa), large = new(r.A.Points[1], mrc);
    MeanInterval Over(Func<IReadOnlyList<int>, double> statistic) => Bootstrap.Of(small.Drops, statistic);

    // Claims about all instants are tested up to the latest one that the paper quotes.
    int end = (int)Quoted("a-daa") - small.First;
    double Fall(double[] se) => se[0] - se[end];
    double LeastFall(double[] se) => Enumerable.Range(0, end - 9).Min(i => se[i] - se[i + 10]);
    return
    [
        new("a-mrc", small.Crossing(), "instant"),
        new("a-daa", aware.Crossing(), "instant"),
        new("a-mrc-225", large.Crossing(), "instant"),
        new("a-falls", Over(d => new[] { small, aware, large }.Min(c => LeastFall(c.Mean(d)))), "least fall in 10 instants, bit/s/Hz"),
        new("a-better", Over(d => aware.Mean(d).Zip(small.Mean(d), (x, y) => x - y).Take(end + 1).Min()), "least lead, bit/s/Hz"),
        new("a-later", Over(d => aware.Last(d) - small.Last(d)), "instants gained"),
        new("a-elements", Over(d => large.Last(d) - small.Last(d)), "instants gained"),
        new("a-slower", Over(d => Fall(aware.Mean(d)) - Fall(small.Mean(d))), "difference of the falls, bit/s/Hz"),
    ];
}

Gain[] Gains(SweepResult study, Receiver of, Receiver over) => [.. study.Points.Take(3).Select(p => new Gain(p, of, p, over))];

Finding[] Fig1b(Reading r)
{
    Gain[] gains = Gains(r.B, r.Daa, r.Du);
    return
    [
        new("b-base", gains[0].Percent, "percent"),
        new("b-2-bits", gains[1].Percent, "percent"),
        new("b-144-kmh", gains[2].Percent, "percent"),
        new("b-better", gains.Select(gain => gain.Percent).MinBy(gain => gain.Low), "least gain, percent"),
        new("b-hardware", gains[1].Beyond(gains[0]), "growth, percentage points"),
        new("b-aging", gains[2].Beyond(gains[0]), "growth, percentage points"),
    ];
}

// The link gain cancels in these changes, so they serve both readings.
Move[] moves = MovesToTheEdge(Larger(Scenario.Paper), drops: 80);

Finding[] Fig1c(Reading r)
{
    MeanInterval edgeLead = LikelyLead(r.FourCells, r.Daa);
    return
    [
        new("c-one-cell", LikelyLead(r.OneCell, r.Daa), "lead, bit/s/Hz"),
        new("c-four-cells", edgeLead with { Mean = -edgeLead.Mean }, "lead, bit/s/Hz"),
        new("c-signal", OuterChangeDb(moves, Scenario.Paper), "change, dB"),
        new("c-interference", MeanInterval.Of(moves.Select(move => move.OthersDb)), "change, dB"),
    ];
}

Finding[] Fig1d(Reading r)
{
    Gain Of(Receiver receiver) => new(r.D.At(10, "Algorithm 1"), receiver, r.D.At(10, "random"), receiver);
    MeanInterval aware = Of(r.Daa).Percent;
    double marginal = 100 * rule.Tolerance;
    return
    [
        new("d-mrc", Of(mrc).Percent, "gain, percent"),
        new("d-du", Of(r.Du).Percent, "gain, percent"),
        new("d-daa", aware, "gain, percent"),
        new("d-marginal", aware with { Mean = marginal - aware.Mean }, $"points below {marginal}%"),
        new("d-mrc-more", Of(mrc).Beyond(Of(r.Daa)), "percentage points"),
        new("d-du-more", Of(r.Du).Beyond(Of(r.Daa)), "percentage points"),
    ];
}

// The verdicts.

Reading[] readings = [printed, buildable];
var findings = readings.ToDictionary(r => r, r => Fig1a(r).Concat(Fig1b(r)).Concat(Fig1c(r)).Concat(Fig1d(r)).ToDictionary(f => f.Id));
string[] numbers = [.. paperClaims["numbers"].AsObject().Select(claim => claim.Key)];
string[] trends = [.. paperClaims["trends"].AsObject().Select(claim => claim.Key)];
string Claim(string id) => (string)(paperClaims["trends"][id] ?? paperClaims["numbers"][id]["claim"]);
MeanInterval Ours(Reading r, string id) => findings[r][id].Ours;

/// <summary>A number is judged together with the trend that it illustrates.</summary>
Verdict Judge(Reading r, string id, VerdictRule other = null) => numbers.Contains(id)
    ? (other ?? rule).OfNumber(Ours(r, id), Quoted(id), Judge(r, (string)paperClaims["numbers"][id]["trend"]))
    : VerdictRule.OfTrend(Ours(r, id));

/// <summary>The root mean square of the relative errors of some numbers, in percent.</summary>
double ErrorPercent(Reading r, IEnumerable<string> ids) => 100 * ids.Select(id => Ours(r, id).Mean / Quoted(id) - 1).RootMeanSquare();

(from r in readings
 from f in findings[r].Values
 select new
 {
     reading = r.Name, id = f.Id, claim = Claim(f.Id), quoted = numbers.Contains(f.Id) ? Quoted(f.Id) : (double?)null,
     ours = f.Ours, measure = f.Measure, drops = f.Ours.Count, verdict = Words(Judge(r, f.Id)),
 }).ToFrame().Record("ledger", new { settings = "in figures/drops/fig1*.json.gz", rule.Tolerance });

// What the notebook shows.

Frame<int, string> Tally(VerdictRule other = null) =>
    (from r in readings
     from claims in new[] { (Kind: "numbers", Ids: numbers), (Kind: "trends", Ids: trends) }
     let verdicts = claims.Ids.Select(id => Judge(r, id, other)).ToArray()
     select (r.Name, $"{claims.Ids.Length} {claims.Kind}",
         verdicts.Count(v => v == Verdict.Reproduced), verdicts.Count(v => v == Verdict.TrendOnly),
         verdicts.Count(v => v == Verdict.Inconclusive), verdicts.Count(v => v == Verdict.NotReproduced)))
    .ToFrame("Reading", "The paper's", "Reproduced", "Trend only", "Inconclusive", "Not reproduced");

Frame<int, string> SideBySide(string[] ids, string header, Func<string, string> second) => ids
    .Select(id => ($"1{id[0]}", Claim(id), second(id),
        Ours(printed, id), Words(Judge(printed, id)), Ours(buildable, id), Words(Judge(buildable, id))))
    .ToFrame("Fig.", "Claim", header, "Printed", "Verdict", "Buildable", "Its verdict");

Frame<int, string> NumberTable() => SideBySide(numbers, "Paper", id => $"{Quoted(id)}");

Frame<int, string> TrendTable() => SideBySide(trends, "Measured as", id => findings[printed][id].Measure);

Frame<int, string> ChoiceTable(params (string Name, Receiver Daa, Receiver Du)[] choices) =>
    (from choice in choices
     let gains = Gains(printed.B, choice.Daa, choice.Du)
     select (choice.Name, new Curve(printed.A.Points[0], choice.Daa).Crossing(),
         gains[0].Percent, gains[1].Percent, gains[2].Percent))
    .ToFrame("Receivers", "DAA-MMSE's last instant", "Gain (%): 4 bits", "2 bits", "144 km/h");

PlotGrid FourFigures(Reading r)
{
    // The panels share one legend, which names each receiver once. Their titles explain the dashes.
    Pen Of(Receiver receiver, bool dashed) => new() { ColorKey = receiver.Name, Dash = dashed ? Dash.Dashed : Dash.Solid };

    var a = new Plot("Instant n", SumSeAxis) { Title = "(a) Aging: M = 100 solid, 225 dashed" }.HorizontalLine(requiredSe);
    foreach (var (receiver, point) in from receiver in new[] { mrc, r.Daa } from point in r.A.Points select (receiver, point))
    {
        var kept = new Curve(point, receiver).Kept.ToArray();
        a = a.Line("", kept.Select(k => k.Instant), kept.Select(k => k.Se), Of(receiver, point != r.A.Points[0]));
    }
    a = a.Scatter("The paper's crossings", numbers[..3].Select(Quoted), [requiredSe, requiredSe, requiredSe], pen: paperPen);

    var b = new Plot("", SumSeAxis) { Title = "(b) Hardware and speed" };
    foreach (Receiver receiver in new[] { r.Daa, r.Du })
        b = b.Bar("", cases[..3].Select(one => one.Item1.Replace(", ", "<br>")),
            r.B.Points.Take(3).Select(point => point.SumSePerCell(receiver)), Of(receiver, false));

    var c = new Plot("SE per UE (bit/s/Hz)", "CDF") { Title = "(c) IRS location: 4 cells solid, 1 dashed" }
        .HorizontalLine(1 - likelyPercent / 100);
    foreach (SweepResult study in new[] { r.FourCells, r.OneCell })
        foreach (var place in Cdfs(study, r.Daa).GroupBy(row => row.Place))
            c = c.Line(study == r.OneCell ? "" : $"IRS at the {place.Key}", place.Select(row => row.UserSe), place.Select(row => row.Cdf),
                pen: Of(r.Daa, study == r.OneCell) with { Color = place.Key == placeNames[0] ? "#333333" : "#56B4E9" });

    var d = new Plot("IRS elements M", SumSeAxis) { Title = "(d) Phases: Algorithm 1 solid, random dashed" };
    foreach (Receiver receiver in new[] { r.Daa, r.Du, mrc })
        foreach (var line in r.D.Points.GroupBy(point => point.Values[^1] == "random"))
            d = d.Line(line.Key ? "" : receiver.Label(), line.Select(point => point.Scenario.Elements),
                line.Select(point => point.SumSePerCell(receiver).Mean), pen: Of(receiver, line.Key) with { Markers = true });

    return new PlotGrid(2, a, b, c, d) { Height = 720 };
}
