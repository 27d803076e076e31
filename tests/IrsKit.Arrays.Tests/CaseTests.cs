namespace IrsKit.Arrays.Tests;

/// <summary>Made-up files in the layouts of bug reports and of this field's simulators. Their sum SEs with MRC were computed with NumPy.</summary>
public class CaseTests : ArrayTest
{
    [Theory]
    [InlineData("room-to-grow.h5", "direct.samples=H:sample,user,antenna", 2.136414)]
    [InlineData("lzf.h5", "direct.samples=H:sample,user,antenna", 2.136414)]
    [InlineData("grows-last-axis.h5", "direct.samples=H:user,antenna,sample", 2.136414)]
    [InlineData("big-struct-beside.mat", "direct.scatter=R:antenna,antenna", 2.096693)]
    [InlineData("re-im-axis.npy", "direct.samples=re-im-axis:sample,antenna,reim", 1.599338)]
    [InlineData("one-variable-per-link.mat", "direct.samples=link_*_taps:1,antenna,path,sample,user", 2.383632)]
    [InlineData("two-sample-axes.npy", "direct.samples=two-sample-axes:sample,1,antenna,user,1,1,sample", 1.975578)]
    [InlineData("gain-kept-apart.mat", "direct.scatter=R:antenna,antenna,user direct.gainDb=gainDb:user", 2.617936)]
    [InlineData("every-hop-sampled.mat",
        "toSurface.samples=H:element,user,sample direct.samples=D:antenna,user,sample surfaceToStation=G:antenna,element,1", 3.038378)]
    public void A_layout_gives_the_right_SE(string file, string maps, double se) =>
        Assert.Equal(se, SumSe(Import.FromArrays(Case(file), maps.Split(' '), "noisePowerDbm=-94")), 1e-6);

    [Fact]
    public void Seventy_access_points_may_serve_four_UEs() => Assert.Equal(4.921492, 70 * SumSe(Import.FromArrays(
        Case("seventy-access-points.mat"), ["direct.scatter=R:antenna,antenna,bs,user"],
        "noisePowerW=1", "servingCell=[4,21,42,67]", "pilot=[1,2,3,4]")), 1e-6);

    [Fact]
    public void Swapped_axes_draw_a_warning_and_right_ones_do_not()
    {
        static Network Made(string axes) =>
            Import.FromArrays(Case("user-cell-swapped.mat"), [$"direct.scatter=R:antenna,antenna,{axes}"], "noisePowerW=1");
        Assert.Contains("far stronger at another BS", Assert.Single(WarningsOf(() => Made("cell,user,bs"))));
        Assert.Empty(WarningsOf(() => Assert.Equal(3.327879, SumSe(Made("user,cell,bs")), 1e-6)));

        Scenario small = Scenario.Paper with { AntennaRows = 1, IrsRows = 1 };
        foreach (Scenario scenario in new[] { small, small with { IrsRows = 0 } })
            Assert.Empty(WarningsOf(() => Enumerable.Range(0, 30).ToList().ForEach(drop => ServingCheck.Warn(scenario.Drop(1, drop).Network))));
    }

    [Theory]
    [InlineData("re-im-axis.npy", "direct.samples=re-im-axis:sample,antenna,reim")]
    [InlineData("one-variable-per-link.mat", "direct.samples=link_*_taps:1,?,?,?,?")]
    [InlineData("two-sample-axes.npy", "direct.samples=two-sample-axes:?,1,?,?,1,1,?")]
    [InlineData("every-hop-sampled.mat", "direct.samples=G:?,?,?")]
    [InlineData("gain-kept-apart.mat", "direct.scatter=R:antenna,antenna,user")]
    [InlineData("lzf.h5", "direct.samples=H:sample,user,antenna")]
    public void The_suggestion_is_right_or_leaves_the_axes_open(string file, string map) => Assert.Equal(map, SuggestionFor(Case(file)).Map);

    [Fact]
    public void The_entries_can_refute_a_suggestion()
    {
        Assert.Contains("paths or UEs", SuggestionFor(Saved("a.mat", ("H", [4, 8, 40], i => Math.Pow(0.5, i[1])))).Reading);
        Assert.Contains("not Hermitian", SuggestionFor(Saved("b.mat", ("H", [8, 8, 20], i => 1 + i[0]))).Reading);
    }

    [Fact]
    public void The_newest_layout_of_HDF5_is_refused_as_such() =>
        Refused(() => Import.ReadMatrix(Case("hdf5-2-latest.h5"), "H"), "newest layout of HDF5 2", "without libver='latest'");

    [Fact]
    public void A_cell_that_Octave_saved_as_HDF5_is_taken_whole()
    {
        Network network = Import.FromArrays(Case("octave-cell.mat"), ["direct.scatter=C{:}:antenna,antenna,user"], "noisePowerW=1");
        Assert.Equal([[1, 0, 0, 1], [2, 0, 0, 2]], network.Direct[0].Select(link => link.Scatter.Enumerate().Select(entry => entry.Real).ToArray()));
    }

    [Fact]
    public void A_variable_that_is_too_large_is_listed_as_such_beside_the_others()
    {
        Assert.Equal(["R", "scene"], Import.List(Case("big-struct-beside.mat")).Select(info => info.Name));
        Refused(() => Import.ReadMatrix(Case("big-struct-beside.mat"), "scene{1}.x"), "cells and fields");
    }

    private static string Case(string name) => Checkout.PathOf($"tests/IrsKit.Arrays.Tests/cases/{name}");

    private static MapSuggestion SuggestionFor(string file)
    {
        using var arrays = ArraySet.Open([file]);
        return MapSuggestion.For([.. arrays.List().Select(leaf => (leaf.Path, (Numbers)leaf.Node))], path => arrays.Get(path).Read());
    }

    private static double SumSe(Network network) => network.Evaluate(Receiver.Mrc).SumSeByDrop(Receiver.Mrc)[0];
}
