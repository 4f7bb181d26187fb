using System.Diagnostics;
using System.Runtime.ExceptionServices;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Batches;

/// <summary>Forecasts a stream of series in batches, with a bounded number under way, and hands the results over in order.</summary>
/// <typeparam name="T">What a series is.</typeparam>
/// <param name="horizon">The number of steps.</param>
/// <param name="maxDegreeOfParallelism">The most threads; null for every core.</param>
/// <param name="keep">Gives a series that the caller cannot change any more, and its length.</param>
/// <param name="forecast">Forecasts one.</param>
internal sealed class Pipeline<T>(
    int horizon, int? maxDegreeOfParallelism, Func<T, (T Series, int Length)> keep, Func<T?, Work, Forecast> forecast)
    where T : class
{
    private const int MostThreads = 512;

    /// <summary>Enough that one slow batch does not leave the other threads idle.</summary>
    private const int BatchesPerThread = 4;

    /// <summary>
    /// Bounds on what a batch holds, whatever the time it takes. More results under way would make each garbage collection copy them.
    /// </summary>
    private const int MostSeries = 32, MostValues = 1 << 16;

    /// <summary>A batch should take long enough that handing it between threads costs nothing.</summary>
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(4);

    private readonly int _threads = Math.Min(Guard.Threads(maxDegreeOfParallelism) ?? Environment.ProcessorCount, MostThreads);

    public IEnumerable<SeriesResult> Run(IEnumerable<T> series, IProgress<int>? progress, CancellationToken cancellationToken)
    {
        TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, _threads).ConcurrentScheduler;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var reader = new Reader(series.GetEnumerator(), horizon, keep);
        var work = new Work(1, stop.Token);
        var running = new Queue<Task<(SeriesResult[] Results, TimeSpan Time)>>();
        int size = 1;
        try
        {
            while (true)
            {
                while (running.Count < BatchesPerThread * _threads
                    && reader.Read(size, cancellationToken) is (int first, { Count: > 0 } batch))
                {
                    running.Enqueue(Task.Factory.StartNew(() => Forecast(first, batch, work), work.CancellationToken, TaskCreationOptions.DenyChildAttach, scheduler));
                }

                if (!running.TryDequeue(out var oldest))
                {
                    break;
                }

                Task.WaitAny([oldest], cancellationToken);
                cancellationToken.ThrowIfCancellationRequested();
                (SeriesResult[] results, TimeSpan time) = oldest.GetAwaiter().GetResult();
                size = time < BatchTime ? Math.Min(MostSeries, 2 * results.Length) : (int)Math.Ceiling(results.Length * (BatchTime / time));
                foreach (SeriesResult result in results)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    progress?.Report(result.Index + 1);
                    yield return result;
                }
            }

            reader.Failure?.Throw();
        }
        finally
        {
            // A caller that stops early leaves batches behind. They work on copies, and stop at their next check.
            stop.Cancel();
        }
    }

    private (SeriesResult[] Results, TimeSpan Time) Forecast(int first, List<T?> batch, Work work)
    {
        long start = Stopwatch.GetTimestamp();
        var results = new SeriesResult[batch.Count];
        for (int i = 0; i < results.Length; i++)
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            try
            {
                results[i] = new(first + i, forecast(batch[i], work), null);
            }
            catch (Exception error)
            {
                results[i] = new(first + i, null, error);
            }
        }

        return (results, Stopwatch.GetElapsedTime(start));
    }

    /// <summary>Copies the input in batches. If the input throws, the series before that still get their results.</summary>
    private sealed class Reader(IEnumerator<T?> source, int horizon, Func<T, (T Series, int Length)> keep) : IDisposable
    {
        private int _count;
        private bool _ended;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public (int First, List<T?> Series) Read(int size, CancellationToken cancellationToken)
        {
            List<T?> batch = new(size);
            int first = _count;
            for (long values = 0; batch.Count < size && values < MostValues && !_ended;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                try
                {
                    _ended = !source.MoveNext();
                    if (!_ended)
                    {
                        (T? series, int length) = source.Current is { } given ? keep(given) : default;
                        _count = checked(_count + 1);
                        values += horizon + length;
                        batch.Add(series);
                    }
                }
                catch (Exception error)
                {
                    (Failure, _ended) = (ExceptionDispatchInfo.Capture(error), true);
                }
            }

            return (first, batch);
        }

        public void Dispose() => source.Dispose();
    }
}
