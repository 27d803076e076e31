using System.Numerics;

namespace IrsKit.Arrays.Tests;

/// <summary>Files that NumPy, SciPy, h5py and Octave wrote: see files/make.py.</summary>
public class ReaderTests : ArrayTest
{
    private static readonly string[] MatFiles = ["octave6.mat", "octave7.mat", "scipy.mat", "scipy-packed.mat", "matlab73.mat"];

    public static TheoryData<string> Mat => [.. MatFiles];

    public static TheoryData<string, string, double, double> Arrays()
    {
        TheoryData<string, string, double, double> cases = new()
        {
            { "Z.npy", "Z", 1, -0.5 }, { "version3.npy", "version3", 1, -0.5 }, { "big-endian.mat", "Z", 1, -0.5 },
            { "numpy.npz", "fortran", 1, -0.5 }, { "numpy.npz", "big", 1, -0.5 }, { "numpy.npz", "bigSingle", 1, -0.5 },
            { "numpy.npz", "half", 1, 0 }, { "numpy.npz", "bigLong", -1, 0 }, { "numpy.npz", "unsigned", 1, 0 },
            { "numpy-packed.npz", "Z", 1, -0.5 }, { "h5py.h5", "big", 1, -0.5 }, { "h5py.h5", "/run/inner/Z", 1, -0.5 },
            { "octave.h5", "Z", 1, -0.5 }, { "octave.h5", "short", -1, 0 }, { "octave.h5", "run.inner.Z", 1, -0.5 },
        };
        foreach (string file in (string[])[.. MatFiles, "numpy.npz", "h5py.h5"])
        {
            cases.Add(file, "A", 1, 0);
            cases.Add(file, "Z", 1, -0.5);
            cases.Add(file, "single_", 1, -0.5);
            cases.Add(file, "short", -1, 0);
        }

        foreach (string file in MatFiles)
        {
            cases.Add(file, "run.inner.Z", 1, -0.5);
            cases.Add(file, "ue(:).Z", 1, -0.5);
        }

        return cases;
    }

    [Theory, MemberData(nameof(Arrays))]
    public void Every_entry_is_where_its_writer_put_it(string file, string name, double re, double im)
    {
        using var arrays = ArraySet.Open([Sample(file)]);
        var array = new MappedArray(ArrayMap.Parse($"direct.samples={name}:antenna,sample,user"), arrays);
        Assert.Equal([2, 3, 4], arrays.Get(name).Array.Shape);
        for (int k = 0; k < 4; k++)
        {
            foreach ((int i, int j, Complex entry) in array.Matrix(array.Start(user: k), Axis.Antenna, Axis.Sample).EnumerateIndexed())
                Assert.Equal(((100 * i) + (10 * j) + k + 111) * new Complex(re, im), entry);
        }
    }

    [Theory, MemberData(nameof(Mat)), InlineData("octave-hdf5.mat")]
    public void Cells_and_structs_open_by_path(string file)
    {
        Complex Corner(string path) => Import.ReadMatrix(Sample(file), path)[1, 2];
        Assert.Equal(231, Corner("cells{1,1}"));
        Assert.Equal(new Complex(232, -116), Corner("cells{1, 2}"));
        Assert.Equal(new Complex(233, -116.5), Corner("cells{2}"));
        Assert.Equal(new Complex(234, -117), Corner("ue(4).Z"));

        // The first item is real, and the others complex.
        using var arrays = ArraySet.Open([Sample(file)]);
        var all = new MappedArray(ArrayMap.Parse("direct.samples=cells{:}:antenna,sample,bs,user"), arrays);
        Assert.Equal(111, all.Vector(all.Start(), Axis.Antenna)[0]);
        Assert.Equal(new Complex(213, -106.5), all.Vector(all.Start(bs: 1, user: 0), Axis.Antenna)[1]);

        var each = new MappedArray(ArrayMap.Parse("direct.samples=ue(*).Z:antenna,sample,user"), arrays);
        Assert.Equal(new Complex(213, -106.5), each.Vector(each.Start(user: 2), Axis.Antenna)[1]);

        Refused(() => Corner("cells{5}"), "no array cells{5}", "cells{:}");
        Refused(() => Corner("run"), "struct", "run.inner.Z");
        Refused(() => Corner("run.note"), "text");
    }

    [Theory, MemberData(nameof(Mat))]
    public void Every_listed_array_can_be_read(string file)
    {
        IReadOnlyList<ArrayInfo> listed = Import.List(Sample(file));
        Assert.Contains(new ArrayInfo("single_", "2×3×4", "complex single"), listed);
        Assert.Contains(new ArrayInfo("cells{:}", "2×3×2×2", "complex double"), listed);
        Assert.Contains(new ArrayInfo("cells{2,1}", "2×3", "complex double"), listed);
        Assert.Contains(new ArrayInfo("run.note", "", "text"), listed);
        using var arrays = ArraySet.Open([Sample(file)]);
        Assert.All(listed.Reverse().Where(info => info.Shape != ""), info => Assert.InRange(Math.Abs(arrays.Get(info.Name).Read().Re[0]), 111, 114));
    }

    [Fact]
    public void A_path_that_two_files_have_needs_its_file()
    {
        string one = Sample("scipy.mat"), other = Sample("numpy.npz");
        using var arrays = ArraySet.Open([one, other]);
        Refused(() => arrays.Get("A"), "both", $"{one}/A");
        Assert.Equal(StorageOrder.C, arrays.Get($"{other}/A").Array.Layout);
        Assert.Equal("float16", arrays.Get("half").Array.Type);
    }

    [Fact]
    public void A_file_is_told_by_its_content_and_named_up_to_its_ending() =>
        Assert.Equal(new ArrayInfo("run 2.v1", "2×3×4", "complex128"), Assert.Single(Import.List(Saved("run 2.v1.mat", File.ReadAllBytes(Sample("Z.npy"))))));

    [Fact]
    public void A_link_to_another_file_is_not_read()
    {
        // The link names its target relative to the working directory.
        File.Copy(Sample("h5py.h5"), "h5py.h5", overwrite: true);
        Assert.Contains(Import.List(Sample("oversized.h5")), info => info.Name is "A" or "linked" && info.Type.Contains("other files"));
    }

    [Theory]
    [InlineData("octave-text.mat", "A", "Octave", "save('-v7'")]
    [InlineData("octave-binary.mat", "A", "Octave", "save('-v7'")]
    [InlineData("octave-zip.mat", "A", "gzip", "-v7")]
    [InlineData("make.py", "A", "no .mat", "numpy.savez")]
    [InlineData("objects.npy", "objects", "pickled", "never loaded")]
    [InlineData("numpy.npz", "objects", "pickled", "never loaded")]
    [InlineData("pickle.npy", "pickle", "pickle", "never loaded")]
    [InlineData("numpy.npz", "records", "records", "plain array")]
    [InlineData("octave7.mat", "thin", "sparse", "full(")]
    [InlineData("oversized.h5", "elsewhere", "other files", "itself")]
    public void What_cannot_be_read_gets_the_way_out(string file, string name, string cause, string mend) =>
        Refused(() => Import.ReadMatrix(Sample(file), name), cause, mend);
}
