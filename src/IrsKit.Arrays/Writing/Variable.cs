using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>An array to be written: numbers or texts, with the first index changing fastest. A scalar has no axes.</summary>
internal sealed record Variable(string Name, int[] Shape, Values? Values, IReadOnlyList<string>? Texts = null)
{
    /// <summary>Whether NumPy gets integers, which it needs for indexing. MATLAB expects doubles all the same.</summary>
    public bool IsWhole { get; init; }

    public double Bytes => Values is null ? 0 : (Values.Im is null ? 8.0 : 16.0) * Values.Re.Length;

    public static Variable Of(string name, string text) => new(name, [], null, [text]);

    public static Variable Of(string name, double number) => new(name, [], new Values([number]));

    public static Variable Of(string name, IReadOnlyList<double> numbers) => new(name, [numbers.Count], new Values([.. numbers]));

    public static Variable Of(string name, IReadOnlyList<IReadOnlyList<double>> rows) =>
        new(name, [rows.Count, rows[0].Count], new Values([.. rows[0].SelectMany((_, column) => rows.Select(row => row[column]))]));

    /// <summary>Whether a file's ending asks for arrays.</summary>
    public static bool IsArrayFile(string path) => Path.GetExtension(path)?.ToUpperInvariant() is ".MAT" or ".NPZ";

    public static bool IsMatFile(string path) => path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes a .mat or .npz file, whole or not at all. The same variables give the same bytes.</summary>
    public static void Save(string path, IReadOnlyList<Variable> variables) =>
        Save(path, variables, variables.Max(variable => (double?)variable.Bytes) ?? 0);

    /// <summary>The same for variables that are made one by one, of which the largest takes so many bytes.</summary>
    public static void Save(string path, IEnumerable<Variable> variables, double largestBytes)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(IsArrayFile(path), $"{path} must end in .mat or .npz.");

        // A large file that packed very well would be taken for a zip bomb when it is read back.
        bool compress = largestBytes < ArraySource.FreeBytes - 1e6;
        Action<Stream, IEnumerable<Variable>, bool> write = IsMatFile(path) ? MatWriter.Write : NpzWriter.Write;
        AtomicFile.WriteBytes(path, stream => write(stream, variables, compress));
    }
}
