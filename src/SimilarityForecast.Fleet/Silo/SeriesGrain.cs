using System.Diagnostics;
using System.Text;
using Microsoft.Extensions.Logging;
using Orleans.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Appending;
using SimilarityForecast.Fleet.Storage;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Silo;

/// <summary>A series' calls. It keeps no model: one that was appended to need not forecast as a fresh one does.</summary>
/// <remarks>The grain type is how clients of every release find it, so it never changes.</remarks>
[GrainType("forecast-series")]
internal sealed class SeriesGrain(
    IGrainContext context, RecordStorage storage, Retention retention, ForecastThreads threads, FleetMetrics metrics, Serializer serializer, ILogger<SeriesGrain> logger)
    : IGrainBase, ISeriesGrain, IDisposable
{
    private readonly SeriesStore _store = new(storage, context.GrainId.Key.ToString(), retention);

    /// <summary>Forecasts interleave with other calls, and the store takes one at a time.</summary>
    private readonly SemaphoreSlim _turn = new(1);

    public IGrainContext GrainContext => context;

    public static string CheckId(string? id)
    {
        string? fault = id switch
        {
            _ when string.IsNullOrWhiteSpace(id) => "is blank",
            { Length: > FleetLimits.Name } => Invariant($"'{id[..20]}…' has {id.Length} characters"),

            // Orleans keeps a key as UTF-8, in which all such ids would be one.
            _ when Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(id)) != id => $"'{id}' holds half of a surrogate pair",
            _ => null,
        };
        return fault is null ? id! : throw new ArgumentException(
            Invariant($"id {fault}; name the series with 1 to {FleetLimits.Name} whole characters."), nameof(id));
    }

    public Task Append(DateTime[] dates, double[] values, bool correct) => Append(() => Batch.Of(dates, values, correct));

    public Task Append(TimeSeries series, bool correct) => Append(() => Batch.Of(series, correct));

    public Task<Forecast> Predict(int horizon, CancellationToken cancellationToken) => Measure("predict", () =>
    {
        Guard.Horizon(horizon);
        TimeSpan timeout = CallerTimeout.Received(context.ActivationServices);
        return threads.Predict(stop => InTurn(_store.Read, stop), horizon, timeout, cancellationToken);
    });

    public Task<TimeSeries> Read() => Measure("read", async () => (await InTurn(_store.Read)).ToSeries());

    public Task<bool> Delete() => Measure("delete", () => InTurn(_store.Delete));

    public void Dispose() => _turn.Dispose();

    private Task<int> Append(Func<Batch> check) => Measure("append", async () =>
    {
        Batch batch = check();
        int stored = await InTurn(() => _store.Append(batch));
        metrics.ValuesStored.Add(stored);
        return stored;
    });

    private async Task<T> InTurn<T>(Func<Task<T>> use, CancellationToken cancellationToken = default)
    {
        await _turn.WaitAsync(cancellationToken);
        try
        {
            return await use();
        }
        finally
        {
            _turn.Release();
        }
    }

    private Task<T> Measure<T>(string operation, Func<Task<T>> call) => Observe(operation, call).Unwrap();

    /// <summary>Gives the call's task once it has ended. It throws no failure again, which an overloaded silo could not afford.</summary>
    private async Task<Task<T>> Observe<T>(string operation, Func<Task<T>> call)
    {
        long start = Stopwatch.GetTimestamp();
        Task<T> task = Begin(call);
        await ((Task)task).ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
        Exception? error = task.IsCanceled ? new OperationCanceledException() : task.Exception?.InnerException;
        metrics.Called(operation, start, error);
        if (error is null)
        {
            return task;
        }

        logger.CallFailed(operation, _store.Id, error);
        if (CanSend(error))
        {
            return task;
        }

        // In place of a predictor's own kind of exception, the caller would hear only that Orleans cannot serialize it.
        string message = $"{error.GetType()}: {error.Message}";
        throw error is ArgumentException ? new ArgumentException(message) : new InvalidOperationException(message);
    }

    private Task<T> Begin<T>(Func<Task<T>> call)
    {
        try
        {
            CheckId(_store.Id);
            return call();
        }
        catch (ArgumentException error)
        {
            return Task.FromException<T>(error);
        }
    }

    private bool CanSend(Exception? error) => error is null || (serializer.CanSerialize(error.GetType()) && CanSend(error.InnerException));
}
