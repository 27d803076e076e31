namespace IrsKit.Files;

/// <summary>The kinds of file that hold arrays, told by their first bytes and never by their names.</summary>
internal enum ArrayFormat
{
    None,
    Mat,
    Mat73,
    Hdf5,
    Npy,
    Npz,

    /// <summary>What Octave saves by default, or with -binary.</summary>
    Octave,
    Gzip,
    Pickle,
}

/// <summary>Recognizes files that are not JSON, so that a message can name them. Reading them is left to IrsKit.Arrays.</summary>
internal static class ForeignFormat
{
    /// <summary>How much of a file decides.</summary>
    public const int HeadLength = 520;

    private static ReadOnlySpan<byte> Hdf5Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    public static ArrayFormat Of(ReadOnlySpan<byte> head) => head switch
    {
        [0x93, ..] when head[1..].StartsWith("NUMPY"u8) => ArrayFormat.Npy,
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => ArrayFormat.Npz,
        [0x1F, 0x8B, ..] => ArrayFormat.Gzip,
        [0x80, >= 2 and <= 5, ..] => ArrayFormat.Pickle,
        _ when head.StartsWith("MATLAB 7.3"u8) => ArrayFormat.Mat73,
        _ when head.StartsWith(Hdf5Signature) || (head.Length >= HeadLength && head[512..].StartsWith(Hdf5Signature)) => ArrayFormat.Hdf5,
        _ when head.StartsWith("MATLAB"u8) => ArrayFormat.Mat,
        { Length: >= 128 } when head[0] > 0 && head[1] > 0 && head[124..128] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'] => ArrayFormat.Mat,
        _ when head.StartsWith("Octave-1-"u8) || head.StartsWith("# Created by Octave"u8) || head.StartsWith("# name: "u8) => ArrayFormat.Octave,
        _ => ArrayFormat.None,
    };

    /// <summary>Such as "a NumPy .npy file".</summary>
    public static string Name(this ArrayFormat format) => format switch
    {
        ArrayFormat.Mat => "a MATLAB .mat file",
        ArrayFormat.Mat73 => "a MATLAB v7.3 .mat file",
        ArrayFormat.Hdf5 => "an HDF5 file",
        ArrayFormat.Npy => "a NumPy .npy file",
        ArrayFormat.Npz => "a NumPy .npz file or another zip archive",
        ArrayFormat.Octave => "in Octave's own text or binary format",
        ArrayFormat.Gzip => "compressed with gzip",
        ArrayFormat.Pickle => "a Python pickle",
        _ => "no .mat (v5 to v7.3), .npy, .npz or HDF5 file",
    };

    public static string TryImport(string path) =>
        $"Try `irskit import {(path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path)}`, which lists its arrays and suggests how to make a network of them.";

    /// <summary>What to do about a format that cannot be read, or null if it can.</summary>
    public static string? WayOut(this ArrayFormat format, string path) => format switch
    {
        ArrayFormat.Octave => $"Save it properly in Octave: data = load('{path}'); save('-v7', 'channels.mat', '-struct', 'data')",
        ArrayFormat.Gzip => "Unpack it first. If Octave saved it with -zip, save it again with -v7.",
        ArrayFormat.Pickle => "Pickles can run code, so they are never loaded. Save plain arrays with numpy.savez('channels.npz', R=R).",
        ArrayFormat.None => "In MATLAB or Octave use save('-v7', 'channels.mat', 'R'), and in Python numpy.savez('channels.npz', R=R).",
        _ => null,
    };
}
