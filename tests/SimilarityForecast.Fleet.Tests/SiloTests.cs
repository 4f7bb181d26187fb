using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Orleans.TestingHost;
using SimilarityForecast.Baselines;

namespace SimilarityForecast.Fleet.Tests;

/// <summary>A predictor that waits to be let through. A series of one value makes it throw.</summary>
public sealed class Gate : ITimeSeriesPredictor
{
    public SemaphoreSlim Entered { get; } = new(0);

    public SemaphoreSlim Open { get; } = new(0);

    public SemaphoreSlim Cancelled { get; } = new(0);

    public IForecastModel Fit(ReadOnlySpan<double> series) => throw new NotSupportedException();

    public Forecast PredictFrom(TimeSeries history, int horizon, CancellationToken cancellationToken)
    {
        if (history.Values.Length == 1)
        {
            throw new OutageException();
        }

        Entered.Release();
        try
        {
            Open.Wait(cancellationToken);
        }
        catch (OperationCanceledException)
        {
            Cancelled.Release();
            throw;
        }

        return new Forecast([Thread.CurrentThread.IsThreadPoolThread ? -1 : history.Values.Length]);
    }
}

public sealed class GatedCluster() : Cluster(new Gate(), new FleetOptions { MaxConcurrentForecasts = 2 });

public class SiloTests(GatedCluster cluster) : IClassFixture<GatedCluster>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private Gate Gate => (Gate)cluster.Predictor;

    [Fact]
    public async Task Appends_go_on_while_forecasts_run_and_the_rest_wait_for_a_thread()
    {
        using var listener = Listen(out ConcurrentDictionary<string, double> totals);
        ISeriesGrain meter = cluster.New();
        await meter.AppendHours(0, 5);
        Task<Forecast[]> forecasts = Task.WhenAll(Enumerable.Range(0, 5).Select(_ => meter.Predict(1)));
        Assert.True(await Gate.Entered.WaitAsync(Patience) && await Gate.Entered.WaitAsync(Patience));
        Assert.True(await Task.Run(() => SpinWait.SpinUntil(() => totals.GetValueOrDefault("fleet.forecasts.waiting") == 3, Patience)));

        await meter.AppendHours(5, 200);
        AssertHolds(Hourly(0, 205), await meter.Read());
        Assert.Equal(0, Gate.Entered.CurrentCount);

        Gate.Open.Release(5);
        Assert.All(await forecasts, forecast => Assert.Equal([5], forecast.Values));
        Assert.True(Gate.Entered.Wait(0) && Gate.Entered.Wait(0) && Gate.Entered.Wait(0));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cancelling_reaches_the_predictor(bool many)
    {
        using var cancel = new CancellationTokenSource();
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 5);
        Task forecast = many ? cluster.Client.PredictMany([id], 1).ToListAsync(cancel.Token).AsTask() : meter.Predict(1, cancel.Token);
        Assert.True(await Gate.Entered.WaitAsync(Patience));
        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => forecast);
        Assert.True(await Gate.Cancelled.WaitAsync(Patience));
    }

    [Fact]
    public async Task A_predictors_own_exception_reaches_the_client_and_calls_are_counted()
    {
        using var listener = Listen(out ConcurrentDictionary<string, double> totals);
        ISeriesGrain meter = cluster.New();
        await meter.Append(Hours(0, 2), [1, Gap]);
        await meter.Append(Hours(0, 1), [1]);
        await Refused<InvalidOperationException>(() => meter.Predict(1), "OutageException", "The disk is on fire.");

        Assert.Equal(1, totals["fleet.values.stored"]);
        Assert.Equal(2, totals["fleet.call.duration append"]);
        Assert.Equal(1, totals[$"fleet.call.duration predict {typeof(OutageException)}"]);
        Assert.Equal(1, totals["fleet.storage.duration write"]);
        Assert.InRange(totals["fleet.storage.written"], 16, 200);
    }

    [Fact]
    public async Task A_silo_needs_a_default_storage_and_works_on_Orleanss_own_in_memory()
    {
        await using InProcessTestCluster without = Build(silo => silo), with = Build(silo => silo.AddMemoryGrainStorageAsDefault());
        Assert.Contains("default grain storage", $"{await Assert.ThrowsAnyAsync<Exception>(without.DeployAsync)}", StringComparison.Ordinal);

        await with.DeployAsync();
        ISeriesGrain meter = with.Client.GetGrain<ISeriesGrain>("meter/17");
        for (int round = 0; round < 2; round++)
        {
            await meter.AppendHours(0, 300);
            await meter.AppendHours(300, 3000);
            await Cluster.Sleep(meter);
            AssertHolds(Hourly(0, 3300), await meter.Read());
            Assert.True(await meter.Delete());
        }

        static InProcessTestCluster Build(Func<ISiloBuilder, ISiloBuilder> storage)
        {
            var builder = new InProcessTestClusterBuilder(1);
            builder.Options.ConfigureFileLogging = false;
            return builder.ConfigureSilo((_, silo) => storage(silo).AddSeriesGrains(new Naive())).Build();
        }
    }

    /// <summary>The sum of each of this silo's counters and the number of each timing, by name and tags.</summary>
    private MeterListener Listen(out ConcurrentDictionary<string, double> totals)
    {
        ConcurrentDictionary<string, double> sums = totals = [];
        var listener = new MeterListener
        {
            InstrumentPublished = (instrument, self) =>
            {
                if (instrument.Meter.Name == "SimilarityForecast.Fleet" && instrument.Meter.Scope == cluster.Silo.GetRequiredService<IMeterFactory>())
                {
                    self.EnableMeasurementEvents(instrument);
                }
            },
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => Add(instrument.Name, value));
        listener.SetMeasurementEventCallback<int>((instrument, value, _, _) => Add(instrument.Name, value));
        listener.SetMeasurementEventCallback<double>((instrument, _, tags, _) => Add(string.Join(' ', [instrument.Name, .. tags.ToArray().Select(tag => $"{tag.Value}")]), 1));
        listener.Start();
        return listener;

        void Add(string name, double value) => sums.AddOrUpdate(name, value, (_, sum) => sum + value);
    }
}
