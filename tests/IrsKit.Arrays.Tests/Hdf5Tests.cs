using System.Numerics;

namespace IrsKit.Arrays.Tests;

public class Hdf5Tests : ArrayTest
{
    /// <summary>files/layouts is from <c>.ci/arrays_hdf5.py FOLDER 3</c>. <c>.ci/arrays</c> names a folder with many more.</summary>
    [Fact]
    public void Every_entry_of_every_layout_is_what_h5py_reads()
    {
        string[] files = Directory.GetFiles(Environment.GetEnvironmentVariable("IRSKIT_HDF5_LAYOUTS") ?? Sample("layouts"), "*.h5");
        Assert.NotEmpty(files);
        List<string> faults = [];
        foreach (string file in files)
        {
            using ArraySet ours = ArraySet.Open([file]), theirs = ArraySet.Open([Path.ChangeExtension(file, ".npz")]);
            Assert.Equal(theirs.List().Count(), ours.List().Count());
            foreach ((_, string name, Node expected) in theirs.List())
            {
                Exception fault = Record.Exception(() =>
                {
                    if (expected is Text reason)
                    {
                        Refused(() => ours.Get(name), reason.Value, "Save");
                        Assert.DoesNotContain("damaged", Record.Exception(() => ours.Get(name)).Message);
                        return;
                    }

                    Assert.Equal(theirs.Get(name).Array.Shape, ours.Get(name).Array.Shape);
                    (Values right, Values found) = (theirs.Get(name).Read(), ours.Get(name).Read());
                    Assert.Equal(right.Re, found.Re);
                    Assert.Equal(right.Im, found.Im);
                });
                if (fault is not null)
                    faults.Add($"{Path.GetFileName(file)} {name}: {fault.Message.ReplaceLineEndings(" ")}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void A_user_block_may_have_been_put_before_a_finished_file()
    {
        using var arrays = ArraySet.Open([Saved("joined.h5", [.. new byte[4096], .. File.ReadAllBytes(Sample("h5py.h5"))])]);
        Assert.Equal(new Complex(234, -117), arrays.Get("Z").Read()[23]);
    }

    [Fact]
    public void Octave_has_its_own_form_of_cells_and_of_sparse_and_empty_matrices()
    {
        IReadOnlyList<ArrayInfo> listed = Import.List(Sample("octave-hdf5.mat"));
        Assert.Contains(new ArrayInfo("thin", "", "a sparse matrix"), listed);
        Assert.Contains(new ArrayInfo("ue(:).Z", "2×3×4", "complex double"), listed);
        using var arrays = ArraySet.Open([Sample("octave-hdf5.mat")]);
        Refused(() => arrays.Get("none"), "empty");
        Assert.Equal([3, 4], arrays.Get("many{:}").Array.Shape);
        Assert.Equal(Enumerable.Range(1, 12).Select(i => (double)i), arrays.Get("many{:}").Read().Re);
        Assert.Equal([6], arrays.Get("many{3,2}").Read().Re);
    }
}
