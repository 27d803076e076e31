using IrsKit.Files;

namespace IrsKit;

public sealed partial record Network
{
    /// <summary>Reads a network file: JSON in any usual encoding, as this kit, MATLAB, Octave or Python writes it.</summary>
    /// <exception cref="ArgumentException">The content is wrong. The message names the key, the value and what is allowed.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Network Load(string path) => FileFormat.Load(path, NetworkReader.Read).Checked();

    /// <summary>Reads the text of a network file.</summary>
    /// <exception cref="ArgumentException">The content is wrong. The message names the key, the value and what is allowed.</exception>
    public static Network Parse(string json) => NetworkReader.Read(JsonParser.Parse(json)).Checked();

    /// <summary>
    /// Checks the network, raises one of the <see cref="Warnings"/> for each likely slip of units, and returns it.
    /// Loading and importing do so by themselves; call it on a network that you built.
    /// </summary>
    /// <exception cref="ArgumentException">The network is not consistent.</exception>
    public Network Checked()
    {
        Validate();
        return NetworkSlips.Warn(this);
    }

    /// <summary>Writes a network file, whole or not at all, making its folder if need be. Every number loads back bit for bit.</summary>
    /// <exception cref="ArgumentException">The network is not consistent.</exception>
    /// <exception cref="IOException">The file cannot be written. One that was there is unchanged.</exception>
    public void Save(string path)
    {
        Validate();
        if (Path.GetExtension(path)?.ToUpperInvariant() is ".MAT" or ".NPZ")
            Warnings.Raise($"{path} gets JSON, which is all that Save writes. For a file that MATLAB or NumPy opens, call SaveArrays of IrsKit.Arrays.");
        AtomicFile.Write(path, writer => new NetworkWriter(writer).Write(this));
    }

    /// <summary>Writes the text of a network file piece by piece. The writer is left open.</summary>
    /// <exception cref="ArgumentException">The network is not consistent.</exception>
    public void Save(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Validate();
        new NetworkWriter(writer).Write(this);
    }
}
