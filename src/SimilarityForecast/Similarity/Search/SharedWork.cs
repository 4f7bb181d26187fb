using System.Runtime.ExceptionServices;

namespace SimilarityForecast.Search;

/// <summary>Shares numbered parts of a job with the thread pool. <see cref="Parallel"/> would allocate at every step of a forecast.</summary>
/// <remarks>The caller works too, and waits only for parts that have begun, so a busy pool costs it nothing.</remarks>
internal sealed class SharedWork(Action<int> doPart) : IThreadPoolWorkItem
{
    private int _unclaimed;
    private int _unfinished;
    private int _invited;
    private Exception? _failure;

    public void Run(int parts, int threads)
    {
        _unfinished = parts;
        Volatile.Write(ref _unclaimed, parts);

        // An invitation that an earlier job left in the queue serves this one.
        while (Volatile.Read(ref _invited) < threads - 1 && Volatile.Read(ref _unclaimed) > 1)
        {
            Interlocked.Increment(ref _invited);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        Work();
        var spinner = default(SpinWait);
        while (Volatile.Read(ref _unfinished) > 0)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        if (Interlocked.Exchange(ref _failure, null) is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    void IThreadPoolWorkItem.Execute()
    {
        Work();
        Interlocked.Decrement(ref _invited);
    }

    private void Work()
    {
        for (int part; (part = Interlocked.Decrement(ref _unclaimed)) >= 0; Interlocked.Decrement(ref _unfinished))
        {
            try
            {
                doPart(part);
            }
            catch (Exception failure)
            {
                _failure = failure;
            }
        }
    }
}
