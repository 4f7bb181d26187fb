using System.Diagnostics;
using SimilarityForecast.Fitting;
using SimilarityForecast.Fleet.Storage;
using SimilarityForecast.Fleet.Wire;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>The threads that a silo forecasts on. Orleans runs its grains on the thread pool, so a long forecast there would hold up appends.</summary>
internal sealed class ForecastThreads : IDisposable
{
    /// <summary>The share of its caller's time that a call may stand by.</summary>
    private const double StandbyShare = 0.1;

    /// <summary>The longest that a timer takes.</summary>
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromMilliseconds(int.MaxValue);

    /// <summary>It is its own lock, and idle threads wait on it.</summary>
    private readonly ForecastQueue<Job> _queue;
    private readonly IPredictor _predictor;
    private readonly FleetMetrics _metrics;
    private bool _isDisposed;

    /// <summary>The latest call that found the line full. The next such call takes its place, so the last of a rush is answered.</summary>
    private Standby? _standby;

    public ForecastThreads(IPredictor predictor, int count, FleetMetrics metrics)
    {
        (_queue, _predictor, _metrics) = (new(count), predictor, metrics);
        for (int i = 0; i < count; i++)
        {
            new Thread(Serve) { IsBackground = true, Name = "Fleet forecasts" }.UnsafeStart();
        }
    }

    /// <summary>
    /// Reads a series and forecasts it when a thread is free. A call that ends early frees its thread at the next check.
    /// </summary>
    /// <exception cref="LimitExceededException">The silo is too busy to answer in time.</exception>
    /// <exception cref="TimeoutException">The caller no longer waits.</exception>
    public Task<Forecast> Predict(Func<CancellationToken, Task<Snapshot>> read, int horizon, TimeSpan timeout, CancellationToken cancel)
    {
        timeout = timeout > TimeSpan.Zero && timeout < LongestTimeout ? timeout : LongestTimeout;
        var call = new Call(read, horizon, Stopwatch.GetTimestamp(), timeout);
        Standby? standby = null;
        lock (_queue)
        {
            if (!_queue.TryAdmit(timeout))
            {
                _standby?.IsAdmitted.TrySetResult(false);
                _standby = standby = new(timeout);
            }
        }

        return standby is null ? Run(call, cancel) : StandBy(standby, call, cancel).Unwrap();
    }

    public void Dispose()
    {
        lock (_queue)
        {
            _isDisposed = true;
            Monitor.PulseAll(_queue);
        }
    }

    private async Task<Task<Forecast>> StandBy(Standby standby, Call call, CancellationToken cancel)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using CancellationTokenRegistration dismissal = patience.Token.Register(() =>
        {
            lock (_queue)
            {
                standby.IsAdmitted.TrySetResult(false);
            }
        });
        patience.CancelAfter(StandbyShare * call.Timeout);

        // Refusals are most of the calls in a rush, and a throw would cost more than the rest of one.
        return await standby.IsAdmitted.Task ? Run(call, cancel) : Task.FromException<Forecast>(Overloaded(call.Timeout));
    }

    private async Task<Forecast> Run(Call call, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        LinkedListNode<Job>? place = null;
        try
        {
            stop.CancelAfter(TimeSpan.FromTicks(Math.Max(0, (call.Timeout - call.Age).Ticks)));
            var job = new Job(call, await call.Read(stop.Token), stop.Token);
            lock (_queue)
            {
                place = _queue.Add(job);
                _metrics.Waiting.Add(1);
                Monitor.Pulse(_queue);
            }

            return await job.Result.Task.WaitAsync(stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !cancel.IsCancellationRequested)
        {
            throw new TimeoutException(
                Invariant($"The forecast did not end within the caller's {call.Timeout.TotalSeconds} s; raise its ResponseTimeout."));
        }
        finally
        {
            Leave(place);
        }
    }

    /// <summary>Ends an admitted call, which may make room for the one that stands by.</summary>
    private void Leave(LinkedListNode<Job>? place)
    {
        lock (_queue)
        {
            _queue.Release();
            if (place is not null && _queue.Remove(place))
            {
                _metrics.Waiting.Add(-1);
            }

            if (_standby is { IsAdmitted.Task.IsCompleted: false } && _queue.TryAdmit(_standby.Timeout))
            {
                _standby.IsAdmitted.SetResult(true);
            }
        }
    }

    private void Serve()
    {
        while (Next() is Job job)
        {
            long start = Stopwatch.GetTimestamp();
            try
            {
                Forecast forecast = Compute(job);
                lock (_queue)
                {
                    _queue.Record(Stopwatch.GetElapsedTime(start));
                }

                job.Result.SetResult(forecast);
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

    /// <summary>Waits for a job that can still be answered in time; null once the silo has stopped.</summary>
    private Job? Next()
    {
        lock (_queue)
        {
            while (_queue.Count > 0 || !_isDisposed)
            {
                if (_queue.Count == 0)
                {
                    Monitor.Wait(_queue);
                    continue;
                }

                Job job = _queue.Take();
                _metrics.Waiting.Add(-1);
                if (!_queue.IsTooLate(job.Call.Age, job.Call.Timeout))
                {
                    return job;
                }

                job.Result.SetException(Overloaded(job.Call.Timeout));
            }

            return null;
        }
    }

    private Forecast Compute(Job job)
    {
        job.CancellationToken.ThrowIfCancellationRequested();
        var work = new Work(1, job.CancellationToken);
        Forecast forecast = SeriesModel.Of(_predictor, job.Series.ToSeries(), work).Predict(job.Call.Horizon, job.CancellationToken);
        ForecastConverter.Prepare(forecast);
        return forecast;
    }

    private LimitExceededException Overloaded(TimeSpan timeout) => new(
        Invariant($"The silo has {_queue.Admitted} forecasts to compute, at about {_queue.Usual.TotalMilliseconds:F0} ms each, ")
        + Invariant($"and cannot answer within the caller's {timeout.TotalSeconds} s; send the call again later, or send fewer at once."));

    private sealed record Call(Func<CancellationToken, Task<Snapshot>> Read, int Horizon, long Start, TimeSpan Timeout)
    {
        public TimeSpan Age => Stopwatch.GetElapsedTime(Start);
    }

    private sealed record Standby(TimeSpan Timeout)
    {
        public TaskCompletionSource<bool> IsAdmitted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    private sealed record Job(Call Call, Snapshot Series, CancellationToken CancellationToken)
    {
        public TaskCompletionSource<Forecast> Result { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
