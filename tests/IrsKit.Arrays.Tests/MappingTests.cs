using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Arrays.Tests;

public class MappingTests : ArrayTest
{
    private const string Noise = "noisePowerW=1";

    [Theory]
    [InlineData("all.mat")]
    [InlineData("all.npz")]
    public void Every_part_lands_in_its_place(string name)
    {
        // Two cells of three UEs, N = 4 and M = 5. The covariances are Hermitian but not symmetric, so a transpose shows.
        static Complex Entry(int owner, int user, int m) => Complex.FromPolarCoordinates(1 + owner + (0.1 * user), m * (1.0 + user));
        static Complex Outer(int owner, int user, int m, int n) => Entry(owner, user, m) * Complex.Conjugate(Entry(owner, user, n));
        string file = Saved(name,
            ("R", [4, 4, 3, 2, 2], i => Outer(i[4], (3 * i[3]) + i[2], i[0], i[1])), ("h", [6, 4, 2], i => Entry(i[2], i[0], i[1])),
            ("Q", [5, 2, 6, 5], i => Outer(i[1], i[2], i[0], i[3])), ("z", [2, 2, 3, 5], i => Entry(i[1], (3 * i[0]) + i[2], i[3])),
            ("X", [5, 4, 2, 2], i => new Complex((10 * i[3]) + i[2], (10 * i[1]) + i[0])), ("theta", [5, 2], i => i[1] + (0.1 * i[0])),
            ("N", [2, 5, 5], i => Outer(i[0], 0, i[1], i[2])));
        Network network = Import.FromArrays(file,
        [
            "direct.scatter=R:antenna,antenna,user,cell,bs", "direct.los=h:user,antenna,bs", "toSurface.scatter=Q:element,irs,user,element",
            "TOSURFACE.LOS = z : Cell, IRS, user, element", "surfaceToStation=X:element,antenna,irs,bs", "phasesRad=theta:element,irs",
            "surfaceNoiseW=N:irs,element,element",
        ], Noise);

        Assert.Equal((2, 6, 4, 5), (network.Cells, network.Users, network.Antennas, network.Elements));
        foreach ((int j, int u) in from j in Enumerable.Range(0, 2) from u in Enumerable.Range(0, 6) select (j, u))
        {
            foreach (Link link in new[] { network.Direct[j][u], network.ToSurface[j][u] })
            {
                Assert.Equal(Entry(j, u, 3), link.Los[3]);
                Assert.True((Outer(j, u, 1, 3) - link.Scatter[1, 3]).Magnitude < 1e-12);
            }
        }

        Assert.Equal(new Complex(10, 34), network.SurfaceToStation[1][0][3, 4]);
        Assert.Equal(1.2, network.PhasesRad[1][2]);
        Assert.True((Outer(1, 0, 1, 3) - network.SurfaceNoiseW[1][1, 3]).Magnitude < 1e-12);
    }

    [Fact]
    public void The_defaults_are_ideal_and_what_is_not_mapped_is_zero()
    {
        Network network = Import.FromArrays(Identities("R.mat"), ["direct.scatter=R:antenna,antenna,user,cell,bs"], "noisePowerDbm=0", "adcBits=4");
        Assert.Equal((1, 2, 200, 0), (network.Cells, network.Users, network.BlockLength, network.Elements));
        Assert.Equal(1e-3, network.NoisePowerW, 1e-18);
        Assert.Equal([0.1, 0.1, 0.1, 0.1, 0, 0, 1, 1, 0, 0],
            [.. network.DataPowerW, .. network.PilotPowerW, .. network.NormalizedDoppler, .. network.DacGain, network.UserEvm, network.StationEvm]);
        Assert.Equal(1 - 0.009497, network.AdcGain[0][3]);
        Assert.Equal(0, network.Direct[0][1].Los.L2Norm());
    }

    [Fact]
    public void Settings_say_who_is_served_where_and_on_which_pilot()
    {
        string file = Saved("beta.npz", ("beta", [2, 3], _ => 10));
        Network Made(params string[] settings) => Import.FromArrays(file, ["direct.scatter=beta:bs,user"], [Noise, .. settings]);
        Network network = Made("pilotSpreading=true", "servingCell=[2, 1, 2]", "pilot=[1,1,3]", "pilotLength=4", "aging=jakes");
        Assert.Equal([1, 0, 1, 0, 0, 2, 4], [.. network.ServingCell, .. network.Pilot, network.PilotLength]);
        Assert.Equal((0.4, AgingModel.Jakes), (network.PilotPowerW[0], network.AgingModel));
        Refused(() => Made("servingCell=[1,2]"), "servingCell has 2 entries", "needs 3");
        Refused(() => Made("servingCell=[0,1,1]"), "servingCell[0] is 0", "from 1 to 2");
        Refused(() => Made("serving=[1,1,1]"), "servingCell");
    }

    [Fact]
    public void A_row_or_a_column_is_a_vector()
    {
        string file = Saved("v.mat", ("row", [1, 4], i => i[1]), ("column", [4, 1], i => i[0]));
        foreach (string name in new[] { "row", "column" })
            WarningsOf(() => Assert.Equal(3, Import.FromArrays(file, [$"direct.los={name}:antenna"], Noise).Direct[0][0].Los[3]));
    }

    [Theory]
    [InlineData("direct.scatter=R:antenna,antenna", "R (4×4×2)", "3 axes", "names 2")]
    [InlineData("direct.scatter=R:antenna,antenna,user,bs", "R (4×4×2)", "3 axes", "names 4")]
    [InlineData("direct.scatter=R:user,antenna,antenna", "R (4×4×2)", "length 4 on its first antenna", "2 on its second")]
    [InlineData("direct.scatter=R:user,antenna,bs", "R (4×4×2)", "length 4", "left out")]
    [InlineData("direct.scatter=R:antenna,antenna,cell", "R (4×4×2)", "length 2 on the axis cell", "bs has 1")]
    [InlineData("direct.scatter=R:antenna,antenna,user direct.los=h:antenna,user", "h (4×3) has the length 3 on the axis user", "R (4×4×2) has the length 2")]
    [InlineData("direct.scatter=R:antenna,antenna,user direct.los=h:user,antenna", "h (4×3) has the length 3 on the axis antenna", "length 4")]
    [InlineData("direct.los=h:user,bs", "h (4×3)", "4 on the axis user", "3 of the axis bs", "servingCell")]
    [InlineData("direct.los=h:antenna,users", "no axis \"users\"", "bs,cell,user,antenna")]
    [InlineData("direct.los=h:user,user", "user 2 times")]
    [InlineData("direct.los=h", "names no axes")]
    [InlineData("direct=h:antenna,user", "no part \"direct\"", "direct.los")]
    [InlineData("direct.los=H:antenna,user", "no array H", "R, h")]
    [InlineData("direct.los=h:antenna,user direct.los=h:antenna,user", "twice")]
    [InlineData("direct.los=h:antenna,user direct.samples=h:antenna,user", "neither")]
    [InlineData("phasesRad=h:element,irs", "No channel")]
    [InlineData("direct.los=bad:antenna,user", "bad (4×3) holds NaN at [2,1]")]
    [InlineData("direct.scatter=skew:antenna,antenna", "skew (2×2), at bs 1 and user 1", "not Hermitian")]
    [InlineData("surfaceToStation=skew:antenna,element phasesRad=phasors:element", "complex", "angle(")]
    [InlineData("direct.los=h:antenna,4", "h (4×3) has the length 3 on axis 2", "no slice 4")]
    [InlineData("direct.los=h:antenna,0", "count from 1")]
    [InlineData("direct.los=h:antenna,?", "still has a ?")]
    [InlineData("direct.los=h:antenna,reim", "length 3 on the axis reim")]
    [InlineData("direct.los=skew:antenna,reim", "complex already")]
    [InlineData("direct.los=bad:antenna,2", "NaN at [2,1]")]
    [InlineData("direct.los=x*:antenna,user", "No array matches x*", "R, h")]
    [InlineData("direct.los=h*:antenna", "runs over the variables")]
    [InlineData("surfaceToStation=R:antenna,element,sample", "does not fade", "such as 1")]
    [InlineData("direct.gainDb=h:1,user", "only scales")]
    [InlineData("direct.los=h:antenna,user direct.gainDb=h:path,user", "no axis \"path\"")]
    [InlineData("direct.los=skew:antenna,user direct.gainDb=phasors:user", "complex", "log10")]
    [InlineData("surfaceToStation=skew:antenna,element surfaceNoiseW=skew:element,element", "surfaceNoiseW", "not Hermitian")]
    public void A_map_that_does_not_fit_is_explained(string maps, params string[] words)
    {
        string file = Saved("f.npz", ("R", [4, 4, 2], i => i[0] == i[1] ? 1 : 0), ("h", [4, 3], _ => 1), ("skew", [2, 2], i => i[0]),
            ("bad", [4, 3], i => i is [2, 1] ? double.NaN : 1), ("phasors", [2], _ => Complex.ImaginaryOne));
        WarningsOf(() => Refused(() => Import.FromArrays(file, maps.Split(' '), Noise), words));
    }

    [Theory]
    [InlineData("links.mat")]
    [InlineData("links.npz")]
    public void Variables_join_in_natural_order_and_may_differ_in_their_paths(string name)
    {
        // UE u has u paths, each of u·(m + j) at antenna m in the second slice. The first slice is of no use, and may hold anything.
        string file = Saved(name, [.. new[] { 10, 2, 9 }.Select(u =>
            ($"ue{u}_h", new[] { 3, u, 2 }, (Func<int[], Complex>)(i => i[2] == 0 ? double.NaN : u * new Complex(i[0], 1))))]);
        WarningsOf(() => Assert.Equal([new(8, 4), new(162, 81), new Complex(200, 100)],
            Import.FromArrays(file, ["direct.los=ue*_h:antenna,path,2,user"], Noise).Direct[0].Select(link => link.Los[2])));
        Refused(() => Import.FromArrays(file, ["direct.samples=ue*_h:antenna,sample,2,user"], Noise), "ue2_h (3×2×2) and ue9_h (3×9×2)");
    }

    [Fact]
    public void A_pattern_reaches_over_files_and_knows_the_real_part_by_its_name()
    {
        string[] files = [.. new[] { 10, 9 }.Select(u => Saved($"run{u}.mat", ("h", [4, 1], _ => u)))];
        Variable.Save(In("parts.npz"), [Variable.Of("h_im", [3.0, 4]), Variable.Of("h_re", [1.0, 2])]);
        WarningsOf(() =>
        {
            Assert.Equal([9, 10], Import.FromArrays(files, [$"direct.los={In("run*.mat")}/h:antenna,user"], Noise).Direct[0].Select(link => link.Los[0].Real));
            Assert.Equal(new Complex(2, 4), Import.FromArrays(In("parts.npz"), ["direct.los=h_*:antenna,reim"], Noise).Direct[0][0].Los[1]);
        });
    }

    [Fact]
    public void A_gain_scales_the_scatter_and_by_its_root_the_line_of_sight()
    {
        string file = Saved("g.npz", ("R", [2, 2, 2], i => i[0] == i[1] ? 1 : 0), ("h", [2, 2], _ => 3), ("X", [2, 2], _ => 1),
            ("dB", [2], i => i[0] == 0 ? 20 : double.NegativeInfinity), ("plain", [2], _ => 1e-9));
        Network Made(string gains) => Import.FromArrays(file,
        [
            "toSurface.scatter=R:element,element,user", "toSurface.los=h:element,user", $"toSurface.gainDb={gains}:user",
            "surfaceToStation=X:antenna,element",
        ], Noise);
        Assert.Equal([100, 30, 0, 0], Made("dB").ToSurface[0].SelectMany(link => new[] { link.Scatter[1, 1].Real, link.Los[1].Real }));
        Assert.Contains("plain gains", Assert.Single(WarningsOf(() => Made("plain"))));
    }

    [Fact]
    public void The_noise_power_has_no_default() =>
        Refused(() => Import.FromArrays(Identities("R.npz"), ["direct.scatter=R:antenna,antenna,user"]), "noisePowerDbm", "no default");

    [Fact]
    public void A_surface_with_one_hop_draws_a_warning() => Assert.Contains("Nothing is mapped to surfaceToStation", Assert.Single(WarningsOf(() =>
        Import.FromArrays(Identities("R.npz"), ["direct.scatter=R:antenna,antenna,user", "toSurface.scatter=R:element,element,user"], Noise))));

    [Theory]
    [InlineData(1, "rank of at most 0")]
    [InlineData(3, "rank of at most 2")]
    [InlineData(11, "at least 12")]
    [InlineData(12, null)]
    public void Samples_give_their_mean_and_covariance(int count, string? warning)
    {
        var random = new Random(count);
        Complex[][] g = [.. Enumerable.Range(0, count).Select(_ => new[] { 0, 1, 2 }.Select(m => new Complex(m + random.NextDouble(), random.NextDouble())).ToArray())];
        string file = Saved("H.npz", ("H", [count, 2, 3], i => (1 + i[1]) * g[i[0]][i[2]]));
        Link link = null;
        List<string> warnings = WarningsOf(() => link = Import.FromArrays(file, ["direct.samples=H:sample,user,antenna"], Noise).Direct[0][1]);

        Complex Mean(Func<Complex[], Complex> of) => g.Aggregate(Complex.Zero, (sum, sample) => sum + of(sample)) / count;
        Complex first = Mean(sample => sample[0]), last = Mean(sample => sample[2]);
        Assert.True(((2 * last) - link.Los[2]).Magnitude < 1e-14);
        Assert.True(((4 * Mean(sample => (sample[0] - first) * Complex.Conjugate(sample[2] - last))) - link.Scatter[0, 2]).Magnitude < 1e-14);
        Assert.Equal(warning is null ? 0 : 1, warnings.Count(text => text.Contains("too few") && text.Contains(warning ?? "")));
        WarningsOf(() => Assert.Equal(link.Scatter, Import.LinkFromSamples(2 * Matrix<Complex>.Build.DenseOfColumnArrays(g)).Scatter));
    }

    [Theory]
    [InlineData(true, "direct.scatter=a:antenna,antenna,user", 4, 4, 2)]
    [InlineData(true, "direct.scatter=a:antenna,antenna,user,cell,bs", 64, 64, 5, 4, 4)]
    [InlineData(true, "direct.scatter=a:antenna,antenna,user,cell,bs", 64, 64, 2, 4, 4)]
    [InlineData(false, "direct.scatter=a:bs,user,antenna,antenna", 2, 6, 8, 8)]
    [InlineData(false, "direct.samples=a:sample,bs,user,antenna", 500, 2, 4, 16)]
    [InlineData(true, "direct.los=a:antenna", 1, 16)]
    public void The_suggestion_knows_the_usual_shapes(bool matlab, string expected, params int[] shape) => Assert.Equal(expected,
        MapSuggestion.For([("a", new Numbers([.. shape.Select(n => (long)n)], "", true, matlab ? StorageOrder.Matlab : StorageOrder.C, null))]).ToString());

    private string Identities(string name) => Saved(name, ("R", [4, 4, 2], i => i[0] == i[1] ? 10 : 0));
}
