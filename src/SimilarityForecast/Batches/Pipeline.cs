using System.Diagnostics;
using System.Runtime.ExceptionServices;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Batches;

/// <summary>Forecasts a stream of series in batches, with a bounded number under way, and hands the results over in order.</summary>
internal sealed class Pipeline(IPredictor predictor, int horizon, int threads)
{
    public const int MostThreads = 512;

    /// <summary>Enough that one slow batch does not leave the other threads idle.</summary>
    private const int BatchesPerThread = 4;

    /// <summary>Bounds on what a batch holds, whatever the time it takes. More results under way would make each garbage collection copy them.</summary>
    private const int MostSeries = 32, MostValues = 1 << 16;

    /// <summary>A batch should take long enough that handing it between threads costs nothing.</summary>
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(4);

    public IEnumerable<SeriesResult> Run(IEnumerable<double[]> series, IProgress<int>? progress, CancellationToken cancellationToken)
    {
        TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var reader = new Reader(series.GetEnumerator(), horizon);
        var work = new Work(1, stop.Token);
        var running = new Queue<Task<(SeriesResult[] Results, TimeSpan Time)>>();
        int size = 1;
        try
        {
            while (true)
            {
                while (running.Count < BatchesPerThread * threads && reader.Read(size, cancellationToken) is (int first, { Count: > 0 } batch))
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
            // A caller that stops early leaves batches behind. They work on copies, and end at their next series.
            stop.Cancel();
        }
    }

    private (SeriesResult[] Results, TimeSpan Time) Forecast(int first, List<double[]?> batch, Work work)
    {
        long start = Stopwatch.GetTimestamp();
        var results = new SeriesResult[batch.Count];
        for (int i = 0; i < results.Length; i++)
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            try
            {
                double[]? series = batch[i];
                results[i] = new(first + i, OutOfSample.Checked(work.Fit(predictor, Guard.NotNull(series, "an array of values")), horizon), null);
            }
            catch (Exception error)
            {
                results[i] = new(first + i, null, error);
            }
        }

        return (results, Stopwatch.GetElapsedTime(start));
    }

    /// <summary>Copies the input in batches. If the input throws, the series before that still get their results.</summary>
    private sealed class Reader(IEnumerator<double[]?> source, int horizon) : IDisposable
    {
        private int _count;
        private bool _ended;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public (int First, List<double[]?> Series) Read(int size, CancellationToken cancellationToken)
        {
            List<double[]?> batch = new(size);
            int first = _count;
            for (long values = 0; batch.Count < size && values < MostValues && !_ended;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                try
                {
                    _ended = !source.MoveNext();
                    if (!_ended)
                    {
                        double[]? series = source.Current;
                        _count = checked(_count + 1);
                        values += horizon + (series?.Length ?? 0);

                        // A series past the limit is about to be refused, so it is not worth a copy.
                        batch.Add(series is { Length: <= Limits.Length } ? [.. series] : series);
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
