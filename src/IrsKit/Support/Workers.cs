using System.Runtime.ExceptionServices;

namespace IrsKit;

/// <summary>
/// The threads and the cancellation of one call. Loops may nest and still share the same number of threads.
/// For results that do not depend on that number, each iteration writes to its own place and sums are taken in index order.
/// </summary>
internal sealed class Workers
{
    private readonly TaskScheduler _scheduler;

    public Workers(int? threads = null, CancellationToken cancellation = default)
    {
        Threads = threads ?? Environment.ProcessorCount;
        Guard.InRange(nameof(threads), Threads, 1, Limits.Threads);
        Cancellation = cancellation.CanBeCanceled ? cancellation : Host.Cancellation?.Invoke() ?? default;
        _scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Threads).ConcurrentScheduler;
    }

    public int Threads { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Runs the body for each index, at most <paramref name="atOnce"/> at a time. A failure is thrown as itself.</summary>
    public void For(int count, Action<int> body, int atOnce = int.MaxValue)
    {
        int next = -1, loops = Math.Min(Math.Min(count, atOnce), Threads);
        ExceptionDispatchInfo? failure = null;
        void Loop()
        {
            try
            {
                for (int i; Volatile.Read(ref failure) is null && (i = Interlocked.Increment(ref next)) < count;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(i);
                }
            }
            catch (Exception problem)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(problem), null);
            }
        }

        if (loops <= 1)
        {
            Loop();
        }
        else
        {
            // A waiting worker runs the tasks that nobody has started, so nesting cannot deadlock.
            Task[] tasks = [.. Enumerable.Range(0, loops).Select(_ => Task.Factory.StartNew(Loop, CancellationToken.None, TaskCreationOptions.None, _scheduler))];
            Task.WaitAll(tasks, CancellationToken.None);
        }

        failure?.Throw();
    }

    public T[] Map<T>(int count, Func<int, T> item, int atOnce = int.MaxValue)
    {
        var items = new T[count];
        For(count, i => items[i] = item(i), atOnce);
        return items;
    }
}
