using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>One complex number from each of several independent problems, one problem per vector lane.</summary>
internal struct Lanes<T>
    where T : unmanaged, ISimd<T>
{
    public T Re;
    public T Im;
}

/// <summary>Zeroed memory that starts on a cache line and never moves. The pointer is valid while the buffer is reachable.</summary>
internal sealed unsafe class LaneBuffer<TItem>
    where TItem : unmanaged
{
    private readonly double[] _memory;

    public LaneBuffer(int count)
    {
        _memory = GC.AllocateArray<double>(checked((count * (sizeof(TItem) / sizeof(double))) + 8), pinned: true);
        Start = (TItem*)(((nuint)Unsafe.AsPointer(ref _memory[0]) + 63) & ~(nuint)63);
    }

    public TItem* Start { get; }
}
