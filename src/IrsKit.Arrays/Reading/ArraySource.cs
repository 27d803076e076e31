using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>One open file of arrays, and the limits that keep a damaged or oversized one from taking the machine's time and memory.</summary>
internal sealed class ArraySource : IDisposable
{
    /// <summary>Up to here data may be packed as tightly as it likes. Past it, real channels do not shrink by <see cref="MostRatio"/>.</summary>
    public const double FreeBytes = 256e6;

    public const int MostNodes = 200_000;
    private const int MostRatio = 100, MostDepth = 24, MostGivenUp = 16;
    private readonly List<IDisposable> _owned = [];
    private int _nodes, _givenUp;

    private ArraySource(string name, Stream stream) => (Name, Stream, Length) = (name, Own(stream), stream.Length);

    public static Unreadable TooManyNodes { get; } = new(
        FormattableString.Invariant($"over {MostNodes} cells and fields, or ones nested over {MostDepth} deep"),
        "Save the channels alone, as plain arrays.");

    public string Name { get; }

    public Stream Stream { get; }

    public long Length { get; }

    public ArrayFormat Format { get; private set; }

    public Group Root { get; private set; } = new([]);

    /// <summary>The most that this file may unpack to in one go.</summary>
    public double MostBytes => Math.Max(FreeBytes, (double)MostRatio * Length);

    public static ArraySource Open(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Guard.That(!Directory.Exists(path), $"{path} is a folder, but must be a .mat, .npy or .npz file.");
        return Open(path, new FileStream(Home.Expanded(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
    }

    /// <summary>Reads the outline, and takes over the stream, of which the head may have been read already.</summary>
    public static ArraySource Open(string name, Stream stream, ReadOnlySpan<byte> head = default)
    {
        var source = new ArraySource(name, stream.CanSeek ? stream : Spooled(head, stream));
        try
        {
            source.Root = source.Explained(source.ReadOutline);
            return source;
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public static InvalidDataException Damaged(FormattableString what) => new(FormattableString.Invariant(what));

    public T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Add(resource);
        return resource;
    }

    /// <summary>To be called for each node of the outline, before its children are read.</summary>
    public void CountNode(int depth)
    {
        if (depth > MostDepth || ++_nodes > MostNodes)
            throw new UnreadableException(TooManyNodes);
    }

    /// <summary>A node that is read when it is first asked for. If it cannot be, it says why, and leaves room for the others.</summary>
    public Node Deferred(Func<Node> read) => new Deferred(new(() => Explained(() =>
    {
        int before = _nodes;
        try
        {
            return read();
        }
        catch (UnreadableException problem)
        {
            // Each attempt costs something, so that the work on a file of many such variables is bounded too.
            _nodes = ++_givenUp <= MostGivenUp ? before : _nodes;
            return problem.Reason;
        }
    })));

    /// <summary>Reads an array's entries, if they fit.</summary>
    public Values Read(string path, Numbers array) => Explained(() =>
    {
        double bytes = array.Count * (array.IsComplex ? 16 : 8);
        string what = $"{path} is {Numbers.Format(array.Shape)}, and";
        Limits.CheckBytes(bytes, what, "Is the file damaged? If not, save a part of the array.");
        CheckUnpacked(what, bytes);
        var values = new Values(new double[(int)array.Count], array.IsComplex ? new double[(int)array.Count] : null);
        array.ReadInto(values, 0);
        return values;
    });

    public void CheckUnpacked(string what, double bytes) => Guard.That(bytes <= MostBytes,
        $"{what} would unpack to {bytes / 1e6:0} MB, over {MostRatio} times the size of the file, as a zip bomb does. If it is genuine, save it without compression.");

    public void Dispose()
    {
        foreach (IDisposable resource in Enumerable.Reverse(_owned))
            resource.Dispose();
    }

    /// <summary>The formats need to seek, which a pipe cannot.</summary>
    private static FileStream Spooled(ReadOnlySpan<byte> head, Stream pipe)
    {
        using (pipe)
        {
            var copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
            copy.Write(head);
            pipe.CopyTo(copy);
            return copy;
        }
    }

    private Group ReadOutline()
    {
        Span<byte> head = stackalloc byte[ForeignFormat.HeadLength];
        Stream.Position = 0;
        Format = ForeignFormat.Of(head[..Stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)]);

        // HDF5 may follow a user block of any content.
        if (Format is not (ArrayFormat.Npy or ArrayFormat.Npz or ArrayFormat.Mat or ArrayFormat.Mat73) && Hdf5Stream.StartIn(Stream) is not null)
            Format = ArrayFormat.Hdf5;
        Stream.Position = 0;
        return Format switch
        {
            ArrayFormat.Npy => NumPyReader.ReadNpy(this),
            ArrayFormat.Npz => NumPyReader.ReadNpz(this),
            ArrayFormat.Mat => new MatReader(this).Read(),
            ArrayFormat.Mat73 or ArrayFormat.Hdf5 => Hdf5Reader.Read(this, fromMatlab: Format == ArrayFormat.Mat73),
            _ => throw Guard.Bad($"It is {(Length == 0 ? "empty" : Format.Name())}. {Format.WayOut(Name)}"),
        };
    }

    private T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem is InvalidDataException or EndOfStreamException or UnreadableException
            || (problem is ArgumentException && !problem.Message.StartsWith(Name, StringComparison.Ordinal)))
        {
            throw new ArgumentException(problem switch
            {
                ArgumentException or UnreadableException => $"{Name}: {problem.Message}",
                EndOfStreamException => $"{Name} is cut off or damaged: its data ends too soon. Copy or save it again.",
                _ => $"{Name} is cut off or damaged: {problem.Message.TrimEnd('.')}. Copy or save it again.",
            }, problem);
        }
    }
}
