using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Appending;
using SimilarityForecast.Fleet.Silo;
using SimilarityForecast.Fleet.Storage;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Fleet;

/// <summary>Sets a silo up, and calls many series at once.</summary>
public static class FleetExtensions
{
    /// <summary>Enough to keep a few silos busy, and few enough that a forecast does not wait for its thread until the call times out.</summary>
    private const int Concurrency = 32;

    /// <summary>The waits before a forecast that a busy silo refused is sent again. They add up to about half a minute.</summary>
    private const int Retries = 8, FirstWaitMilliseconds = 125;

    private const string AClient = "an IClusterClient or another IGrainFactory";

    /// <summary>Lets a silo host <see cref="ISeriesGrain"/>. The series are kept in its default grain storage.</summary>
    /// <param name="silo">The silo.</param>
    /// <param name="predictor">What forecasts every series. Give every silo of a cluster the same.</param>
    /// <param name="options">The limit on forecasts, and the history to keep.</param>
    public static ISiloBuilder AddSeriesGrains(this ISiloBuilder silo, IPredictor predictor, FleetOptions? options = null)
    {
        Guard.NotNull(silo, "the ISiloBuilder that UseOrleans gives");
        Guard.NotNull(predictor, "a predictor such as new AutoKnn()");
        options ??= new();
        silo.Services
            .AddSerializer(serializer => serializer.AddAssembly(typeof(ISeriesGrain).Assembly))
            .AddMetrics()
            .AddSingleton<FleetMetrics>()
            .AddSingleton<RecordStorage>()
            .AddSingleton<IConfigurationValidator, StorageCheck>()
            .AddSingleton(services => new Retention(options.Retention, services.GetRequiredService<TimeProvider>()))
            .AddSingleton(services => new ForecastThreads(predictor, options.MaxConcurrentForecasts, services.GetRequiredService<FleetMetrics>()))
            .TryAddSingleton(TimeProvider.System);
        return silo.AddStartupTask<StorageProbe>();
    }

    /// <summary>Appends each series to the grain of its name, as when loading a file.</summary>
    /// <param name="client">The cluster.</param>
    /// <param name="series">Dated series. One that is too long for an append is sent in parts, oldest first, up to the first that fails.</param>
    /// <param name="correct">Whether they replace other values that are stored for their dates.</param>
    /// <param name="maxConcurrency">The most series under way at once.</param>
    /// <param name="progress">Told the number of series done, failed ones included.</param>
    /// <param name="cancellationToken">Stops the load. Appends that were under way may still be stored.</param>
    /// <returns>The series that failed, in input order. All others are stored, and the whole load can be sent again.</returns>
    public static async Task<IReadOnlyList<AppendFailure>> AppendMany(
        this IGrainFactory client,
        IEnumerable<TimeSeries> series,
        bool correct = false,
        int maxConcurrency = Concurrency,
        IProgress<int>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.NotNull(client, AClient);
        Guard.NotNull(series, "a sequence of series, such as file.Series");
        Guard.InRange(maxConcurrency, 1, int.MaxValue);
        List<AppendFailure> failures = [];
        await foreach (AppendFailure? failure in InOrder(series, Append, maxConcurrency, progress, cancellationToken))
        {
            if (failure is not null)
            {
                failures.Add(failure);
            }
        }

        return failures;

        async Task<AppendFailure?> Append(TimeSeries? one, int index, CancellationToken stop)
        {
            try
            {
                one = Guard.NotNull(one, "a series with dates", nameof(series));
                ISeriesGrain grain = client.Series(one.Name);
                foreach (TimeSeries part in Parts.Of(one))
                {
                    stop.ThrowIfCancellationRequested();
                    await grain.Append(part, correct);
                }

                return null;
            }
            catch (Exception error)
            {
                return new(index, one?.Name ?? "", error);
            }
        }
    }

    /// <summary>Forecasts many series, and gives the results in input order as they are read.</summary>
    /// <remarks>A forecast that a busy silo refuses is sent again, for about half a minute.</remarks>
    /// <param name="client">The cluster.</param>
    /// <param name="ids">The series' ids. They are read a little ahead of the results.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="maxConcurrency">The most series under way at once. A few for each core of the cluster keep it busy.</param>
    /// <param name="progress">Told the number of series done, as each result is handed over.</param>
    /// <param name="cancellationToken">Makes the enumeration throw <see cref="OperationCanceledException"/>, and stops the forecasts under way.</param>
    /// <returns>A result for each id. One that fails carries its error, and the rest go on. Each enumeration does the work anew.</returns>
    public static IAsyncEnumerable<SeriesResult> PredictMany(
        this IGrainFactory client,
        IEnumerable<string> ids,
        int horizon,
        int maxConcurrency = Concurrency,
        IProgress<int>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.NotNull(client, AClient);
        Guard.Horizon(horizon);
        return InOrder(Guard.NotNull(ids, "a sequence of ids"), Predict, Guard.InRange(maxConcurrency, 1, int.MaxValue), progress, cancellationToken);

        async Task<SeriesResult> Predict(string? id, int index, CancellationToken stop)
        {
            try
            {
                return new(index, await PredictPatiently(client.Series(id), horizon, stop), null);
            }
            catch (Exception error)
            {
                return new(index, null, error);
            }
        }
    }

    private static async Task<Forecast> PredictPatiently(ISeriesGrain series, int horizon, CancellationToken cancellationToken)
    {
        for (int retry = 0; ; retry++)
        {
            try
            {
                return await series.Predict(horizon, cancellationToken);
            }
            catch (LimitExceededException) when (retry < Retries)
            {
                // Calls that were refused together must not come back together.
                double wait = (FirstWaitMilliseconds << retry) * (0.5 + Random.Shared.NextDouble());
                await Task.Delay(TimeSpan.FromMilliseconds(wait), cancellationToken);
            }
        }
    }

    private static ISeriesGrain Series(this IGrainFactory client, string? id) => client.GetGrain<ISeriesGrain>(SeriesGrain.CheckId(id));

    /// <summary>Keeps a bounded number of calls under way. It stays on the caller's scheduler, which may be a grain's.</summary>
    private static async IAsyncEnumerable<TResult> InOrder<T, TResult>(
        IEnumerable<T> items, Func<T, int, CancellationToken, Task<TResult>> call, int most, IProgress<int>? progress, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using IEnumerator<T> next = items.GetEnumerator();
        Queue<Task<TResult>> running = [];
        try
        {
            for (int done = 0; ; done++)
            {
                while (running.Count < most && !stop.IsCancellationRequested && next.MoveNext())
                {
                    running.Enqueue(call(next.Current, done + running.Count, stop.Token));
                }

                cancellationToken.ThrowIfCancellationRequested();
                if (!running.TryDequeue(out Task<TResult>? oldest))
                {
                    yield break;
                }

                TResult result = await oldest.WaitAsync(cancellationToken);
                cancellationToken.ThrowIfCancellationRequested();
                progress?.Report(done + 1);
                yield return result;
            }
        }
        finally
        {
            // A caller that stops early leaves calls behind.
            await stop.CancelAsync();
        }
    }
}
