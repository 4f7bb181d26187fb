using System.Collections.Concurrent;
using System.Diagnostics;
using SimilarityForecast.Fitting;
using SimilarityForecast.Fleet.Storage;
using SimilarityForecast.Fleet.Wire;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>The threads that a silo forecasts on. Orleans runs its grains on the thread pool, so a long forecast there would hold up appends.</summary>
internal sealed class ForecastThreads : IDisposable
{
    private readonly BlockingCollection<Job> _jobs = [];
    private readonly IPredictor _predictor;
    private readonly FleetMetrics _metrics;

    public ForecastThreads(IPredictor predictor, int count, FleetMetrics metrics)
    {
        (_predictor, _metrics) = (predictor, metrics);
        for (int i = 0; i < count; i++)
        {
            new Thread(Serve) { IsBackground = true, Name = "Fleet forecasts" }.UnsafeStart();
        }
    }

    /// <summary>Forecasts when a thread is free, first come first served. A cancelled call returns at once, and frees its thread at the next check.</summary>
    public Task<Forecast> Predict(Snapshot series, int horizon, CancellationToken cancellationToken)
    {
        var job = new Job(series, horizon, new(TaskCreationOptions.RunContinuationsAsynchronously), cancellationToken);
        _metrics.Waiting.Add(1);
        _jobs.Add(job, CancellationToken.None);
        return job.Result.Task.WaitAsync(cancellationToken);
    }

    public void Dispose() => _jobs.CompleteAdding();

    private void Serve()
    {
        foreach (Job job in _jobs.GetConsumingEnumerable())
        {
            long start = Stopwatch.GetTimestamp();
            _metrics.Waiting.Add(-1);
            try
            {
                job.Result.SetResult(Compute(job));
            }
            catch (Exception) when (job.CancellationToken.IsCancellationRequested)
            {
                job.Result.SetCanceled(job.CancellationToken);
            }
            catch (Exception error)
            {
                job.Result.SetException(error);
            }

            _metrics.ForecastTime.Record(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
    }

    private Forecast Compute(Job job)
    {
        job.CancellationToken.ThrowIfCancellationRequested();
        var work = new Work(1, job.CancellationToken);
        Forecast forecast = SeriesModel.Of(_predictor, job.Series.ToSeries(), work).Predict(job.Horizon, job.CancellationToken);
        ForecastConverter.Prepare(forecast);
        return forecast;
    }

    private sealed record Job(Snapshot Series, int Horizon, TaskCompletionSource<Forecast> Result, CancellationToken CancellationToken);
}
