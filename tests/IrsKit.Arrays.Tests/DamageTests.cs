using System.IO.Compression;

namespace IrsKit.Arrays.Tests;

public class DamageTests : ArrayTest
{
    private const long LittleMemory = 20_000_000;

    [Theory]
    [InlineData("Z.npy", 600)]
    [InlineData("numpy.npz", 600)]
    [InlineData("numpy-packed.npz", 600)]
    [InlineData("octave6.mat", 1500)]
    [InlineData("octave7.mat", 600)]
    [InlineData("big-endian.mat", 600)]
    [InlineData("matlab73.mat", 150)]
    [InlineData("h5py.h5", 150)]
    [InlineData("octave-hdf5.mat", 100)]
    [InlineData("layouts/hdf5-1.10.8-0.h5", 150)]
    public void A_garbled_file_is_read_or_refused_but_never_crashes(string file, int rounds)
    {
        byte[] sound = File.ReadAllBytes(Sample(file));
        var random = new Random(14);
        int refusals = 0;
        for (int round = 0; round < rounds; round++)
        {
            byte[] bytes = [.. sound];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(bytes.Length - 4);
                byte[] patch = random.Next(4) switch
                {
                    0 => [(byte)random.Next(256)],
                    1 => [(byte)(bytes[at] ^ (1 << random.Next(8)))],
                    2 => [(byte)('0' + random.Next(10))],
                    _ => BitConverter.GetBytes(new[] { 0, -1, int.MaxValue, int.MinValue, 1 << 20 }[random.Next(5)]),
                };
                patch.CopyTo(bytes, patch.Length == 4 ? at & ~3 : at);
            }

            refusals += ReadAll(bytes) is null ? 1 : 0;
        }

        Assert.InRange(refusals, rounds / 20, rounds - 1);
    }

    [Theory]
    [InlineData("Z.npy", 1)]
    [InlineData("numpy-packed.npz", 1)]
    [InlineData("octave6.mat", 3)]
    [InlineData("octave7.mat", 1)]
    [InlineData("matlab73.mat", 397)]
    public void A_cut_file_never_gives_other_numbers(string file, int step)
    {
        byte[] sound = File.ReadAllBytes(Sample(file));
        Dictionary<string, double[]> whole = ReadAll(sound)!;
        for (int length = 0; length < sound.Length; length += step)
        {
            // A .mat file that ends between two variables is a sound file with fewer.
            Assert.All(ReadAll(sound[..length]) ?? [], array => Assert.Equal(whole[array.Key], array.Value));
        }

        Refused(() => Import.ReadMatrix(Saved("cut", sound[..(sound.Length * 2 / 3)]), "A"), "cut off or damaged");
    }

    [Theory]
    [InlineData("numpy-packed.npz")]
    [InlineData("scipy-packed.mat")]
    public void A_changed_bit_of_compressed_data_never_gives_other_numbers(string file)
    {
        byte[] sound = File.ReadAllBytes(Sample(file));
        Dictionary<string, double[]> whole = ReadAll(sound)!;
        for (int at = 0; at < sound.Length; at++)
        {
            byte[] bytes = [.. sound];
            bytes[at] ^= (byte)(1 << (at % 8));
            Assert.All((ReadAll(bytes) ?? []).Where(array => whole.ContainsKey(array.Key)), array => Assert.Equal(whole[array.Key], array.Value));
        }
    }

    [Fact]
    public void A_header_that_claims_terabytes_is_refused()
    {
        RefusedCheaply(Saved("H.npy", Npy("<c16", "1000000000000, 4", new byte[64])), "H", "claims to be 1000000000000×4");
        RefusedCheaply(Sample("oversized.h5"), "terabytes", "limit");
        byte[] mat = File.ReadAllBytes(Sample("octave6.mat"));
        BitConverter.GetBytes(int.MaxValue).CopyTo(mat, 160);
        RefusedCheaply(Saved("A.mat", mat), "A", "claims to be 2147483647×3×4");
    }

    [Fact]
    public void A_zip_bomb_is_refused()
    {
        using (ZipArchive archive = ZipFile.Open(In("bomb.npz"), ZipArchiveMode.Create))
        using (Stream entry = archive.CreateEntry("H.npy").Open())
            Zeros(entry, Npy("<f8", "10000000, 4", []), 320);
        RefusedCheaply(In("bomb.npz"), "H", "zip bomb");

        // A cell of 320 MB, which would have to be unpacked just to be listed.
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            Zeros(packer, Words(14, 320_000_040, 6, 8, 1, 0, 5, 8, 1, 1, 0x10001, 'H'), 320);
        byte[] header = File.ReadAllBytes(Sample("octave7.mat"))[..128];
        RefusedCheaply(Saved("bomb.mat", [.. header, .. Words(15, (int)packed.Length), .. packed.ToArray()]), "H", "zip bomb");

        RefusedCheaply(Sample("oversized.h5"), "unwritten", "zip bomb");
        RefusedCheaply(Sample("oversized.h5"), "bomb", "more than its size");
    }

    [Fact]
    public void Cells_nested_without_end_are_refused()
    {
        byte[] cell = Words(14, 0);
        for (int depth = 0; depth < 1000; depth++)
            cell = [.. Words(14, 40 + cell.Length, 6, 8, 1, 0, 5, 8, 1, 1, 0x10001, 'c'), .. cell];
        string file = Saved("nested.mat", [.. File.ReadAllBytes(Sample("octave6.mat"))[..128], .. cell]);
        Refused(() => Import.ReadMatrix(file, "c{1}"), "deep");
        Assert.Contains("deep", Assert.Single(Import.List(file)).Type);
    }

    private static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

    private static void Zeros(Stream stream, byte[] head, int megabytes)
    {
        stream.Write(head);
        byte[] zeros = new byte[1_000_000];
        for (int i = 0; i < megabytes; i++)
            stream.Write(zeros);
    }

    private static void RefusedCheaply(string file, string name, string cause)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => Import.ReadMatrix(file, name), cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, LittleMemory);
    }

    /// <summary>Every array's parts, or null after a refusal that names the file.</summary>
    private static Dictionary<string, double[]>? ReadAll(byte[] bytes)
    {
        try
        {
            using var source = ArraySource.Open("garbled.bin", new MemoryStream(bytes));
            Dictionary<string, double[]> arrays = [];
            foreach ((string path, Node node) in ArrayPaths.List(source.Root))
            {
                if (node is Numbers array && source.Read(path, array) is var values)
                    arrays[path] = [.. values.Re, .. values.Im ?? []];
            }

            return arrays;
        }
        catch (ArgumentException refusal) when (refusal.Message.StartsWith("garbled.bin", StringComparison.Ordinal)
            && refusal.InnerException is not ArgumentOutOfRangeException)
        {
            return null;
        }
    }
}
