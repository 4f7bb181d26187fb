using System.Runtime.ExceptionServices;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Fitting;

/// <summary>The threads that a job may use, and the token that stops it.</summary>
/// <param name="Threads">The most threads, or null for every core.</param>
/// <param name="CancellationToken">Checked before each fit and each forecast.</param>
internal readonly record struct Work(int? Threads, CancellationToken CancellationToken)
{
    /// <summary>
    /// Whether intervals are about to be read from the forecast, so that a predictor that has a distribution should give it.
    /// </summary>
    public bool NeedsQuantiles { get; init; }

    /// <summary>
    /// Whether those intervals let a series that was never negative get a negative forecast, as the predictors inside them then must.
    /// </summary>
    public bool AllowsNegative { get; init; }

    /// <summary>
    /// Runs a job. A predictor's Fit cannot be interrupted, so a job that can be cancelled gets a thread of its own: the caller
    /// is released at once, and the job, which works on copies, ends when the calls under way return.
    /// </summary>
    public static T Run<T>(Func<Work, T> job, int? maxDegreeOfParallelism, CancellationToken cancellationToken)
    {
        var work = new Work(Guard.Threads(maxDegreeOfParallelism), cancellationToken);
        return cancellationToken.CanBeCanceled
            ? Task.Factory.StartNew(() => job(work), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .WaitAsync(cancellationToken).GetAwaiter().GetResult()
            : job(work);
    }

    /// <summary>Fits a predictor, within these threads and this token if it is one that can keep to them.</summary>
    public IForecastModel Fit(IPredictor predictor, ReadOnlySpan<double> series) => predictor switch
    {
        ISeriesMethod => SeriesModel.Of(predictor, series, this),
        IKnnPredictor knn => knn.WithThreads(AtMost(knn.MaxDegreeOfParallelism).Threads).Fit(series),
        _ => predictor.Fit(series),
    };

    /// <summary>The same for a predictor inside a model.</summary>
    public ISeriesFit Fit(IPredictor predictor, Observations series)
    {
        CancellationToken.ThrowIfCancellationRequested();
        return predictor switch
        {
            ISeriesMethod method => method.Fit(series, this),
            ITimeSeriesPredictor own when series is not { ClockStore: null, GapStore: null, Covariates: [] } => new OwnFit(own),
            _ => new PlainFit(predictor, series, this),
        };
    }

    /// <summary>The same work under a second limit on threads.</summary>
    public Work AtMost(int? threads) => Threads is null || threads < Threads ? this with { Threads = threads } : this;

    /// <summary>
    /// Computes the items in parallel. If some throw, the first of them decides the exception, whatever the thread count.
    /// </summary>
    /// <param name="count">The number of items.</param>
    /// <param name="item">Computes the item at an index, with the threads that are left for it.</param>
    /// <param name="progress">Told the share that is done, in rising order.</param>
    public T[] Map<T>(int count, Func<int, Work, T> item, IProgress<double>? progress)
    {
        var results = new T[count];
        if (Threads == 1 && progress is null)
        {
            for (int i = 0; i < count; i++)
            {
                CancellationToken.ThrowIfCancellationRequested();
                results[i] = item(i, this);
            }

            return results;
        }

        var errors = new ExceptionDispatchInfo?[count];
        Work each = count == 1 ? this : this with { Threads = 1 };
        var options =
            new ParallelOptions { MaxDegreeOfParallelism = Threads ?? Environment.ProcessorCount, CancellationToken = CancellationToken };
        int done = 0;
        Parallel.For(0, count, options, (i, loop) =>
        {
            try
            {
                results[i] = item(i, each);
                lock (results)
                {
                    each.CancellationToken.ThrowIfCancellationRequested();
                    progress?.Report((double)++done / count);
                }
            }
            catch (Exception error)
            {
                errors[i] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        CancellationToken.ThrowIfCancellationRequested();
        Array.Find(errors, error => error is not null)?.Throw();
        return results;
    }
}
