using Microsoft.Extensions.DependencyInjection;
using SimilarityForecast.Fleet.Silo;
using SimilarityForecast.Fleet.Storage;

namespace SimilarityForecast.Fleet.Tests;

public class OverloadTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2), Second = TimeSpan.FromSeconds(1);

    [Fact]
    public async Task A_forecast_stops_when_its_caller_has_timed_out()
    {
        var gate = new Gate();
        var cluster = new Cluster(gate) { Timeout = 3 * Second };
        await cluster.InitializeAsync();
        try
        {
            ISeriesGrain meter = cluster.New(out string id);
            await cluster.Rival(id).Append(Appending.Batch.Of(Hourly(0, 5), false));

            // The silo's own timeout is far longer, so only the caller's can end it. A slow machine may not start it in time.
            do
            {
                await Assert.ThrowsAsync<TimeoutException>(() => meter.Predict(1));
            }
            while (gate.Entered.CurrentCount == 0);
            Assert.True(await gate.Cancelled.WaitAsync(Patience));
        }
        finally
        {
            await cluster.DisposeAsync();
        }
    }

    [Fact]
    public async Task A_forecast_that_times_out_in_the_line_is_never_computed()
    {
        var gate = new Gate();
        using ForecastThreads threads = OneThread(gate);
        Task<Forecast> running = threads.Predict(Read, 1, Patience, default);
        Assert.True(await gate.Entered.WaitAsync(Patience));
        await Refused<TimeoutException>(() => threads.Predict(Read, 1, Second / 100, default), "0.01 s", "ResponseTimeout");

        gate.Open.Release(2);
        await Task.WhenAll(running, threads.Predict(Read, 1, Patience, default));
        Assert.Equal(1, gate.Entered.CurrentCount);
    }

    [Fact]
    public async Task A_full_silo_refuses_without_reading_and_takes_the_last_call_of_the_rush()
    {
        var gate = new Gate();
        using ForecastThreads threads = OneThread(gate);
        var stalled = new TaskCompletionSource<Snapshot>();
        Task<Forecast> running = threads.Predict(Read, 1, Timeout.InfiniteTimeSpan, default);
        for (int i = 1; i < ForecastQueue<int>.MostForecasts; i++)
        {
            _ = threads.Predict(_ => stalled.Task, 1, Timeout.InfiniteTimeSpan, default);
        }

        Task<Forecast> refused = threads.Predict(_ => throw new OutageException(), 1, Timeout.InfiniteTimeSpan, default);
        Task<Forecast> last = threads.Predict(Read, 1, Timeout.InfiniteTimeSpan, default);
        await Refused<LimitExceededException>(() => refused, "100000 forecasts", "send the call again later");

        gate.Open.Release(2);
        await Task.WhenAll(running, last).WaitAsync(Patience);
    }

    [Fact]
    public void The_line_takes_what_can_end_in_the_callers_time_and_a_cold_start_does_not_shorten_it()
    {
        var queue = new ForecastQueue<int>(threads: 2);
        Array.ForEach([60, 1, 1, 1, 1], seconds => queue.Record(seconds * Second));

        // 34 ahead on two threads, with a turn in four for others, and its own second make 23.7 of the 24 s that are planned for.
        Assert.Equal(35, Enumerable.Range(0, 100).Count(_ => queue.TryAdmit(30 * Second)));
        Assert.True(queue.TryAdmit(60 * Second));
    }

    [Fact]
    public void An_idle_thread_takes_any_forecast_so_that_a_wrong_estimate_passes()
    {
        ForecastQueue<int> queue = Timed(60 * Second);
        Assert.Equal((true, false), (queue.TryAdmit(Second), queue.TryAdmit(Second)));
        Assert.False(queue.IsTooLate(TimeSpan.Zero, Second));
    }

    [Fact]
    public void Every_fourth_turn_is_the_newests_and_a_lone_call_gets_in_for_it_however_long_the_line()
    {
        ForecastQueue<int> queue = Timed(Second);
        for (int job = 0; job < 100; job++)
        {
            Assert.True(queue.TryAdmit(TimeSpan.FromHours(1)));
            queue.Add(job);
        }

        Assert.False(queue.TryAdmit(30 * Second));
        Assert.Equal([0, 1, 2, 99, 3, 4, 5, 98], Enumerable.Range(0, 8).Select(_ => queue.Take()));
        Assert.Equal((true, false), (queue.TryAdmit(30 * Second), queue.TryAdmit(30 * Second)));
    }

    [Theory]
    [InlineData(1, 26, false)]
    [InlineData(1, 28, true)]
    [InlineData(10, 21, true)]
    public void A_forecast_that_would_end_too_late_gives_way_to_those_behind_it(int usual, int waited, bool isTooLate)
    {
        ForecastQueue<int> queue = Timed(usual * Second);
        queue.Add(0);
        Assert.Equal(isTooLate, queue.IsTooLate(waited * Second, 30 * Second));
    }

    [Fact]
    public async Task A_batch_sends_a_refused_forecast_again()
    {
        var cluster = new Cluster(new Busy());
        await cluster.InitializeAsync();
        try
        {
            ISeriesGrain meter = cluster.New(out string id);
            await meter.AppendHours(0, 5);
            await Refused<LimitExceededException>(() => meter.Predict(1), "Busy");
            AssertValues([3], Assert.Single(await cluster.Client.PredictMany([id], 1).ToListAsync()).Forecast.Values);
        }
        finally
        {
            await cluster.DisposeAsync();
        }
    }

    private static ForecastQueue<int> Timed(TimeSpan usual)
    {
        var queue = new ForecastQueue<int>(threads: 1);
        Enumerable.Repeat(usual, 5).ToList().ForEach(queue.Record);
        return queue;
    }

    private static ForecastThreads OneThread(Gate gate)
    {
        ServiceProvider services = new ServiceCollection().AddMetrics().AddSingleton<FleetMetrics>().BuildServiceProvider();
        return new(gate, 1, services.GetRequiredService<FleetMetrics>());
    }

    private static Task<Snapshot> Read(CancellationToken cancellationToken)
    {
        var rows = new Rows([Hour(0).Ticks, Hour(1).Ticks], [[1, 2]]);
        return Task.FromResult(new Snapshot("", new Head { Recent = rows }, null, []));
    }

    /// <summary>Refuses its first two calls as a busy silo does, and then forecasts their number.</summary>
    private sealed class Busy : ITimeSeriesPredictor
    {
        private int _calls;

        public IForecastModel Fit(ReadOnlySpan<double> series) => throw new NotSupportedException();

        public Forecast PredictFrom(TimeSeries history, int horizon, CancellationToken cancellationToken) =>
            ++_calls <= 2 ? throw new LimitExceededException("Busy.") : new Forecast([_calls]);
    }
}
