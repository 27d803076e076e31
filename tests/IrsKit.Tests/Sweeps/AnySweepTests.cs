using System.Globalization;
using IrsKit.Tests.Files;
using MathNet.Numerics.Statistics;
using static IrsKit.Tests.Sweeps.SweepTests;

namespace IrsKit.Tests.Sweeps;

/// <summary>Variables and measures of the user's own, each against the loop that it replaces.</summary>
public class AnySweepTests : ScratchFolder
{
    private static readonly Receiver Du = Receiver.DuMmse, Mrc = Receiver.Mrc;
    private static readonly SweepOptions Three = Quick with { Drops = 3, Trials = 64 };
    private static readonly EvaluationOptions Plain = new() { Drops = 3, Trials = 64 };
    private static readonly Measure PerWatt = Measure.Of("SE per watt", at => at.SumSePerCell / at.Network.DataPowerW.Sum());

    private static readonly SitePlan Street = new()
    {
        Stations = [new(0, 0), new(200, 0, 180), new(100, 90, -90)],
        Surfaces = [new(60, 15, -90)],
        Users = [(40, -4), (70, 5), (150, 3)],
    };

    [Fact]
    public void A_value_goes_through_a_function_to_a_scenario()
    {
        static Scenario Scaled(Scenario s, int n) => s with { AntennaColumns = n, PowerDbm = 26 - Decibel.From(n) };
        SweepResult sweep = Tiny.Sweep(Three with { Folder = Root, FirstDrop = 7 }, Vary.Scenario("N", [2, 6], Scaled), "adcBits=2,ideal");
        Scenario last = Scaled(Tiny, 6) with { AdcBits = 2 };
        Assert.Equal(last.Evaluate(Plain with { FirstDrop = 7 }, Du).UserSe(Du), sweep.At(6, 2).UserSe(Du));
        Assert.StartsWith("N,adcBits,receiver,", sweep.ToCsv());
        Assert.True(File.Exists(In("drops/0000008.json")));

        SweepResult loaded = SweepResult.Load(Root);
        Assert.Equal((last, 7, sweep.ToCsv()), (loaded.At(6, 2).Scenario, loaded.FirstDrop, loaded.ToCsv()));
        Refused(
            () => Tiny.Sweep(Three with { Folder = Root, FirstDrop = 7 }, Vary.Scenario("N", [2, 6], (s, n) => Scaled(s, n) with { PowerDbm = 3 }), "adcBits=2,ideal"),
            "at N = 2, adcBits = 2, powerDbm is", "3 here");
    }

    [Fact]
    public void A_layout_is_swept_and_moved()
    {
        static SitePlan Moved(SitePlan plan, double x) => plan with { Surfaces = [new(x, 15, -90)] };
        SweepResult sweep = Tiny.Sweep(Street, Three with { Folder = Root }, Vary.Layout("x", [30.0, 90], Moved, "m"), "speedKmh=[1,2,300],5");
        Evaluation plain = (Tiny with { SpeedKmh = new double[] { 1, 2, 300 } }).Evaluate(Moved(Street, 90), Plain, Du);
        Assert.Equal(plain.SumSeByDrop(Du), sweep.Points[2].SumSeByDrop(Du));
        Assert.Equal(sweep.ToCsv(), SweepResult.Load(Root).ToCsv());
        Refused(() => Tiny.Sweep(Street with { Users = [(40, -4), (70, 6), (150, 3)] }, Three with { Folder = Root },
            Vary.Layout("x", [30.0, 90], Moved, "m"), "speedKmh=[1,2,300],5"), "layout's digest");
        Refused(() => Tiny.Sweep(Street, Three, "irsDistanceM=10,20"), "no effect");
    }

    [Fact]
    public void Without_a_layout_each_drop_brings_its_own()
    {
        SweepResult sweep = Tiny.Sweep(Three, Vary.Layout("surfaces", ("all", plan => plan), ("none", plan => plan with { Surfaces = [], SurfaceCell = [] })));
        Assert.Equal(Tiny.Evaluate(Plain, Du).UserSe(Du), sweep.At("all").UserSe(Du));
        Assert.Equal((Tiny with { IrsRows = 0 }).Evaluate(Plain, Du).UserSe(Du), sweep.At("none").UserSe(Du));
    }

    [Fact]
    public void A_function_of_networks_keeps_its_phases_and_may_change_the_sizes()
    {
        Network lone = (Tiny with { Cells = 1 }).Drop().Network;
        SweepResult sweep = Tiny.Sweep(Three with { Folder = Root }, Vary.Network("case", ("zero", n => n.WithZeroPhases()), ("one, \"lone\" cell", _ => lone)));
        Assert.Equal(Tiny.Evaluate(Plain with { Transform = n => n.WithZeroPhases() }, Du).UserSe(Du), sweep.Points[0].UserSe(Du));
        Assert.Equal(lone.Evaluate(Plain, Du).SumSeByDrop(Du), SweepResult.Load(Root).At("one, \"lone\" cell").SumSeByDrop(Du));
        Refused(() => Tiny.Sweep(Three with { Folder = Root }, Vary.Network("case", ("zero", n => n), ("one, \"lone\" cell", _ => lone))), "case = zero");
    }

    [Fact]
    public void A_design_is_each_receivers_own_and_follows_one_transform()
    {
        int transforms = 0;
        Network Common(Network n) => n with { StationEvm = 0.2 + (0 * transforms++) };
        static Network Own(Network n, Receiver r) => n with { UserEvm = r == Du ? n.StationEvm : 0 };
        SweepPoint point = Tiny.Sweep(Three with { Transform = Common, Design = Own }, "adcBits=4").Points[0];
        Assert.Equal(3, transforms);
        Assert.Equal((Tiny with { StationEvm = 0.2, UserEvm = 0.2 }).Evaluate(Plain, Du).UserSe(Du), point.UserSe(Du));
        Assert.Equal((Tiny with { StationEvm = 0.2, UserEvm = 0 }).Evaluate(Plain, Mrc).UserSe(Mrc), point.UserSe(Mrc));
    }

    [Fact]
    public void Each_measure_is_what_the_evaluation_gives()
    {
        Measure aging = Measure.Share("ca"), low = Measure.Percentile(20);
        SweepOptions options = Three with { Folder = Root, Measures = [Measure.SumSeByInstant, aging, PerWatt, low, Measure.WeakestSe] };
        string csv = Tiny.Sweep(options, "speedKmh=0,900").ToCsv();
        SweepResult sweep = SweepResult.Load(Root);
        (SweepPoint still, SweepPoint fast) = (sweep.At(0), sweep.At(900));
        Evaluation plain = (Tiny with { SpeedKmh = 900 }).Evaluate(Plain, Du);

        Assert.Equal(plain.SumSeByDrop(Du, 7), fast.ByDrop(Measure.SumSeByInstant, Du).Select(drop => drop[4]));
        Assert.Equal(plain.Rows.Average(row => 100 * row.Terms.CA / row.Terms.ToArray().Sum()), fast.Estimate(aging, Du).Mean, 1e-12);
        Assert.Equal(0, still.Estimate(aging, Du).Mean);
        Assert.Equal(plain.SumSePerCell(Du).Mean / 0.4, fast.Estimate(PerWatt, Du).Mean, 1e-12);
        Assert.Equal(MeanInterval.Of(plain.UserSe(Du).Select(users => users.Min())), fast.Estimate(Measure.WeakestSe, Du));
        Assert.Equal(Bootstrap.Of(plain.UserSe(Du), some => some.SelectMany(users => users).Quantile(0.2)), fast.Estimate(low, Du));
        Assert.Equal(csv, sweep.ToCsv());
        Assert.EndsWith("shareCA,shareCAHalfWidth95,SE per watt,SE per wattHalfWidth95,sePercentile20,sePercentile20HalfWidth95,weakestSe,weakestHalfWidth95", csv.Split('\n')[0]);
        Refused(() => fast.Estimate(Measure.Share("BU"), Du), "not recorded", "shareBU");
    }

    [Fact]
    public void The_NMSE_is_that_of_each_receivers_estimator_and_of_the_sweeps_pilots()
    {
        Receiver unaware = Du.OnUnawareEstimates();
        SweepOptions options = Three with { Receivers = [Du, unaware], Measures = [Measure.Nmse] };
        SweepPoint point = Tiny.Sweep(options, "adcBits=1").Points[0];
        Station second = (Tiny with { AdcBits = 1 }).Drop(1, 2).Network.Station(1);
        Assert.Equal(second.Estimator(EstimatorKind.Aware).Nmse(3), point.ByDrop(Measure.Nmse, Du)[2][3], 1e-9);
        Assert.Equal(second.Estimator(EstimatorKind.Unaware).Nmse(3), point.ByDrop(Measure.Nmse, unaware)[2][3], 1e-9);

        SweepPoint WithPast(int blocks) => (Tiny with { Aging = AgingModel.Jakes }).Sweep(options with { Receivers = [Du], PastPilots = blocks }, "speedKmh=0").Points[0];
        Assert.True(WithPast(2).Difference(Measure.Nmse, Du, WithPast(0)).Mean < -1e-3);
    }

    [Fact]
    public void Comparisons_are_paired()
    {
        SweepResult sweep = Tiny.Sweep(Quick, "powerDbm=20,20.1");
        (SweepPoint from, SweepPoint to) = (sweep.Points[0], sweep.Points[1]);
        foreach (Measure measure in new[] { Measure.SumSe, Measure.Percentile(50) })
        {
            (MeanInterval before, MeanInterval after) = (from.Estimate(measure, Du), to.Estimate(measure, Du));
            Assert.Equal(after.Mean - before.Mean, to.Difference(measure, Du, from).Mean, 1e-12);
            Assert.Equal(100 * ((after.Mean / before.Mean) - 1), to.GainPercent(measure, Du, from).Mean, 1e-9);
            Assert.True(to.Difference(measure, Du, from).HalfWidth95 < 0.05 * before.HalfWidth95);
        }

        Assert.Equal(Tiny.Evaluate(new EvaluationOptions { Drops = 6, Trials = 16 }).GainPercent(Du, Mrc), from.GainPercent(Measure.SumSe, Du, from, Mrc));
    }

    [Fact]
    public void Two_evaluations_compare_as_two_points_do()
    {
        SweepResult sweep = Tiny.Sweep(Three, "adcBits=4,1");
        Evaluation fine = Tiny.Evaluate(Plain), coarse = (Tiny with { AdcBits = 1 }).Evaluate(Plain);
        Assert.Equal(100 * ((fine.SumSePerCell(Du).Mean / coarse.SumSePerCell(Mrc).Mean) - 1), fine.GainPercent(Du, coarse, Mrc).Mean, 1e-9);
        Assert.Equal(sweep.At(4).GainPercent(Mrc, sweep.At(1)), fine.GainPercent(Mrc, coarse));
        Refused(() => fine.GainPercent(Mrc, Tiny.Evaluate(Mrc)), "1 drops and this has 3");
        List<string> said = [];
        using (Warnings.Listen(said.Add))
            fine.GainPercent(Mrc, Tiny.Evaluate(Plain with { Seed = 2 }, Mrc));
        Assert.Contains("not paired", Assert.Single(said));
    }

    [Fact]
    public void A_folder_serves_other_measures_of_the_SE_but_no_changed_function()
    {
        SweepOptions stored = Three with { Folder = Root, Measures = [PerWatt] };
        Tiny.Sweep(stored, "adcBits=4");
        Assert.Contains("weakestSe", Tiny.Sweep(stored with { Measures = [Measure.WeakestSe, PerWatt] }, "adcBits=4").ToCsv());
        Refused(() => Tiny.Sweep(stored with { Measures = [Measure.Of(PerWatt.Name, at => at.SumSePerCell)] }, "adcBits=4"), "SE per watt has");
        Refused(() => Tiny.Sweep(stored with { Measures = [Measure.OfMany(PerWatt.Name, at => at.UserSe)] }, "adcBits=4"), "1 values there and 4 here");
        Refused(() => Tiny.Sweep(stored with { Measures = [PerWatt, Measure.Share("NS")] }, "adcBits=4"), "stored measures");
    }

    [Theory]
    [InlineData("study.json")]
    [InlineData("study.json.gz")]
    public void One_file_holds_a_sweep_and_is_checked_against_its_definition(string name)
    {
        SweepOptions options = Three with { Measures = [PerWatt, Measure.SumSeByInstant], FirstDrop = 2 };
        SweepDefinition Study(SweepOptions how, double evm = 0.2) =>
            new(Tiny, how, Vary.Scenario("case", ("fast", s => s with { SpeedKmh = 500 })), Vary.Network("evm", [0, 1], (n, on) => n with { UserEvm = on * evm }));
        SweepResult fresh = Study(options).Run();
        fresh.Save(In(name));
        SweepResult stored = SweepResult.Load(In(name));
        double Value(SweepResult sweep) => sweep.At("fast", 1).ByDrop(PerWatt, Du)[2][0];
        Assert.Equal(Value(fresh).ToString("G6", CultureInfo.InvariantCulture), Value(stored).ToString(CultureInfo.InvariantCulture));

        Assert.Empty(Study(options).DifferencesFrom(stored));
        Assert.Equal(["trials is 64 there and 65 here", "drops is 3 there and 4 here"], Study(options with { Trials = 65, Drops = 4 }).DifferencesFrom(stored));
        Assert.True(Study(options).Check(stored, drops: 9) is { Agrees: true, Drops: 3, LargestDifference: > 0 and < 5e-6 });
        Assert.Contains("drop 3", Study(options, evm: 0.201).Check(stored).Disagreement);
        Assert.True(Study(options, evm: 0.201).Check(stored, tolerance: 0.02).Agrees);
        Assert.True(Study(options with { Seed = 2 }).Check(stored) is { Agrees: false, Drops: 0 });

        fresh.Save(In(name), digits: 17);
        Assert.Equal(fresh.ToCsv(), SweepResult.Load(In(name)).ToCsv());
        File.WriteAllBytes(In(name), File.ReadAllBytes(In(name))[..^40]);
        Refused(() => SweepResult.Load(In(name)), name);
    }

    [Fact]
    public void Each_option_of_the_model_reaches_the_evaluation_and_the_folder()
    {
        Scenario jakes = Tiny with { Aging = AgingModel.Jakes };
        (string Key, SweepOptions Swept, EvaluationOptions Evaluated)[] cases =
        [
            ("unbiased", Three with { Unbiased = true }, Plain with { Unbiased = true }),
            ("link", Three with { Link = LinkDirection.Downlink }, Plain with { Link = LinkDirection.Downlink }),
            ("stationPowerDbm", Three with { Link = LinkDirection.Downlink, StationPowerDbm = 7.5 }, Plain with { Link = LinkDirection.Downlink, StationPowerDbm = 7.5 }),
            ("pastPilots", Three with { PastPilots = 2 }, Plain with { PastPilots = 2 }),
            ("nextPilots", Three with { NextPilots = 1 }, Plain with { NextPilots = 1 }),
        ];
        foreach ((string key, SweepOptions swept, EvaluationOptions evaluated) in cases)
        {
            jakes.Sweep(swept with { Folder = In(key), Drops = 1 }, "adcBits=4");
            Assert.Equal(jakes.Evaluate(evaluated, Du).UserSe(Du), jakes.Sweep(swept with { Folder = In(key) }, "adcBits=4").Points[0].UserSe(Du));
            Refused(() => jakes.Sweep(Three with { Folder = In(key) }, "adcBits=4"), $"{key} is ");
        }
    }

    [Fact]
    public void Every_option_of_an_evaluation_is_a_sweeps_too_or_is_known_not_to_be()
    {
        string[] notInSweeps = ["Instants", "SampleMrc", "EveryInstant", "Plain"];
        Assert.Empty(typeof(EvaluationOptions).GetProperties().Select(option => option.Name)
            .Except(typeof(SweepOptions).GetProperties().Select(option => option.Name)).Except(notInSweeps));
    }

    [Fact]
    public void Stored_names_give_their_receivers_back()
    {
        Receiver[] named = [.. new[] { "daa-mmse-genie", "du-mmse-naive", "rzf-ls", "mrc-perfect", "daa-mmse-elementwise" }.Select(Receiver.Parse)];
        Tiny.Sweep(Three with { Folder = Root, Receivers = named, Drops = 1 }, "adcBits=4");
        Assert.Equal(named, SweepResult.Load(Root).Receivers);
        Assert.Contains("\"ownCode\": false", File.ReadAllText(In("sweep.json")));
    }

    [Fact]
    public void Slips_are_named()
    {
        Refused(() => Vary.Scenario("N", [1, 1], (s, _) => s), "twice");
        Refused(() => Tiny.Sweep(Three, Vary.Scenario("N", [0], (s, n) => s with { Cells = n })), "cells is 0");
        Refused(() => Tiny.Sweep(Three, Vary.Network("N", [0], (_, _) => null)), "N returned null");
        Refused(() => Tiny.Sweep(Three, Vary.Network("drops", [0], (n, _) => n)), "columns named drops");
        Refused(() => Tiny.Drop().Network.Sweep(Three, Vary.Scenario("N", [0], (s, _) => s)), "no scenario");
        Refused(() => Tiny.Sweep(Three with { Measures = [Measure.Of("odd", _ => double.NaN)] }, "adcBits=2"), "odd is NaN", "mrc at adcBits = 2 in drop 1");
        Refused(() => Tiny.Sweep(Three, "adcBits=2").At(3), "never 3");
        Refused(() => Measure.Of("weakestSe", _ => 1), "built-in");
        Refused(() => Measure.Parse("energy"), "sePercentile5");
    }

    [Fact]
    public void Labels_do_not_follow_the_locale()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.Equal("(0.5, 2)", Tiny.Sweep(Three, Vary.Network("pair", [(0.5, 2)], (n, _) => n)).Points[0].Values[0]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
