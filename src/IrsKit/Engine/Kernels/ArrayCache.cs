using System.Collections.Concurrent;

namespace IrsKit.Kernels;

/// <summary>
/// Keeps released arrays for the next request of exactly their length. A drop goes through a thousand matrices of a few shapes,
/// and getting those from the collector costs a fifth of its time. The shared ArrayPool would round each up to a power of two.
/// </summary>
internal static class ArrayCache
{
    private const long UsualDoubles = 8_000_000;
    private const int Shortest = 1024;
    private static readonly ConcurrentDictionary<int, ConcurrentStack<double[]>> ByLength = new();
    private static long _doubles, _most = UsualDoubles;

    /// <summary>An array of zeros.</summary>
    public static double[] Take(int length)
    {
        if (length < Shortest || !ByLength.TryGetValue(length, out var free) || !free.TryPop(out double[]? array))
            return new double[length];
        Interlocked.Add(ref _doubles, -length);
        Array.Clear(array);
        return array;
    }

    /// <summary>Keeps that many bytes more, until the result is disposed.</summary>
    public static IDisposable MakeRoom(double bytes)
    {
        Interlocked.Add(ref _most, (long)bytes / sizeof(double));
        return new Room((long)bytes / sizeof(double));
    }

    public static void Put(double[] array)
    {
        if (array.Length < Shortest || array.Length > Volatile.Read(ref _most))
            return;

        // Starting afresh when full lets the cache follow a change of shapes.
        if (Interlocked.Add(ref _doubles, array.Length) > Volatile.Read(ref _most))
            Clear(array.Length);
        ByLength.GetOrAdd(array.Length, _ => new()).Push(array);
    }

    private static void Clear(long doubles)
    {
        ByLength.Clear();
        Interlocked.Exchange(ref _doubles, doubles);
    }

    private sealed class Room(long doubles) : IDisposable
    {
        public void Dispose()
        {
            if (Interlocked.Add(ref _most, -doubles) < Volatile.Read(ref _doubles))
                Clear(0);
        }
    }
}
