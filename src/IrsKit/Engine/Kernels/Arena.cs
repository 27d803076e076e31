namespace IrsKit.Kernels;

/// <summary>
/// One thread's matrices for a computation that is repeated with the same shapes. While the thread is in an arena, <see cref="Any"/> and
/// all that builds on it take from there, so that only the first round allocates. Outside one they make new matrices.
/// </summary>
internal sealed class Arena
{
    [ThreadStatic]
    private static Arena? _current;

    private readonly Dictionary<(int Rows, int Columns), Stack<SplitMatrix>> _free = [];
    private readonly Stack<SplitMatrix> _taken = [];

    /// <summary>Takes back, when disposed, all that this thread's arena has handed out since this call.</summary>
    public static Scope Open() => _current?.Enter() ?? default;

    /// <summary>A matrix that may have leftovers in it, to be overwritten.</summary>
    public static SplitMatrix Any(int rows, int columns)
    {
        if (_current is not Arena arena)
            return new SplitMatrix(rows, columns);
        arena._taken.Push(arena._free.TryGetValue((rows, columns), out Stack<SplitMatrix>? free) && free.Count > 0 ? free.Pop() : new(rows, columns) { IsLent = true });
        return arena._taken.Peek();
    }

    public static SplitMatrix Zeros(int rows, int columns)
    {
        SplitMatrix zeros = Any(rows, columns);
        if (zeros.IsLent)
            zeros.Data.Clear();
        return zeros;
    }

    public static SplitMatrix[] Zeros(int count, int rows, int columns) => [.. Enumerable.Range(0, count).Select(_ => Zeros(rows, columns))];

    /// <summary>Makes this the thread's arena for the length of the scope.</summary>
    public Scope Enter()
    {
        var scope = new Scope(this, _current, _taken.Count);
        _current = this;
        return scope;
    }

    internal readonly struct Scope(Arena? arena, Arena? outer, int kept) : IDisposable
    {
        public void Dispose()
        {
            while (arena?._taken.Count > kept)
            {
                SplitMatrix matrix = arena._taken.Pop();
                if (!arena._free.TryGetValue((matrix.Rows, matrix.Columns), out Stack<SplitMatrix>? free))
                    arena._free[(matrix.Rows, matrix.Columns)] = free = [];
                free.Push(matrix);
            }

            _current = outer;
        }
    }
}
