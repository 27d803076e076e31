namespace IrsKit.Arrays.Tests;

/// <summary>Made-up files in the layouts of bug reports and of this field's simulators. Their sum SEs with MRC were computed with NumPy.</summary>
public class CaseTests : ArrayTest
{
    [Theory]
    [InlineData("room-to-grow.h5", "direct.samples=H:sample,user,antenna", 2.136414)]
    [InlineData("lzf.h5", "direct.samples=H:sample,user,antenna", 2.136414)]
    [InlineData("grows-last-axis.h5", "direct.samples=H:user,antenna,sample", 2.136414)]
    [InlineData("big-struct-beside.mat", "direct.scatter=R:antenna,antenna", 2.096693)]
    public void A_layout_gives_the_right_SE(string file, string maps, double se) =>
        Assert.Equal(se, SumSe(Import.FromArrays(Case(file), maps.Split(' '), "noisePowerDbm=-94")), 1e-6);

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

    private static double SumSe(Network network) => network.Evaluate(Receiver.Mrc).SumSeByDrop(Receiver.Mrc)[0];
}
